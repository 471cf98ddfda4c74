// Ways to confine a program: caps, and mounts for `RunOptions.under`. None needs root.

import { expect } from "vitest";
import type { Home } from "./home";
import { type Answer, cliJson, run } from "./programs";

/** Caps memory, and processor time, which does not depend on what else the machine does. */
export function runCapped({ env }: Home, args: string[], mebibytes = 256) {
  const under = ["prlimit", `--data=${mebibytes * 2 ** 20}`, "--cpu=60", "--core=0"];
  // Each thread's stack counts as data, so their number must not follow the machine's.
  return cliJson(args, { under, env: { ...env, TOKIO_WORKER_THREADS: "2", RUST_BACKTRACE: "0" } });
}

/** What the refusal of a file, or of a reply, has to match. With no limit given, any will do. */
export function overLimit(limit: string, code: "FILE-02" | "P1-10") {
  const message = expect.stringMatching(`limit of ${limit || "\\d"}`);
  return { status: code === "FILE-02" ? 2 : 1, error: { code, message } };
}

export const words = ({ error }: Answer<unknown>) => `${error?.message} ${error?.detail}`;

/** Mounts that only the program sees. The script has the folder as `$0` and the program as `$@`. */
function withOwnMounts(script: string, folder: string): string[] {
  return ["unshare", "--map-current-user", "--keep-caps", "--mount", "sh", "-ec", script, folder];
}

/** Root writes whatever the permissions say, so it takes a mount. */
export function readOnly(folder: string): string[] {
  return withOwnMounts('mount --bind -o ro "$0" "$0"; exec "$@"', folder);
}

/** The folder is a disk with this much room left. What the program leaves there is kept. */
export function withRoom(folder: string, kibibytes: number): string[] {
  // The working directory goes on naming the folder that the mount covers.
  const script = `cd "$0"
    mount -t tmpfs tmpfs "$0"
    cp -a . "$0"
    head -c 4096 /dev/zero > "$0/.ballast"
    mount -o "remount,size=$(($(du -sk "$0" | cut -f1) + ${kibibytes}))k" tmpfs "$0"
    status=0
    "$@" || status=$?
    rm "$0/.ballast"
    find . -mindepth 1 -delete
    cp -a "$0/." .
    exit $status`;
  return withOwnMounts(script, folder);
}

/** Some containers and hardened kernels allow no private mounts. */
export async function isPossible(under: string[]): Promise<boolean> {
  return (await run("true", [], { under })).status === 0;
}
