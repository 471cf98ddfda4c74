import type { DocumentEntry, PatientId } from "../../lib/bindings";
import { formatDate } from "../../lib/format";
import { fold } from "../../lib/search";
import { namesAnother } from "./identifiers";
import type { Kinship } from "./kinship";
import { t } from "./messages";
import * as naming from "./naming";
import { availabilityNames } from "./terms";

export const FACETS = [
  "type",
  "author",
  "institution",
  "confidentiality",
  "format",
  "availability",
  "status",
] as const;

const SLICE_MS = 8;
const alphabet = new Intl.Collator("pl");

export type Facet = (typeof FACETS)[number];
export type Filter = Record<Facet, string | null> & { text: string };

/** An entry with its wording worked out once, so that filtering keeps up with typing. */
export interface Row {
  entry: DocumentEntry;
  /** The entry names another patient than the one searched for. */
  stranger: boolean;
  facets: Record<Facet, string[]>;
  folded: string;
}

export function blankFilter(): Filter {
  const facets = Object.fromEntries(FACETS.map((facet) => [facet, null]));
  return { ...(facets as Record<Facet, null>), text: "" };
}

export function rowOf(entry: DocumentEntry, kinship: Kinship, patient: PatientId): Row {
  const orUnknown = (values: string[]) => (values.length > 0 ? values : [t.unknown]);
  const facets = {
    type: [naming.typeOf(entry) ?? t.unknown],
    author: orUnknown(naming.authorsOf(entry)),
    institution: orUnknown(naming.institutionsOf(entry)),
    confidentiality: orUnknown(entry.confidentiality.map(naming.confidentialityName)),
    format: [naming.formatOf(entry) ?? t.unknown],
    availability: [availabilityNames[entry.availability]],
    status: [t.standings[kinship.standing(entry)]],
  };
  let folded: string | undefined;
  return {
    entry,
    stranger: namesAnother(entry, patient),
    facets,
    // Left to `prepareKeys`, so that a long list does not wait for it to appear.
    get folded() {
      return (folded ??= fold(
        [
          entry.title,
          entry.comments,
          entry.created && formatDate(entry.created),
          ...facets.type,
          ...facets.author,
          ...facets.institution,
          ...entry.events.flatMap(({ code, name }) => [code, name]),
          ...kinship.folders(entry).map(({ title }) => title),
        ].join(" "),
      ));
    },
  };
}

/** Works the search keys out between frames, ahead of the first key press. Returns what stops it. */
export function prepareKeys(rows: Row[]): () => void {
  const waiting = rows.toReversed();
  let timer = setTimeout(function slice() {
    const until = performance.now() + SLICE_MS;
    while (waiting.pop()?.folded !== undefined && performance.now() < until);
    if (waiting.length > 0) timer = setTimeout(slice);
  });
  return () => clearTimeout(timer);
}

export function applyFilter(rows: Row[], filter: Filter): Row[] {
  const words = fold(filter.text).split(/\s+/).filter(Boolean);
  const chosen = FACETS.flatMap((facet) => {
    const value = filter[facet];
    return value === null ? [] : [{ facet, value }];
  });
  return rows.filter(
    (row) =>
      chosen.every(({ facet, value }) => row.facets[facet].includes(value)) &&
      words.every((word) => row.folded.includes(word)),
  );
}

/** The values that occur, in alphabetical order, each with how often. */
export function tally(rows: Row[], facet: Facet): [string, number][] {
  const counts = new Map<string, number>();
  for (const row of rows)
    for (const value of row.facets[facet]) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([left], [right]) => alphabet.compare(left, right));
}
