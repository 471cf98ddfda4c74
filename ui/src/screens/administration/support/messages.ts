import type { Step, Verdict } from "../../../lib/bindings";
import { catalogue } from "../../../lib/catalogue";

export const stepNames = catalogue<Record<Step, string>>(
  {
    keyring: "Magazyn kluczy",
    certificates: "Ważność certyfikatów",
    proxy: "Serwer proxy",
    dns: "Adres serwera (DNS)",
    tcp: "Połączenie z serwerem (TCP)",
    tls: "Szyfrowanie (TLS)",
    clock: "Zegar komputera",
    fhir_token: "Dostęp do szczepień",
    reports_token: "Dostęp do raportów",
    profile_token: "Dostęp do e-Profilu",
    profile_host: "Serwer e-Profilu",
    saml_token: "Dostęp do dokumentacji (SAML)",
    audit_port: "Usługa audytu",
  },
  {
    keyring: "Keyring",
    certificates: "Certificate validity",
    proxy: "Proxy server",
    dns: "Server address (DNS)",
    tcp: "Connection to the server (TCP)",
    tls: "Encryption (TLS)",
    clock: "Computer clock",
    fhir_token: "Access to vaccinations",
    reports_token: "Access to reports",
    profile_token: "Access to the e-Profil",
    profile_host: "e-Profil server",
    saml_token: "Access to documents (SAML)",
    audit_port: "Audit service",
  },
);

export const verdictNames = catalogue<Record<Verdict, string>>(
  { ok: "Działa", warning: "Uwaga", failed: "Błąd", skipped: "Pominięto" },
  { ok: "OK", warning: "Warning", failed: "Failed", skipped: "Skipped" },
);

export const t = catalogue(
  {
    test: {
      title: "Test połączenia z P1",
      about: "Sprawdza po kolei każde ogniwo, od kluczy po usługi P1. Nie wysyła danych pacjentów.",
      run: "Uruchom test",
      again: "Powtórz test",
      notRun: "Uruchom test, aby zobaczyć, co działa, a co wymaga naprawy.",
      running: "Sprawdzanie połączenia…",
      passed: "Połączenie z P1 działa",
      skipped: "Pominięte kroki nie dotyczą tych ustawień lub roli albo zależą od kroku z błędem.",
    },
    report: {
      title: "Zgłoszenie problemu do CeZ",
      about:
        "Okienko dołączy ostatnie nieudane wywołania i log, bez tokenów i danych osobowych. Samo niczego nie wysyła.",
      contact: "Kontakt",
      contactHint: "Imię i nazwisko, telefon lub e-mail osoby zgłaszającej.",
      description: "Opis problemu",
      descriptionHint: "Co się stało, kiedy i przy jakiej czynności. Nie wpisuj danych pacjentów.",
      prepare: "Przygotuj zgłoszenie",
      text: "Treść zgłoszenia",
      textHint: "Przeczytaj całość i usuń wszystko, co nie powinno opuścić placówki.",
      save: "Zapisz zgłoszenie…",
      back: "Odrzuć i wróć do opisu",
      send: "Wyślij ten plik do CeZ na adres podany w jego pierwszym wierszu.",
    },
  },
  {
    test: {
      title: "P1 connection test",
      about: "Checks each link in turn, from the keys to P1's services. It sends no patient data.",
      run: "Run the test",
      again: "Test again",
      notRun: "Run the test to see what works and what needs fixing.",
      running: "Testing the connection…",
      passed: "The connection to P1 works",
      skipped: "Skipped steps do not apply to these settings or this role, or follow a failed one.",
    },
    report: {
      title: "Problem report for CeZ",
      about:
        "Okienko adds the last failed calls and the log, without tokens or personal data. It sends nothing itself. The report is in Polish.",
      contact: "Contact",
      contactHint: "The name and the phone or e-mail of whoever reports it.",
      description: "Description",
      descriptionHint: "What happened, when, and what you were doing. Do not include patient data.",
      prepare: "Prepare the report",
      text: "The report's text",
      textHint: "Read all of it, and remove anything that should not leave the clinic.",
      save: "Save the report…",
      back: "Discard and edit the description",
      send: "Send this file to CeZ, at the address in its first line.",
    },
  },
);
