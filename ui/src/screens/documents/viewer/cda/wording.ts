// A document's header in the words that staff use.

import type {
  CdaCode,
  CdaDocument,
  CdaId,
  CdaOrganization,
  CdaParty,
  CdaPatient,
} from "../../../../lib/bindings";
import { countryName } from "../../../../lib/countries";
import { formatDateTime } from "../../../../lib/format";
import { t as shell } from "../../../../shell/messages";
import { CEZ, patientIdOf } from "../../../../lib/patient-roots";
import { distinct } from "../../naming";
import { t } from "./messages";

/** By the branch under CeZ's root. The numbers of other registers mean nothing to a reader. */
const REGISTERS: { branch: RegExp; name: keyof typeof t.registers }[] = [
  { branch: /^1\.6\./, name: "licence" },
  { branch: /^2\.1$/, name: "tax" },
  { branch: /^2\.2\.[12]$/, name: "statistical" },
  { branch: /^2\.(3\.1|[459]\.\d+)$/, name: "book" },
  { branch: /^2\.3\.[23]$/, name: "unit" },
  { branch: /^2\.6$/, name: "pharmacy" },
  { branch: /^3\.1$/, name: "fund" },
];

type Text = string | null | undefined;
type Named = Pick<CdaParty, "given_names" | "family_name"> & { prefix?: string | null };

export function fullNameOf({ prefix, given_names, family_name }: Named): string {
  return [prefix, given_names, family_name].filter(Boolean).join(" ");
}

export function nameOf(code: CdaCode | null): string | null {
  return code && (t.codes.get(code.code ?? "") ?? code.name ?? code.code);
}

/** A bare number would pass for one of the register numbers beside it. */
export function contactOf(contact: string): string {
  if (contact.startsWith("fax:")) {
    return t.fax(contact.slice("fax:".length));
  }

  return /^[+(\d][\d ().-]+$/.test(contact) ? t.telephone(contact) : contact;
}

export function joined(...parts: Text[]): string {
  return distinct(parts).join(" · ");
}

export function periodOf({ start, end }: { start: string | null; end: string | null }): string {
  if (!start && end) {
    return t.until(formatDateTime(end));
  }

  return distinct([start, end].map((bound) => bound && formatDateTime(bound))).join(" – ");
}

export function patientsOf({ patient, further_patients }: CdaDocument): CdaPatient[] {
  return [patient, ...further_patients];
}

/** The national identifiers, or else whatever number the issuer knows the patient by. */
export function patientNumbers(ids: CdaId[]): string[] {
  const national = distinct(ids.map(personalNumber));
  return national.length > 0
    ? national
    : distinct(ids.map(({ extension }) => extension && t.localNumber(extension)));
}

export function registerNumbers(ids: CdaId[]): string[] {
  return distinct(ids.map((id) => personalNumber(id) ?? registerNumber(id)));
}

/** The guide lets a party be given by an id alone when the header names it elsewhere. */
export function namesOf(party: CdaParty, { parties }: CdaDocument): string {
  const sameParty = parties.find((other) => other.family_name && shareId(other, party));
  return fullNameOf(party) || (sameParty ? fullNameOf(sameParty) : "");
}

export function organizationName(unit: CdaOrganization, { parties }: CdaDocument): string | null {
  const units = parties.flatMap(({ organizations }) => organizations);
  return unit.name ?? units.find((other) => other.name && shareId(other, unit))?.name ?? null;
}

function shareId(left: { ids: CdaId[] }, right: { ids: CdaId[] }): boolean {
  return left.ids.some(({ root, extension }) =>
    right.ids.some((id) => id.root === root && id.extension === extension),
  );
}

function personalNumber({ root, extension }: CdaId): string | null {
  const id = extension === null ? null : patientIdOf(root, extension);
  if (!id) {
    return null;
  }

  if (id.kind === "pesel") {
    return `${shell.pesel} ${id.number}`;
  }

  return `${shell.documents[id.document]} ${id.number} (${countryName(id.country)})`;
}

function registerNumber({ root, extension }: CdaId): string | null {
  if (extension === null || !root.startsWith(`${CEZ}.`)) {
    return null;
  }

  const register = REGISTERS.find(({ branch }) => branch.test(root.slice(CEZ.length + 1)));
  return register ? `${t.registers[register.name]} ${extension}` : null;
}
