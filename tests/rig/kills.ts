// Kills the command line at a chosen system call, which strace does whatever the machine's load.

import { readFileSync } from "node:fs";
import { scratchFile } from "./clinical-documents";
import type { Home } from "./home";
import { cli, succeeded } from "./programs";

/** The moment before the main thread makes its `number`th call of this name. */
export interface Point {
  call: string;
  number: number;
}

/** All that changes a file. A new thread is how each request to the keyring begins. */
const CALLS =
  "/^(p?write(64)?|f(data)?sync|ftruncate|copy_file_range|sendfile|(rename|link|unlink|mkdir)(at2?)?|clone3?)$";

function strace(log: string, ...options: string[]) {
  return ["strace", "--output", log, "--signal=none", `--trace=${CALLS}`, ...options];
}

export const TRACING = strace("/dev/null");

/** Runs a command to its end, and returns every point that it passed before it printed its answer. */
export async function rehearse(home: Home, args: string[]): Promise<Point[]> {
  const log = scratchFile();
  succeeded(await cli(["--json", ...args], { env: home.env, under: strace(log) }), args);
  const [work] = readFileSync(log, "utf8").split(/^write\(1,/m);
  const counts: Record<string, number> = {};
  return [...work.matchAll(/^(\w+)\((\d*)/gm)].map(([, call]) => {
    counts[call] = (counts[call] ?? 0) + 1;
    return { call, number: counts[call] };
  });
}

/** False if the command answered first: a run may make a few calls fewer than its rehearsal. */
export async function killAt(home: Home, args: string[], { call, number }: Point) {
  const under = strace("/dev/null", `--inject=${call}:signal=KILL:when=${number}`);
  const outcome = await cli(["--json", ...args], { env: home.env, under });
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
