// Workbooks as openpyxl, which shares no code with Okienko, writes and reads them.

import { tool } from "./programs";

/** A date is `{ date: "2026-11-02" }`, perhaps with a time after a `T`. */
export type Cell = string | number | null | { date: string } | { formula: string };

// Debian installs openpyxl for its own Python only.
const PYTHON = "/usr/bin/python3";

const WRITE = `
import datetime, json, sys, openpyxl
book = openpyxl.Workbook()
book.remove(book.active)
for name, rows in json.load(sys.stdin).items():
    sheet = book.create_sheet(name)
    for line, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            if isinstance(value, dict):
                value = datetime.date.fromisoformat(value["date"])
            cell = sheet.cell(line, column, value)
            if isinstance(value, str):
                cell.data_type = "s"
book.save(sys.argv[1])
`;

const READ = `
import json, sys, openpyxl
def typed(cell):
    if cell.data_type == "f":
        return {"formula": cell.value}
    if cell.data_type == "d":
        return {"date": cell.value.isoformat().removesuffix("T00:00:00")}
    return cell.value
sheet = openpyxl.load_workbook(sys.argv[1]).worksheets[0]
json.dump([[typed(cell) for cell in row] for row in sheet.iter_rows()], sys.stdout)
`;

export async function writeWorkbook(path: string, sheets: Record<string, Cell[][]>) {
  await tool(PYTHON, ["-c", WRITE, path], { input: JSON.stringify(sheets) });
}

/** The first sheet. */
export async function readWorkbook(path: string): Promise<Cell[][]> {
  return JSON.parse(await tool(PYTHON, ["-c", READ, path]));
}
