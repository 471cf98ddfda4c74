import type { DocumentEntry, PatientId } from "../../../lib/bindings";

/** What every dialog that changes an entry is given. */
export interface Change {
  entry: DocumentEntry;
  patient: PatientId;
  /** The list no longer matches the registry. */
  onchanged: () => void;
  onclose: () => void;
}

export const UNCHANGED = {
  title: null,
  comments: null,
  class: null,
  document_type: null,
  confidentiality: null,
  availability: null,
  repository: null,
} as const;
