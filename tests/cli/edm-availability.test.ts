// Changing many documents' availability, by P1's tasks and by single updates, across kills.

import { describe, expect, test } from "vitest";
import { onlyAdministrator, PATIENT, SEARCH, startClinic } from "../rig/clinic";
import { documentId, scratchFile } from "../rig/clinical-documents";
import { type Home, setUpHome, withProfile } from "../rig/home";
import { type Problem, programs, start } from "../rig/programs";
import {
  flatten,
  type Found,
  readSubmission,
  registryResponse,
  REPOSITORY,
  soapReply,
} from "../rig/registry";
import { readXml, validity } from "../rig/xml";

const { desktop, sandbox } = await startClinic();
await sandbox.settings({ own_documents: 400 });

const TASKS = "/services/zadania";
const addresses = withProfile({ task_path: TASKS, task_query_path: "/services/raporty-zadan" });
const byTasks = await setUpHome(desktop, sandbox, (text) => addresses(onlyAdministrator(text)));
const byUpdates = await setUpHome(desktop, sandbox, onlyAdministrator);

interface Report {
  documents: { row: number; unique_id: string; done: boolean; error: Problem | null }[];
}

const own = (first: number, length: number) =>
  Array.from({ length }, (_, index) => documentId(200_000 + first + index));
const goingOffline = (ids: string[]) => {
  const list = scratchFile(["Id dokumentu", ...ids].join("\r\n"), "csv");
  return ["edm", "availability", list, "--set", "offline"];
};
const tasks = async (): Promise<unknown[]> =>
  JSON.parse(String(await sandbox.control("/sandbox/tasks")));

async function currentEntries(ids: string[]) {
  const { documents } = await byUpdates.ok<Found>(SEARCH);
  return documents.filter((entry) => ids.includes(entry.unique_id));
}

/**
 * Kills the command three times: twice after P1 has done a write and before it has answered, and
 * once with a write lost on its way. Returns the last run's answer, and every write sent.
 */
async function runAcrossKills(
  home: Home,
  ids: string[],
  service: string,
  done: () => Promise<number>,
) {
  const command = goingOffline(ids);
  const sent: string[] = [];
  const collect = async () => {
    const requests = await sandbox.requests();
    return sent.push(
      ...requests.filter(({ path }) => path.includes(service)).map(({ body }) => body),
    );
  };
  for (const [run, kind] of (["stall_after", "stall_after", "stall"] as const).entries()) {
    await sandbox.faults([{ request: service, times: 1, kind }]);
    const program = start(programs.cli, command, { env: home.env });
    await expect.poll(collect).toBe(run + 1);
    await expect.poll(done).toBe(Math.min(run + 1, 2));
    await program.stop("SIGKILL");
  }
  const answer = await home.json<Report>(command);
  await collect();

  expect(answer.status).toBe(0);
  expect(answer.value.documents).toMatchObject(ids.map((unique_id) => ({ unique_id, done: true })));
  const entries = await currentEntries(ids);
  expect(entries.map((entry) => entry.availability)).toEqual(ids.map(() => "offline"));
  return { stderr: answer.stderr, sent, entries };
}

test("250 documents go as three tasks, and kills lose and repeat none", async ({ skip }) => {
  const ids = own(0, 250);
  const { stderr, sent } = await runAcrossKills(
    byTasks,
    ids,
    TASKS,
    async () => (await tasks()).length,
  );
  expect(await tasks()).toHaveLength(3);
  expect(stderr).toBe("");

  const arrived = await Promise.all(sent.toSpliced(2, 1).map(readSubmission));
  const items = await Promise.all(
    arrived.map(async ({ xml }) => (await readXml(xml)).below("Classification").map(flatten)),
  );
  expect(items.map((task) => task.length)).toEqual([100, 100, 50]);
  expect(items.flat()).toMatchObject(
    ids.map((id) => ({
      classificationScheme: "urn:extpl:ClassificationScheme:UpdateDocumentAvailability",
      "XDSDocumentEntry.uniqueId": id,
      documentAvailability: "urn:ihe:iti:2010:DocumentAvailability:Offline",
    })),
  );
  expect(await validity(arrived[0].xml, "submission", skip)).toBe("valid");
});

test("with no address for tasks, single updates do the same work and say so", async () => {
  const ids = own(250, 25);
  const changed = async () =>
    (await currentEntries(ids)).filter(({ version }) => version > 1).length;
  const { stderr, sent, entries } = await runAcrossKills(byUpdates, ids, "Iti57", changed);
  expect(sent).toHaveLength(ids.length + 1);
  expect(entries.filter(({ version }) => version !== 2)).toEqual([]);
  expect(stderr).toMatch(/^IDX-09: /m);
});

test.for([
  ["tasks", byTasks, 280],
  ["updates", byUpdates, 285],
] as const)("by %s, each bad row fails alone and with its own cause", async ([, home, first]) => {
  const [good, last] = own(first, 2);
  const { status, value } = await home.json<Report>(
    goingOffline([good, "brak", documentId(404), last]),
  );
  expect(status).toBe(1);
  expect(value.documents).toMatchObject([
    { row: 2, done: true },
    { row: 3, done: false, error: { code: "IDX-10" } },
    { row: 4, done: false, error: { code: expect.stringMatching(/^(P1-08|EDM-03)$/) } },
    { row: 5, done: true },
  ]);
});

describe("a list as people save it", () => {
  const change = async (...rows: string[][]) => {
    const list = scratchFile(rows.map((row) => row.join(";")).join("\r\n"), "csv");
    const command = ["edm", "availability", list, "--set", "offline"];
    return (await byUpdates.json<Report>(command)).value.documents;
  };
  const [first, second] = own(390, 2);
  const done = (...ids: string[]) => ids.map((unique_id) => ({ unique_id, done: true }));

  test("a telephone or a doctor's PESEL is not taken for the patient", async () => {
    const header = ["Id dokumentu", "Telefon", "PESEL lekarza", "PESEL"];
    const row = [first, "48601234567", "92022999929", PATIENT.pesel];
    expect(await change(header, row)).toMatchObject(done(first));
  });

  test("with no header, the repository's id is not taken for the document's", async () => {
    const rows = [first, second].map((id) => [REPOSITORY, id]);
    expect(await change(...rows)).toMatchObject(done(first, second));
  });

  test("with no header, ids side by side are refused rather than half read", async () => {
    const list = scratchFile(`${first},${second}\n${second},${first}`, "csv");
    const { error } = await byUpdates.json(["edm", "availability", list, "--set", "offline"]);
    expect(error?.code).toBe("FILE-10");
  });

  test("--column says which of the ids side by side is meant", async () => {
    const list = scratchFile(`${first},${second}\n${second},${first}`, "csv");
    const command = ["edm", "availability", list, "--set", "offline", "--column", "2"];
    expect((await byUpdates.ok<Report>(command)).documents).toMatchObject(done(second, first));
  });

  test("with no header, a mistyped first row is not taken for a title", async () => {
    expect(await change([first.replace("^", ":")], [second])).toMatchObject([
      { row: 1, error: { code: "IDX-10" } },
      ...done(second),
    ]);
  });
});

test("a task that P1 refuses fails its own rows, and the next task still goes", async () => {
  const refused = registryResponse("Failure", { code: "XDSRegistryError", text: "Odmowa zadania" });
  await sandbox.faults([soapReply(TASKS, refused)]);
  const { status, value } = await byTasks.json<Report>(goingOffline(own(290, 101)));
  expect(status).toBe(1);
  expect(value.documents.slice(99)).toMatchObject([
    { done: false, error: { detail: expect.stringContaining("Odmowa zadania") } },
    { done: true },
  ]);
});
