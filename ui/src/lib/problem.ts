import type { Problem } from "./bindings";
import { catalogue } from "./catalogue";

/** The codes that the window acts on. All are listed in docs/errors.md. */
export const CODES = {
  badDocumentId: "IDX-10",
  cancelled: "HOME-12",
  documentGone: "EDM-03",
  internal: "HOME-14",
  offline: "EDM-04",
  otherPatient: "EDM-09",
  p1Unavailable: "P1-05",
  profileRefused: "EPP-07",
  signedOut: "USER-04",
  throughUpdates: "IDX-09",
  superseded: "EDM-14",
  timedOut: "NET-03",
  versionConflict: "IDX-07",
} as const;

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

/** What a command threw, or an internal error for anything else that was caught. */
export function toProblem(error: unknown): Problem {
  if (typeof error === "object" && error !== null && "code" in error && "remedy" in error)
    return error as Problem;
  const { message, remedy } = t;
  return { code: CODES.internal, message, remedy, detail: String(error), field: null };
}
