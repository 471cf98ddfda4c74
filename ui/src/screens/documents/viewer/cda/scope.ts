import { createContext } from "svelte";
import type { CdaDocument } from "../../../../lib/bindings";
import type { Attachments } from "./attachments";

/** What the narrative can point at, however deep it lies. */
export interface Scope {
  readonly document: CdaDocument;
  readonly attachments: Attachments | undefined;
  /** Takes the reader to a footnote, or back to its mark. */
  jump: (to: "note" | "mark", number: number) => void;
}

export const [useScope, provideScope] = createContext<Scope>();
