import { catalogue } from "../../../lib/catalogue";

export const t = catalogue(
  {
    ask: "Czy mam dostęp?",
    askTicked: "Czy mam dostęp do zaznaczonych?",
    open: "Sprawdź zgodę…",
    title: "Zgoda na dostęp do dokumentacji",
    about: "Zapytaj P1 o dokumenty, których nie ma na liście, np. papierowe.",
    purposes: {
      treatment: "Cel dostępu: leczenie.",
      continued_treatment: "Cel dostępu: kontynuacja leczenia.",
      emergency: "Cel dostępu: ratowanie życia.",
    },
    anyClass: "Wszystkie rodzaje",
    from: "Wystawione od",
    to: "Wystawione do",
    dateExample: "DD.MM.RRRR",
    period: (from: string, to: string) =>
      [from && `od ${from}`, to && `do ${to}`].filter(Boolean).join(" ") || "cały okres",
    submit: "Zapytaj P1",
    asking: "P1 sprawdza uprawnienia…",
    decisions: {
      permit: "Masz dostęp",
      deny: "Nie masz dostępu",
      not_applicable: "P1 nie ma podstaw do decyzji",
      indeterminate: "P1 nie zdołał tego sprawdzić",
    },
    meanings: {
      permit: "P1 potwierdza Twoje prawo wglądu.",
      deny: "Pacjent może udzielić zgody w Internetowym Koncie Pacjenta.",
      not_applicable:
        "Nie ma informacji, na których mógłby ją oprzeć. To nie jest zgoda: zapytaj pacjenta lub placówkę, która ma dokumentację.",
      indeterminate: "To ani zgoda, ani odmowa. Spróbuj ponownie za chwilę.",
    },
    silent: "P1 nie podał żadnej decyzji",
    unnamed: "P1 nie wskazał, którego dokumentu to dotyczy",
  },
  {
    ask: "Do I have access?",
    askTicked: "Do I have access to these?",
    open: "Check consent…",
    title: "Consent to see the records",
    about: "Ask P1 about documents that are not on the list, such as paper ones.",
    purposes: {
      treatment: "Purpose: treatment.",
      continued_treatment: "Purpose: continued treatment.",
      emergency: "Purpose: emergency.",
    },
    anyClass: "All types",
    from: "Issued from",
    to: "Issued until",
    dateExample: "DD.MM.YYYY",
    period: (from, to) =>
      [from && `from ${from}`, to && `until ${to}`].filter(Boolean).join(" ") || "all time",
    submit: "Ask P1",
    asking: "P1 is checking your rights…",
    decisions: {
      permit: "You have access",
      deny: "You have no access",
      not_applicable: "P1 has no basis for a decision",
      indeterminate: "P1 could not check",
    },
    meanings: {
      permit: "P1 confirms your right to see this.",
      deny: "The patient can give consent in their Internetowe Konto Pacjenta.",
      not_applicable:
        "It holds nothing that bears on this. That is not consent: ask the patient, or the provider that keeps the records.",
      indeterminate: "This is neither consent nor refusal. Try again in a moment.",
    },
    silent: "P1 gave no decision",
    unnamed: "P1 did not say which document this is about",
  },
);
