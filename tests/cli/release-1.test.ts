// A workstation of the first release, and its backup: nothing is lost, and unfinished work ends well.
// releases/workstation.pin.ts made both. The tests of each run in order, and build on one another.

import { readdirSync, readFileSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import {
  expectToReachP1,
  installedPair,
  onlyAdministrator,
  PATIENT,
  refusal,
  SEARCH,
} from "../rig/clinic";
import { documentId, newDocument, NODE, P1, scratchFile } from "../rig/clinical-documents";
import { startDesktop } from "../rig/desktop";
import { setUpHome } from "../rig/home";
import { fingerprint } from "../rig/openssl";
import { temporaryFolder } from "../rig/programs";
import { FOR_PATIENT, type Found, indexing, readSubmission, REPOSITORY } from "../rig/registry";
import {
  copyReleasedHome,
  pointAt,
  readPinned,
  releaseFile,
  restoreReleasedBackup,
  startReleasedSandbox,
  TASK_PATHS,
} from "../rig/releases";

interface Head {
  entries: number;
  hash: string;
}

interface Journal {
  entries: { number: number; hash: string }[];
}

/** What the released programs answered, just before the backup. */
const released = readPinned<{
  recovery_code: string;
  reports_folder: string;
  task: string;
  certificates: { tls: object; wss: object; requested_at: string };
  audit: { messages: { since: string; refused: boolean; problem: { code: string } }[] };
  head: Head;
  journal: Journal;
}>("1", "workstation/answers.json");

const VACCINATIONS = ["report", "fetch", "COVSZCZPPOZ", "--format", "CSV"];

describe.each([
  ["home", copyReleasedHome],
  ["backup", restoreReleasedBackup],
])("the first release's %s", async (_, open) => {
  const sandbox = await startReleasedSandbox("1");
  const home = await open("1");

  const goOffline = (ids: string[]) => {
    const list = scratchFile(["Id dokumentu", ...ids].join("\n"), "csv");
    return home.json(["edm", "availability", list, "--set", "offline"]);
  };

  async function availabilityOf(ids: string[]) {
    const { documents } = await home.ok<Found>(SEARCH);
    return ids.map((id) => documents.find((entry) => entry.unique_id === id)?.availability);
  }

  async function expectTheOldChain() {
    const head = await home.ok<Head>(["journal", "verify"]);
    expect(head.entries).toBeGreaterThan(released.head.entries);

    // An export has every entry, however many have come since.
    const file = scratchFile(undefined, "csv");
    await home.ok(["journal", "export", "--out", file]);
    const lines = readFileSync(file, "utf8").split("\n");
    const oldHead = lines.filter((line) => line.includes(released.head.hash));
    expect(oldHead).toEqual([expect.stringMatching(`^"?${released.head.entries}\\b`)]);
  }

  test("has every entry of the journal as it was, in a chain that holds", async () => {
    const { entries } = await home.ok<Journal>(["journal", "list"]);
    const old = entries.slice(-released.journal.entries.length);
    expect(old).toMatchObject(released.journal.entries);
    await expectTheOldChain();

    const emergency = { action: "search_documents", purpose: "BTG" };
    expect(await home.ok(["journal", "list", "--patient", "92022999929"])).toMatchObject({
      entries: [{ ...emergency, reason: "Pacjentka nieprzytomna" }],
    });
  });

  test("has the staff, and keeps out the one who was disabled", async () => {
    const plain = { admin: false, disabled: false };
    expect(await home.ok(["staff", "list"])).toMatchObject({
      staff: [
        { ...plain, login: "asystent", family_name: "Ćwiczebna", roles: ["ASYS"] },
        { ...plain, login: "byly", family_name: "Testowy-Były", roles: ["PADM"], disabled: true },
        { ...plain, login: "lekarz", family_name: "Testowa", roles: ["LEK"], admin: true },
        { ...plain, login: "pielegniarka", family_name: "Próbna", roles: ["PIEL", "POL"] },
        { ...plain, login: "rozliczenia", family_name: "Przykładowy", roles: ["PADM"] },
      ],
    });
    expect(await home.json(["--user", "byly", "cert", "list"])).toMatchObject(
      refusal("USER-03", 1),
    );
  });

  test("has the certificates, and knows that new ones were requested", async () => {
    const { tls, wss, requested_at } = released.certificates;
    expect(await home.ok(["cert", "list"])).toMatchObject({ tls, wss, requested_at });
  });

  test("has the clinic's settings, and the failed calls for a problem report", async () => {
    const preview = await home.ok<{ xml: string }>([...indexing(newDocument().file), "--dry-run"]);
    expect((await readSubmission(preview.xml)).set).toMatchObject({ sourceId: NODE });

    const file = scratchFile();
    await home.ok(["problem-report", "--out", file]);
    const report = readFileSync(file, "utf8");
    expect(report).toContain(`Przychodnia Testowa (${P1}.2.3.1:000000012345)`);
    expect(report).toContain("HTTP 503");
  });

  test("has the monthly sets", async () => {
    const lastMonth = { OKRES_ROZL: ["@previous-month"] };
    const monthly = [
      { code: "RZB_ZBIORCZY", format: "PDF", values: lastMonth },
      { code: "SZCZ_ROZL", format: "CSV", values: { ...lastMonth, KOMORKI: ["001", "003"] } },
    ];
    expect(await home.ok(["report", "set", "list"])).toMatchObject({
      sets: [
        { name: "Miesięczne", reports: monthly },
        { name: "Szczepienia", reports: [{ code: "COVSZCZPPOZ", format: "CSV" }] },
      ],
    });
  });

  test("has the clinic's repository and the address book", async () => {
    expect(await home.ok(["edm", "repository", "list"])).toMatchObject({
      own: [REPOSITORY],
      last_used: REPOSITORY,
      address_book: { [`${P1}.7.24.2`]: "https://localhost:0/szpital" },
    });
  });

  test("has the audit messages, each with the reason that it waits", async () => {
    const messages = released.audit.messages.map(({ since, refused, problem }) => ({
      since,
      refused,
      problem: { code: problem.code },
    }));
    expect(messages.map(({ refused }) => refused)).toEqual([true, false]);
    expect(await home.ok(["audit", "list"])).toMatchObject({ messages });
  });

  test("reaches P1 with its own keys, in every post, once it has the sandbox's address", async () => {
    await catchUpWithTheRelease();
    await pointAt(home, sandbox);

    await home.ok(["--user", "asystent", "--acting-for", "lekarz", ...SEARCH]);
    await home.ok(["--user", "pielegniarka", "--post", "POL", "proof", "find", ...FOR_PATIENT]);
    const proof = await home.ok(["proof", "get", PATIENT.dose, "--pdf", scratchFile()]);
    expect(proof).toMatchObject({ proof: { verified: true } });
  });

  /** A new sandbox remembers nothing, so another workstation orders what P1 had been asked for. */
  async function catchUpWithTheRelease() {
    await sandbox.settings({ report_seconds: 0, own_documents: 5, download_by_number: true });
    const desktop = await startDesktop();
    onTestFinished(() => desktop.stop());
    const other = await setUpHome(desktop, sandbox, onlyAdministrator);
    for (const dose of [1, 2, 3]) {
      await other.ok([...VACCINATIONS, "--param", `DAWKA=${dose}`, "--out", temporaryFolder()]);
    }
  }

  test("reads the e-Profil by its description and the administrator's choices", async () => {
    const operations = ["recepty", "wydrukRecepty", "skierowania", "zdarzenia", "powiadomienia"];
    expect(await home.ok(["epp", "list"])).toMatchObject({ operations });
    await home.ok(["epp", "call", "zdarzenia", ...FOR_PATIENT]);

    // The administrator said that this header is not the patient's, so nothing fills it.
    const unfilled = await home.json(["epp", "call", "skierowania", ...FOR_PATIENT]);
    expect(unfilled).toMatchObject({ status: 2, error: { field: "X-Pacjent-Id" } });
  });

  test.for([
    ["was ready to download", 1],
    ["was sent and never answered", 2],
    ["was being generated", 3],
  ] as const)("saves the report that %s, without ordering it again", async ([, dose]) => {
    const folder = temporaryFolder();
    const command = [...VACCINATIONS, "--param", `DAWKA=${dose}`, "--out", folder];
    const { file } = await home.ok<{ file: string }>(command);

    const generations = await sandbox.generations<{ generacjaUid: string }>();
    expect(generations).toHaveLength(3);
    expect(dirname(file)).toBe(folder);
    expect(readFileSync(file)).toEqual(await sandbox.report(generations[dose - 1].generacjaUid));
  });

  test("sends the order that P1 never got, and leaves the saved and the failed one alone", async () => {
    const { reports } = await home.ok<{ reports: { file: string }[] }>(["report", "resume"]);
    const folder = released.reports_folder;
    onTestFinished(() => {
      for (const { file } of reports) rmSync(file);
      // Another run of this test may have a file there.
      if (readdirSync(folder).length === 0) rmdirSync(folder);
    });
    expect(reports).toMatchObject([{ code: "COVSZCZPPOZ", personal_data: true }]);
    expect(dirname(reports[0].file)).toBe(folder);

    const generations = await sandbox.generations<{ generacjaUid: string }>();
    expect(generations).toHaveLength(4);
    expect(readFileSync(reports[0].file)).toEqual(
      await sandbox.report(generations[3].generacjaUid),
    );
    expect(await home.ok(["report", "resume"])).toMatchObject({ reports: [] });
  });

  test("goes on with a bulk change from the row where P1 went down", async () => {
    const ids = [200_000, 200_001, 200_002].map(documentId);
    const { value } = await goOffline([ids[0], "brak", ids[1], ids[2]]);
    expect(value).toMatchObject({
      documents: [
        { row: 2, done: true },
        { row: 3, done: false, error: { code: "IDX-10" } },
        { row: 4, done: true },
        { row: 5, done: true },
      ],
    });
    // This sandbox never saw the first row, so it stays online unless it is sent again.
    expect(await availabilityOf(ids)).toEqual(["online", "offline", "offline"]);
  });

  test("sends the task that was lost on its way, under the id that it had", async () => {
    await pointAt(home, sandbox, TASK_PATHS);
    const ids = [200_003, 200_004].map(documentId);
    const { value } = await goOffline(ids);
    expect(value).toMatchObject({ documents: [{ done: true }, { done: true }] });

    const tasks = JSON.parse(String(await sandbox.control("/sandbox/tasks")));
    expect(tasks).toMatchObject([{ id: released.task, documents: ids }]);
    expect(await availabilityOf(ids)).toEqual(["offline", "offline"]);
  });

  test("delivers both audit messages", async () => {
    await home.ok(["audit", "flush"]);
    const about = (number: number) => expect.stringContaining(`"${documentId(number)}"`);
    const accepted = await sandbox.audit();
    expect(accepted).toHaveLength(2);
    expect(accepted).toEqual(expect.arrayContaining([about(8), about(1)]));
    expect(await home.ok(["audit", "list"])).toMatchObject({ messages: [] });
  });

  test("takes the renewed certificates, for which only it has the keys", async () => {
    const files = [];
    for (const use of ["tls", "wss"] as const) {
      const request = readFileSync(releaseFile("1", `workstation/${use}.csr`), "utf8");
      const file = join(temporaryFolder(), "certyfikat.pem");
      writeFileSync(file, await sandbox.issueCertificate(use, request));
      files.push(file);
    }

    expect(await home.ok(["cert", "import", ...files])).toMatchObject({ requested_at: null });
    expect(await installedPair(home)).toEqual(files.map((file) => fingerprint(readFileSync(file))));
    await expectToReachP1(home);
  });

  test("still continues the old chain after all that", expectTheOldChain);

  test("accepts the recovery code from its set-up", async () => {
    const password = "czerwona porzeczka 7";
    const secrets = {
      OKIENKO_RECOVERY_CODE: released.recovery_code,
      OKIENKO_NEW_PASSWORD: password,
    };
    await home.ok(["recover", "lekarz"], secrets);
    expect((await home.json(["staff", "list"], { OKIENKO_PASSWORD: password })).status).toBe(0);
  });
});
