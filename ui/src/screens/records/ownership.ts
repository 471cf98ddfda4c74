import type { DocumentEntry, RecordsOffice } from "../../lib/bindings";

/**
 * Whether to offer changes to an entry. An index does not say who submitted it, so this goes by its
 * author's institution and by who reported its medical event. P1 has the last word.
 */
export function isChangeable(entry: DocumentEntry, { clinic, oid_node }: RecordsOffice): boolean {
  const bookNumber = clinic.split(":")[1];
  const institutions = entry.authors.flatMap((author) => author.institutions);

  // The number of a unit or a cell is its provider's, a dash and a code.
  const isOurAuthor = institutions.some(({ id }) => id?.extension.split("-")[0] === bookNumber);
  const isOurEvent = oid_node !== null && entry.medical_event?.root?.startsWith(`${oid_node}.`);
  return entry.status === "approved" && (isOurAuthor || isOurEvent === true);
}
