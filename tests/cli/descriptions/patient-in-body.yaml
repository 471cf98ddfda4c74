# Invented for the tests: the patient in a body that is put together by allOf and oneOf.
openapi: 3.0.3
info: { title: Próba z treścią, version: "1" }
paths:
  /badania/szukaj:
    post:
      operationId: badania
      summary: Wyniki badań
      requestBody:
        $ref: "#/components/requestBodies/Zapytanie"
      responses:
        "200":
          description: Lista
          content:
            "*/*": { schema: { type: object } }
components:
  requestBodies:
    Zapytanie:
      content:
        application/json:
          schema:
            allOf:
              - $ref: "#/components/schemas/OPacjencie"
              - type: object
                required: [limit]
                properties:
                  limit: { type: integer, default: 25 }
                  pilne: { type: boolean }
                  kody: { type: array, items: { type: string } }
                  filtr: { $ref: "#/components/schemas/Filtr" }
              - oneOf:
                  - { required: [rok], properties: { rok: { type: integer } } }
                  - { required: [dzien], properties: { dzien: { type: string, format: date } } }
  schemas:
    OPacjencie:
      type: object
      required: [identyfikatorPacjenta]
      properties:
        typIdentyfikatoraPacjenta: { type: string }
        identyfikatorPacjenta:
          type: object
          required: [root, extension]
          properties: { root: { type: string }, extension: { type: string } }
    Filtr:
      type: object
      properties:
        nazwa: { type: string }
        oraz: { $ref: "#/components/schemas/Filtr" }
