# Invented for the tests: the patient in the path, shared parameters, a recursive reply.
openapi: 3.0.3
info:
  title: Próba ze ścieżką
  version: "1"
servers:
  - url: https://decoy.invalid/inny
paths:
  /v1/osoby/{peselPacjenta}/wizyty:
    parameters:
      - $ref: "#/components/parameters/Pesel"
    get:
      operationId: wizyty
      summary: Wizyty w poradni
      servers:
        - url: https://decoy.invalid
      parameters:
        - { name: od, in: query, schema: { type: string, format: date } }
        - { name: po, in: query, schema: { type: string, format: date-time } }
        - { name: fraza, in: query, schema: { type: string } }
        - { name: kraj, in: query, schema: { type: string, enum: [PL, NO] } }
        - name: tryb
          in: query
          schema: { type: array, items: { $ref: "#/components/schemas/Tryb" } }
      responses:
        200:
          description: Lista
          content:
            application/json:
              schema: { type: array, items: { $ref: "#/components/schemas/Wizyta" } }
    delete:
      operationId: usun
      responses:
        204: { description: Usunięto }
  /v1/osoby/{peselPacjenta}/wizyty/{klucz}/karta:
    get:
      operationId: karta
      summary: Karta wizyty
      parameters:
        - $ref: "#/components/parameters/Pesel"
        - { name: klucz, in: path, required: true, schema: { type: string } }
      responses:
        200:
          description: Wydruk
          content:
            application/pdf: { schema: { type: string, format: binary } }
  /v1/obce:
    get:
      operationId: obce
      parameters:
        - $ref: https://decoy.invalid/wspolne.yaml#/Pesel
      responses:
        200: { description: Lista }
components:
  parameters:
    Pesel: { name: peselPacjenta, in: path, required: true, schema: { type: string } }
  schemas:
    Tryb: { type: string, enum: [PILNY, PLANOWY] }
    Wizyta:
      type: object
      properties:
        klucz: { type: string }
        kontrole: { type: array, items: { $ref: "#/components/schemas/Wizyta" } }
        placowka: { $ref: "https://decoy.invalid/wspolne.yaml#/Placowka" }
