import { SvelteSet } from "svelte/reactivity";
import type { OrderSummary } from "../../../lib/bindings";

/** Long enough for a report fetched on Friday night to be news on Monday. */
const RECENT_MS = 4 * 24 * 60 * 60 * 1000;

const seen = new SvelteSet<string>();

/** Whether the order is recent, and the list of orders has not shown it in this state yet. */
export function isUnseen(order: OrderSummary): boolean {
  return Date.now() - Date.parse(order.placed_at) < RECENT_MS && !seen.has(keyOf(order));
}

export function markSeen(orders: readonly OrderSummary[]): void {
  for (const order of orders) {
    seen.add(keyOf(order));
  }
}

/** Training and the real home give out the same ids. */
function keyOf({ id, placed_at, state }: OrderSummary): string {
  return `${id} ${placed_at} ${state}`;
}
