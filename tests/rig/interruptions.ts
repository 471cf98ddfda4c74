// Leaves work unfinished, as a power cut would.

import { vi } from "vitest";
import type { Home } from "./home";
import { programs, start } from "./programs";
import type { LoggedRequest, Sandbox } from "./sandbox";

/** The next request whose `METHOD /path` contains `request`. */
export async function arrivalOf(sandbox: Sandbox, request: string): Promise<LoggedRequest> {
  const look = async () => {
    const arrived = await sandbox.requests();
    return arrived.find(({ method, path }) => `${method} ${path}`.includes(request));
  };
  return vi.waitUntil(look, { timeout: 60_000, interval: 100 });
}

/** Kills a command while the sandbox sits on its first such request, and returns that request. */
export async function killDuring(
  sandbox: Sandbox,
  home: Home,
  args: string[],
  fault: { request: string; kind: "stall" | "stall_after" },
) {
  await sandbox.requests();
  await sandbox.faults([{ ...fault, times: 1 }]);
  const program = start(programs.cli, args, { env: home.env });
  const arrived = await arrivalOf(sandbox, fault.request);
  await program.stop("SIGKILL");
  return arrived;
}
