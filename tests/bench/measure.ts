// How a benchmark is declared, sized, repeated and timed.

import { onTestFinished, test } from "vitest";
import { type Desktop, type DesktopOptions, startDesktop } from "../rig/desktop";
import { type Home, setUpHome } from "../rig/home";
import { programs, run, succeeded, type Variables } from "../rig/programs";
import { type Sandbox, startSandbox } from "../rig/sandbox";
import type { Row } from "./table";

export const MIB = 1 << 20;

export interface Clinic {
  desktop: Desktop;
  sandbox: Sandbox;
  home: Home;
}

export interface Cost {
  seconds: number;
  /** Peak resident memory. */
  mib: number;
}

/** It fails only if the work cannot be done. A missed target is a row like any other. */
export function benchmark(name: string, measure: () => Promise<Row[]>) {
  test(name, async ({ task }) => {
    task.meta.rows = await measure();
  });
}

/** Lasts until the end of the benchmark that starts it. */
export async function freshClinic(options?: DesktopOptions): Promise<Clinic> {
  const [desktop, sandbox] = await Promise.all([startDesktop(options), startSandbox()]);
  onTestFinished(async () => void (await Promise.all([desktop.stop(), sandbox.stop()])));
  return { desktop, sandbox, home: await setUpHome(desktop, sandbox) };
}

/** Sizes and repeats shrink with `BENCH_SCALE`, for trying a benchmark out. */
export function scaled(size: number): number {
  return Math.ceil(size * Number(process.env.BENCH_SCALE ?? 1));
}

export function rustBench(variable: string): string {
  const executable = process.env[variable];
  if (!executable) throw new Error(`${variable} names no program; scripts/bench sets it`);
  return executable;
}

export function median(figures: number[]): number {
  const sorted = figures.toSorted((one, other) => one - other);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** A whole process, with its output thrown away. It has to succeed. */
export async function timed(command: string[], env?: Variables): Promise<Cost> {
  // GNU time counts only hundredths of a second, so the shell keeps the time.
  const script = 'TIMEFORMAT=%3R; time /usr/bin/time --format %M "$@" >/dev/null';
  const { stderr } = succeeded(
    await run("bash", ["-c", script, "-", ...command], { env }),
    command,
  );
  const [kib, seconds] = stderr.trim().split("\n").slice(-2).map(Number);
  return { seconds, mib: kib / 1024 };
}

export function timedCli(home: Home, args: string[]): Promise<Cost> {
  return timed([programs.cli, "--json", ...args], home.env);
}

/** Each one's median time and greatest memory. They take turns, so that drift falls on all alike. */
export async function inTurns(rivals: (() => Promise<Cost>)[], rounds = 3): Promise<Cost[]> {
  const costs = rivals.map((): Cost[] => []);
  for (let round = 0; round < scaled(rounds); round++) {
    for (const [at, rival] of rivals.entries()) costs[at].push(await rival());
  }
  return costs.map((runs) => ({
    seconds: median(runs.map(({ seconds }) => seconds)),
    mib: Math.max(...runs.map(({ mib }) => mib)),
  }));
}
