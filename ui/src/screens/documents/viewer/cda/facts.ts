// The header as blocks of lines: the first names someone or something, and the rest describe it.

import type { CdaDocument, CdaParty } from "../../../../lib/bindings";
import { formatDate, formatDateTime } from "../../../../lib/format";
import { distinct } from "../../naming";
import { t } from "./messages";
import * as wording from "./wording";

const { joined, nameOf, periodOf, registerNumbers } = wording;

export interface Facts {
  label: string;
  lines: string[];
  /** Addresses, telephones and register numbers, which are looked up rather than read. */
  small: string[];
}

/** Whom it is about, who wrote it and on what occasion. */
export function leadingFacts(document: CdaDocument): Facts[] {
  const { encounter, services, parties } = document;
  const partiesAs = (role: CdaParty["role"]) =>
    parties.filter((party) => party.role === role).map((party) => partyFacts(party, document));
  const occasions = [
    ...(encounter
      ? [
          facts(
            t.encounter,
            [
              periodOf(encounter),
              nameOf(encounter.kind),
              encounter.discharge && t.discharge(nameOf(encounter.discharge) ?? ""),
            ],
            [encounter.place],
          ),
        ]
      : []),
    ...services.map((service) => facts(t.service, [nameOf(service.kind), periodOf(service)])),
  ];
  return [
    patientFacts(document),
    ...partiesAs("guardian"),
    ...partiesAs("author"),
    ...occasions,
  ].filter(isTold);
}

/** Everyone else that the header names. */
export function trailingFacts(document: CdaDocument): Facts[] {
  return document.parties
    .filter(({ role }) => role !== "author" && role !== "guardian")
    .map((party) => partyFacts(party, document))
    .filter(isTold);
}

function patientFacts({ patient }: CdaDocument): Facts {
  const { born, sex, birth_order, birthplace } = patient;
  const sexName = sex === "F" || sex === "M" ? t.sexes[sex] : sex && t.sexes.other;
  return facts(
    t.patient,
    [
      wording.fullNameOf(patient) || t.unnamed,
      ...wording.patientNumbers(patient.ids),
      joined(born && t.born(formatDate(born)), sexName, birth_order && t.birthOrder(birth_order)),
    ],
    [birthplace && t.birthplace(birthplace), ...patient.addresses, joined(...patient.contacts)],
  );
}

function partyFacts(party: CdaParty, document: CdaDocument): Facts {
  const { organizations: units, time } = party;
  const places = units.map(
    (unit) => wording.organizationName(unit, document) ?? nameOf(unit.specialty),
  );
  // A hospital is often named twice, as an enterprise and as an entity, with other capitals.
  const isFirst = (name: string | null, index: number) =>
    places.findIndex((other) => other?.toLowerCase() === name?.toLowerCase()) === index;
  const isDated = time !== null && (party.role !== "author" || time !== document.created);
  return facts(
    t.roles[party.role],
    [
      wording.namesOf(party, document),
      joined(nameOf(party.function), nameOf(party.specialty), ...registerNumbers(party.ids)),
      places.filter((name, index) => name && isFirst(name, index)).join(", "),
      isDated ? formatDateTime(time) : null,
    ],
    [
      ...[party, ...units].map(({ addresses, contacts }) => joined(...addresses, ...contacts)),
      joined(...units.flatMap(({ ids }) => registerNumbers(ids))),
    ],
  );
}

function facts(label: string, lines: (string | null)[], small: (string | null)[] = []): Facts {
  return { label, lines: distinct(lines), small: distinct(small) };
}

function isTold({ lines, small }: Facts): boolean {
  return lines.length + small.length > 0;
}
