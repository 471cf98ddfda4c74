// The filter bar's state. What a filter admits is for the core to say.

import type { Option } from "../../components/field";
import type { EntryFilter, Facet, Facets } from "../../lib/bindings";
import { formatCount } from "../../lib/format";
import { labelOf } from "./rows";

/** In the order of the filter bar. */
export const FACETS: readonly Facet[] = [
  "type",
  "author",
  "institution",
  "confidentiality",
  "format",
  "availability",
  "status",
];

const alphabet = new Intl.Collator("pl");

/** The typed text, and for each facet the chosen position among the search's options. */
export type Filter = { text: string } & Record<Facet, number | null>;

export function blankFilter(): Filter {
  return {
    text: "",
    type: null,
    author: null,
    institution: null,
    confidentiality: null,
    format: null,
    availability: null,
    status: null,
  };
}

/** The filter as the core takes it, or null for one that leaves every entry. */
export function toEntryFilter(filter: Filter, { options }: Facets): EntryFilter | null {
  const chosen = FACETS.flatMap((facet) => filter[facet] ?? []);
  const choices = chosen.flatMap((position) => options[position]?.choice ?? []);

  const isBlank = choices.length === 0 && filter.text.trim() === "";
  return isBlank ? null : { text: filter.text, choices };
}

/** The values that occur under a facet, in alphabetical order, each with how often. */
export function optionsOf(facet: Facet, { options }: Facets): Option<number>[] {
  return [...options.entries()]
    .filter(([, { choice }]) => choice.facet === facet)
    .map(([position, { choice, count }]) => ({ position, name: labelOf(choice.value), count }))
    .sort((one, other) => alphabet.compare(one.name, other.name))
    .map(({ position, name, count }) => ({
      value: position,
      label: `${name} (${formatCount(count)})`,
    }));
}
