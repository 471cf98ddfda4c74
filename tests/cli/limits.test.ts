// A file past a limit is refused by name. Every command here runs with capped memory and processor
// time, so one that reads or unpacks first and measures later is killed, and prints no answer.

import { describe, expect, test } from "vitest";
import { deflated, GIB, laughs, MIB, nested, slowKeys, sparseFile } from "../rig/bombs";
import { workbookFile, zipFile } from "../rig/bombs";
import { onlyAdministrator, refusal, startClinic } from "../rig/clinic";
import { clinicalDocument, documentId, scratchFile } from "../rig/clinical-documents";
import { overLimit, runCapped, words } from "../rig/confinement";
import { Home, setupFile, setUpHome } from "../rig/home";
import { indexing } from "../rig/registry";

const { desktop, sandbox } = await startClinic();
const home = await setUpHome(desktop, sandbox, onlyAdministrator);

const confined = (args: string[]) => runCapped(home, args);
const batch = (list: string) => ["proof", "batch", list, "--pdf", scratchFile()];
const availability = (list: string) => ["edm", "availability", list, "--set", "offline"];
const show = (file: string) => ["report", "show", file];

describe("a file", () => {
  test.for<[string, string, number, (file: string) => string[]]>([
    ["a set-up file", "1 MiB", MIB, (file) => ["setup", file]],
    ["a certificate", "1 MiB", MIB, (file) => ["cert", "import", file]],
    ["a list of vaccinations", "20 MiB", 20 * MIB, batch],
    ["a list of documents", "20 MiB", 20 * MIB, availability],
    ["an OpenAPI description", "32 MiB", 32 * MIB, (file) => ["epp", "import", file]],
    ["a document to show", "64 MiB", 64 * MIB, (file) => ["edm", "show", file]],
    ["a document to index", "512 MiB", 512 * MIB, indexing],
    ["a report", "8 GiB", 8 * GIB, show],
  ])("that is %s may not be a byte over %s", async ([, limit, size, command]) => {
    expect(await confined(command(sparseFile(size + 1)))).toMatchObject(
      overLimit(limit, "FILE-02"),
    );
  });

  test("of exactly the limit is read", async () => {
    const padded = (text: string) =>
      Buffer.concat([Buffer.from(text), Buffer.alloc(MIB, "\n")], MIB);
    const file = setupFile(sandbox, (text) => padded(onlyAdministrator(text)));
    expect(await runCapped(new Home(desktop), ["setup", file])).toMatchObject({ status: 0 });
  });

  test("that states no size is read no further than the limit", async () => {
    const answer = await confined(["cert", "import", "/dev/zero"]);
    expect(answer).toMatchObject(overLimit("1 MiB", "FILE-02"));
  });

  test.for([
    ["vaccinations", batch, String],
    ["documents", availability, documentId],
  ] as const)("of 10,001 %s is refused before any is sent", async ([, command, id]) => {
    const rows = Array.from({ length: 10_001 }, (_, at) => id(100_000 + at));
    await sandbox.requests();
    const answer = await confined(command(scratchFile(rows.join("\n"), "csv")));
    expect(answer).toMatchObject(overLimit("10,000 rows", "FILE-02"));
    expect(await sandbox.requests()).toEqual([]);
  });

  test.for([
    ["list", batch],
    ["report", show],
  ] as const)("that is a %s with millions of columns is refused", async ([, command]) => {
    const file = scratchFile(`Id;Uwagi\n1002;a\n1002;${"a;".repeat(9 * MIB)}`, "csv");
    expect(await confined(command(file))).toMatchObject(refusal("FILE-02", 2));
  });
});

describe("a small file that unpacks to a great deal:", () => {
  const [SHEET, END] = ["<worksheet><sheetData>", "</sheetData></worksheet>"];
  const CELL = '<row><c t="s"><v>0</v></c></row>';
  const strings = (mebibytes: number) =>
    deflated("<sst><si><t>a", "a", mebibytes, "</t></si></sst>");
  const sheet = deflated(SHEET, " ", 1024, END);

  test("a zip of certificates", async () => {
    const answer = await confined([
      "cert",
      "import",
      zipFile({ "tls.p12": { ...sheet, size: 9 } }),
    ]);
    expect(answer).toMatchObject({ status: 2, error: { code: "FILE-02" } });
  });

  test("a workbook is read when it is small, so the rest fail by their size alone", async () => {
    const file = workbookFile(deflated(SHEET + CELL + CELL + END), strings(0));
    expect((await confined(show(file))).value).toMatchObject({ columns: ["a"], rows: [["a"]] });
  });

  test.for([
    ["report", show],
    ["list", batch],
  ] as const)("a workbook of over 1 GiB, as a %s", async ([, command]) => {
    expect(await confined(command(workbookFile(sheet)))).toMatchObject(overLimit("", "FILE-02"));
  });

  test("a workbook that understates its size", async () => {
    const answer = await confined(show(workbookFile({ ...sheet, size: 1000 })));
    expect(answer).toMatchObject(refusal("FILE-05", 2));
  });

  test("a workbook that repeats one long text in many cells", async () => {
    const file = workbookFile(deflated(SHEET + CELL.repeat(100_000) + END), strings(1));
    expect(await confined(show(file))).toMatchObject(refusal("FILE-02", 2));
  });

  test("a workbook whose one cell is most of a gibibyte", async () => {
    const file = workbookFile(deflated(SHEET + CELL + END), strings(900));
    expect(await confined(show(file))).toMatchObject(refusal("FILE-02", 2));
  });

  test("a clinical document is shown without its hundreds of 129 MiB attachments", async () => {
    const packed = deflated("", "a", 129).bytes.toString("base64");
    const media = `<entry><observationMedia><value mediaType="text/plain" representation="B64"
      compression="DF">${packed}</value></observationMedia></entry>`;
    const section = `<section><text>Opis badania</text>${media.repeat(200)}</section>`;
    const body = `<structuredBody><component>${section}</component></structuredBody>`;
    const file = scratchFile(clinicalDocument({ body }));
    const answer = await runCapped(home, ["edm", "show", file], 512);
    expect(answer.stdout).toContain("Opis badania");
    expect(answer.stdout + answer.stderr).toContain("128 MiB");
  });

  test("an OpenAPI description whose aliases multiply", async () => {
    const level = (at: number) => `x-${at + 1}: &a${at + 1} [${`*a${at}, `.repeat(10)}]`;
    const levels = Array.from({ length: 9 }, (_, at) => level(at));
    const yaml = ["openapi: 3.0.3", "paths: {}", "x-0: &a0 lol", ...levels].join("\n");
    const answer = await confined(["epp", "import", scratchFile(yaml, "yaml")]);
    expect(answer).toMatchObject(refusal("EPP-02", 2));
  });
});

test.for(Object.entries(slowKeys()))(
  "a %s that asks for two billion rounds of hashing is refused",
  async ([, content]) => {
    const answer = await confined(["cert", "import", scratchFile(content, "der")]);
    expect(answer).toMatchObject(overLimit("", "FILE-02"));
  },
);

describe("nesting and entities in a file:", () => {
  const showing = (xml: string) => confined(["edm", "show", scratchFile(xml)]);
  // The narrative starts six levels down.
  const deep = (levels: number) =>
    clinicalDocument({ text: nested("<content>", "x</content>", levels - 6) });

  test("a clinical document may have 256 levels", async () => {
    expect(await showing(deep(256))).toMatchObject({ status: 0 });
  });

  test.for([257, 200_000])("but not %i", async (levels) => {
    const answer = await showing(deep(levels));
    expect([answer.status, words(answer)]).toEqual([2, expect.stringContaining("256")]);
  });

  test.for([
    ["JSON", `{"openapi": "3.0.3", "paths": {}, "x": ${nested("[", "]", 200_000)}}`],
    ["YAML", `openapi: 3.0.3\npaths: {}\nx: ${nested("[", "]", 200_000)}`],
  ])("nor may an OpenAPI description in %s", async ([, text]) => {
    const answer = await confined(["epp", "import", scratchFile(text)]);
    expect([answer.status, words(answer)]).toEqual([2, expect.stringMatching(/\d+ levels/)]);
  });

  test.for([
    ["multiplies", laughs("ClinicalDocument")],
    ["names a file", `<!DOCTYPE a [<!ENTITY e9 SYSTEM "file://${scratchFile("tajne")}">]>`],
  ])("an entity that %s is not expanded", async ([, doctype]) => {
    const answer = await showing(doctype + clinicalDocument({ text: "&e9;" }));
    expect(answer).toMatchObject(refusal("EDM-11", 2));
    expect(words(answer)).toMatch(/DTD|DOCTYPE/);
  });
});
