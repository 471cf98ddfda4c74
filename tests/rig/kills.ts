// Kills the command line at a chosen system call, which strace does whatever the machine's load.

import { readFileSync } from "node:fs";
import { scratchFile } from "./clinical-documents";
import type { Home } from "./home";
import { cli, succeeded } from "./programs";

/** The moment before any thread first makes its own `number`th call of this name. */
export interface Point {
  call: string;
  number: number;
}

/** All that changes a file. A new thread is how each request to the keyring begins. */
const CALLS =
  "/^(p?write(64)?|f(data)?sync|ftruncate|copy_file_range|sendfile|(rename|link|unlink|mkdir)(at2?)?|clone3?)$";

/** A call's first line in the log: the thread, the name, and the first argument with its path. */
const CALL_LINE = /^(\d+) +(\w+)\(([^,\n]*)/gm;

function strace(log: string, ...options: string[]) {
  const output = ["--output", log, "--signal=none", "--decode-fds=path"];
  return ["strace", "--follow-forks", ...output, `--trace=${CALLS}`, ...options];
}

export const TRACING = strace("/dev/null");

/** Holds up each thread's first sync. The program stays the child, so a test can signal it. */
export function onSlowDisk(seconds: number): string[] {
  const delay = `--inject=fsync,fdatasync:delay_enter=${seconds}s:when=1`;
  return strace("/dev/null", "--daemonize", delay);
}

function runTraced({ env }: Home, args: string[], under: string[]) {
  // Starting a worker is a call too, so their number must not follow the machine's.
  return cli(["--json", ...args], { under, env: { ...env, TOKIO_WORKER_THREADS: "2" } });
}

/**
 * Runs a command to its end, and returns every point that it passed before it printed its answer.
 * strace counts each thread's calls apart and strikes the first to reach the number, so a call is
 * a point only if no other thread has got that far.
 */
export async function rehearse(home: Home, args: string[]): Promise<Point[]> {
  const log = scratchFile();
  succeeded(await runTraced(home, args, strace(log)), args);

  const points: Point[] = [];
  const byThread = new Map<string, number>();
  const highest = new Map<string, number>();
  for (const [, thread, call, target] of readFileSync(log, "utf8").matchAll(CALL_LINE)) {
    if (call === "write" && target.startsWith("1<")) break;

    const number = (byThread.get(`${thread} ${call}`) ?? 0) + 1;
    byThread.set(`${thread} ${call}`, number);
    if (number <= (highest.get(call) ?? 0)) continue;
    highest.set(call, number);

    // One thread waking another changes no file, and happens at no fixed place.
    if (!target.includes("[eventfd]")) points.push({ call, number });
  }
  return points;
}

/** The points that lie past those of a shorter run, such as one that only signs in. */
export function beyond(shorter: Point[], points: Point[]): Point[] {
  const isPassed = ({ call, number }: Point) =>
    shorter.some((passed) => passed.call === call && passed.number >= number);
  return points.filter((point) => !isPassed(point));
}

/** False if the command answered first: a run may make a few calls fewer than its rehearsal. */
export async function killAt(home: Home, args: string[], { call, number }: Point) {
  const under = strace("/dev/null", `--inject=${call}:signal=KILL:when=${number}`);
  const outcome = await runTraced(home, args, under);
  if (outcome.status !== null) succeeded(outcome, args);
  return outcome.status === null && outcome.stdout === "";
}

/**
 * Points without end, in an order that the seed decides. A run of equal calls, such as a
 * transaction's pages, is one step, and no step comes again until all have come.
 */
export function* shuffled(points: Point[], seed: number): Generator<Point, never> {
  let state = seed;
  const random = (below: number) => (state = (state * 48_271) % 2_147_483_647) % below;
  const steps: Point[][] = [];
  for (const [at, point] of points.entries()) {
    if (points[at - 1]?.call === point.call) steps[steps.length - 1].push(point);
    else steps.push([point]);
  }
  for (;;) {
    for (const left = [...steps]; left.length > 0;) {
      const [step] = left.splice(random(left.length), 1);
      yield step[random(step.length)];
    }
  }
}
