// The built programs, and how a test runs them and the outside tools.

import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export const repository = resolve(import.meta.dirname, "../..");
const built = resolve(repository, process.env.OKIENKO_BIN ?? "target/debug");

export const programs = {
  window: join(built, "okienko"),
  cli: join(built, "okienko-cli"),
  sandbox: join(built, "p1-sandbox"),
};

/** Files that others wrote. Tests that need them are skipped where this is undefined. */
export const corpus = process.env.P1_CORPUS ? resolve(process.env.P1_CORPUS) : undefined;

/** Added to a child's environment; `undefined` removes a variable. */
export type Variables = Record<string, string | undefined>;

export interface RunOptions {
  env?: Variables;
  cwd?: string;
  input?: string | Uint8Array;
  /** A command that runs the program, such as `["prlimit", "--cpu=1"]`. */
  under?: string[];
}

export interface Outcome {
  /** Null if a signal ended the program. */
  status: number | null;
  stdout: string;
  stderr: string;
}

export interface Problem {
  code: string;
  message: string;
  remedy: string;
  detail?: string | null;
  field?: string | null;
}

export interface Answer<T> extends Outcome {
  value: T;
  error: Problem | undefined;
}

export interface Daemon {
  process: ChildProcess;
  /** Both streams so far. */
  output(): string;
  /** Waits until the output matches; fails if the program ends first. */
  waitFor(pattern: RegExp): Promise<RegExpExecArray>;
  /** Settles once the program has ended. */
  ended: Promise<Outcome>;
  stop(signal?: NodeJS.Signals): Promise<void>;
}

// A child must never find the developer's own proxy, keyring, screen or home.
const PERSONAL =
  /_proxy$|^(DBUS_|XDG_|GNOME_KEYRING_|OKIENKO_(?!UI$)|(WAYLAND_)?DISPLAY$|LANGUAGE$)/i;

const running = new Set<ChildProcess>();
const folders = new Set<string>();

function cleanUp() {
  for (const child of running) child.kill("SIGKILL");
  for (const folder of folders) removeFolder(folder);
}
process.on("exit", cleanUp);
// Vitest ends a worker by this signal, which skips the exit handlers.
process.once("SIGTERM", () => {
  cleanUp();
  process.kill(process.pid, "SIGTERM");
});

export function environment(extra: Variables = {}): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(([name]) => !PERSONAL.test(name));
  return {
    ...Object.fromEntries(inherited),
    // Debian keeps nginx and cupsd where an ordinary user's PATH does not look.
    PATH: `${process.env.PATH ?? ""}:/usr/sbin`,
    LC_ALL: "C.UTF-8",
    DBUS_SESSION_BUS_ADDRESS: "disabled:",
    ...extra,
  };
}

/** Removed when the test file ends, at the latest. */
export function temporaryFolder(name = "test"): string {
  const folder = mkdtempSync(join(tmpdir(), `okienko-${name}-`));
  folders.add(folder);
  return folder;
}

export function removeFolder(folder: string) {
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  folders.delete(folder);
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Starts a program that keeps running. It is killed when the test file ends, at the latest. */
export function start(program: string, args: string[], options: RunOptions = {}): Daemon {
  const [first, ...rest] = [...(options.under ?? []), program, ...args];
  const child = spawn(first, rest, { env: environment(options.env), cwd: options.cwd });
  running.add(child);
  const streams = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text: string) => (streams[name] += text));
  }
  // A program may end without reading its input.
  child.stdin.on("error", () => undefined).end(options.input);
  const output = () => streams.stdout + streams.stderr;
  const ended = once(child, "close").then(([status]) => ({ status, ...streams }));
  const exited = once(child, "exit").finally(() => running.delete(child));
  for (const promise of [ended, exited]) promise.catch(() => undefined);

  return {
    process: child,
    output,
    ended,
    waitFor: (pattern) =>
      new Promise((found, fail) => {
        const look = () => {
          const match = pattern.exec(output());
          if (match) found(match);
        };
        child.stdout.on("data", look);
        child.stderr.on("data", look);
        look();
        ended.then(() => fail(new Error(`${program} ended early:\n${output()}`)), fail);
      }),
    async stop(signal = "SIGTERM") {
      child.kill(signal);
      const force = setTimeout(() => child.kill("SIGKILL"), 10_000);
      await exited.finally(() => clearTimeout(force));
    },
  };
}

/** Runs a program to its end, whatever its exit status. */
export function run(program: string, args: string[], options?: RunOptions): Promise<Outcome> {
  return start(program, args, options).ended;
}

/** Runs a program that has to succeed, and returns what it printed. */
export async function tool(program: string, args: string[], options?: RunOptions): Promise<string> {
  return succeeded(await run(program, args, options), [program, ...args]).stdout;
}

export function succeeded<T extends Outcome>(outcome: T, command: string[]): T {
  if (outcome.status === 0) return outcome;
  const { status, stdout, stderr } = outcome;
  throw new Error(`${command.join(" ")} exited with ${String(status)}:\n${stdout}${stderr}`);
}

export function cli(args: string[], options?: RunOptions): Promise<Outcome> {
  return run(programs.cli, args, options);
}

/** Runs the command line with `--json`, and fails unless it prints exactly one JSON value. */
export async function cliJson<T = unknown>(
  args: string[],
  options?: RunOptions,
): Promise<Answer<T>> {
  const outcome = await cli(["--json", ...args], options);
  try {
    const value = JSON.parse(outcome.stdout);
    return { ...outcome, value, error: value.error };
  } catch (cause) {
    throw new Error(`${args.join(" ")} printed no JSON:\n${outcome.stdout}${outcome.stderr}`, {
      cause,
    });
  }
}
