import type { Code, Field, Problem } from "./bindings";
import { catalogue } from "./catalogue";

/** The codes that the window acts on. All are listed in docs/errors.md. */
export const CODES = {
  auditRefused: "EDM-12",
  auditWaiting: "EDM-13",
  auditForOtherEnvironment: "EDM-17",
  badDocumentId: "IDX-10",
  cancelled: "HOME-12",
  documentGone: "EDM-03",
  internal: "HOME-14",
  interrupted: "HOME-15",
  neverArrived: "HOME-16",
  offline: "EDM-04",
  oneCertificateMissing: "CERT-09",
  otherPatient: "EDM-09",
  outcomeUnknown: "IDX-08",
  outdatedDocument: "EDM-14",
  p1Unavailable: "P1-05",
  profileRefused: "EPP-07",
  signedOut: "USER-04",
  supersededChange: "IDX-16",
  throughUpdates: "IDX-09",
  timedOut: "NET-03",
  versionConflict: "IDX-07",
  wrongCheckDigit: "DATA-03",
} as const satisfies Record<string, Code>;

const t = catalogue(
  {
    message: "W Okienku wystąpił błąd wewnętrzny.",
    remedy: "Spróbuj ponownie. Jeśli błąd się powtórzy, zapisz zgłoszenie problemu.",
  },
  {
    message: "Okienko met an internal error.",
    remedy: "Try again; if it repeats, save a problem report.",
  },
);

export function isProblem(error: unknown): error is Problem {
  return typeof error === "object" && error !== null && "code" in error && "remedy" in error;
}

/** What a command threw, or an internal error for anything else that was caught. */
export function toProblem(error: unknown): Problem {
  if (isProblem(error)) {
    return error;
  }

  const { message, remedy } = t;
  return { code: CODES.internal, message, remedy, detail: String(error), field: null, item: null };
}

/** Whether the problem lies in a form's field, and in that `item` of it if one is given. */
export function liesIn(problem: Problem, field: Field, item?: string): boolean {
  return problem.field === field && (item === undefined || problem.item === item);
}

/** The message and its remedy as one text, to stand beneath a field. */
export function inOneLine({ message, remedy }: Problem): string {
  return `${message} ${remedy}`;
}
