// The commands that tests interrupt or leave unfinished, and who gives them.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { SEARCH } from "./clinic";
import { documentId, scratchFile } from "./clinical-documents";
import type { Home } from "./home";
import { FOR_PATIENT, type Found } from "./registry";
import type { Sandbox } from "./sandbox";

export const NURSE = "pielegniarka";
export const EMERGENCY_REASON = "Pacjent nieprzytomny";
export const EMERGENCY_SEARCH = [...SEARCH, "--purpose", "btg", "--reason", EMERGENCY_REASON];

/** An edit of the set-up file that keeps the administrator and the nurse. */
export function withNurse(text: string): string {
  return text.split("[[staff]]").slice(0, 3).join("[[staff]]");
}

export const asNurse = (args: string[]) => ["--user", NURSE, ...args];

/** Ids of the documents that the sandbox's `own_documents` adds. They start online. */
export function ownDocuments(first: number, length: number): string[] {
  return Array.from({ length }, (_, index) => documentId(200_000 + first + index));
}

export function getting(id: string, file = scratchFile()): string[] {
  return ["edm", "get", id, ...FOR_PATIENT, "--out", file];
}

export function cancelling(id: string): string[] {
  return ["--yes", "edm", "cancel", id, ...FOR_PATIENT];
}

export function correcting(id: string, ...options: string[]): string[] {
  return ["edm", "correct", id, ...FOR_PATIENT, ...options];
}

export function settingAvailability(ids: string[], state: "online" | "offline"): string[] {
  return ["edm", "availability", scratchFile(ids.join("\n")), "--set", state];
}

export function fetchingReport(out: string): string[] {
  return ["report", "fetch", "DUZY_PLIK", "--format", "CSV", "--out", out];
}

/** What the registry says of each of these documents, in their order. */
export async function availabilityOf(home: Home, ids: string[]) {
  const { documents } = await home.ok<Found>(SEARCH);
  return ids.map((id) => documents.find((entry) => entry.unique_id === id)?.availability);
}

/** The folder holds the whole file of the sandbox's latest order, and nothing else. */
export async function expectLatestReportIn(folder: string, sandbox: Sandbox) {
  type Generation = { generacjaUid: string; generacjaNazwaPliku: string };
  const [latest] = (await sandbox.generations<Generation>()).slice(-1);
  expect(readdirSync(folder)).toEqual([latest.generacjaNazwaPliku]);

  const saved = readFileSync(join(folder, latest.generacjaNazwaPliku));
  expect(saved.equals(await sandbox.report(latest.generacjaUid))).toBe(true);
}
