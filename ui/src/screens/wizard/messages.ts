import { catalogue } from "../../lib/catalogue";

export const t = catalogue(
  {
    progress: "Kroki konfiguracji",
    done: "ukończony",
    back: "Wstecz",
    steps: {
      environment: "Środowisko",
      certificates: "Certyfikaty",
      clinic: "Placówka",
      administrator: "Administrator",
      recovery: "Kod odzyskiwania",
      test: "Test połączenia",
      backup: "Kopia zapasowa",
    },
    next: (step: string) => `Dalej: ${step.toLowerCase()}`,
    welcome: {
      title: "Witamy w Okienku",
      about: "Potwierdzenia szczepień, raporty i dokumentacja medyczna z systemu P1.",
      connect: "Połącz placówkę z P1",
      connectAbout: "Przygotuj dwa certyfikaty z Centrum e\u2011Zdrowia (CeZ) i hasło do nich.",
      train: "Wypróbuj w trybie szkoleniowym",
      trainAbout: "Bez certyfikatów, na zmyślonych pacjentach. Nic nie trafia do P1.",
      restore: "Odtwórz z kopii zapasowej",
      restoreAbout: "Przenieś Okienko z innego komputera, z kluczami i personelem.",
    },
    restore: {
      about: "Po odtworzeniu każdy zaloguje się swoim dotychczasowym hasłem.",
      pick: "Wybierz plik kopii…",
      orDrop: "albo przeciągnij go do tego okna",
      noFile: "Najpierw wybierz plik kopii zapasowej.",
      submit: "Odtwórz stanowisko",
    },
    environment: {
      title: "Z czym ma się łączyć Okienko?",
      about: "Do codziennej pracy wybierz produkcję. Można to później zmienić.",
      fixed: "Na tym komputerze środowisko jest już wybrane.",
      trust: "Jeśli serwer ma certyfikat od własnego wystawcy, dodaj certyfikat tego wystawcy.",
      route: "Proxy i systemowy TLS",
    },
    certificates: {
      title: "Dodaj certyfikaty z CeZ",
      about:
        "Potrzebne są dwa: TLS i WSS. Dodaj wszystkie pliki, a Okienko rozpozna, który jest który.",
      incomplete:
        "Potrzebny jest jeden certyfikat TLS i jeden WSS. Dodaj pliki lub wskaż, który jest który.",
    },
    clinic: {
      title: "Sprawdź dane placówki",
      read: "Odczytano je z certyfikatu. Popraw, jeśli coś się nie zgadza.",
      unread: "Certyfikat nie podaje numeru placówki. Przepisz go z rejestru RPWDL.",
    },
    administrator: {
      title: "Utwórz konto administratora",
      about: "Administrator zmienia ustawienia i dodaje pozostałe osoby.",
      submit: "Utwórz konto i zapisz ustawienia",
    },
    recovery: {
      title: "Zapisz kod odzyskiwania",
      unconfirmed: "Przepisz kod i zaznacz to pole.",
    },
    test: {
      repair: "Popraw ustawienia",
      repairAbout: "Po zapisaniu zmiany test uruchomi się ponownie.",
      later: "Poprawię później",
    },
    backup: {
      title: "Zrób kopię zapasową",
      skip: "Pomiń kopię",
      question: "Zacząć pracę bez kopii?",
      consequence:
        "Jeśli ten komputer ulegnie awarii, klucze, konta i dziennik przepadną. Kopię zrobisz też w Administracji, w części Certyfikaty.",
      stay: "Wróć do kopii",
      leave: "Zacznij bez kopii",
      finish: "Zacznij pracę",
    },
  },
  {
    progress: "Set-up steps",
    done: "completed",
    back: "Back",
    steps: {
      environment: "Environment",
      certificates: "Certificates",
      clinic: "Clinic",
      administrator: "Administrator",
      recovery: "Recovery code",
      test: "Connection test",
      backup: "Backup",
    },
    next: (step) => `Next: ${step.toLowerCase()}`,
    welcome: {
      title: "Welcome to Okienko",
      about: "Vaccination proofs, reports and medical documents from P1.",
      connect: "Connect the clinic to P1",
      connectAbout:
        "Have the two certificates from Centrum e\u2011Zdrowia (CeZ) and their password ready.",
      train: "Try it in training mode",
      trainAbout: "No certificates, and invented patients. Nothing reaches P1.",
      restore: "Restore a backup",
      restoreAbout: "Move Okienko from another computer, with its keys and staff.",
    },
    restore: {
      about: "Afterwards everyone signs in with their usual password.",
      pick: "Choose the backup file…",
      orDrop: "or drop it on this window",
      noFile: "Choose the backup file first.",
      submit: "Restore the workstation",
    },
    environment: {
      title: "What should Okienko connect to?",
      about: "For daily work choose production. It can be changed later.",
      fixed: "On this computer the environment is already chosen.",
      trust: "If the server's certificate has a private issuer, add that issuer's certificate.",
      route: "Proxy and system TLS",
    },
    certificates: {
      title: "Add the certificates from CeZ",
      about:
        "Two are needed: TLS and WSS. Add all the files, and Okienko will tell which is which.",
      incomplete:
        "One TLS and one WSS certificate are needed. Add the files, or say which is which.",
    },
    clinic: {
      title: "Check the clinic's details",
      read: "They were read from the certificate. Correct anything that is wrong.",
      unread: "The certificate does not give the clinic's number. Copy it from the RPWDL register.",
    },
    administrator: {
      title: "Create the administrator's account",
      about: "The administrator changes settings and adds everyone else.",
      submit: "Create the account and save the settings",
    },
    recovery: {
      title: "Write down the recovery code",
      unconfirmed: "Copy the code and tick this box.",
    },
    test: {
      repair: "Fix the settings",
      repairAbout: "The test runs again when a change is saved.",
      later: "Fix it later",
    },
    backup: {
      title: "Make a backup",
      skip: "Skip the backup",
      question: "Start work without a backup?",
      consequence:
        "If this computer fails, the keys, accounts and journal are gone. A backup can also be made in Administration, under Certificates.",
      stay: "Back to the backup",
      leave: "Start without one",
      finish: "Start work",
    },
  },
);
