import type { DocumentEntry, PatientId, QualifiedId } from "../../lib/bindings";
import { patientIdOf, PESEL_ROOT } from "../../lib/patient-roots";

/** At its source a patient may be known by another kind of identifier, but not by another PESEL. */
export function namesAnother(entry: DocumentEntry, patient: PatientId): boolean {
  const differs = ({ root, extension }: QualifiedId) => {
    const named = patientIdOf(root, extension);
    return extension !== patient.number || (root !== null && issuer(named) !== issuer(patient));
  };
  const source = entry.source_patient;
  return (
    (entry.patient !== null && differs(entry.patient)) ||
    (patient.kind === "pesel" && source?.root === PESEL_ROOT && differs(source))
  );
}

function issuer(id: PatientId | null): string | undefined {
  return id?.kind === "foreign" ? `${id.document} ${id.country}` : id?.kind;
}
