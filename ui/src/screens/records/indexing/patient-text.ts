// An index names its patient by a PESEL, or by `root:extension`.

import type { ForeignDocument, PatientId } from "../../../lib/bindings";
import { readPesel } from "../../../lib/pesel";

const P1 = "2.16.840.1.113883.3.4424";
const ROOTS: Record<ForeignDocument, string> = {
  nationalId: `${P1}.1.1`,
  identityCard: `${P1}.1.2`,
  drivingLicence: `${P1}.1.3`,
  seamansBook: `${P1}.1.5`,
  passport: "2.16.840.1.113883.4.330",
};

export function patientText(id: PatientId): string {
  return id.kind === "pesel" ? id.number : `${ROOTS[id.document]}.${id.country}:${id.number}`;
}

export function isSamePatient(text: string, id: PatientId): boolean {
  if (id.kind === "foreign") return text.trim().toUpperCase() === patientText(id).toUpperCase();
  return readPesel(text.replace(`${ROOTS.nationalId}.616:`, "")).digits === id.number;
}

/** The number without its register. */
export function numberOf(text: string): string {
  return text.slice(text.indexOf(":") + 1);
}
