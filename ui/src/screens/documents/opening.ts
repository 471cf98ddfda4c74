import type { Access, DocumentEntry, PatientId, PickedFile } from "../../lib/bindings";

/** Every retrieval is reported to P1, so a whole archive is not fetched by one slip. */
export const MOST_AT_ONCE = 30;

/** What the viewer is asked to show. */
export type Opening =
  | { kind: "entries"; entries: DocumentEntry[]; patient: PatientId; access: Access }
  | { kind: "files"; files: PickedFile[]; patient: PatientId | null };
