/** Grows with each document that the indexing tab sends, so that a list can tell that it is stale. */
export const indexed = $state({ count: 0 });
