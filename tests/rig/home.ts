// A workstation's home, set up against a sandbox.

import { readFileSync, writeFileSync } from "node:fs";
import { randomUUID } from "node:crypto";
import { join } from "node:path";
import type { Desktop } from "./desktop";
import { type Answer, cli, cliJson, type Outcome, succeeded, type Variables } from "./programs";
import { CERTIFICATE_PASSWORD, type Sandbox } from "./sandbox";

export const STAFF_PASSWORD = "zielona herbata 42";

/** Commands run as `lekarz`, the administrator; `--user` or `OKIENKO_USER` names someone else. */
export class Home {
  readonly folder: string;
  /** Pass this as `env` to give a program, the window included, this home and its desktop. */
  readonly env: Record<string, string>;
  recoveryCode = "";

  /** Not set up yet: see `setUpHome`. */
  constructor(desktop: Desktop, folder = join(desktop.folder, `home-${randomUUID().slice(0, 8)}`)) {
    this.folder = folder;
    this.env = {
      ...desktop.env,
      OKIENKO_HOME: folder,
      OKIENKO_USER: "lekarz",
      OKIENKO_PASSWORD: STAFF_PASSWORD,
      P1_CERT_PASSWORD: CERTIFICATE_PASSWORD,
      STAFF_PASSWORD,
    };
  }

  /** With text output. */
  cli(args: string[], env?: Variables): Promise<Outcome> {
    return cli(args, { env: { ...this.env, ...env } });
  }

  /** With `--json`, whatever the exit status. */
  json<T = unknown>(args: string[], env?: Variables): Promise<Answer<T>> {
    return cliJson<T>(args, { env: { ...this.env, ...env } });
  }

  /** With `--json`; the command has to succeed. */
  async ok<T = unknown>(args: string[], env?: Variables): Promise<T> {
    return succeeded(await this.json<T>(args, env), args).value;
  }
}

/** A changed copy of the sandbox's set-up file, beside it so that its relative paths hold. */
export function setupFile(sandbox: Sandbox, edit: (text: string) => string | Uint8Array): string {
  const path = sandbox.file(`setup-${randomUUID().slice(0, 8)}.toml`);
  writeFileSync(path, edit(readFileSync(sandbox.file("setup.toml"), "utf8")));
  return path;
}

export async function setUpHome(
  desktop: Desktop,
  sandbox: Sandbox,
  edit: (text: string) => string | Uint8Array = (text) => text,
): Promise<Home> {
  const home = new Home(desktop);
  const result = await home.ok<{ recovery_code: string }>(["setup", setupFile(sandbox, edit)]);
  home.recoveryCode = result.recovery_code;
  return home;
}

/** An edit of the set-up file that overrides these profile keys. */
export function withProfile(keys: Record<string, string | number>) {
  const lines = Object.entries(keys).map(([key, value]) => `${key} = ${JSON.stringify(value)}\n`);
  return (text: string) =>
    text.replace("[certificates]", `[environment.profile]\n${lines.join("")}\n[certificates]`);
}
