import type { PresentedRow } from "../../lib/bindings";
import { matches } from "../../lib/search";

export interface Order {
  column: number;
  direction: "ascending" | "descending";
}

const DATE = /^(\d\d)\.(\d\d)\.(\d{4})(?= |$)/;
const NUMBER = /^-?\d+([.,]\d+)?$/;
const collator = new Intl.Collator("pl", { numeric: true });

/** A row is also found by what its nested tables hold. */
export function filterRows(rows: PresentedRow[], query: string): PresentedRow[] {
  return query.trim() ? rows.filter((row) => matches(textOf(row), query)) : rows;
}

/** Dates by time, numbers by size and text by the Polish alphabet. Empty cells always go last. */
export function sortRows(rows: PresentedRow[], order: Order | undefined): PresentedRow[] {
  if (!order) {
    return rows;
  }

  const sign = order.direction === "ascending" ? 1 : -1;
  const keyed = rows.map((row) => ({
    row,
    key: (row.cells[order.column] ?? "").replace(DATE, "$3-$2-$1"),
  }));

  const areNumbers = keyed.every(({ key }) => key === "" || NUMBER.test(key));
  const size = (key: string) => Number(key.replace(",", "."));
  const compare = (a: string, b: string) =>
    areNumbers ? size(a) - size(b) : collator.compare(a, b);

  return keyed
    .sort((a, b) => Number(!a.key) - Number(!b.key) || sign * compare(a.key, b.key))
    .map(({ row }) => row);
}

function textOf({ cells, more }: PresentedRow): string {
  return [...cells, ...more.tables.flatMap(({ rows }) => rows.map(textOf))].join(" ");
}
