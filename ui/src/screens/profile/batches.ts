// A server's pages are joined into one list, so that a search or a sort covers all that was read.

import type { Presented, PresentedTable } from "../../lib/bindings";

export function joinBatches(batches: readonly Presented[]): Presented {
  const [first, ...later] = batches;
  const tables = [...(first?.tables ?? [])];
  for (const table of later.flatMap((batch) => batch.tables)) {
    const at = tables.findIndex(({ title }) => title === table.title);
    const earlier = tables[at];
    if (earlier) {
      tables[at] = appended(earlier, table);
    } else {
      tables.push(table);
    }
  }

  return { fields: first?.fields ?? [], tables, documents: batches.flatMap((b) => b.documents) };
}

/** Descriptions have no common way to say so, but a page shorter than the first is the last. */
export function mayHaveNextPage(batches: readonly Presented[]): boolean {
  const sizes = batches.map(({ tables }) => tables.reduce((sum, { rows }) => sum + rows.length, 0));
  const last = sizes.at(-1) ?? 0;
  return last > 0 && last >= (sizes[0] ?? 0);
}

/** A server that counts from 1 may answer pages 0 and 1 alike. */
export function repeats(batch: Presented, earlier: readonly Presented[]): boolean {
  return JSON.stringify(batch.tables) === JSON.stringify(earlier.at(-1)?.tables);
}

export function isBlank({ fields, tables, documents }: Presented): boolean {
  return (
    documents.length === 0 &&
    fields.every(([, value]) => value === "") &&
    tables.every(({ rows }) => rows.length === 0)
  );
}

/** A page has only the columns that its own rows fill. */
function appended(table: PresentedTable, more: PresentedTable): PresentedTable {
  const columns = [...table.columns];
  const places: number[] = [];
  for (const label of more.columns) {
    const at = columns.findIndex((known, index) => known === label && !places.includes(index));
    if (at < 0) {
      places.push(columns.length);
      columns.push(label);
    } else {
      places.push(at);
    }
  }

  const added = more.rows.map((row) => ({
    ...row,
    cells: columns.map((_, at) => row.cells[places.indexOf(at)] ?? ""),
  }));

  return { title: table.title, columns, rows: [...table.rows, ...added] };
}
