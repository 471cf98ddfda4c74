import { catalogue } from "../../lib/catalogue";

export const t = catalogue(
  {
    title: "Administracja",
    limited:
      "Certyfikaty, personel, ustawienia i dziennik widzi tylko administrator. Tutaj sprawdzisz połączenie i przygotujesz zgłoszenie.",
    tabs: {
      certificates: "Certyfikaty",
      staff: "Personel",
      clinic: "Placówka",
      connection: "Połączenie",
      repositories: "Repozytoria",
      profile: "e-Profil",
      test: "Test połączenia",
      journal: "Dziennik",
      audit: "Audyt P1",
      report: "Zgłoszenie problemu",
    },
    locked: {
      parts: {
        environment: "środowisko, szyfrowanie, zaufane certyfikaty",
        proxy: "serwer proxy",
        idle_minutes: "czas do blokady",
      },
      why: (parts: string) =>
        `Ustalone dla całego komputera: ${parts}. Zmienić to może tylko jego administrator, w pliku machine.toml.`,
    },
    cancel: "Anuluj",
    removeFile: (name: string) => `Usuń z listy: ${name}`,
    differ: "Hasła się różnią. Wpisz to samo hasło w obu polach.",
    savedTo: (path: string) => `Zapisano: ${path}`,
  },
  {
    title: "Administration",
    limited:
      "Only an administrator sees certificates, staff, settings and the journal. Here you can test the connection and report a problem.",
    tabs: {
      certificates: "Certificates",
      staff: "Staff",
      clinic: "Clinic",
      connection: "Connection",
      repositories: "Repositories",
      profile: "e-Profil",
      test: "Connection test",
      journal: "Journal",
      audit: "P1 audit",
      report: "Problem report",
    },
    locked: {
      parts: {
        environment: "environment, encryption, trusted certificates",
        proxy: "proxy",
        idle_minutes: "time before locking",
      },
      why: (parts) =>
        `Fixed for this whole computer: ${parts}. Only its administrator can change that, in machine.toml.`,
    },
    cancel: "Cancel",
    removeFile: (name) => `Remove from the list: ${name}`,
    differ: "The passwords differ. Type the same one in both fields.",
    savedTo: (path) => `Saved: ${path}`,
  },
);
