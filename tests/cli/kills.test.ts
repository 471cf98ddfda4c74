// SIGKILL at seeded random points of every command that writes. Nothing is lost or done twice.
//
// KILLS sets how many there are in all, and KILL_SEED which.

import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { expectToReachP1, installedPair, onlyAdministrator, SEARCH } from "../rig/clinic";
import { startClinic } from "../rig/clinic";
import { documentId, newDocument, scratchFile } from "../rig/clinical-documents";
import { isPossible } from "../rig/confinement";
import { startDesktop } from "../rig/desktop";
import { Home, setupFile, setUpHome } from "../rig/home";
import { killAt, rehearse, shuffled, TRACING } from "../rig/kills";
import { fingerprint } from "../rig/openssl";
import { pageTexts } from "../rig/paper";
import { run, temporaryFolder } from "../rig/programs";
import { type Entry, FOR_PATIENT, type Found, indexing, versionsOf } from "../rig/registry";

const KILLS = Number(process.env.KILLS ?? 70);
const SEED = Number(process.env.KILL_SEED ?? 2026);

const { desktop, sandbox } = await startClinic();
await sandbox.settings({
  report_seconds: 0,
  large_report_bytes: 1 << 20,
  own_documents: 4,
  log: false,
});

/** One piece of work, which is killed, looked at, and then given again. */
interface Round {
  args: string[];
  /** Where it is not the job's own. */
  home?: Home;
  /** Judges what the kill left, runs the command again, and judges the result. */
  finish(): Promise<void>;
}

const named = (folder: string) => readdirSync(folder).filter((name) => !name.startsWith("."));
const sha1 = (file: string) => createHash("sha1").update(readFileSync(file)).digest("hex");

async function fetchingReport(home: Home): Promise<Round> {
  type Generation = { generacjaUid: string };
  const [out, earlier] = [temporaryFolder(), (await sandbox.generations()).length];
  const args = ["report", "fetch", "DUZY_PLIK", "--format", "CSV", "--out", out];
  const ordered = async () => (await sandbox.generations<Generation>()).slice(earlier);
  const expectWholeFiles = async () => {
    const reports = await Promise.all(
      (await ordered()).map((it) => sandbox.report(it.generacjaUid)),
    );
    const files = named(out).map((name) => readFileSync(join(out, name)));
    expect(files.every((file) => reports.some((report) => report.equals(file)))).toBe(true);
    return files.length;
  };
  return {
    args,
    async finish() {
      const saved = await expectWholeFiles();
      await home.ok(args);
      await expectWholeFiles();
      // Once a report is saved and noted, asking for it again is a new order.
      expect((await ordered()).length).toBeOneOf([1, 1 + saved]);
      expect(readdirSync(out)).toHaveLength((await ordered()).length);
    },
  };
}

async function printingProofs(home: Home): Promise<Round> {
  const [out, ids] = [temporaryFolder(), ["100001", "100002", "100003", "100004"]];
  const pdf = join(out, "potwierdzenia.pdf");
  const args = ["proof", "batch", scratchFile(ids.join("\n")), "--pdf", pdf];
  const printed = () => pageTexts(readFileSync(pdf)).map((text) => /\b100\d{3}\b/.exec(text)?.[0]);
  return {
    args,
    async finish() {
      if (existsSync(pdf)) expect(printed()).toEqual(ids);
      await home.ok(args);
      expect(printed()).toEqual(ids);
      expect(readdirSync(out)).toEqual(["potwierdzenia.pdf"]);
    },
  };
}

async function fetchingDocument(home: Home): Promise<Round> {
  // A message whose acknowledgement was not noted is sent again, unchanged, as it has to be.
  const reported = async () => new Set(await sandbox.audit()).size;
  const [out, earlier] = [temporaryFolder(), await reported()];
  const file = join(out, "dokument.xml");
  const args = ["edm", "get", documentId(1), ...FOR_PATIENT, "--out", file];
  return {
    args,
    async finish() {
      const left = existsSync(file) ? [sha1(file)] : [];
      const { document } = await home.ok<{ document: Entry }>(args);
      expect(new Set([...left, sha1(file)])).toEqual(new Set([document.hash]));
      expect(readdirSync(out)).toEqual(["dokument.xml"]);
      expect((await reported()) - earlier).toBeOneOf([1 + left.length, 2]);
    },
  };
}

async function indexingDocument(home: Home): Promise<Round> {
  const { id, file } = newDocument();
  const args = [...indexing(file), "--store"];
  return {
    args,
    async finish() {
      await home.ok(args);
      expect(await versionsOf(home, id)).toMatchObject([{ version: 1, hash: sha1(file) }]);
    },
  };
}

async function changingAvailability(home: Home, round: number): Promise<Round> {
  const ids = [200_000, 200_001, 200_002, 200_003].map(documentId);
  const availability = round % 2 === 0 ? "offline" : "online";
  const args = ["edm", "availability", scratchFile(ids.join("\n")), "--set", availability];
  return {
    args,
    async finish() {
      await home.ok(args);
      const { documents } = await home.ok<Found>(SEARCH);
      const entries = documents.filter((entry) => ids.includes(entry.unique_id));
      expect(entries).toMatchObject(ids.map(() => ({ availability, version: round + 2 })));
    },
  };
}

/** A renewal's keys are in the keyring alone, so it has the most to lose. */
async function importingCertificates(home: Home): Promise<Round> {
  const [folder, old] = [temporaryFolder(), await installedPair(home)];
  await home.ok(["cert", "request", "--out", folder]);
  const issue = (use: "tls" | "wss") =>
    sandbox.issueCertificate(use, readFileSync(join(folder, `${use}.csr`), "utf8"));
  const issued = [await issue("tls"), await issue("wss")];
  const args = ["cert", "import", ...issued.map((pem) => scratchFile(pem, "pem"))];
  return {
    args,
    async finish() {
      expect(await installedPair(home)).toBeOneOf([old, issued.map(fingerprint)]);
      await expectToReachP1(home);
      const [tls, wss] = issued.map((pem) => ({ fingerprint: fingerprint(pem) }));
      expect(await home.ok(args)).toMatchObject({ tls, wss, requested_at: null });
    },
  };
}

/** The homes for which the keyring holds anything. */
async function keyringOwners({ env }: Home): Promise<Set<string>> {
  const found = await run("secret-tool", ["search", "--all", "service", "okienko"], { env });
  return new Set((found.stdout + found.stderr).match(/(?<=attribute\.username = )[^/]+/g));
}

async function settingUp(): Promise<Round> {
  // An empty keyring shows all that this set-up leaves there.
  const spare = await startDesktop();
  const [home, args] = [new Home(spare), ["setup", setupFile(sandbox, onlyAdministrator)]];
  return {
    home,
    args,
    async finish() {
      if (!existsSync(join(home.folder, "okienko.db"))) await home.ok(args);
      await expectToReachP1(home);
      expect(readdirSync(home.folder)).toEqual(named(home.folder));
      const id = readFileSync(join(home.folder, "home.id"), "utf8");
      expect(await keyringOwners(home)).toEqual(new Set([id]));
      await spare.stop();
    },
  };
}

const JOBS = Object.entries({
  "report fetch": fetchingReport,
  "proof batch": printingProofs,
  "edm get": fetchingDocument,
  "edm index": indexingDocument,
  "edm availability": changingAvailability,
  "cert import": importingCertificates,
  setup: settingUp,
});
const share = Math.ceil(KILLS / JOBS.length);

describe.runIf(await isPossible(TRACING)).concurrent(`killed ${share} times,`, () => {
  test.for(JOBS)(
    "%s loses nothing and repeats nothing",
    { timeout: share * 60_000 },
    async ([, job]) => {
      const home = await setUpHome(desktop, sandbox, onlyAdministrator);
      const signingIn = await rehearse(home, ["cert", "list"]);
      const first = await job(home, 0);
      const rehearsal = await rehearse(first.home ?? home, first.args);
      const points = shuffled(rehearsal.slice(first.home ? 0 : signingIn.length), SEED);

      for (let [round, kills] = [1, 0]; kills < share; round++) {
        expect(round, "kills that come too late are few").toBeLessThan(2 * share + 3);
        const [work, point] = [await job(home, round), points.next().value];
        if (await killAt(work.home ?? home, work.args, point)) kills++;
        await work.finish().catch((cause: unknown) => {
          throw new Error(`After a kill at ${point.call} number ${point.number}`, { cause });
        });
      }
      await home.ok(["journal", "verify"]);
    },
  );
});
