import type { BulkRow } from "../../../lib/bindings";
import { CODES } from "../../../lib/problem";

/** Whether a newer change to the same document has taken the row's place. That is no failure. */
export function isSuperseded({ error }: BulkRow): boolean {
  return error?.code === CODES.supersededChange;
}

export function hasFailed(row: BulkRow): boolean {
  return row.error !== null && !isSuperseded(row);
}
