// The sandbox's report of any size, fetched into a file.

import { join } from "node:path";
import { expect } from "vitest";
import { type Clinic, scaled } from "./measure";

const BYTES_IN_A_ROW = 52;

export async function fetchLargeReport({ desktop, sandbox, home }: Clinic, bytes: number) {
  await sandbox.settings({ report_seconds: 0, large_report_bytes: bytes });
  const out = join(desktop.folder, "reports");
  const order = ["report", "fetch", "DUZY_PLIK", "--format", "CSV", "--out", out];
  return home.ok<{ file: string; generation: string }>(order);
}

export async function fetchMillionRows(clinic: Clinic) {
  const wanted = scaled(1_000_000);
  const { file } = await fetchLargeReport(clinic, wanted * BYTES_IN_A_ROW);
  const shown = await clinic.home.ok<{ total_rows: number }>(["report", "show", file]);
  expect(shown.total_rows).toBeGreaterThanOrEqual(wanted);
  return { file, rows: shown.total_rows };
}
