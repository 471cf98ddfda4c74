// The workstation itself goes wrong: its disk, its keyring, its store or its clock.

import { cpSync, existsSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { rmSync, writeFileSync } from "node:fs";
import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { expectToReachP1, onlyAdministrator, PATIENT, refusal } from "../rig/clinic";
import { SEARCH, startClinic } from "../rig/clinic";
import { documentId, newDocument, scratchFile } from "../rig/clinical-documents";
import { isPossible, readOnly, withRoom } from "../rig/confinement";
import { startDesktop } from "../rig/desktop";
import { Home, setupFile, setUpHome } from "../rig/home";
import { cliJson, temporaryFolder, tool } from "../rig/programs";
import { FOR_PATIENT, indexing, versionsOf } from "../rig/registry";

const { desktop, sandbox } = await startClinic();
const home = await setUpHome(desktop, sandbox, onlyAdministrator);
const SETUP = ["setup", setupFile(sandbox, onlyAdministrator)];
const canMount = await isPossible(readOnly(home.folder));

const runUnder = (under: string[], args: string[], { env } = home) => cliJson(args, { env, under });
const getting = (file: string) => ["edm", "get", documentId(1), ...FOR_PATIENT, "--out", file];
const fetching = (out: string) => ["report", "fetch", "DUZY_PLIK", "--format", "CSV", "--out", out];
const store = ({ folder }: Home) => join(folder, "okienko.db");
const orders = async () => (await sandbox.generations()).length;
await sandbox.settings({ report_seconds: 0, large_report_bytes: 1 << 20 });

const WRITERS = Object.entries({
  "a proof": (out: string) => ["proof", "get", PATIENT.dose, "--pdf", join(out, "a.pdf")],
  "a document": (out: string) => getting(join(out, "a.xml")),
  "a report": fetching,
  "the journal": (out: string) => ["journal", "export", "--out", join(out, "a.csv")],
  "a certificate request": (out: string) => ["cert", "request", "--out", out],
});

test("a result cannot be saved over the store", async () => {
  const answer = await home.json(["journal", "export", "--out", store(home)]);
  expect(answer).toMatchObject(refusal("FILE-03", 1));
  await home.ok(["journal", "verify"]);
});

describe.runIf(canMount)("a full disk", () => {
  test.for(WRITERS)("under %s is named, and leaves no part of it", async ([, command]) => {
    const out = temporaryFolder();
    expect(await runUnder(withRoom(out, 0), command(out))).toMatchObject(refusal("FILE-04", 1));
    expect(readdirSync(out)).toEqual([]);
    await home.ok(command(out));
  });

  test("never costs the file that was to be replaced", async () => {
    const out = temporaryFolder();
    writeFileSync(join(out, "a.xml"), "poprzedni");
    const answer = await runUnder(withRoom(out, 0), getting(join(out, "a.xml")));
    expect(answer).toMatchObject(refusal("FILE-04", 1));
    expect(readFileSync(join(out, "a.xml"), "utf8")).toBe("poprzedni");
  });

  test("under the temporary folder stops a document before it is saved", async () => {
    const [scratch, out] = [temporaryFolder(), temporaryFolder()];
    const under = [...withRoom(scratch, 0), "env", `TMPDIR=${scratch}`];
    expect(await runUnder(under, getting(join(out, "a.xml")))).toMatchObject(refusal("FILE-04", 1));
    expect(readdirSync(out)).toEqual([]);
  });

  /** Gives the disk a little more room each time, so that it fills at each write in turn. */
  async function untilItFits(folder: string, attempt: (under: string[]) => Promise<number | null>) {
    let failures = 0;
    while ((await attempt(withRoom(folder, failures * 12))) !== 0)
      expect(++failures).toBeLessThan(50);
    expect(failures).toBeGreaterThan(3);
  }

  async function fullOrDone(under: string[], args: string[], at = home) {
    const answer = await runUnder(under, args, at);
    if (answer.status !== 0) expect(answer).toMatchObject(refusal("FILE-04", 1));
    return answer.status;
  }

  test("under the home lets no document out without its audit message", async () => {
    await home.ok(["audit", "flush"]);
    const [out, earlier] = [temporaryFolder(), new Set(await sandbox.audit()).size];
    await untilItFits(home.folder, (under) => fullOrDone(under, getting(join(out, randomUUID()))));
    await home.ok(["audit", "flush"]);
    expect(readdirSync(out)).toHaveLength(1);
    expect(new Set(await sandbox.audit()).size).toBeGreaterThan(earlier);
    await home.ok(["journal", "verify"]);
  });

  test("under the home lets no document be indexed twice", async () => {
    const { id, file } = newDocument();
    await untilItFits(home.folder, (under) => fullOrDone(under, indexing(file)));
    expect(await versionsOf(home, id)).toHaveLength(1);
  });

  test("under the home lets no report be ordered twice", async () => {
    const [out, earlier] = [temporaryFolder(), await orders()];
    await untilItFits(home.folder, (under) => fullOrDone(under, fetching(out)));
    expect([await orders(), readdirSync(out).length]).toEqual([earlier + 1, 1]);
  });

  test("during set-up leaves no half of a home", async () => {
    const disk = temporaryFolder();
    const fresh = new Home(desktop, join(disk, "okienko"));
    await untilItFits(disk, async (under) => {
      const status = await fullOrDone(under, SETUP, fresh);
      expect(existsSync(store(fresh))).toBe(status === 0);
      return status;
    });
    await expectToReachP1(fresh);
  });
});

describe.runIf(canMount)("a read-only", () => {
  test.for(WRITERS)("folder for %s is named", async ([, command]) => {
    const out = temporaryFolder();
    const answer = await runUnder(readOnly(out), command(out));
    expect(answer).toMatchObject(refusal("FILE-03", 1));
    expect(answer.error?.message).toContain(out);
  });

  test("home does no job, since none could be journalled", async () => {
    await sandbox.requests();
    expect(await runUnder(readOnly(home.folder), SEARCH)).toMatchObject(refusal("FILE-03", 1));
    expect(await sandbox.requests()).toEqual([]);
    await expectToReachP1(home);
  });

  test("disk takes no new home", async () => {
    const disk = temporaryFolder();
    const answer = await runUnder(readOnly(disk), SETUP, new Home(desktop, join(disk, "okienko")));
    expect(answer).toMatchObject(refusal("FILE-03", 1));
  });
});

test("a locked keyring is named, and neither changes a home nor makes one", async () => {
  const other = await startDesktop();
  onTestFinished(() => other.stop());
  const [old, fresh] = [await setUpHome(other, sandbox, onlyAdministrator), new Home(other)];
  const before = readFileSync(store(old));
  const lock = `--print-reply --dest=org.freedesktop.secrets /org/freedesktop/secrets
    org.freedesktop.Secret.Service.Lock array:objpath:/org/freedesktop/secrets/collection/login`;
  await tool("dbus-send", lock.split(/\s+/), { env: other.env });

  expect(await old.json(SEARCH)).toMatchObject(refusal("HOME-03", 1));
  expect(await fresh.json(SETUP)).toMatchObject(refusal("HOME-03", 1));
  expect(readFileSync(store(old)).equals(before)).toBe(true);
  expect(existsSync(fresh.folder)).toBe(false);
});

describe("a damaged store", () => {
  const PAGE = 4096;
  const flipped = (at: number) => (bytes: Buffer) =>
    bytes.map((byte, index) => byte ^ +(index === at));

  // SQLite would mend a copy from a log that an earlier test left. A command that ends well folds it in.
  beforeAll(async () => {
    await home.ok(SEARCH);
    expect(existsSync(`${store(home)}-wal`)).toBe(false);
  });

  function damagedCopy(damage: (bytes: Buffer) => Uint8Array) {
    const copy = new Home(desktop);
    cpSync(home.folder, copy.folder, { recursive: true });
    writeFileSync(store(copy), damage(readFileSync(store(home))));
    return copy;
  }

  test.for(
    Object.entries({
      emptied: () => Buffer.of(),
      "cut in half": (bytes: Buffer) => bytes.subarray(0, bytes.length / 2),
      "overwritten with zeros": (bytes: Buffer) => Buffer.alloc(bytes.length),
      "one bit off in its first page": flipped(100),
    }),
  )("that is %s is refused and left as it is, by set-up too", async ([, damage]) => {
    const copy = damagedCopy(damage);
    const before = readFileSync(store(copy));
    for (const args of [SEARCH, SETUP]) {
      expect(await copy.json(args)).toMatchObject(refusal("HOME-05", 1));
    }
    expect(readFileSync(store(copy)).equals(before)).toBe(true);
  });

  test("with one bit off in any page gives the right answer or says that it is damaged", async () => {
    const { entries } = await home.ok<{ entries: number }>(["journal", "verify"]);
    const outcomes = new Set<unknown>();
    for (let at = PAGE + 100; at < readFileSync(store(home)).length; at += PAGE) {
      const answer = await damagedCopy(flipped(at)).json<{ entries: number }>([
        "journal",
        "verify",
      ]);
      outcomes.add(answer.error?.code ?? answer.value.entries);
    }
    // A sign-in, and the entry of the first check.
    outcomes.delete(entries + 2);
    expect([...outcomes]).toEqual(["HOME-05"]);
  });

  test("whose home has lost its id is refused", async () => {
    const copy = damagedCopy((bytes) => bytes);
    rmSync(join(copy.folder, "home.id"));
    expect(await copy.json(SEARCH)).toMatchObject(refusal("HOME-05", 1));
  });
});

describe("a clock", async () => {
  const library = await tool("faketime", ["-m", "-f", "+0", "printenv", "LD_PRELOAD"]);

  /** A wall clock that the test can set, as an offset such as "+2h". The steady clock runs on. */
  function clock(offset: string) {
    const file = scratchFile(offset);
    const set = (to: string) => renameSync(scratchFile(to), file);
    const flags = { FAKETIME_NO_CACHE: "1", FAKETIME_DONT_FAKE_MONOTONIC: "1" };
    return { set, env: { LD_PRELOAD: library.trim(), FAKETIME_TIMESTAMP_FILE: file, ...flags } };
  }

  test.for(["-20y", "-2h", "+2h", "+20y"])(
    "at %s fails a job, and harms nothing",
    async (offset) => {
      const { status, error } = await home.json(SEARCH, clock(offset).env);
      expect([status, error?.code]).toEqual([1, expect.stringMatching(/^(NET|P1)-/)]);
      // The connection test measures the clock against P1's.
      expect(error?.remedy).toMatch(/computer's date|connection test/);
      await expectToReachP1(home);
      await home.ok(["journal", "verify"]);
    },
  );

  test("that was ahead during wrong guesses locks nobody out once it is put right", async () => {
    const env = { ...clock("+1y").env, OKIENKO_PASSWORD: "nie to hasło" };
    await expect.poll(async () => (await home.json(SEARCH, env)).error?.code).toBe("USER-02");
    await expectToReachP1(home);
  });

  test.for(["-2d", "+2d"])("that jumps to %s during a report costs no order", async (offset) => {
    await sandbox.settings({ report_seconds: 3, large_report_bytes: 1 << 20 });
    const [{ env, set }, out, earlier] = [clock("+0"), temporaryFolder(), await orders()];
    const running = home.json(fetching(out), env);
    await expect.poll(orders).toBe(earlier + 1);
    set(offset);
    const { status, error } = await running;
    if (status !== 0) {
      expect(error?.code).toMatch(/^(NET|P1)-/);
      await home.ok(fetching(out));
    }
    expect([await orders(), readdirSync(out).length]).toEqual([earlier + 1, 1]);
  });
});
