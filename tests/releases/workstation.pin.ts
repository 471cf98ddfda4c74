// Uses a workstation for a while, leaves every kind of work unfinished, and keeps it with a backup.

import { cpSync, existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PATIENT, SEARCH, startClinic } from "../rig/clinic";
import { documentId, newDocument, P1, scratchFile } from "../rig/clinical-documents";
import { type Home, setUpHome, setupFile } from "../rig/home";
import { arrivalOf, killDuring } from "../rig/interruptions";
import { Bench } from "../rig/openssl";
import { programs, start, temporaryFolder } from "../rig/programs";
import { fetchDocument, FOR_PATIENT, indexing, readSubmission } from "../rig/registry";
import * as releases from "../rig/releases";

const { desktop, sandbox } = await startClinic();

/** An order holds its folder's absolute path. */
const REPORTS = `/tmp/okienko-release-${process.env.RELEASE}`;
const GENERATIONS = "/raport-ext/obiektWynikowy/generacja";

const ADDITIONS = `
[[staff]]
login = "pielegniarka"
given_name = "Anna"
family_name = "Próbna"
role = "POL"
id = "${P1}.1.6.3:9900002A"
workplace = "002"
workplace_name = "Gabinet położnej"

[workstation]
idle_minutes = 7
proof_key = "qr-key.pem"
`;

/** The sandbox's own certificates last two years, and these must outlast the project. */
async function lastingCertificates() {
  const files = [];
  for (const use of ["tls", "wss"] as const) {
    const bench = new Bench(sandbox, use);
    bench.write("leaf.cnf", "extendedKeyUsage = clientAuth");
    await bench.openssl("request.pem", "x509 -x509toreq -in leaf.pem -signkey key.pem");
    const signing = "x509 -req -in request.pem -CA issuer.pem -CAkey issuerKey.pem -sha512";
    files.push(await bench.openssl(`${use}.pem`, `${signing} -extfile leaf.cnf -days 36500`));
  }
  return files;
}

async function administer(home: Home) {
  await home.ok(["cert", "import", ...(await lastingCertificates())]);

  const names = ["--given-name", "Jan", "--family-name", "Testowy-Były"];
  const post = ["--role", "PADM", "--number", "61113099954"];
  const password = { OKIENKO_NEW_PASSWORD: home.env.STAFF_PASSWORD };
  await home.ok(["staff", "add", "byly", ...names, ...post], password);
  await home.ok(["staff", "disable", "byly"]);
  await home.json(["staff", "list"], { OKIENKO_PASSWORD: "not the password" });

  await home.ok(["epp", "import", sandbox.file("epp-sample.yaml")]);
  await home.ok(["epp", "allow", "zdarzenia"]);
  await home.ok(["epp", "patient-field", "X-Pacjent-Id", "none"]);

  const lastMonth = ["--param", "OKRES_ROZL=@previous-month"];
  const cells = ["--param", "KOMORKI=001", "--param", "KOMORKI=003"];
  const add = ["report", "set", "add"];
  await home.ok([...add, "Miesięczne", "RZB_ZBIORCZY", "--format", "PDF", ...lastMonth]);
  await home.ok([...add, "Miesięczne", "SZCZ_ROZL", "--format", "CSV", ...lastMonth, ...cells]);
  await home.ok([...add, "Szczepienia", "COVSZCZPPOZ", "--format", "CSV"]);
  await home.ok(["edm", "repository", "register"]);
}

async function seePatients(home: Home) {
  const midwife = ["--user", "pielegniarka", "--post", "POL"];
  await home.ok([...midwife, "proof", "find", ...FOR_PATIENT]);
  await home.ok(["proof", "get", PATIENT.dose, "--pdf", scratchFile()]);
  await home.json(["proof", "get", "2001", "--pdf", scratchFile()]);
  await home.ok(["epp", "call", "recepty", ...FOR_PATIENT]);

  await home.ok(["--user", "asystent", "--acting-for", "lekarz", ...SEARCH]);
  const emergency = ["--purpose", "btg", "--reason", "Pacjentka nieprzytomna"];
  await home.ok(["edm", "search", "--patient", "92022999929", ...emergency]);
  await home.ok(["edm", "access", ...FOR_PATIENT]);
  await fetchDocument(home, documentId(5));

  const { id, file } = newDocument();
  await home.ok(indexing(file));
  await home.ok(["edm", "correct", id, ...FOR_PATIENT, "--title", "Konsultacja poprawiona"]);
  await home.ok(["--yes", "edm", "cancel", id, ...FOR_PATIENT]);
}

/** One order at each stage. The dose in an order is its generation's number in the sandbox. */
async function leaveOrders(home: Home) {
  const fetch = ["report", "fetch", "--format", "CSV", "--out", REPORTS];
  const dose = (number: number) => [...fetch, "COVSZCZPPOZ", "--param", `DAWKA=${number}`];

  // Ready to download; then sent, with its reply lost.
  await killDuring(sandbox, home, dose(1), { request: "/pobierz/", kind: "stall" });
  await killDuring(sandbox, home, dose(2), { request: `POST ${GENERATIONS}`, kind: "stall_after" });

  // Generating. An order learns its generation's number at its first look, within 30 s.
  await sandbox.settings({ report_seconds: 3600 });
  expect((await home.json([...dose(3), "--timeout", "35"])).status).toBe(1);
  await sandbox.settings({ report_seconds: 0 });

  // Not sent, with the failure on record.
  await sandbox.faults([{ request: `GET ${GENERATIONS}`, times: 99, kind: "status", status: 503 }]);
  expect((await home.json([...fetch, "COVSZCZPPOZ"])).status).toBe(1);
  await sandbox.faults([]);

  // Saved; then failed.
  await home.ok([...fetch, "SZCZ_ROZL", "--param", "OKRES_ROZL=@previous-month"]);
  expect((await home.json([...fetch, "ZAWSZE_BLAD"])).status).toBe(1);
}

/** One by single updates, and one by a task that never arrived, whose id is returned. */
async function leaveBulkChanges(home: Home) {
  const goingOffline = (ids: string[]) => {
    const list = scratchFile(["Id dokumentu", ...ids].join("\n"), "csv");
    return ["edm", "availability", list, "--set", "offline"];
  };

  // The latency leaves time for P1 to go down between the first update and the second.
  await sandbox.settings({ own_documents: 5, latency_ms: 1500 });
  await sandbox.requests();
  const ids = [documentId(200_000), "brak", documentId(200_001), documentId(200_002)];
  const program = start(programs.cli, goingOffline(ids), { env: home.env });
  await arrivalOf(sandbox, "Iti57");
  await sandbox.faults([{ request: "/services/", times: 99, kind: "status", status: 503 }]);
  await sandbox.settings({});
  expect((await program.ended).status).toBe(1);

  await releases.pointAt(home, sandbox, releases.TASK_PATHS);
  const byTask = goingOffline([documentId(200_003), documentId(200_004)]);
  const request = releases.TASK_PATHS.task_path;
  const lost = await killDuring(sandbox, home, byTask, { request, kind: "stall" });
  return (await readSubmission(lost.body)).packages[0].id;
}

async function leaveAuditMessages(home: Home) {
  await sandbox.settings({ audit_port: "refusing" });
  await fetchDocument(home, documentId(8));
  await sandbox.settings({ audit_port: "down" });
  await fetchDocument(home, documentId(1));
}

/** Nothing can listen on port 0, whereas the sandbox's ports will pass to other programs. */
async function disconnect(home: Home) {
  await home.ok(["edm", "repository", "note", `${P1}.7.24.2`, "https://localhost:0/szpital"]);
  const edit = (text: string) =>
    text.split("[certificates]")[0].replaceAll(/localhost:\d+/g, "localhost:0");
  await home.ok(["setup", setupFile(sandbox, edit)]);
}

test("the workstation is pinned", async () => {
  const target = releases.newReleaseFile("workstation");
  expect(existsSync(REPORTS), `${REPORTS} is in the way`).toBe(false);
  const folder = temporaryFolder();

  const home = await setUpHome(desktop, sandbox, (text) => text + ADDITIONS);
  await administer(home);
  await seePatients(home);
  await leaveOrders(home);
  const task = await leaveBulkChanges(home);
  await leaveAuditMessages(home);
  await home.ok(["cert", "request", "--out", folder]);
  await disconnect(home);

  const head = await home.ok(["journal", "verify"]);
  releases.writeJson(join(folder, "answers.json"), {
    recovery_code: home.recoveryCode,
    reports_folder: REPORTS,
    task,
    certificates: await home.ok(["cert", "list"]),
    audit: await home.ok(["audit", "list"]),
    head,
    journal: await home.ok(["journal", "list"]),
  });
  await home.ok(["backup", "--out", join(folder, "backup")], releases.BACKUP_PASSPHRASE);

  expect(existsSync(join(home.folder, "okienko.db-wal"))).toBe(false);
  for (const name of ["okienko.db", "home.id"]) {
    cpSync(join(home.folder, name), join(folder, "home", name));
  }
  cpSync(releases.keyringFile(desktop), join(folder, "login.keyring"));
  cpSync(sandbox.file("keys"), join(folder, "sandbox-keys"), { recursive: true });
  cpSync(folder, target, { recursive: true });
  rmSync(REPORTS, { recursive: true });
});
