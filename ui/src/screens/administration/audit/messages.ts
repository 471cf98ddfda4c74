import { catalogue } from "../../../lib/catalogue";
import { formatCount } from "../../../lib/format";
import { pluralEn, pluralPl } from "../../../lib/plural";

export const t = catalogue(
  {
    title: "Komunikaty audytu do wysłania",
    purpose:
      "Okienko zgłasza do P1 każde pobranie dokumentu. Komunikat zostaje tutaj, dopóki P1 go nie potwierdzi.",
    sendNow: "Wyślij teraz",
    sent: (count: number) =>
      `P1 przyjął ${pluralPl(count, "komunikat", "komunikaty", "komunikatów")}.`,
    empty: "Nic nie czeka na wysłanie",
    emptyHint: "Pojawią się tu komunikaty, których P1 nie odebrał albo nie przyjął.",
    refusedCount: (count: number) => `Odrzucone: ${formatCount(count)}.`,
    refusedHint:
      "Okienko samo ich nie ponawia. Wyjaśnij powód z CeZ, a potem wyślij je jeszcze raz.",
    waitingCount: (count: number) => `Oczekujące: ${formatCount(count)}.`,
    waitingHint: "Okienko ponawia próbę co minutę, dopóki ktoś jest zalogowany.",
    since: "Pobranie dokumentu",
    state: "Stan",
    reason: "Powód",
    refused: "Odrzucony przez P1",
    waiting: "Oczekuje",
    notTried: "Czeka na swoją kolej.",
    more: (count: number) => `Pozostałe, których tu nie widać: ${formatCount(count)}.`,
  },
  {
    title: "Audit messages to be sent",
    purpose:
      "Okienko reports every fetched document to P1. A message stays here until P1 acknowledges it.",
    sendNow: "Send now",
    sent: (count) => `P1 took ${pluralEn(count, "message", "messages")}.`,
    empty: "Nothing is waiting to be sent",
    emptyHint: "Messages that P1 has not received, or has refused, appear here.",
    refusedCount: (count) => `Refused: ${formatCount(count)}.`,
    refusedHint:
      "Okienko does not retry these by itself. Settle the reason with CeZ, then send them again.",
    waitingCount: (count) => `Waiting: ${formatCount(count)}.`,
    waitingHint: "Okienko tries again every minute while someone is signed in.",
    since: "Document fetched",
    state: "State",
    reason: "Reason",
    refused: "Refused by P1",
    waiting: "Waiting",
    notTried: "Waiting its turn.",
    more: (count) => `Others, not shown here: ${formatCount(count)}.`,
  },
);
