// The window carries on orders, bulk changes and the outbox, whoever is at the desk.

import { readdirSync } from "node:fs";
import { afterAll, beforeEach, expect, onTestFinished, test } from "vitest";
import { PATIENT } from "../rig/clinic";
import { documentId, newDocument } from "../rig/clinical-documents";
import { startDesktop } from "../rig/desktop";
import { startGate } from "../rig/gate";
import { setUpHome, STAFF_PASSWORD, withProfile } from "../rig/home";
import {
  asNurse,
  availabilityOf,
  correcting,
  expectLatestReportIn,
  fetchingReport,
  getting,
  NURSE,
  ownDocuments,
  settingAvailability,
  withNurse,
} from "../rig/jobs";
import { watchJournal } from "../rig/journal";
import { temporaryFolder } from "../rig/programs";
import { indexing } from "../rig/registry";
import { killStalled, SERVICE, type Stall, watchRequests } from "../rig/requests";
import { startSandbox } from "../rig/sandbox";
import { AppWindow } from "../rig/window";

const SETTINGS = { report_seconds: 0, large_report_bytes: 1 << 20, own_documents: 5 };
const LARGE_REPORT = { code: "DUZY_PLIK", format: "CSV", values: {} };
const HALF_A_DOWNLOAD: Stall = { request: SERVICE.download, kind: "stall_midway" };

const [desktop, sandbox] = await Promise.all([startDesktop({ display: true }), startSandbox()]);
const p1Gate = await startGate(sandbox.port);
const auditGate = await startGate(sandbox.auditPort);
// The time-outs are longer than any test, so a stalled request ends only when a test ends it.
const withoutHurry = withProfile({ timeout_seconds: 600, audit_timeout_seconds: 600 });
const home = await setUpHome(desktop, sandbox, (text) =>
  withoutHurry(p1Gate.inSetup(auditGate.inSetup(withNurse(text)))),
);
const app = new AppWindow(home.env, []);

beforeEach(async () => {
  await Promise.all([sandbox.settings(SETTINGS), sandbox.faults([])]);
  return () => app.stop();
});
afterAll(() => Promise.all([desktop.stop(), sandbox.stop()]));

async function inWindow<T>(command: string, args?: object): Promise<T> {
  const { value, error } = await app.invoke<T>(command, args);
  expect(error ?? null).toBeNull();
  return value as T;
}

async function openAndSignIn() {
  await app.open();
  await app.signIn("lekarz", STAFF_PASSWORD);
}

const reports = (folder: string) => readdirSync(folder).filter((name) => name.endsWith(".csv"));
const auditCount = async () => (await sandbox.audit()).length;

test("unfinished work is finished in its owner's name while nobody is signed in", async () => {
  const out = temporaryFolder();
  const ids = ownDocuments(0, 2);
  const document = newDocument();
  const journal = watchJournal(home);
  const killNurses = (stall: Stall, args: string[]) =>
    killStalled(sandbox, stall, home, asNurse(args));

  await sandbox.settings({ ...SETTINGS, audit_port: "down" });
  await home.ok(asNurse(getting(documentId(1))));
  await killNurses(HALF_A_DOWNLOAD, fetchingReport(out));
  await killNurses({ request: SERVICE.query, kind: "stall" }, settingAvailability(ids, "offline"));
  await killNurses({ request: SERVICE.register, kind: "stall_after" }, indexing(document.file));
  await sandbox.settings(SETTINGS);
  const earlier = await auditCount();

  await app.open();
  await app.css("input[name=login]");

  const progress = async () => ({
    reports: reports(out).length,
    messages: (await auditCount()) - earlier,
  });
  await expect.poll(progress).toEqual({ reports: 1, messages: 1 });
  await expectLatestReportIn(out, sandbox);

  const done = (entry: object) => expect.objectContaining({ login: NURSE, result: "ok", ...entry });
  const entries = [
    done({ action: "download_report" }),
    done({ action: "send_audit" }),
    done({ action: "index_document", subject: document.id, reason: "settled" }),
    ...ids.map((subject) => done({ action: "change_availability", subject })),
  ];
  await expect.poll(() => journal()).toEqual(expect.arrayContaining(entries));
  expect(await availabilityOf(home, ids)).toEqual(["offline", "offline"]);
});

test("a bulk change that an outage stopped does not undo newer changes", async () => {
  const ids = ownDocuments(2, 3);
  const [changedInBulk, corrected, untouched] = ids;
  await sandbox.faults([{ request: SERVICE.query, times: 100, kind: "status", status: 503 }]);
  expect(await home.json(settingAvailability(ids, "offline"))).toMatchObject({ status: 1 });

  await sandbox.faults([]);
  await home.ok(asNurse(settingAvailability([changedInBulk], "online")));
  await home.ok(correcting(corrected, "--availability", "online"));

  await openAndSignIn();
  await expect.poll(() => inWindow("bulk_jobs")).toMatchObject([{ finished: true }]);

  expect(await availabilityOf(home, ids)).toEqual(["online", "online", "offline"]);
  const rows = [
    { unique_id: changedInBulk, done: false, error: { code: "IDX-16" } },
    { unique_id: corrected, done: false, error: { code: "IDX-16" } },
    { unique_id: untouched, done: true },
  ];
  expect(await inWindow("bulk_jobs")).toMatchObject([{ rows }]);
});

test("locking and unlocking does not start a running download again", async () => {
  await openAndSignIn();
  const requests = await watchRequests(sandbox);
  await sandbox.faults([{ ...HALF_A_DOWNLOAD, times: 1 }]);
  const order = await inWindow<number>("place_order", { request: LARGE_REPORT });
  await requests.arrival(SERVICE.download);

  await app.lock();
  await app.signIn("lekarz", STAFF_PASSWORD);

  // Once a later order has run its whole course, the sign-in has had its effect on the first.
  const later = { code: "ZAWSZE_BLAD", format: "CSV", values: {} };
  await inWindow("place_order", { request: later });
  const states = async () => (await inWindow<{ state: string }[]>("orders")).map((it) => it.state);
  await expect.poll(states).toContain("failed");

  expect(await requests.count(SERVICE.download)).toBe(1);
  expect(await states()).toEqual(["failed", "downloading"]);
  await inWindow("dismiss_order", { order });
});

test("the real home's order and audit message go on during training", async () => {
  await openAndSignIn();
  const { folder } = await inWindow<{ folder: string }>("report_habits");
  const requests = await watchRequests(sandbox);
  await sandbox.faults([{ ...HALF_A_DOWNLOAD, times: 1 }]);
  await inWindow("place_order", { request: LARGE_REPORT });
  await requests.arrival(SERVICE.download);

  const earlierMessages = await auditCount();
  auditGate.close();
  onTestFinished(auditGate.open);
  await inWindow("fetch_documents", {
    task: "",
    patient: { kind: "pesel", number: PATIENT.pesel },
    access: { purpose: "treatment", reason: "" },
    uniqueIds: [documentId(1)],
  });
  await expect.poll(auditGate.waiting).toBe(1);

  await app.lock();
  await app.click("Otwórz tryb szkoleniowy");
  await app.sees("Konta szkoleniowe");
  p1Gate.cut();
  auditGate.open();

  const [latest] = (await sandbox.generations<{ generacjaNazwaPliku: string }>()).slice(-1);
  const progress = async () => ({
    isSaved: reports(folder).includes(latest.generacjaNazwaPliku),
    messages: (await auditCount()) - earlierMessages,
  });
  await expect.poll(progress).toEqual({ isSaved: true, messages: 1 });
});
