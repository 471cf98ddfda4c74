import { catalogue } from "../../../lib/catalogue";

export const t = catalogue(
  {
    description: "Opis usług e-Profilu",
    import: "Wczytaj plik OpenAPI…",
    imported: (name: string) => `Wczytano opis z pliku ${name}`,
    name: "Nazwa",
    version: "Wersja",
    serversIgnored:
      "Adresy serwerów podane w pliku są pomijane: Okienko łączy się tylko z adresem z karty Połączenie.",
    saved: "Zapisano ustawienia e-Profilu",
    operations: "Operacje",
    operationsHint:
      "Odczyty (GET) działają od razu. Operację POST włącz tylko wtedy, gdy jest wyszukiwaniem.",
    on: "Dostępna",
    off: "Wyłączona",
    withoutPatient: "Bez pola pacjenta",
    enable: "Włącz",
    disable: "Wyłącz",
    isSearch: (title: string) => `Czy „${title}” tylko wyszukuje?`,
    isSearchHint:
      "Operacja POST może też zmieniać dane w P1, a z pliku to nie wynika. Sprawdź ją w dokumentacji CeZ: po włączeniu Okienko wywoła ją, gdy tylko ktoś otworzy jej kartę.",
    confirmSearch: "Włącz wyszukiwanie",
    unsupported: "Operacje nieobsługiwane",
    unsupportedHint: "Pozostałe operacje działają bez nich.",
    patientFields: "Pola pacjenta",
    patientFieldsHint:
      "Te pola wypełnia pasek pacjenta. Okienko rozpoznaje je po nazwie; popraw je, jeśli się pomyliło.",
    otherFields: "Pozostałe pola",
    parts: {
      number: "PESEL lub numer dokumentu",
      root: "OID rejestru (root)",
      whole: "Cały identyfikator (root:extension)",
      none: "Wypełnia użytkownik",
    },
    saveFields: "Zapisz pola pacjenta",
  },
  {
    description: "e-Profil service description",
    import: "Import an OpenAPI file…",
    imported: (name) => `Imported the description from ${name}`,
    name: "Name",
    version: "Version",
    serversIgnored:
      "Server addresses in the file are ignored: Okienko connects only to the address on the Connection tab.",
    saved: "Saved the e-Profil's settings",
    operations: "Operations",
    operationsHint: "Reads (GET) work at once. Enable a POST only where it is a search.",
    on: "Enabled",
    off: "Disabled",
    withoutPatient: "No patient field",
    enable: "Enable",
    disable: "Disable",
    isSearch: (title) => `Does “${title}” only search?`,
    isSearchHint:
      "A POST may also change data in P1, and the file does not tell. Check it in CeZ's documentation: once it is enabled, Okienko calls it as soon as someone opens its tab.",
    confirmSearch: "Enable the search",
    unsupported: "Unsupported operations",
    unsupportedHint: "The other operations work without them.",
    patientFields: "Patient fields",
    patientFieldsHint:
      "The patient bar fills these. Okienko knows them by name; correct them where it is wrong.",
    otherFields: "Other fields",
    parts: {
      number: "PESEL or document number",
      root: "The register's OID (root)",
      whole: "The whole identifier (root:extension)",
      none: "The user fills it in",
    },
    saveFields: "Save patient fields",
  },
);
