// A home's journal, and which of its entries answers for a request that P1 saw.

import { documentId } from "./clinical-documents";
import type { Home } from "./home";
import { requestLine, SERVICE } from "./requests";
import type { LoggedRequest } from "./sandbox";

export interface JournalEntry {
  at: string;
  login: string;
  action: string;
  patient: string;
  subject: string;
  purpose: string;
  reason: string;
  result: string;
}

/** Returns a reader of the entries made from now on, oldest first: all, or those of one action. */
export function watchJournal(home: Home) {
  const since = Date.now();

  return async (action?: string): Promise<JournalEntry[]> => {
    const { entries } = await home.ok<{ entries: JournalEntry[] }>(["journal", "list"]);
    const recent = entries.filter((entry) => Date.parse(entry.at) >= since).reverse();
    return action ? recent.filter((entry) => entry.action === action) : recent;
  };
}

const UPDATES = ["correct_document", "cancel_document", "change_availability"];

/** Requests that tell P1 nothing of a patient and change nothing there. */
const UNJOURNALLED = [
  SERVICE.token,
  SERVICE.assertion,
  SERVICE.directory,
  SERVICE.catalogue,
  SERVICE.generations,
];

/** The actions whose entry may answer for a request. A job's own lookups belong to its entry. */
const ACTIONS = {
  [SERVICE.proof]: ["fetch_proof"],
  [SERVICE.order]: ["order_report"],
  [SERVICE.download]: ["download_report"],
  [SERVICE.query]: ["search_documents", "fetch_document", "index_document", ...UPDATES],
  [SERVICE.register]: ["index_document"],
  [SERVICE.update]: UPDATES,
};

/** True also of a request that this file does not know, so that none goes unchecked. */
export function needsEntry(request: LoggedRequest): boolean {
  return !UNJOURNALLED.some((service) => requestLine(request).includes(service));
}

export function answersFor(entry: JournalEntry, request: LoggedRequest): boolean {
  const subject = subjectOf(request);
  const isSameSubject = subject === undefined || entry.subject.split(" ").includes(subject);

  const isEmergency = request.body.includes(">BTG<");
  const statesEmergency = entry.purpose === "BTG" && entry.reason !== "";

  const isSameAction = actionsFor(request).includes(entry.action);
  return isSameAction && isSameSubject && isEmergency === statesEmergency;
}

function actionsFor(request: LoggedRequest): string[] {
  const line = requestLine(request);
  if (line.includes(SERVICE.repository)) {
    const isStoring = request.headers["content-type"].includes("ProvideAndRegister");
    return [isStoring ? "index_document" : "fetch_document"];
  }

  const service = Object.keys(ACTIONS).find((known) => line.includes(known));
  return service ? ACTIONS[service] : [];
}

/** The vaccination or the document that a request names, if it names one. */
function subjectOf(request: LoggedRequest): string | undefined {
  if (requestLine(request).includes(SERVICE.proof)) return request.path.split("/").at(-1);

  const afterRoot = request.body.split(documentId("")).at(1);
  const number = afterRoot?.match(/^\w+/)?.[0];
  return number && documentId(number);
}
