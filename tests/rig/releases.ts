// What each release left in tests/releases, and how a test brings its workstation back.

import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll, vi } from "vitest";
import { type Desktop, startDesktop } from "./desktop";
import { Home, setupFile, withProfile } from "./home";
import { repository, start, tool } from "./programs";
import { Sandbox } from "./sandbox";

const RELEASES = join(repository, "tests/releases");

/** The names of the releases' folders. */
export const releases = readdirSync(RELEASES).filter((name) => /^\d+$/.test(name));

export const BACKUP_PASSPHRASE = { OKIENKO_PASSPHRASE: "pięć żółtych łodzi na Wiśle" };

/** The profile keys that make a bulk change go by P1's tasks. */
export const TASK_PATHS = {
  task_path: "/services/zadania",
  task_query_path: "/services/raporty-zadan",
};

export function releaseFile(release: string, name: string): string {
  return join(RELEASES, release, name);
}

export function readPinned<T>(release: string, name: string): T {
  return JSON.parse(readFileSync(releaseFile(release, name), "utf8"));
}

/** A path in the release that RELEASE names. What is pinned already is never replaced. */
export function newReleaseFile(name: string): string {
  const release = process.env.RELEASE;
  if (!release) throw new Error("Set RELEASE to the release's number");

  const path = releaseFile(release, name);
  if (existsSync(path)) throw new Error(`${path} is pinned already`);
  mkdirSync(dirname(path), { recursive: true });
  return path;
}

export function writeJson(path: string, value: unknown) {
  writeFileSync(path, `${JSON.stringify(value, null, 2)}\n`);
}

/** Where gnome-keyring keeps a desktop's entries. */
export function keyringFile(desktop: Desktop): string {
  return join(desktop.env.XDG_DATA_HOME, "keyrings/login.keyring");
}

/** Applies the sandbox's addresses to a home. Its certificates and its staff stay as they are. */
export async function pointAt(home: Home, sandbox: Sandbox, profile = {}) {
  const edit = (text: string) => withProfile(profile)(text).split("[certificates]")[0];
  await home.ok(["setup", setupFile(sandbox, edit)]);
}

/** A sandbox with the release's keys, which therefore accepts its certificates. */
export async function startReleasedSandbox(release: string): Promise<Sandbox> {
  const sandbox = new Sandbox();
  afterAll(() => sandbox.stop());
  const keys = releaseFile(release, "workstation/sandbox-keys");
  cpSync(keys, sandbox.file("keys"), { recursive: true });
  await sandbox.resume();
  return sandbox;
}

/** A copy of the release's home, on a desktop that has its keyring. */
export async function copyReleasedHome(release: string): Promise<Home> {
  const desktop = await startDesktop({ keyring: false });
  const home = new Home(desktop);
  cpSync(releaseFile(release, "workstation/home"), home.folder, { recursive: true });
  // The whole file, because newer versions of secret-tool store nothing but text.
  cpSync(releaseFile(release, "workstation/login.keyring"), keyringFile(desktop));

  const { env } = desktop;
  const flags = ["--foreground", "--unlock", "--components=secrets"];
  const keyring = start("gnome-keyring-daemon", flags, { env, input: "test" });
  afterAll(async () => {
    await keyring.stop();
    await desktop.stop();
  });

  const lookUp = () => tool("secret-tool", ["lookup", "service", "okienko"], { env });
  await vi.waitFor(lookUp, { timeout: 60_000, interval: 100 });
  return home;
}

/** The release's backup, restored under an empty keyring. */
export async function restoreReleasedBackup(release: string): Promise<Home> {
  const desktop = await startDesktop();
  afterAll(() => desktop.stop());
  const home = new Home(desktop);
  await home.ok(["restore", releaseFile(release, "workstation/backup")], BACKUP_PASSPHRASE);
  return home;
}
