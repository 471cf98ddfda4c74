import type { Access, DocumentEntry, Facets, PatientId, Search } from "../../lib/bindings";

/** A search's answer, with what it was asked under, which the form may since have left. */
export interface Listing {
  /** The core's name for the search, by which it is filtered. */
  handle: number;
  search: Search;
  /** The ids of the entries that name another patient. */
  strangers: string[];
  facets: Facets;
  patient: PatientId;
  access: Access;
  /** Only a period was searched. */
  bounded: boolean;
  open: (entries: DocumentEntry[]) => void;
  /** Searches again, after an entry was changed. */
  refresh: () => void;
}
