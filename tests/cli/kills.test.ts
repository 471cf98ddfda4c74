// SIGKILL at seeded random points of every command that writes. Nothing is lost or done twice, and
// each request that reached P1 is in the journal.
//
// KILLS sets how many there are in all, and KILL_SEED which.

import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { expectToReachP1, installedPair, onlyAdministrator, SEARCH } from "../rig/clinic";
import { documentId, newDocument, scratchFile } from "../rig/clinical-documents";
import { isPossible } from "../rig/confinement";
import { startDesktop } from "../rig/desktop";
import { Home, setupFile, setUpHome } from "../rig/home";
import { cancelling, EMERGENCY_SEARCH } from "../rig/jobs";
import { answersFor, needsEntry, watchJournal } from "../rig/journal";
import { beyond, killAt, rehearse, shuffled, TRACING } from "../rig/kills";
import { fingerprint } from "../rig/openssl";
import { pageTexts } from "../rig/paper";
import { run, temporaryFolder } from "../rig/programs";
import { type Entry, FOR_PATIENT, type Found, indexing, versionsOf } from "../rig/registry";
import { requestLine } from "../rig/requests";
import { type Sandbox, startSandbox } from "../rig/sandbox";

const KILLS = Number(process.env.KILLS ?? 70);
const SEED = Number(process.env.KILL_SEED ?? 2026);

const desktop = await startDesktop();
afterAll(() => desktop.stop());

/** Each job has a sandbox of its own, so every request that arrives there is that job's. */
interface Clinic {
  home: Home;
  sandbox: Sandbox;
}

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

async function fetchingReport({ home, sandbox }: Clinic): Promise<Round> {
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

async function printingProofs({ home }: Clinic): Promise<Round> {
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

async function fetchingDocument({ home, sandbox }: Clinic): Promise<Round> {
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

async function indexingDocument({ home }: Clinic): Promise<Round> {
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

async function changingAvailability({ home }: Clinic, round: number): Promise<Round> {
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

async function cancellingDocument({ home }: Clinic, round: number): Promise<Round> {
  const id = documentId(200_000 + round);
  const args = cancelling(id);
  return {
    args,
    async finish() {
      // Where the killed run got through, there is no current entry left to cancel.
      const { error } = await home.json(args);
      expect(error?.code ?? "ok").toBeOneOf(["ok", "EDM-03"]);
      expect(await versionsOf(home, id)).toMatchObject([{ version: 1, status: "deprecated" }]);
    },
  };
}

async function searchingInEmergency({ home }: Clinic): Promise<Round> {
  return {
    args: EMERGENCY_SEARCH,
    async finish() {
      const { documents } = await home.ok<Found>(EMERGENCY_SEARCH);
      expect(documents.length).toBeGreaterThan(0);
    },
  };
}

/** A renewal's keys are in the keyring alone, so it has the most to lose. */
async function importingCertificates({ home, sandbox }: Clinic): Promise<Round> {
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

async function settingUp({ sandbox }: Clinic): Promise<Round> {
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
  "edm search in an emergency": searchingInEmergency,
  "edm get": fetchingDocument,
  "edm index": indexingDocument,
  "edm cancel": cancellingDocument,
  "edm availability": changingAvailability,
  "cert import": importingCertificates,
  setup: settingUp,
});

/** Returns a reader of the requests that arrive from now on and have no entry in the journal. */
async function watchForUnjournalled({ home, sandbox }: Clinic) {
  const journal = watchJournal(home);
  await sandbox.requests();

  return async (): Promise<string[]> => {
    const requests = (await sandbox.requests()).filter(needsEntry);
    if (requests.length === 0) return [];

    const entries = await journal();
    return requests
      .filter((request) => !entries.some((entry) => answersFor(entry, request)))
      .map(requestLine);
  };
}

describe.runIf(await isPossible(TRACING)).concurrent(`killed ${KILLS} times in all,`, () => {
  test.for(JOBS)(
    "%s loses nothing, repeats nothing and hides no request",
    { timeout: Math.ceil(KILLS / JOBS.length + 1) * 60_000 },
    async ([name, job], { onTestFinished }) => {
      // These shares differ by one at most, and add up to KILLS.
      const position = JOBS.findIndex(([other]) => other === name);
      const share = Math.floor((KILLS + position) / JOBS.length);
      const mostRounds = 2 * share + 3;

      const sandbox = await startSandbox({
        report_seconds: 0,
        large_report_bytes: 1 << 20,
        own_documents: Math.max(4, mostRounds),
      });
      onTestFinished(() => sandbox.stop());
      const home = await setUpHome(desktop, sandbox, onlyAdministrator);
      const clinic = { home, sandbox };

      const signingIn = await rehearse(home, ["cert", "list"]);
      const first = await job(clinic, 0);
      const unjournalledInRehearsal = await watchForUnjournalled(clinic);
      const rehearsal = await rehearse(first.home ?? home, first.args);
      expect(await unjournalledInRehearsal(), "with no kill").toEqual([]);
      const points = shuffled(first.home ? rehearsal : beyond(signingIn, rehearsal), SEED);

      const hidden: string[] = [];
      let kills = 0;
      for (let round = 1; kills < share; round++) {
        expect(round, "kills that come too late are few").toBeLessThan(mostRounds);
        const work = await job(clinic, round);
        const point = points.next().value;
        const moment = `After a kill at ${point.call} number ${point.number}`;

        const unjournalled = await watchForUnjournalled(clinic);
        if (await killAt(work.home ?? home, work.args, point)) kills++;
        for (const request of await unjournalled()) hidden.push(`${moment}: ${request}`);

        await work.finish().catch((cause: unknown) => {
          throw new Error(moment, { cause });
        });
      }

      await home.ok(["journal", "verify"]);
      expect(hidden, "requests with no entry in the journal").toEqual([]);
    },
  );
});
