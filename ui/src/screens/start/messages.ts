import { catalogue } from "../../lib/catalogue";
import { formatCount } from "../../lib/format";
import { pluralEn, pluralPl } from "../../lib/plural";

const MOST_NAMED = 3;

function some(names: string[], andOthers: string): string {
  const distinct = [...new Set(names)];
  const named = distinct.slice(0, MOST_NAMED).join(" · ");
  return distinct.length > MOST_NAMED ? `${named} ${andOthers}` : named;
}

export const t = catalogue(
  {
    title: "Start",
    attention: "Wymaga uwagi",
    count: (count: number) =>
      `${pluralPl(count, "sprawa wymaga", "sprawy wymagają", "spraw wymaga")} uwagi`,
    calm: "Nic nie wymaga uwagi",
    calmHint: "Tu zobaczysz gotowe raporty, wygasające certyfikaty i niedokończone zadania.",
    reports: {
      saved: (count: number) =>
        pluralPl(count, "raport jest gotowy", "raporty są gotowe", "raportów jest gotowych"),
      failed: (count: number) =>
        `Nie udało się pobrać ${pluralPl(count, "raportu", "raportów", "raportów")}`,
    },
    names: (names: string[]) => some(names, "i inne"),
    auditWaiting: (count: number) =>
      `${pluralPl(count, "komunikat audytu czeka", "komunikaty audytu czekają", "komunikatów audytu czeka")} na wysłanie do P1`,
    auditAdvice: "Ostatnia próba się nie udała. Żaden komunikat nie zginie.",
    changeUnderWay: "Trwa zmiana dostępności dokumentów",
    changeFailed: "Zmiana dostępności nie objęła wszystkich dokumentów",
    documentsLeft: (left: number, total: number) =>
      `Pozostało do zmiany: ${formatCount(left)} z ${formatCount(total)}.`,
    show: {
      orders: "Pokaż zamówienia",
      availability: "Pokaż zmianę",
      certificates: "Pokaż certyfikaty",
      audit: "Pokaż komunikaty",
    },
    tellAdministrator: "Powiadom administratora",
    shortcuts: "Skróty klawiszowe",
    shortcutsHint: "F1 pokazuje tę listę na każdym ekranie.",
    keys: {
      screens: "Ekrany",
      everyday: "Na co dzień",
      documents: "Dokumenty i raporty",
      patient: "Następny pacjent",
      print: "Drukuj",
      find: "Szukaj na liście lub w treści",
      close: "Zamknij okno lub dokument",
      lock: "Zablokuj Okienko",
      help: "Lista skrótów",
      open: "Otwórz dokument z listy",
      space: "Spacja",
      tick: "Zaznacz dokument",
      tickAll: "Zaznacz wszystkie",
      next: "Następne wystąpienie",
      openFile: "Otwórz dokument z dysku",
      save: "Zapisz dokument lub raport",
      zoom: "Powiększenie",
      zoomIn: "Powiększ (do 200%)",
      zoomOut: "Pomniejsz",
      zoomReset: "Wróć do 100%",
    },
  },
  {
    title: "Start",
    attention: "Needs attention",
    count: (count) => `${pluralEn(count, "thing needs", "things need")} attention`,
    calm: "Nothing needs attention",
    calmHint: "Ready reports, expiring certificates and unfinished work will show here.",
    reports: {
      saved: (count) => `${pluralEn(count, "report is", "reports are")} ready`,
      failed: (count) => `${pluralEn(count, "report", "reports")} could not be fetched`,
    },
    names: (names) => some(names, "and others"),
    auditWaiting: (count) =>
      `${pluralEn(count, "audit message is", "audit messages are")} waiting to be sent to P1`,
    auditAdvice: "The last try failed. No message will be lost.",
    changeUnderWay: "A change of availability is under way",
    changeFailed: "A change of availability missed some documents",
    documentsLeft: (left, total) =>
      `Still to change: ${formatCount(left)} of ${formatCount(total)}.`,
    show: {
      orders: "Show orders",
      availability: "Show the change",
      certificates: "Show certificates",
      audit: "Show messages",
    },
    tellAdministrator: "Tell an administrator",
    shortcuts: "Keyboard shortcuts",
    shortcutsHint: "F1 shows this list on any screen.",
    keys: {
      screens: "Screens",
      everyday: "Every day",
      documents: "Documents and reports",
      patient: "Next patient",
      print: "Print",
      find: "Search the list or the text",
      close: "Close a dialog or document",
      lock: "Lock Okienko",
      help: "List of shortcuts",
      open: "Open the chosen document",
      space: "Space",
      tick: "Tick a document",
      tickAll: "Tick all",
      next: "Next match in the text",
      openFile: "Open a document from disk",
      save: "Save a document or report",
      zoom: "Zoom",
      zoomIn: "Zoom in (up to 200%)",
      zoomOut: "Zoom out",
      zoomReset: "Back to 100%",
    },
  },
);
