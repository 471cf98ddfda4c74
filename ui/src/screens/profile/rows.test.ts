import { expect, test } from "vitest";
import type { Presented, PresentedRow } from "../../lib/bindings";
import { joinBatches, mayHaveNextPage } from "./batches";
import { filterRows, sortRows } from "./rows";

const nothing: Presented = { fields: [], tables: [], documents: [] };
const row = (...cells: string[]): PresentedRow => ({ cells, more: nothing, links: [] });
const page = (columns: string[], ...rows: PresentedRow[]): Presented => ({
  ...nothing,
  tables: [{ title: "Lista", columns, rows }],
});

test.for([
  ["dates", ["31.12.2025", "02.01.2026 08:00", "02.01.2026 14:30", "01.02.2026"]],
  ["numbers", ["-3", "0,25", "0,5", "2", "10"]],
  ["Polish words", ["lek 2", "lek 10", "łyk", "maść"]],
] as const)("%s sort by their meaning, with empty cells last either way", ([, ascending]) => {
  const rows = ["", ...ascending.toReversed()].map((cell) => row(cell));
  const cells = (direction: "ascending" | "descending") =>
    sortRows(rows, { column: 0, direction }).flatMap((each) => each.cells);

  expect(cells("ascending")).toEqual([...ascending, ""]);
  expect(cells("descending")).toEqual([...ascending.toReversed(), ""]);
});

test("a row is found by its nested table", () => {
  const stay = { ...row("Hospitalizacja"), more: page(["Nazwa"], row("Echo serca")) };
  expect(filterRows([row("Porada"), stay], "echo")).toEqual([stay]);
});

test("a later page's cells land under their own columns", () => {
  const pages = [page(["Lek", "Data"], row("A", "1")), page(["Uwagi", "Lek"], row("pilne", "B"))];
  expect(joinBatches(pages)).toEqual(
    page(["Lek", "Data", "Uwagi"], row("A", "1"), row("B", "", "pilne")),
  );
});

test("a list ends with a page that is empty or shorter than the first", () => {
  const full = page(["Lek"], row("A"), row("B"));
  expect(mayHaveNextPage([full, full])).toBe(true);
  expect(mayHaveNextPage([full, page(["Lek"], row("C"))])).toBe(false);
  expect(mayHaveNextPage([page([])])).toBe(false);
});
