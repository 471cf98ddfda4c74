// The header as blocks of lines: the first names someone or something, and the rest describe it.

import type { CdaDocument, CdaEncounter, CdaParty, CdaPatient } from "../../../../lib/bindings";
import { formatDate, formatDateTime } from "../../../../lib/format";
import { distinct } from "../../naming";
import { t } from "./messages";
import * as wording from "./wording";

const { contactOf, joined, nameOf, periodOf, registerNumbers } = wording;

export interface Facts {
  label: string;
  lines: string[];
  /** Addresses, telephones and register numbers, which are looked up rather than read. */
  small: string[];
}

/** Whom it is about, who wrote it and on what occasion. */
export function leadingFacts(document: CdaDocument): Facts[] {
  const { encounter, services } = document;
  return [
    ...wording.patientsOf(document).map(patientFacts),
    ...partiesAs("guardian", document).map((party) => partyFacts(party, document)),
    ...partiesAs("author", document).map((party) => ({
      ...partyFacts(party, document),
      small: [],
    })),
    ...(encounter ? [encounterFacts(encounter)] : []),
    ...services.map((service) => facts(t.service, [nameOf(service.kind), periodOf(service)])),
  ].filter(hasLines);
}

/** Where to reach the authors, and everyone else that the header names. */
export function trailingFacts(document: CdaDocument): Facts[] {
  const others = document.parties.filter(({ role }) => role !== "author" && role !== "guardian");
  const places = partiesAs("author", document).map((author) =>
    facts(t.authorsPlace, [placeOf(author, document)], contactDetails(author)),
  );

  return [
    ...places.filter(({ small }) => small.length > 0),
    ...others.map((party) => partyFacts(party, document)),
  ].filter(hasLines);
}

function partiesAs(role: CdaParty["role"], { parties }: CdaDocument): CdaParty[] {
  return parties.filter((party) => party.role === role);
}

function encounterFacts(encounter: CdaEncounter): Facts {
  const discharge = nameOf(encounter.discharge);
  const lines = [periodOf(encounter), nameOf(encounter.kind), encounter.place];
  return facts(t.encounter, lines, [discharge && t.discharge(discharge)]);
}

function patientFacts(patient: CdaPatient): Facts {
  const { birth_name, born, sex, birth_order, birthplace } = patient;
  const sexName = sex === "F" || sex === "M" ? t.sexes[sex] : sex && t.sexes.other;

  return facts(
    t.patient,
    [
      wording.fullNameOf(patient) || t.unnamed,
      ...wording.patientNumbers(patient.ids),
      joined(born && t.born(formatDate(born)), sexName, birth_order && t.birthOrder(birth_order)),
    ],
    [
      birth_name && t.birthName(birth_name),
      birthplace && t.birthplace(birthplace),
      ...patient.addresses,
      ...patient.contacts.map(contactOf),
    ],
  );
}

function partyFacts(party: CdaParty, document: CdaDocument): Facts {
  const { role, time } = party;
  const isDated = time !== null && (role !== "author" || time !== document.created);
  const profession = nameOf(party.function);
  const specialty = nameOf(party.specialty);
  const numbers = registerNumbers(party.ids);

  const lines = [
    wording.namesOf(party, document),
    // A specialty makes the line wrap, which would part a number from its register's name.
    ...(specialty ? [joined(profession, specialty), ...numbers] : [joined(profession, ...numbers)]),
    placeOf(party, document),
    isDated ? t.dated(formatDateTime(time)) : null,
  ];

  return facts(t.roles[role], lines, contactDetails(party));
}

/** A hospital is often named twice, as an enterprise and as an entity, with other capitals. */
function placeOf({ organizations }: CdaParty, document: CdaDocument): string {
  const names = distinct(
    organizations.map((unit) => wording.organizationName(unit, document) ?? nameOf(unit.specialty)),
  );
  return [...new Map(names.map((name) => [name.toLowerCase(), name])).values()].join(", ");
}

function contactDetails(party: CdaParty): string[] {
  const holders = [party, ...party.organizations];
  return [
    ...holders.flatMap(({ addresses }) => addresses),
    ...holders.flatMap(({ contacts }) => contacts.map(contactOf)),
    ...party.organizations.flatMap(({ ids }) => registerNumbers(ids)),
  ];
}

function facts(label: string, lines: (string | null)[], small: (string | null)[] = []): Facts {
  return { label, lines: distinct(lines), small: distinct(small) };
}

function hasLines({ lines, small }: Facts): boolean {
  return lines.length + small.length > 0;
}
