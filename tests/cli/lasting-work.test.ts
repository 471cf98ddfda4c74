// Work that outlasts one request: bulk changes, audit messages and orders.

import { beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { onlyAdministrator, refusal, startClinic } from "../rig/clinic";
import { documentId } from "../rig/clinical-documents";
import { startGate } from "../rig/gate";
import { type Home, setupFile, setUpHome, withProfile } from "../rig/home";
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
import { type Problem, temporaryFolder } from "../rig/programs";
import { answerOf, hasEnded, SERVICE, startCommand, watchRequests } from "../rig/requests";
import { startSandbox } from "../rig/sandbox";

const SETTINGS = { report_seconds: 0, large_report_bytes: 1 << 20, own_documents: 171 };
const FLUSH = ["audit", "flush"];
const RESUME = ["report", "resume"];

const { desktop, sandbox } = await startClinic();
const p1Gate = await startGate(sandbox.port);
const auditGate = await startGate(sandbox.auditPort);
const home = await setUpHome(desktop, sandbox, withNurse);
beforeEach(() => Promise.all([sandbox.settings(SETTINGS), sandbox.faults([])]));

async function outbox(at: Home) {
  const { messages } = await at.ok<{ messages: { problem: Problem | null }[] }>(["audit", "list"]);
  return messages;
}

describe("a bulk change", () => {
  /** Slow enough that another command ends long before the last row. */
  const SLOW = { ...SETTINGS, latency_ms: 250 };

  test("stops once its owner is disabled", async () => {
    const requests = await watchRequests(sandbox);
    await sandbox.settings(SLOW);
    const program = startCommand(
      home,
      asNurse(settingAvailability(ownDocuments(0, 60), "offline")),
    );
    await requests.arrival(SERVICE.update);

    await home.ok(["staff", "disable", NURSE]);
    onTestFinished(async () => void (await home.ok(["staff", "enable", NURSE])));
    const whileAllowed = await requests.count(SERVICE.update);
    await sandbox.settings(SETTINGS);
    const answer = await answerOf(program);

    const afterwards = (await requests.count(SERVICE.update)) - whileAllowed;
    expect(afterwards, "only the row in flight").toBeLessThanOrEqual(1);
    expect(answer).toMatchObject(refusal("USER-03", 1));
  });

  test("does not send the row that it was looking up when its owner was disabled", async () => {
    const stall = { request: SERVICE.query, times: 1, kind: "stall" } as const;
    const requests = await watchRequests(sandbox);
    await sandbox.faults([stall]);
    const gated = await setUpHome(desktop, sandbox, (text) => p1Gate.inSetup(withNurse(text)));
    const command = settingAvailability(ownDocuments(170, 1), "offline");
    const program = startCommand(gated, asNurse(command));
    await requests.arrival(SERVICE.query);

    await gated.ok(["staff", "disable", NURSE]);
    // The client repeats a read whose connection breaks.
    p1Gate.cut();

    expect(await answerOf(program)).toMatchObject(refusal("USER-03", 1));
    expect(await requests.count(SERVICE.update)).toBe(0);
  });

  test("leaves alone a waiting document whose availability someone has set since", async () => {
    const ids = ownDocuments(60, 60);
    const [neighbour, corrected] = ids.slice(-2);
    const requests = await watchRequests(sandbox);
    await sandbox.settings(SLOW);
    const program = startCommand(home, asNurse(settingAvailability(ids, "offline")));
    await requests.arrival(SERVICE.update);

    await home.ok(correcting(corrected, "--availability", "online"));
    await sandbox.settings(SETTINGS);
    const answer = await answerOf(program);

    expect(await availabilityOf(home, [neighbour, corrected])).toEqual(["offline", "online"]);
    const others = ids.slice(0, -1).map(() => ({ done: true }));
    expect(answer).toMatchObject({
      documents: [...others, { unique_id: corrected, done: false, error: { code: "IDX-16" } }],
    });
  });

  test("that is stopped and repeated undoes no newer change, and calls none of them done", async () => {
    const ids = ownDocuments(160, 10);
    const [wasDone, wasWaiting] = [ids[0], ids[9]];
    const command = settingAvailability(ids, "offline");
    const requests = await watchRequests(sandbox);
    await sandbox.settings(SLOW);
    const program = startCommand(home, command);
    await requests.arrival(SERVICE.update);
    await program.stop("SIGINT");
    expect((await program.ended).stderr).toMatch(/Documents changed: \d\. Still waiting: \d\./);

    await sandbox.settings(SETTINGS);
    await home.ok(correcting(wasDone, "--availability", "online"));
    await home.ok(correcting(wasWaiting, "--availability", "online"));
    const repeated = await home.json(command);

    const superseded = { done: false, error: { code: "IDX-16" } };
    const others = ids.slice(1, -1).map(() => ({ done: true }));
    expect(repeated.value).toMatchObject({ documents: [superseded, ...others, superseded] });
    expect(await availabilityOf(home, [wasDone, wasWaiting])).toEqual(["online", "online"]);

    await home.ok(command);
    expect(await availabilityOf(home, [wasDone, wasWaiting])).toEqual(["offline", "offline"]);
  });

  test("pauses at a proxy's block page, and a later run finishes it", async () => {
    const ids = ownDocuments(120, 40);
    const command = settingAvailability(ids, "offline");
    const requests = await watchRequests(sandbox);
    await sandbox.faults([{ request: "POST /", times: 1000, kind: "proxy_page" }]);

    const blocked = await home.json<{ documents?: { error: Problem | null }[] }>(command);

    expect(await requests.count()).toBeLessThan(10);
    expect(blocked.status).toBe(1);
    const failedRows = (blocked.value.documents ?? []).filter((row) => row.error);
    expect(failedRows).toEqual([]);

    await sandbox.faults([]);
    await home.ok(command);
    expect(await availabilityOf(home, ids)).toEqual(ids.map(() => "offline"));
  });
});

describe("the audit outbox", () => {
  /** The port's time-out is longer than any test, so only the test ends a wait for it. */
  const behindGate = (text: string) =>
    withProfile({ audit_timeout_seconds: 600 })(auditGate.inSetup(onlyAdministrator(text)));

  test("journals a message under the person who fetched, whoever flushes", async () => {
    const journal = watchJournal(home);
    await sandbox.settings({ ...SETTINGS, audit_port: "down" });
    await home.ok(asNurse(getting(documentId(1))));

    await sandbox.settings(SETTINGS);
    expect(await home.ok(FLUSH)).toEqual({ sent: 1 });

    expect(await journal("send_audit")).toMatchObject([{ login: NURSE, result: "ok" }]);
  });

  test("stops a flush when the environment changes, and keeps the rest for their own", async () => {
    const other = await startSandbox();
    onTestFinished(() => other.stop());
    // The file names all three addresses, so they stay the other sandbox's: only the kind changes.
    const asIntegration = (text: string) =>
      onlyAdministrator(text).replace('"custom"', '"integration"');

    const moved = await setUpHome(desktop, sandbox, behindGate);
    await sandbox.settings({ ...SETTINGS, audit_port: "down" });
    for (let fetched = 0; fetched < 3; fetched++) await moved.ok(getting(documentId(1)));
    await sandbox.settings(SETTINGS);
    const earlier = (await sandbox.audit()).length;

    auditGate.close();
    onTestFinished(auditGate.open);
    const flush = startCommand(moved, FLUSH);
    await expect.poll(auditGate.waiting).toBe(1);
    await moved.ok(["setup", setupFile(other, asIntegration)]);
    auditGate.open();
    const answer = await answerOf(flush);

    expect(await other.audit()).toEqual([]);
    expect(answer).toMatchObject(refusal("HOME-18", 1));
    const kept = { problem: { code: "EDM-17" } };
    expect(await outbox(moved)).toMatchObject([kept, kept]);

    await moved.ok(["setup", setupFile(sandbox, behindGate)]);
    expect(await moved.ok(FLUSH)).toEqual({ sent: 2 });
    expect(await sandbox.audit()).toHaveLength(earlier + 3);
  });

  test("lets only one of several fetches wait for a silent port", async () => {
    const busy = await setUpHome(desktop, sandbox, behindGate);
    const earlier = auditGate.connections();
    await sandbox.settings({ ...SETTINGS, audit_port: "silent" });

    const fetches = Array.from({ length: 4 }, () => startCommand(busy, getting(documentId(1))));
    await expect.poll(() => fetches.filter(hasEnded).length).toBe(3);
    await expect.poll(auditGate.connections).toBe(earlier + 1);

    await sandbox.settings({ ...SETTINGS, audit_port: "down" });
    auditGate.cut();
    const answers = await Promise.all(fetches.map(answerOf));
    expect(answers.map(({ status }) => status)).toEqual([0, 0, 0, 0]);
    expect(await outbox(busy)).toHaveLength(4);
  });
});

describe("an order", () => {
  test("that P1 fails on is sent three times at most, across runs, and then ends", async () => {
    const failing = await setUpHome(desktop, sandbox, onlyAdministrator);
    const requests = await watchRequests(sandbox);
    await sandbox.faults([
      { request: SERVICE.order, times: 1, kind: "stall" },
      { request: SERVICE.order, times: 100, kind: "status", status: 503 },
    ]);
    const first = startCommand(failing, fetchingReport(temporaryFolder()));
    await requests.arrival(SERVICE.order);
    await first.stop("SIGKILL");

    // A run may give up after any failure, so each of the sends may take a run of its own.
    let code: string | undefined;
    for (let run = 0; run < 3 && code !== "REP-13"; run++) {
      const { value } = await failing.json<{ reports: { error?: Problem }[] }>(RESUME);
      code = value.reports.at(0)?.error?.code;
      expect(await requests.count(SERVICE.order)).toBeLessThanOrEqual(3);
    }

    expect(code).toBe("REP-13");
    expect(await failing.ok(RESUME)).toEqual({ reports: [] });
    expect(await requests.count(SERVICE.order)).toBeLessThanOrEqual(3);
  });

  test("that has used up its sends goes through when it is ordered again", async () => {
    const failing = await setUpHome(desktop, sandbox, onlyAdministrator);
    const command = fetchingReport(temporaryFolder());
    await sandbox.faults([{ request: SERVICE.order, times: 3, kind: "status", status: 500 }]);
    expect(await failing.json(command)).toMatchObject(refusal("P1-05", 1));

    expect(await failing.json(command)).toMatchObject({ status: 0 });
  });

  test("is looked for as soon as it is resumed, however far off the forecast is", async () => {
    const waiting = await setUpHome(desktop, sandbox, onlyAdministrator);
    const journal = watchJournal(waiting);
    await sandbox.settings({ ...SETTINGS, report_seconds: 3600 });
    const first = startCommand(waiting, fetchingReport(temporaryFolder()));
    await expect.poll(() => journal("order_report")).toMatchObject([{ result: "ok" }]);
    await first.stop("SIGINT");

    const requests = await watchRequests(sandbox);
    const resumed = startCommand(waiting, [...RESUME, "--timeout", "15"]);
    const looks = () => requests.count(SERVICE.generations);
    await expect.poll(async () => hasEnded(resumed) || (await looks()) > 0).toBe(true);

    expect(await looks()).toBeGreaterThan(0);
  });

  test("that is wanted in a second folder while it runs is sent once, and fills both", async () => {
    const shared = await setUpHome(desktop, sandbox, (text) =>
      p1Gate.inSetup(onlyAdministrator(text)),
    );
    const firstFolder = temporaryFolder();
    const secondFolder = temporaryFolder();
    const requests = await watchRequests(sandbox);
    await sandbox.faults([{ request: SERVICE.download, times: 1, kind: "stall_midway" }]);
    const first = startCommand(shared, fetchingReport(firstFolder));
    await requests.arrival(SERVICE.download);
    const connectionsOfFirst = p1Gate.connections();

    // The second places its order on reading the catalogue, while the first must download again.
    const second = startCommand(shared, fetchingReport(secondFolder));
    await requests.arrival(SERVICE.catalogue, 2);
    await sandbox.settings({ ...SETTINGS, latency_ms: 1000 });
    p1Gate.cut(connectionsOfFirst);

    expect(await answerOf(first)).toMatchObject({
      status: 0,
      file: expect.stringContaining(firstFolder),
    });
    expect(await answerOf(second)).toMatchObject({
      status: 0,
      file: expect.stringContaining(secondFolder),
    });
    expect(await requests.count(SERVICE.order)).toBe(1);
    await expectLatestReportIn(firstFolder, sandbox);
    await expectLatestReportIn(secondFolder, sandbox);
  });
});
