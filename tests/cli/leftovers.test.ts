// What a command keeps on the disk while it works, and leaves there when it is cut short.

import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { onlyAdministrator, PATIENT, refusal, startClinic } from "../rig/clinic";
import { newDocument, scratchFile } from "../rig/clinical-documents";
import { isPossible, withRoom } from "../rig/confinement";
import { setUpHome, withProfile } from "../rig/home";
import { getting } from "../rig/jobs";
import { beyond, killAt, onSlowDisk, rehearse, TRACING } from "../rig/kills";
import { openFiles } from "../rig/open-files";
import { cli, type Daemon, programs, start, temporaryFolder } from "../rig/programs";
import { indexing } from "../rig/registry";
import { SERVICE, startCommand } from "../rig/requests";

const { desktop, sandbox } = await startClinic();
const home = await setUpHome(desktop, sandbox, (text) =>
  withProfile({ audit_timeout_seconds: 600 })(onlyAdministrator(text)),
);
const scratch = temporaryFolder("scratch");
home.env.TMPDIR = scratch;
home.env.OKIENKO_PASSPHRASE = "długie hasło kopii zapasowej";
beforeEach(() => Promise.all([sandbox.settings({}), sandbox.faults([])]));

const canTrace = await isPossible(TRACING);
const canMount = await isPossible(withRoom(temporaryFolder(), 0));

const drafts = (folder: string) => readdirSync(folder).filter((name) => name.endsWith(".part"));

/** The files under a folder that hold anything. A lock is empty, so it is not among them. */
function filesWithContent(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => {
    const about = statSync(join(folder, name));
    return about.isFile() && about.size > 0;
  });
}

test.runIf(canTrace)(
  "the command after a killed backup clears its copy and its draft",
  async () => {
    const backingUp = (out: string) => ["backup", "--out", join(out, "kopia.okienko")];
    const signingIn = await rehearse(home, ["cert", "list"]);
    const points = beyond(signingIn, await rehearse(home, backingUp(temporaryFolder())));
    const usual = [...filesWithContent(home.folder), "okienko.db-wal", "okienko.db-shm"];

    // The most lies about just before the last file is removed, or gets its name.
    const tidying = points.filter(({ call }) => /^(unlink|rename)/.test(call));
    const lastOfEachCall = new Map(tidying.map((point) => [point.call, point]));

    let draftsLeftByKills = 0;
    for (const point of lastOfEachCall.values()) {
      const out = temporaryFolder();
      await killAt(home, backingUp(out), point);
      draftsLeftByKills += drafts(out).length;

      await home.ok(["cert", "list"]);

      const inHome = filesWithContent(home.folder).filter((name) => !usual.includes(name));
      const left = [...inHome, ...filesWithContent(scratch), ...drafts(out)];
      expect.soft(left, `after a kill at ${point.call} number ${point.number}`).toEqual([]);
    }
    expect(draftsLeftByKills).toBeGreaterThan(0);
  },
);

describe("an export to XLSX", () => {
  const rows = Array.from({ length: 5000 }, (_, row) => `${row};Świadczenie próbne ${row};12,50`);
  const table = scratchFile(["Lp;Nazwa;Kwota", ...rows].join("\r\n"), "csv");
  const exporting = (file: string) => ["report", "export", table, "--xlsx", file];

  test.runIf(canTrace)("that is killed has its draft removed by the next save there", async () => {
    const out = temporaryFolder();
    await killAt(home, exporting(join(out, "a.xlsx")), { call: "/^rename", number: 1 });
    expect(drafts(out)).toHaveLength(1);

    await home.ok(["journal", "export", "--out", join(out, "dziennik.csv")]);

    expect(readdirSync(out)).toEqual(["dziennik.csv"]);
  });

  test.runIf(canTrace)("that is interrupted on a slow disk leaves no draft", async () => {
    const out = temporaryFolder();
    const options = { env: home.env, under: onSlowDisk(4) };
    const program = start(programs.cli, exporting(join(out, "a.xlsx")), options);
    onTestFinished(() => program.stop("SIGKILL"));
    await expect.poll(() => drafts(out)).toHaveLength(1);

    program.process.kill("SIGINT");
    await program.ended;

    expect(drafts(out)).toEqual([]);
  });

  /** With this much room in the folder `full`, which may be the temporary one. */
  async function exportWithRoom(full: string, kibibytes: number, file: string, temporary: string) {
    const under = [...withRoom(full, kibibytes), "env", `TMPDIR=${temporary}`];
    const { status, stdout, stderr } = await cli(["--json", ...exporting(file)], { under });
    expect(stderr).not.toContain("panicked");
    return { status, ...JSON.parse(stdout) };
  }

  test.runIf(canMount).for([0, 64])(
    "with %i KiB left in the temporary folder succeeds or names the cause",
    async (kibibytes) => {
      const temporary = temporaryFolder();
      const out = temporaryFolder();

      const answer = await exportWithRoom(temporary, kibibytes, join(out, "a.xlsx"), temporary);

      const succeeded = answer.status === 0;
      const failure = { status: 1, error: { code: expect.stringMatching(/^FILE-\d\d$/) } };
      expect(answer).toMatchObject(succeeded ? { total_rows: rows.length } : failure);
      expect(readdirSync(out)).toEqual(succeeded ? ["a.xlsx"] : []);
    },
  );

  test.runIf(canMount).for([0, 16])(
    "with %i KiB left in its own folder names the full disk, and leaves nothing",
    async (kibibytes) => {
      const out = temporaryFolder();

      const answer = await exportWithRoom(out, kibibytes, join(out, "a.xlsx"), scratch);

      expect(answer).toMatchObject(refusal("FILE-04", 1));
      expect(readdirSync(out)).toEqual([]);
    },
  );
});

describe("no temporary file holds a fetched document in clear", () => {
  const SENTENCE = "Rozpoznanie poufne. ";

  async function storedDocument(): Promise<string> {
    const { id, file } = newDocument({ text: SENTENCE.repeat(50_000) });
    await home.ok([...indexing(file), "--store"]);
    return id;
  }

  function filesInClear(program: Daemon, out: string): string[] {
    const temporary = openFiles(program).filter(({ path }) => !path.startsWith(out));
    return temporary.filter(({ content }) => content.includes(SENTENCE)).map(({ path }) => path);
  }

  test("while it arrives", async () => {
    const id = await storedDocument();
    const out = temporaryFolder();
    await sandbox.faults([{ request: SERVICE.repository, times: 1, kind: "stall_midway" }]);

    const program = startCommand(home, getting(id, join(out, "a.xml")));
    const isPartlyOnDisk = () =>
      openFiles(program).some(({ path, content }) => {
        return path.startsWith(scratch) && content.length > 100_000;
      });
    await expect.poll(isPartlyOnDisk).toBe(true);

    expect(filesInClear(program, out)).toEqual([]);
  });

  test("while its audit message is being sent", async () => {
    const id = await storedDocument();
    const out = temporaryFolder();
    await sandbox.settings({ audit_port: "silent" });

    const program = startCommand(home, getting(id, join(out, "a.xml")));
    await expect.poll(() => existsSync(join(out, "a.xml"))).toBe(true);

    expect(filesInClear(program, out)).toEqual([]);
  });
});

test.for([
  ["application/pdf", "pdf", "%PDF-1.4\n1 0 obj\n<< /Title (ClinicalDocument) >>\nendobj\n%%EOF\n"],
  ["text/plain", "txt", "Wynik przepisano z elementu <ClinicalDocument> innego systemu.\n"],
])("%s that mentions ClinicalDocument is indexed as what it is", async (row) => {
  const [mime_type, extension, content] = row;
  const fields = [
    "title=Opis RTG",
    "class=06.00",
    "document_type=18748-4",
    `patient=${PATIENT.pesel}`,
    `patient_family_name=${PATIENT.familyName}`,
  ];
  const options = fields.flatMap((field) => ["--set", field]);

  const answer = await home.json([...indexing(scratchFile(content, extension)), ...options]);

  expect(answer.value).toMatchObject({ document: { mime_type }, already_there: false });
});
