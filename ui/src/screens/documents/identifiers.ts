// What the roots in CeZ's tree of OIDs stand for.

import type { DocumentEntry, ForeignDocument, PatientId, QualifiedId } from "../../lib/bindings";

export const CEZ = "2.16.840.1.113883.3.4424";
const PESEL = `${CEZ}.1.1.616`;

/** Each is followed by a country's numeric code. */
const FOREIGN: Partial<Record<string, ForeignDocument>> = {
  [`${CEZ}.1.1`]: "nationalId",
  [`${CEZ}.1.2`]: "identityCard",
  [`${CEZ}.1.3`]: "drivingLicence",
  [`${CEZ}.1.5`]: "seamansBook",
  "2.16.840.1.113883.4.330": "passport",
};

/** Null for an identifier that only its issuer knows, such as a number in a hospital's files. */
export function patientIdOf(root: string | null, number: string): PatientId | null {
  if (root === null) return null;
  if (root === PESEL) return { kind: "pesel", number };
  const dot = root.lastIndexOf(".");
  const document = FOREIGN[root.slice(0, dot)];
  const country = Number(root.slice(dot + 1));
  return document && country <= 999 ? { kind: "foreign", document, country, number } : null;
}

/** At its source a patient may be known by another kind of identifier, but not by another PESEL. */
export function namesAnother(entry: DocumentEntry, patient: PatientId): boolean {
  const differs = ({ root, extension }: QualifiedId) => {
    const named = patientIdOf(root, extension);
    return extension !== patient.number || (root !== null && issuer(named) !== issuer(patient));
  };
  const source = entry.source_patient;
  return (
    (entry.patient !== null && differs(entry.patient)) ||
    (patient.kind === "pesel" && source?.root === PESEL && differs(source))
  );
}

function issuer(id: PatientId | null): string | undefined {
  return id?.kind === "foreign" ? `${id.document} ${id.country}` : id?.kind;
}
