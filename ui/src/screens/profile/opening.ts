import type { ProfileOperation } from "../../lib/bindings";
import type { Values } from "./operations";

/** What a button leads to, in place of the list that it stands in. */
export type Opening = { title: string } & (
  { pdf: string } | { operation: ProfileOperation; values: Values }
);
