openapi: 3.0.3
info:
  title: "e-Profil Pacjenta: opis wymyślony do ćwiczeń"
  description: Invented for Okienko's training mode. CeZ's real description has other operations.
  version: "1"
  x-okienko-sample: true
paths:
  /przyklad/pacjenci/{pesel}/recepty:
    get:
      operationId: recepty
      summary: Recepty
      parameters:
        - $ref: "#/components/parameters/pesel"
        - { name: dataOd, in: query, description: Wystawione od, schema: { type: string, format: date } }
        - { name: status, in: query, schema: { $ref: "#/components/schemas/Status" } }
        - { name: strona, in: query, schema: { type: integer, default: 1 } }
      responses:
        "200":
          description: Strona listy
          content:
            application/json:
              schema:
                type: object
                properties:
                  liczbaWszystkich: { type: integer, title: Wszystkich recept }
                  recepty: { type: array, title: Recepty, items: { $ref: "#/components/schemas/Recepta" } }
  /przyklad/pacjenci/{pesel}/recepty/{numerRecepty}/wydruk:
    get:
      operationId: wydrukRecepty
      summary: Wydruk recepty
      parameters:
        - $ref: "#/components/parameters/pesel"
        - { name: numerRecepty, in: path, required: true, description: Numer recepty, schema: { type: string } }
      responses:
        "200":
          description: Wydruk
          content:
            application/pdf:
              schema: { type: string, format: binary }
  /przyklad/skierowania:
    get:
      operationId: skierowania
      summary: Skierowania
      parameters:
        - { name: X-Pacjent-Id, in: header, required: true, description: "Identyfikator w postaci root:extension", schema: { type: string } }
      responses:
        "200":
          description: Lista
          content:
            application/json:
              schema:
                type: array
                items:
                  allOf:
                    - $ref: "#/components/schemas/Dokument"
                    - { type: object, properties: { poradnia: { type: string, title: Dokąd }, pilne: { type: boolean } } }
  /przyklad/zdarzenia/wyszukaj:
    post:
      operationId: zdarzenia
      summary: Zdarzenia medyczne
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [pacjent]
              properties:
                pacjent:
                  type: object
                  required: [root, extension]
                  properties: { root: { type: string }, extension: { type: string } }
      responses:
        "200":
          description: Lista
          content:
            application/json:
              schema: { type: array, items: { $ref: "#/components/schemas/Zdarzenie" } }
  /przyklad/pacjenci/{pesel}/powiadomienia:
    parameters:
      - $ref: "#/components/parameters/pesel"
    get:
      operationId: powiadomienia
      summary: Powiadomienia
      responses:
        "200":
          description: Lista
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  properties: { czas: { type: string, format: date-time }, tresc: { type: string, title: Treść } }
    delete:
      operationId: usunPowiadomienia
      summary: Usunięcie powiadomień
      responses:
        "204": { description: Usunięto }
components:
  parameters:
    pesel: { name: pesel, in: path, required: true, schema: { type: string } }
  schemas:
    Status: { type: string, enum: [WYSTAWIONA, ZREALIZOWANA] }
    Dokument:
      type: object
      properties:
        dataWystawienia: { type: string, format: date, title: Wystawiono }
        wystawca: { type: string, title: Wystawca }
    Recepta:
      allOf:
        - $ref: "#/components/schemas/Dokument"
        - type: object
          properties:
            lek: { type: string }
            dawkowanie: { type: string }
            status: { $ref: "#/components/schemas/Status" }
            numerRecepty: { type: string, title: Numer }
    Zdarzenie:
      type: object
      properties:
        data: { type: string, format: date }
        nazwa: { type: string, title: Zdarzenie }
        skladowe: { type: array, title: Składowe, items: { $ref: "#/components/schemas/Zdarzenie" } }
