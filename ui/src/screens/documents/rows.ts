import type { DocumentEntry, Facet, FacetTerm, FacetValue } from "../../lib/bindings";
import type { Listing } from "./listing";
import { t } from "./messages";
import { availabilityNames, confidentialityNames } from "./terms";

/** An entry of the timeline, with what the core found out about it. */
export interface Row {
  entry: DocumentEntry;
  /** The entry names another patient than the one searched for. */
  stranger: boolean;
  /** The entry's values under a facet. */
  valuesOf: (facet: Facet) => FacetValue[];
}

/** A row for each of the search's entries, in order. */
export function rowsOf({ search, strangers, facets }: Listing): Row[] {
  const strangerIds = new Set(strangers);

  return search.documents.map((entry, position) => ({
    entry,
    stranger: strangerIds.has(entry.id),
    valuesOf: (facet) =>
      (facets.entries[position] ?? [])
        .flatMap((option) => facets.options[option]?.choice ?? [])
        .filter((choice) => choice.facet === facet)
        .map((choice) => choice.value),
  }));
}

/** A facet's value in the current language. */
export function labelOf(value: FacetValue): string {
  if (value.kind === "text") {
    return value.value;
  }

  const labels: Record<FacetTerm, string> = {
    not_given: t.unknown,
    normal: confidentialityNames.N,
    restricted: confidentialityNames.R,
    very_restricted: confidentialityNames.V,
    online: availabilityNames.online,
    offline: availabilityNames.offline,
    ...t.formats,
    ...t.statuses,
  };

  return labels[value.value];
}
