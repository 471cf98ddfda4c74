import { catalogue } from "../../../lib/catalogue";

export const t = catalogue(
  {
    summary: "Popraw, zastąp lub anuluj",
    actions: {
      correct: "Popraw indeks…",
      availability: "Zmień dostępność…",
      replaces: "Zastąp…",
      appends: "Dodaj uzupełnienie…",
      cancel: "Anuluj dokument…",
    },
    correct: {
      title: "Popraw indeks",
      confirm: "Wyślij poprawkę do P1",
      back: "Anuluj",
      done: "Indeks poprawiono.",
    },
    correctHint: "Zmienisz tylko opis w P1. Jeśli błąd jest w treści, zastąp dokument nowym.",
    title: "Tytuł",
    comments: "Uwagi",
    technical: "Kod LOINC i repozytorium",
    availability: {
      title: "Zmień dostępność",
      confirm: "Zmień dostępność w P1",
      back: "Anuluj",
      done: "Dostępność zmieniono.",
    },
    cancel: {
      title: "Anulować ten dokument w P1?",
      confirm: "Anuluj dokument w P1",
      back: "Zostaw dokument",
      done: "Dokument anulowano w P1.",
    },
    cancelConsequence:
      "Pacjent i inne placówki przestaną go widzieć wśród aktualnych dokumentów. Tego nie można cofnąć.",
    cancelAlternative:
      "Jeśli dokument zawiera tylko błąd, popraw indeks albo zastąp dokument nowym.",
    replaces: {
      title: "Zastąp dokument",
      hint: "Nowy dokument zajmie jego miejsce, a ten zostanie w historii jako zastąpiony.",
      done: "Dokument zastąpiono nowym.",
    },
    appends: {
      title: "Dodaj uzupełnienie",
      hint: "Oba dokumenty będą aktualne i powiązane ze sobą.",
      done: "Uzupełnienie zaindeksowano.",
    },
    refresh: "Wyszukaj aktualną wersję",
  },
  {
    summary: "Correct, replace or cancel",
    actions: {
      correct: "Correct the index…",
      availability: "Change availability…",
      replaces: "Replace…",
      appends: "Add an addendum…",
      cancel: "Cancel the document…",
    },
    correct: {
      title: "Correct the index",
      confirm: "Send the correction to P1",
      back: "Cancel",
      done: "The index is corrected.",
    },
    correctHint:
      "This changes only the description in P1. If the content is wrong, replace the document.",
    title: "Title",
    comments: "Comments",
    technical: "LOINC code and repository",
    availability: {
      title: "Change availability",
      confirm: "Change availability in P1",
      back: "Cancel",
      done: "The availability is changed.",
    },
    cancel: {
      title: "Cancel this document in P1?",
      confirm: "Cancel the document in P1",
      back: "Keep the document",
      done: "The document is cancelled in P1.",
    },
    cancelConsequence:
      "The patient and other providers will no longer see it among current documents. This cannot be undone.",
    cancelAlternative: "If it only has a mistake, correct the index or replace the document.",
    replaces: {
      title: "Replace the document",
      hint: "The new document takes its place, and this one stays in the history as replaced.",
      done: "The document is replaced.",
    },
    appends: {
      title: "Add an addendum",
      hint: "Both documents will be current, and linked to each other.",
      done: "The addendum is indexed.",
    },
    refresh: "Find the current version",
  },
);
