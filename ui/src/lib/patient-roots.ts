// The roots in CeZ's tree of OIDs under which patients are numbered.

import type { ForeignDocument, PatientId } from "./bindings";

export const CEZ = "2.16.840.1.113883.3.4424";
export const PESEL_ROOT = `${CEZ}.1.1.616`;

/** Each is followed by a country's numeric code. */
const FOREIGN: Record<ForeignDocument, string> = {
  nationalId: `${CEZ}.1.1`,
  identityCard: `${CEZ}.1.2`,
  drivingLicence: `${CEZ}.1.3`,
  seamansBook: `${CEZ}.1.5`,
  passport: "2.16.840.1.113883.4.330",
};

export function rootOf(id: PatientId): string {
  return id.kind === "pesel" ? PESEL_ROOT : `${FOREIGN[id.document]}.${id.country}`;
}

/** Null for an identifier that only its issuer knows, such as a number in a hospital's files. */
export function patientIdOf(root: string | null, number: string): PatientId | null {
  if (root === null) {
    return null;
  }

  if (root === PESEL_ROOT) {
    return { kind: "pesel", number };
  }

  const dot = root.lastIndexOf(".");
  const documents = Object.keys(FOREIGN) as ForeignDocument[];
  const document = documents.find((each) => FOREIGN[each] === root.slice(0, dot));
  const country = Number(root.slice(dot + 1));

  return document && country <= 999 ? { kind: "foreign", document, country, number } : null;
}
