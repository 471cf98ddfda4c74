// An index names its patient by a PESEL, or by `root:extension`.

import type { PatientId } from "../../../lib/bindings";
import { rootOf } from "../../../lib/patient-roots";

export function patientText(id: PatientId): string {
  return id.kind === "pesel" ? id.number : `${rootOf(id)}:${id.number}`;
}

/** The number without its register. */
export function numberOf(text: string): string {
  return text.slice(text.indexOf(":") + 1);
}
