import type { Access, DocumentEntry, PatientId, Search } from "../../lib/bindings";

/** A search's answer, with what it was asked under, which the form may since have left. */
export interface Listing {
  search: Search;
  patient: PatientId;
  access: Access;
  /** Only a period was searched. */
  bounded: boolean;
  open: (entries: DocumentEntry[]) => void;
  /** Searches again, after an entry was changed. */
  refresh: () => void;
}
