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
    cancel: "Cancel",
    removeFile: (name) => `Remove from the list: ${name}`,
    differ: "The passwords differ. Type the same one in both fields.",
    savedTo: (path) => `Saved: ${path}`,
  },
);
