import { catalogue } from "../../../lib/catalogue";
import { formatCount } from "../../../lib/format";
import { pluralEn, pluralPl } from "../../../lib/plural";

const dokumenty = (count: number) => pluralPl(count, "dokument", "dokumenty", "dokumentów");
const documents = (count: number) => pluralEn(count, "document", "documents");

export const t = catalogue(
  {
    title: "Zmień dostępność zaznaczonych",
    changeTicked: "Zmień dostępność zaznaczonych…",
    drop: "Zmień dostępność wielu dokumentów naraz",
    dropHint:
      "Upuść tutaj listę ich identyfikatorów: arkusz Excela, plik CSV lub tekstowy. Dokumenty jednego pacjenta możesz też zaznaczyć na jego liście.",
    pick: "Wybierz listę…",
    found: (count: number) => `Na liście: ${dokumenty(count)}`,
    andMore: (count: number) => `i jeszcze ${formatCount(count)}`,
    target: "Nowa dostępność",
    start: (count: number) => `Zmień ${dokumenty(count)} w P1`,
    skipped: (count: number) =>
      `Pominięto ${dokumenty(count)}: zmieniać można tylko aktualne dokumenty własnej placówki.`,
    noJobs: "Tutaj pojawi się postęp i wynik każdej zleconej zmiany.",
    job: (count: number, availability: string) =>
      `${dokumenty(count)}: zmiana na „${availability}”`,
    working: "Zmienianie dostępności w P1…",
    paused: "Wstrzymano. Okienko samo spróbuje ponownie",
    partOf: (done: string, total: string) => `${done} z ${total}`,
    background:
      "Możesz pracować dalej. Jeśli zamkniesz Okienko, dokończy pracę po ponownym uruchomieniu.",
    changed: (count: number) => `Zmieniono: ${formatCount(count)}`,
    failed: (count: number) => `Nie udało się: ${formatCount(count)}`,
    superseded: (count: number) => `Zastąpione nowszą zmianą: ${formatCount(count)}`,
    retry: "Ponów nieudane",
    dismiss: "Usuń z listy",
    stop: "Przerwij…",
    stopQuestion: "Przerwać zmianę dostępności?",
    stopConsequence:
      "Dokumenty już zmienione lub przekazane do P1 zachowają nową dostępność. Lista wyników zniknie.",
    stopConfirm: "Przerwij zmianę",
    goOn: "Kontynuuj",
    failures: "Nieudane zmiany",
    results: "Wynik każdego dokumentu",
    row: "Wiersz",
    document: "Dokument",
    result: "Wynik",
    rowDone: "Zmieniono",
    rowWaiting: "Czeka",
    showMore: (count: number) => `Pokaż kolejne (zostało ${formatCount(count)})`,
  },
  {
    title: "Change the availability of the ticked documents",
    changeTicked: "Change their availability…",
    drop: "Change the availability of many documents at once",
    dropHint:
      "Drop a list of their ids here: an Excel sheet, a CSV or a text file. One patient's documents can also be ticked on their list.",
    pick: "Choose a list…",
    found: (count) => `On the list: ${documents(count)}`,
    andMore: (count) => `and ${formatCount(count)} more`,
    target: "New availability",
    start: (count) => `Change ${documents(count)} in P1`,
    skipped: (count) =>
      `${documents(count)} left out: only the clinic's own current documents can be changed.`,
    noJobs: "The progress and the result of each change will appear here.",
    job: (count, availability) => `${documents(count)}: change to “${availability}”`,
    working: "Changing availability in P1…",
    paused: "Paused. Okienko will try again by itself",
    partOf: (done, total) => `${done} of ${total}`,
    background: "You can carry on working. If you close Okienko, it finishes when it next starts.",
    changed: (count) => `Changed: ${formatCount(count)}`,
    failed: (count) => `Failed: ${formatCount(count)}`,
    superseded: (count) => `Superseded by a newer change: ${formatCount(count)}`,
    retry: "Retry the failures",
    dismiss: "Remove from the list",
    stop: "Stop…",
    stopQuestion: "Stop changing availability?",
    stopConsequence:
      "Documents already changed or handed to P1 keep their new availability. The list of results is removed.",
    stopConfirm: "Stop the change",
    goOn: "Carry on",
    failures: "Failed changes",
    results: "Each document's result",
    row: "Row",
    document: "Document",
    result: "Result",
    rowDone: "Changed",
    rowWaiting: "Waiting",
    showMore: (count) => `Show more (${formatCount(count)} left)`,
  },
);
