// The window and the command line at work on one home at the same time.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { PATIENT, SEARCH } from "../rig/clinic";
import { documentId, scratchFile } from "../rig/clinical-documents";
import { type Desktop, startDesktop } from "../rig/desktop";
import { type Home, setUpHome, STAFF_PASSWORD } from "../rig/home";
import { fingerprint } from "../rig/openssl";
import { programs, start, temporaryFolder } from "../rig/programs";
import { FOR_PATIENT, type Found } from "../rig/registry";
import { type Sandbox, startSandbox } from "../rig/sandbox";
import { type AppWindow, startWindow } from "../rig/window";

const SETTINGS = { report_seconds: 0, large_report_bytes: 1 << 20, own_documents: 20 };
const patient = { kind: "pesel", number: PATIENT.pesel };
const reader = { task: "", patient, access: { purpose: "treatment", reason: "" } };

let desktop: Desktop;
let sandbox: Sandbox;
let home: Home;
let app: AppWindow;

beforeAll(async () => {
  [desktop, sandbox] = await Promise.all([startDesktop({ display: true }), startSandbox(SETTINGS)]);
  home = await setUpHome(desktop, sandbox);
  app = await startWindow(home.env);
  await app.signIn("lekarz", STAFF_PASSWORD);
});

afterAll(async () => {
  await app.stop();
  await Promise.all([desktop.stop(), sandbox.stop()]);
});

async function inWindow<T>(command: string, args?: object): Promise<T> {
  const { value, error } = await app.invoke<T>(command, args);
  expect(error ?? null).toBeNull();
  return value as T;
}

const report = { code: "DUZY_PLIK", format: "CSV", values: {} };
const fetching = (out: string) => ["report", "fetch", report.code, "--format", "CSV", "--out", out];

test("documents fetched by both at once are each journalled and reported, once", async () => {
  const commands = Array.from({ length: 8 }, () =>
    home.ok(["edm", "get", documentId(1), ...FOR_PATIENT, "--out", scratchFile()]),
  );
  const state = { busy: true };
  const ended = Promise.allSettled(commands).then(() => (state.busy = false));
  let fetched = commands.length;
  for (; state.busy; fetched++) {
    const outcomes = await inWindow("fetch_documents", { ...reader, uniqueIds: [documentId(1)] });
    expect(outcomes).toMatchObject([{ kind: "fetched" }]);
  }
  await Promise.all([ended, ...commands]);

  await expect.poll(() => inWindow("audit_outbox")).toEqual([]);
  expect(await sandbox.audit()).toHaveLength(fetched);
  const journal = scratchFile();
  await home.ok(["journal", "export", "--out", journal]);
  expect(readFileSync(journal, "utf8").match(/fetch_document/g)).toHaveLength(fetched);
  await inWindow("verify_journal");
});

test("a report that both ask for is ordered once, and saved where each wants it", async () => {
  const [out, earlier] = [temporaryFolder(), (await sandbox.generations()).length];
  await sandbox.faults([{ request: "/pobierz", times: 1, kind: "stall_midway" }]);
  const program = start(programs.cli, fetching(out), { env: home.env });
  await expect.poll(() => readdirSync(out)).toHaveLength(1);
  await inWindow("place_order", { request: report });
  expect(await inWindow("orders")).toMatchObject([{}, { state: "downloading" }]);

  // The window waits for the order's lock, which ends with its holder.
  await program.stop("SIGKILL");
  const orders = () => inWindow<{ file: string }[]>("orders");
  await expect.poll(orders).toMatchObject([{ state: "saved" }, { state: "saved" }]);
  const ordered = (await sandbox.generations<{ generacjaUid: string }>()).slice(earlier);
  expect(ordered).toHaveLength(1);

  const whole = await sandbox.report(ordered[0].generacjaUid);
  const files = (await orders()).map(({ file }) => file);
  expect(files.map((file) => readFileSync(file).equals(whole))).toEqual([true, true]);
  expect(readdirSync(out).map((name) => join(out, name))).toEqual([files[1]]);
});

test("an order that is stopped in the window stops the command too", async () => {
  const out = temporaryFolder();
  await sandbox.faults([{ request: "/pobierz", times: 1, kind: "stall_midway" }]);
  const running = home.json(fetching(out));
  await expect.poll(() => readdirSync(out)).toHaveLength(1);
  const [{ id }] = await inWindow<{ id: number }[]>("orders");
  await inWindow("dismiss_order", { order: id });
  expect(await running).toMatchObject({ status: 1, error: { code: "HOME-12" } });
  expect(readdirSync(out)).toEqual([]);
});

test("a list that both work through changes each document once", async () => {
  const ids = Array.from({ length: 20 }, (_, at) => documentId(200_000 + at));
  const items = ids.map((unique_id, at) => ({ row: at + 1, unique_id, patient: null }));
  await sandbox.settings({ ...SETTINGS, latency_ms: 30 });
  await Promise.all([
    home.ok(["edm", "availability", scratchFile(ids.join("\n")), "--set", "offline"]),
    inWindow("place_bulk", { items, availability: "offline" }),
  ]);
  await sandbox.settings(SETTINGS);
  const { documents } = await home.ok<Found>(SEARCH);
  const changed = documents.filter((entry) => ids.includes(entry.unique_id));
  expect(changed).toMatchObject(ids.map(() => ({ availability: "offline", version: 2 })));
});

test("a certificate renewed from the command line signs the window's next request", async () => {
  const folder = temporaryFolder();
  await home.ok(["cert", "request", "--out", folder]);
  const pem = await sandbox.issueCertificate("wss", readFileSync(join(folder, "wss.csr"), "utf8"));
  await home.ok(["cert", "import", scratchFile(pem, "pem")]);

  await sandbox.requests();
  await inWindow("search_documents", { ...reader, request: { from: "", to: "", history: false } });
  expect((await sandbox.requests()).at(-1)?.body).toContain(pem.replace(/-----.*-----|\s/g, ""));
  expect(await inWindow("certificates")).toMatchObject({ wss: { fingerprint: fingerprint(pem) } });
});

test("a person who is disabled from the command line can do nothing more in the window", async () => {
  await app.lock();
  await app.signIn("pielegniarka", STAFF_PASSWORD);
  await inWindow("vaccinations", reader);
  await home.ok(["staff", "disable", "pielegniarka"]);
  const { error } = await app.invoke("vaccinations", reader);
  expect(error).toMatchObject({ code: expect.stringMatching(/^USER-0[34]$/) });
});
