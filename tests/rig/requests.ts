// Counting the requests that reach the sandbox, and catching a command in the middle of one.

import { expect, onTestFinished } from "vitest";
import type { Home } from "./home";
import { type Daemon, programs, start } from "./programs";
import type { LoggedRequest, Sandbox } from "./sandbox";

/** How each service's `METHOD /path` begins, which is also how a fault names it. */
export const SERVICE = {
  token: "POST /token",
  assertion: "POST /services/ObslugaGenerowanieTokenuSamlWS",
  proof: "GET /sws/dowod-szczepienia/",
  catalogue: "GET /raport-ext/katalogRaportow",
  generations: "GET /raport-ext/obiektWynikowy/generacja",
  order: "POST /raport-ext/obiektWynikowy/generacja",
  download: "GET /raport-ext/obiektWynikowy/pobierz/",
  query: "POST /services/ObslugaEdmIti18WS",
  register: "POST /services/ObslugaEdmIti42WS",
  update: "POST /services/ObslugaEdmIti57WS",
  directory: "POST /services/ObslugaPobranieDanychDostepowychWS",
  repository: "POST /repozytorium",
};

export const requestLine = ({ method, path }: LoggedRequest) => `${method} ${path}`;

/** Counts the requests that arrive from now on. It empties the sandbox's log, so use one at a time. */
export async function watchRequests(sandbox: Sandbox) {
  const lines: string[] = [];
  await sandbox.requests();

  async function count(service = ""): Promise<number> {
    const arrived = await sandbox.requests();
    lines.push(...arrived.map(requestLine));
    return lines.filter((line) => line.includes(service)).length;
  }

  async function arrival(service: string, times = 1): Promise<void> {
    await expect.poll(() => count(service), { message: service }).toBeGreaterThanOrEqual(times);
  }

  return { count, arrival };
}

/** Starts a command with `--json`. It is killed when the test ends, at the latest. */
export function startCommand(home: Home, args: string[]): Daemon {
  const program = start(programs.cli, ["--json", ...args], { env: home.env });
  onTestFinished(() => program.stop("SIGKILL"));
  return program;
}

export function hasEnded({ process }: Daemon): boolean {
  return process.exitCode !== null || process.signalCode !== null;
}

/** The exit status of a command that `startCommand` started, beside the keys of its JSON. */
export async function answerOf(program: Daemon): Promise<Record<string, unknown>> {
  const { status, stdout } = await program.ended;
  return { status, ...JSON.parse(stdout || "{}") };
}

export interface Stall {
  request: string;
  /** Whether P1 falls silent before its work, after it, or halfway through its reply. */
  kind: "stall" | "stall_after" | "stall_midway";
}

/** Starts a command, and returns it once it waits for a reply that will never end. */
export async function startStalled(sandbox: Sandbox, stall: Stall, home: Home, args: string[]) {
  const requests = await watchRequests(sandbox);
  await sandbox.faults([{ ...stall, times: 1 }]);

  const program = startCommand(home, args);
  await requests.arrival(stall.request);
  return program;
}

/** Kills a command while it waits for such a reply. */
export async function killStalled(sandbox: Sandbox, stall: Stall, home: Home, args: string[]) {
  const program = await startStalled(sandbox, stall, home, args);
  await program.stop("SIGKILL");
}
