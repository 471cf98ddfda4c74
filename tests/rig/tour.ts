// Runs every command with --json on one workstation, and notes the shape of each answer.
// The releases' snapshots were taken of these cases: add new ones, and leave the old as they are.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { onlyAdministrator, PATIENT } from "./clinic";
import { documentId, newDocument, P1, scratchFile } from "./clinical-documents";
import type { Desktop } from "./desktop";
import { Home, setupFile } from "./home";
import { killDuring } from "./interruptions";
import { temporaryFolder, type Variables } from "./programs";
import { FOR_PATIENT, indexing, REPOSITORY, soapReply } from "./registry";
import { BACKUP_PASSPHRASE } from "./releases";
import type { Sandbox } from "./sandbox";
import { type Answers, shapeOf } from "./shapes";

const GENERATIONS = "/raport-ext/obiektWynikowy/generacja";
const NEW_PASSWORD = { OKIENKO_NEW_PASSWORD: "czerwona porzeczka 7" };

/** A warning, and an entry with the fields that none of the sandbox's has. */
const RARE_FIELDS = `<AdhocQueryResponse xmlns="urn:oasis:names:tc:ebxml-regrep:xsd:query:3.0"
  status="urn:oasis:names:tc:ebxml-regrep:ResponseStatusType:Success">
<RegistryErrorList xmlns="urn:oasis:names:tc:ebxml-regrep:xsd:rs:3.0">
  <RegistryError errorCode="XDSExtraMetadataNotSaved" codeContext="Uwaga" location="rejestr"
    severity="urn:oasis:names:tc:ebxml-regrep:ErrorSeverityType:Warning"/>
</RegistryErrorList>
<RegistryObjectList xmlns="urn:oasis:names:tc:ebxml-regrep:xsd:rim:3.0">
  <ExtrinsicObject id="urn:uuid:00000000-0000-4000-8000-000000000001" home="urn:oid:2.999.1"
    status="urn:oasis:names:tc:ebxml-regrep:StatusType:Approved">
    ${slot("URI", "dokument.xml")}
    ${slot("serviceStartTime", "20260301")}
    ${slot("serviceStopTime", "20260302")}
    ${slot("legalAuthenticator", `5425740^Testowa^Ewa^Maria^II^lek.^^^&amp;${P1}.1.6.2&amp;ISO`)}
    ${slot("urn:example:inny", "wartość")}
    <Description><LocalizedString value="Komentarz"/></Description>
    <Classification classificationScheme="urn:uuid:2c6b8cb7-8b2a-4051-b291-b1ae6a575ef4"
      nodeRepresentation="89.00">
      ${slot("codingScheme", "2.999.2")}<Name><LocalizedString value="Porada"/></Name>
    </Classification>
    <Classification classificationScheme="urn:uuid:93606bcf-9494-43ec-9b4e-a7748d1a838d">
      ${slot("authorRole", "Lekarz")}${slot("authorSpecialty", "Kardiologia")}
      ${slot("authorTelecommunication", "^^Internet^lekarz@example.org")}
    </Classification>
    <ExternalIdentifier identificationScheme="urn:uuid:2e82c1f6-a085-4c72-9da3-8640a32e42ab"
      value="2.999.3^1"/>
  </ExtrinsicObject>
</RegistryObjectList>
</AdhocQueryResponse>`;

function slot(name: string, value: string): string {
  return `<Slot name="${name}"><ValueList><Value>${value}</Value></ValueList></Slot>`;
}

interface Tour {
  sandbox: Sandbox;
  home: Home;
  /** Runs a case. Its name is the command's words, and after a colon what sets it apart. */
  note<T>(name: string, args?: string[], env?: Variables): Promise<T>;
}

export async function takeTour(desktop: Desktop, sandbox: Sandbox): Promise<Answers> {
  const home = new Home(desktop);
  const answers: Answers = {};
  const tour: Tour = {
    sandbox,
    home,
    async note<T>(name: string, args: string[] = [], env?: Variables) {
      if (name in answers) throw new Error(`Two cases are named ${name}`);
      const [command] = name.split(":");
      const { status, value } = await home.json<T>([...command.split(" "), ...args], env);
      answers[name] = { command, status, shape: shapeOf(value) };
      return value;
    },
  };

  const recoveryCode = await setUp(tour);
  for (const part of [staff, proofs, reports, documents, records, profile, administration]) {
    await part(tour);
  }

  const recovery = { ...NEW_PASSWORD, OKIENKO_RECOVERY_CODE: recoveryCode };
  await tour.note("recover", ["lekarz"], recovery);
  return answers;
}

async function setUp({ note, sandbox }: Tour): Promise<string> {
  await note("cert list: not set up");
  const file = setupFile(sandbox, onlyAdministrator);
  const created = await note<{ recovery_code: string }>("setup", [file]);
  await note("setup: again", [file]);
  await note("completions", ["bash"]);
  return created.recovery_code;
}

async function staff({ note }: Tour) {
  const names = ["--given-name", "Anna", "--family-name", "Próbna"];
  const post = ["--role", "PIEL", "--number", "9900001P", "--workplace", "002"];
  await note("staff add", ["anna", ...names, ...post], NEW_PASSWORD);
  await note("staff disable", ["anna"]);
  await note("staff enable", ["anna"]);
  await note("staff reset", ["anna"], NEW_PASSWORD);
  await note("staff list");
  await note("staff list: wrong password", [], { OKIENKO_PASSWORD: "not the password" });
  await note("staff list: unknown flag", ["--no-such-flag"]);
}

async function proofs({ note }: Tour) {
  const pdf = () => ["--pdf", scratchFile(undefined, "pdf")];
  await note("proof find", FOR_PATIENT);
  await note("proof get", [PATIENT.dose, ...pdf()]);
  await note("proof get: expired", ["5002", ...pdf()]);
  await note("proof get: unknown", ["9999", ...pdf()]);

  const list = scratchFile("Id szczepienia\n1002\n5002\n2001\n1,2E+15\n", "csv");
  await note("proof batch", [scratchFile("Id szczepienia\n1002\n", "csv"), ...pdf()]);
  await note("proof batch: partly failed", [list, ...pdf()]);
  await note("proof batch: all failed", [scratchFile("Id szczepienia\n2001\n", "csv"), ...pdf()]);
  await note("proof batch: check", [list, "--check"]);
}

async function reports({ note, sandbox, home }: Tour) {
  const csv = ["--format", "CSV"];
  const out = () => ["--out", temporaryFolder()];
  const cells = ["--param", "KOMORKI=001", "--param", "KOMORKI=002"];
  const billing = ["SZCZ_ROZL", ...csv, "--param", "OKRES_ROZL=@previous-month", ...cells];
  const failing = ["ZAWSZE_BLAD", ...csv];

  await note("report list");
  const order = [...billing, ...out()];
  const saved = await note<{ file: string; generation: string }>("report fetch", order);
  await note("report download", [saved.generation, ...out()]);
  await note("report show", [saved.file]);
  await note("report export", [saved.file, "--xlsx", scratchFile(undefined, "xlsx")]);

  await note("report set add", ["Zestaw", ...billing]);
  await home.ok(["report", "set", "add", "Zestaw", ...failing]);
  await home.ok(["report", "set", "add", "Zbędny", ...failing]);
  await note("report set list");
  await note("report set remove", ["Zbędny"]);
  await note("report set fetch: partly failed", ["Zestaw", ...out()]);

  const interrupt = (report: string[], request: string, kind: "stall" | "stall_after") =>
    killDuring(sandbox, home, ["report", "fetch", ...report, ...out()], { request, kind });
  await interrupt(billing, `GET ${GENERATIONS}`, "stall");
  await note("report resume");
  await interrupt(failing, `GET ${GENERATIONS}`, "stall");
  await note("report resume: failed");

  await sandbox.settings({ report_seconds: 3600 });
  await interrupt(billing, `POST ${GENERATIONS}`, "stall_after");
  await note("report status");
  await sandbox.settings({});
}

async function documents({ note, sandbox }: Tour) {
  await note("edm search", FOR_PATIENT);
  await note("edm search: history", [...FOR_PATIENT, "--history"]);
  await note("edm search: no reason", [...FOR_PATIENT, "--purpose", "btg"]);
  await sandbox.faults([soapReply("Iti18", RARE_FIELDS)]);
  await note("edm search: rare fields", FOR_PATIENT);

  const ids = [documentId(1), documentId(7), documentId(404), "brak^1"];
  await note("edm access", [...ids, ...FOR_PATIENT]);
  const period = ["--class", "00.20", "--from", "2026-01-01", "--to", "2026-06-30"];
  await note("edm access: period", [...period, ...FOR_PATIENT]);

  const file = scratchFile();
  await sandbox.settings({ audit_port: "refusing" });
  await note("edm get", [documentId(1), ...FOR_PATIENT, "--out", file]);
  await note("edm show", [file]);
  await note("audit list");
  await sandbox.settings({});
  await note("audit flush");
}

async function records({ note }: Tour) {
  const { id, file } = newDocument();
  const index = indexing(file).slice(2);
  await note("edm index: dry run", [...index, "--dry-run"]);
  await note("edm index", index);
  await note("edm correct", [id, ...FOR_PATIENT, "--comments", "Poprawiono"]);

  const list = scratchFile(["Id dokumentu", id, "brak"].join("\n"), "csv");
  await note("edm availability: partly failed", [list, "--set", "offline"]);
  await note("edm cancel: not confirmed", [id, ...FOR_PATIENT]);
  await note("edm cancel", [id, ...FOR_PATIENT, "--yes"]);

  const nowhere = "https://localhost:0/repozytorium";
  await note("edm repository register");
  await note("edm repository show", [REPOSITORY]);
  await note("edm repository publish", [REPOSITORY, nowhere]);
  await note("edm repository note", [`${P1}.7.24.9`, nowhere]);
  await note("edm repository list");
}

async function profile({ note, sandbox }: Tour) {
  await note("epp import", [sandbox.file("epp-sample.yaml")]);
  await note("epp list");
  await note("epp allow", ["zdarzenia"]);
  await note("epp patient-field", ["X-Pacjent-Id", "whole"]);

  type Prescriptions = { recepty: { numerRecepty: string }[] };
  const { recepty } = await note<Prescriptions>("epp call", ["recepty", ...FOR_PATIENT]);
  const printout = ["wydrukRecepty", "--param", `numerRecepty=${recepty[0].numerRecepty}`];
  await note("epp call: PDF", [...printout, ...FOR_PATIENT, "--out", scratchFile()]);
}

async function administration({ note, sandbox }: Tour) {
  const requests = temporaryFolder();
  await note("cert request", ["--out", requests]);
  const backup = scratchFile();
  await note("backup", ["--out", backup], BACKUP_PASSPHRASE);
  await note("cert list");
  await note("restore", [backup, "--home", join(temporaryFolder(), "home")], BACKUP_PASSPHRASE);

  const request = readFileSync(join(requests, "wss.csr"), "utf8");
  await note("cert import", [scratchFile(await sandbox.issueCertificate("wss", request), "pem")]);

  await note("doctor");
  await sandbox.settings({ audit_port: "down" });
  await note("doctor: failed");
  await sandbox.settings({});
  await note("problem-report", ["--out", scratchFile()]);

  await note("journal verify");
  await note("journal export", ["--out", scratchFile(undefined, "csv")]);
  await note("journal list: one patient", FOR_PATIENT);
  await note("journal list: failures", ["--failures"]);
}
