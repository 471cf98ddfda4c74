// An index names its patient by a PESEL, or by `root:extension`.

import type { PatientId } from "../../../lib/bindings";
import { PESEL_ROOT, rootOf } from "../../../lib/patient-roots";
import { readPesel } from "../../../lib/pesel";

export function patientText(id: PatientId): string {
  return id.kind === "pesel" ? id.number : `${rootOf(id)}:${id.number}`;
}

export function isSamePatient(text: string, id: PatientId): boolean {
  if (id.kind === "foreign") return text.trim().toUpperCase() === patientText(id).toUpperCase();
  return readPesel(text.replace(`${PESEL_ROOT}:`, "")).digits === id.number;
}

/** The number without its register. */
export function numberOf(text: string): string {
  return text.slice(text.indexOf(":") + 1);
}
