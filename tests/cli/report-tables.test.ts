// Whole commands, their error codes, and what openpyxl judges. The ways in which a file may be
// saved are tested one by one in crates/okienko-table.

import { randomUUID } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { cliJson, succeeded, temporaryFolder } from "../rig/programs";
import { type Cell, readWorkbook, writeWorkbook } from "../rig/workbook";

const COLUMNS = ["PESEL", "Pacjent", "Kod świadczenia", "Data", "Kwota [zł]", "Uwagi"];
const ROWS = [
  ["02270803628", "Śliwińska Żaneta", "0101", "2026-11-02", "1234,50", "=1+1"],
  ["44051401359", "Bąk Łukasz", "0203", "2026-11-13", "-56,00", "porada; wyniki, a|b\tc"],
  ["00220900017", "Gęś-Źrebiec Józef", "1310", "2026-11-30", "0,07", 'pakiet "40+"\ndruga linia'],
  ["85010112345", "Wiśniewska Róża", "0007", "2026-12-01", "12000,00", ""],
];
const TABLE = { columns: COLUMNS, rows: ROWS, total_rows: ROWS.length };
const TYPED: Cell[][] = [
  COLUMNS,
  ...ROWS.map(([pesel, name, code, date, amount, note]) => [
    ...[pesel, name, code, { date }, Number(amount.replace(",", "."))],
    note || null,
  ]),
];
const TITLED = [["Raport szczegółowy"], ["Okres: 2026-11, komórka 001"], [], COLUMNS, ...ROWS];

const folder = temporaryFolder("tables");
const newPath = (extension: string) => join(folder, `${randomUUID()}.${extension}`);

function csv(rows: string[][], separator = ";"): string {
  const needsQuotes = (cell: string) => cell.includes(separator) || /["\n]/.test(cell);
  const write = (cell: string) => (needsQuotes(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return rows.map((row) => row.map(write).join(separator) + "\r\n").join("");
}

function file(content: string | Uint8Array, extension = "csv"): string {
  const path = newPath(extension);
  writeFileSync(path, content);
  return path;
}

async function workbook(sheets: Record<string, Cell[][]>): Promise<string> {
  const path = newPath("xlsx");
  await writeWorkbook(path, sheets);
  return path;
}

async function show(...args: string[]) {
  return succeeded(await cliJson<typeof TABLE>(["report", "show", ...args]), args).value;
}

async function exported(source: string): Promise<Cell[][]> {
  const target = newPath("xlsx");
  const args = ["report", "export", source, "--xlsx", target];
  succeeded(await cliJson(args), args);
  return readWorkbook(target);
}

describe("report show gives the table that openpyxl wrote", () => {
  test("from a workbook with title lines and empty rows, behind an empty sheet", async () => {
    const rows = [...TITLED.slice(0, -1), [], ...TITLED.slice(-1)];
    expect(await show(await workbook({ Pusty: [], Dane: rows }))).toEqual(TABLE);
  });

  test("from the sheet that is asked for", async () => {
    const path = await workbook({ Opis: [["Nie ten arkusz"]], Dane: [COLUMNS, ...ROWS] });
    expect(await show(path, "--sheet", "2")).toEqual(TABLE);
  });
});

test("report show counts rows, not lines, and shows the first hundred", async () => {
  const rows = Array.from({ length: 5000 }, () => ROWS).flat();
  expect(await show(file(csv([COLUMNS, ...rows])))).toEqual({
    columns: COLUMNS,
    rows: rows.slice(0, 100),
    total_rows: rows.length,
  });
});

test.each([
  ["a quotation mark that is never closed", 'a;b\n1;"x\n2;y\n3;z\n', "FILE-06"],
  [
    "a picture",
    Buffer.from("89504e470d0a1a0a0000000d49484452000000010000000108", "hex"),
    "FILE-05",
  ],
  ["a broken workbook", "PK\x03\x04 and nothing more", "FILE-05"],
])("%s is refused, not misread", async (_, content, code) => {
  const { status, error } = await cliJson(["report", "show", file(content)]);
  expect([status, error?.code]).toEqual([2, code]);
});

describe("openpyxl finds zeros kept, amounts as numbers, dates as dates and no formula", () => {
  const respelt = (column: number, spell: (cell: string) => string, separator = ";") =>
    csv(
      [COLUMNS, ...ROWS.map((row) => row.map((cell, at) => (at === column ? spell(cell) : cell)))],
      separator,
    );
  const grouped = (mark: string) => (amount: string) => amount.replace(/\B(?=\d{3},)/, mark);
  const dayFirst = (mark: string) => (date: string) => date.split("-").reverse().join(mark);

  test.each([
    ["decimal commas and ISO dates", csv(TITLED)],
    ["decimal points", respelt(4, (amount) => amount.replace(",", "."), ",")],
    ["decimal points between semicolons", respelt(4, (amount) => amount.replace(",", "."))],
    ["spaces between thousands", respelt(4, grouped("\u00a0"))],
    ["points between thousands", respelt(4, grouped("."))],
    ["a currency after amounts", respelt(4, (amount) => `${amount} zł`)],
    ["dates as 13.11.2026", respelt(3, dayFirst("."))],
    ["dates as 13/11/2026", respelt(3, dayFirst("/"))],
  ])("from a CSV with %s", async (_, text) => {
    expect(await exported(file(text))).toEqual(TYPED);
  });

  test("from a workbook with typed cells", async () => {
    expect(await exported(await workbook({ Dane: TYPED }))).toEqual(TYPED);
  });
});

test("what could be read two ways, or as a formula, is exported as it was written", async () => {
  const rows = [
    ["Dzień", "Masa", "Rachunek", "Opis"],
    ["01/02/2026", "1.234", "61109010140000071219812874", "@SUM(A1)"],
    ["03/04/2026", "2.500", "27114020040000300201355387", "+48 600 100 200"],
  ];
  expect(await exported(file(csv(rows)))).toEqual(rows);
});

test("procedures and months with a dot stay as they are written", async () => {
  const rows = [
    ["Procedura", "Okres"],
    ["89.00", "2026.10"],
    ["99.290", "2026.11"],
  ];
  expect(await exported(file(csv(rows)))).toEqual(rows);
});

test("a sheet that is not there is named as the mistake", async () => {
  const { error } = await cliJson([
    "report",
    "show",
    await workbook({ Dane: TITLED }),
    "--sheet",
    "9",
  ]);
  expect(error).toMatchObject({ code: "DATA-11", field: "sheet" });
});

test("the original is never changed, even when it is named as the target", async () => {
  const source = await workbook({ Dane: TITLED });
  const before = readFileSync(source);
  await exported(source);
  const { status, error } = await cliJson(["report", "export", source, "--xlsx", source]);
  expect([status, error?.code]).toEqual([2, "FILE-07"]);
  expect(readFileSync(source).equals(before)).toBe(true);
});
