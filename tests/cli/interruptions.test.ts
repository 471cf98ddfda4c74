// Whatever ends a command, the journal tells what reached P1 and what came of it.

import { existsSync } from "node:fs";
import { beforeEach, describe, expect, test } from "vitest";
import { onlyAdministrator, PATIENT, refusal, startClinic } from "../rig/clinic";
import { documentId, newDocument, P1, scratchFile } from "../rig/clinical-documents";
import { setUpHome, withProfile } from "../rig/home";
import {
  asNurse,
  cancelling,
  correcting,
  EMERGENCY_REASON,
  EMERGENCY_SEARCH,
  expectLatestReportIn,
  fetchingReport,
  getting,
  NURSE,
  ownDocuments,
  settingAvailability,
  withNurse,
} from "../rig/jobs";
import { watchJournal } from "../rig/journal";
import { programs, start, temporaryFolder } from "../rig/programs";
import { indexing, versionsOf } from "../rig/registry";
import {
  answerOf,
  hasEnded,
  killStalled,
  SERVICE,
  type Stall,
  startCommand,
  startStalled,
  watchRequests,
} from "../rig/requests";

const SETTINGS = { report_seconds: 0, large_report_bytes: 1 << 20, own_documents: 10 };
const SETTLE = ["edm", "settle"];
const patient = `${P1}.1.1.616:${PATIENT.pesel}`;

const { desktop, sandbox } = await startClinic();
const home = await setUpHome(desktop, sandbox, withNurse);
const hasty = await setUpHome(desktop, sandbox, (text) =>
  withProfile({ timeout_seconds: 2 })(onlyAdministrator(text)),
);
beforeEach(() => Promise.all([sandbox.settings(SETTINGS), sandbox.faults([])]));

/** A write to the registry, of a document that no other test uses. */
interface Write {
  id: string;
  args: string[];
  action: string;
  request: string;
}

const unused = ownDocuments(0, SETTINGS.own_documents);

function updateBy(command: (id: string) => string[], action: string): Write {
  const [id] = unused.splice(0, 1);
  return { id, args: command(id), action, request: SERVICE.update };
}

const WRITES = {
  index(): Write {
    const { id, file } = newDocument();
    return { id, args: indexing(file), action: "index_document", request: SERVICE.register };
  },
  cancellation: () => updateBy(cancelling, "cancel_document"),
  correction: () => updateBy((id) => correcting(id, "--title", "Poprawiony"), "correct_document"),
  "change of availability": () =>
    updateBy((id) => settingAvailability([id], "offline"), "change_availability"),
};

const onceDone = ({ request }: Write): Stall => ({ request, kind: "stall_after" });

describe.for([
  ["SIGINT", "HOME-12", refusal("HOME-12", 1)],
  ["SIGTERM", "HOME-12", refusal("HOME-12", 1)],
  ["SIGKILL", "HOME-15", { status: null }],
] as const)("a read that %s ends is journalled as %s:", ([signal, result, answer]) => {
  test("an emergency search, with its person, patient and reason", async () => {
    const journal = watchJournal(home);
    const stall: Stall = { request: SERVICE.query, kind: "stall_after" };
    const program = await startStalled(sandbox, stall, home, asNurse(EMERGENCY_SEARCH));
    expect(await journal("search_documents"), "another process leaves it open").toEqual([]);

    await program.stop(signal);

    expect(await journal("search_documents")).toMatchObject([
      { login: NURSE, patient, purpose: "BTG", reason: EMERGENCY_REASON, result },
    ]);
    expect(await answerOf(program)).toMatchObject(answer);
  });

  test("a fetch, which saves nothing", async () => {
    const journal = watchJournal(home);
    const file = scratchFile();
    const stall: Stall = { request: SERVICE.repository, kind: "stall_after" };
    const program = await startStalled(sandbox, stall, home, getting(documentId(1), file));

    await program.stop(signal);

    expect(await journal("fetch_document")).toMatchObject([
      { login: "lekarz", patient, subject: documentId(1), result },
    ]);
    expect(await answerOf(program)).toMatchObject(answer);
    expect(existsSync(file)).toBe(false);
  });
});

describe("a write that has left", () => {
  test.for([
    ["cancellation", "SIGINT", "deprecated"],
    ["index", "SIGTERM", "approved"],
  ] as const)("is waited for, and succeeds: the %s after %s", async ([name, signal, status]) => {
    const journal = watchJournal(hasty);
    const write = WRITES[name]();
    const program = await startStalled(sandbox, onceDone(write), hasty, write.args);

    program.process.kill(signal);
    const answer = await answerOf(program);

    expect(await versionsOf(home, write.id)).toMatchObject([{ status }]);
    expect(await journal(write.action)).toMatchObject([{ subject: write.id, result: "ok" }]);
    expect(answer.status).toBe(0);
  });

  test("is waited for when the terminal is closed", async () => {
    const journal = watchJournal(hasty);
    const write = WRITES.index();
    const requests = await watchRequests(sandbox);
    await sandbox.faults([{ ...onceDone(write), times: 1 }]);
    const onTerminal = ["-c", 'exec "$@" 2>/dev/ptmx', "sh", programs.cli, ...write.args];
    const program = start("sh", onTerminal, { env: hasty.env });
    await requests.arrival(write.request);

    await program.stop("SIGHUP");

    expect(await journal(write.action)).toMatchObject([{ subject: write.id, result: "ok" }]);
  });

  test("is waited for if it is an order, but its report is not", async () => {
    const journal = watchJournal(home);
    const out = temporaryFolder();
    const requests = await watchRequests(sandbox);
    await sandbox.settings({ ...SETTINGS, latency_ms: 500 });
    await sandbox.faults([{ request: SERVICE.download, times: 1, kind: "stall" }]);
    const program = startCommand(home, fetchingReport(out));
    await requests.arrival(SERVICE.order);

    await program.stop("SIGTERM");

    expect(await journal("order_report")).toMatchObject([{ subject: "DUZY_PLIK", result: "ok" }]);
    expect(await answerOf(program)).toMatchObject(refusal("HOME-12", 1));

    await Promise.all([sandbox.settings(SETTINGS), sandbox.faults([])]);
    await home.ok(["report", "resume"]);
    expect(await requests.count(SERVICE.order)).toBe(1);
    await expectLatestReportIn(out, sandbox);
  });

  test("is given up at a second signal, and its outcome is then unknown", async () => {
    const journal = watchJournal(home);
    const write = WRITES.cancellation();
    const program = await startStalled(sandbox, onceDone(write), home, write.args);

    // Two signals that come together count as one, so they are sent until it ends.
    const interrupt = () => {
      program.process.kill("SIGINT");
      return hasEnded(program);
    };
    await expect.poll(interrupt).toBe(true);

    expect(await journal(write.action)).toMatchObject([{ subject: write.id, result: "IDX-08" }]);
    expect(await home.ok(SETTLE)).toMatchObject({ settled: 1, unsettled: 0 });
  });
});

describe("a killed write", () => {
  test("that had not been sent is journalled as cut short, with nothing to settle", async () => {
    const journal = watchJournal(home);
    const write = WRITES.index();

    await killStalled(sandbox, { request: SERVICE.query, kind: "stall" }, home, write.args);

    expect(await journal(write.action)).toMatchObject([
      { patient, subject: write.id, result: "HOME-15" },
    ]);
    expect(await home.ok(SETTLE)).toMatchObject({ settled: 0, unsettled: 0 });
  });

  test.for([
    ["index", "ok", "stall_after"],
    ["index", "HOME-16", "stall"],
    ["cancellation", "ok", "stall_after"],
    ["cancellation", "HOME-16", "stall"],
    ["correction", "ok", "stall_after"],
    ["correction", "HOME-16", "stall"],
    ["change of availability", "ok", "stall_after"],
  ] as const)("is unknown until it is settled: the %s as %s", async ([name, result, kind]) => {
    const journal = watchJournal(home);
    const { id, args, action, request } = WRITES[name]();
    const unknown = { login: "lekarz", subject: id, result: "IDX-08" };

    await killStalled(sandbox, { request, kind }, home, args);
    expect(await journal(action)).toMatchObject([unknown]);

    const requests = await watchRequests(sandbox);
    const writes = [{ login: "lekarz", action, unique_id: id, arrived: result === "ok" }];
    expect(await home.ok(SETTLE)).toEqual({ settled: 1, unsettled: 0, writes });
    expect(await requests.count(request), "settling only looks").toBe(0);
    expect(await journal(action)).toMatchObject([
      unknown,
      { ...unknown, reason: "settled", result },
    ]);
  });

  test("is warned of until P1 answers, and is settled in the name of its author", async () => {
    const journal = watchJournal(home);
    const write = WRITES.index();
    const warnings = async () => (await home.cli(asNurse(["audit", "list"]))).stderr;

    await killStalled(sandbox, onceDone(write), home, asNurse(write.args));
    expect(await warnings()).toContain("HOME-17");

    await sandbox.faults([{ request: SERVICE.query, times: 100, kind: "status", status: 503 }]);
    expect((await home.json(SETTLE)).value).toMatchObject({ settled: 0, unsettled: 1 });

    await sandbox.faults([]);
    expect(await home.ok(SETTLE)).toMatchObject({ settled: 1, unsettled: 0 });
    expect(await warnings()).not.toContain("HOME-17");
    expect(await journal(write.action)).toMatchObject([
      { login: NURSE, patient, subject: write.id, result: "IDX-08" },
      { login: NURSE, patient, subject: write.id, result: "ok", reason: "settled" },
    ]);
  });

  test("is settled by the next write of the same document", async () => {
    const journal = watchJournal(home);
    const write = WRITES.index();
    await killStalled(sandbox, onceDone(write), home, write.args);

    await home.ok(correcting(write.id, "--title", "Poprawiony"));

    expect(await journal(write.action)).toMatchObject([
      { subject: write.id, result: "IDX-08" },
      { subject: write.id, result: "ok", reason: "settled" },
    ]);
    expect(await home.ok(SETTLE)).toMatchObject({ settled: 0, unsettled: 0 });
  });

  test("is settled by report resume if it is an order", async () => {
    const journal = watchJournal(home);
    const out = temporaryFolder();
    const stall: Stall = { request: SERVICE.order, kind: "stall_after" };
    const unknown = { login: "lekarz", subject: "DUZY_PLIK", result: "IDX-08" };

    await killStalled(sandbox, stall, home, fetchingReport(out));
    expect(await journal("order_report")).toMatchObject([unknown]);

    await home.ok(["report", "resume"]);
    expect(await journal("order_report")).toMatchObject([
      unknown,
      { ...unknown, reason: "settled", result: "ok" },
    ]);
    await expectLatestReportIn(out, sandbox);
  });
});
