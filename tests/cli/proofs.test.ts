import { randomUUID } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { startCups } from "../rig/cups";
import { type Desktop, startDesktop } from "../rig/desktop";
import { type Home, setUpHome } from "../rig/home";
import { fonts, images, measure, pageTexts, scanCodes } from "../rig/paper";
import { cliJson, type Problem } from "../rig/programs";
import { type Sandbox, startSandbox } from "../rig/sandbox";
import { type Cell, writeWorkbook } from "../rig/workbook";

interface Proof {
  qr_text: string;
  verified: boolean;
  warnings: Problem[];
}

interface Failures {
  failures: { row: number; id: string; error: Problem }[];
}

const LAYOUTS = [
  { layout: "a4", width: 210, codes: 2 },
  { layout: "a6", width: 105, codes: 1 },
  { layout: "receipt", width: 80, codes: 1 },
];

let desktop: Desktop;
let sandbox: Sandbox;
let home: Home;

beforeAll(async () => {
  [desktop, sandbox] = await Promise.all([startDesktop(), startSandbox()]);
  home = await setUpHome(desktop, sandbox);
});
afterEach(() => sandbox.faults([]));
afterAll(() => Promise.all([desktop.stop(), sandbox.stop()]));

const scratch = (extension: string) => join(desktop.folder, `${randomUUID()}.${extension}`);

async function getProof(id: string, options: string[] = [], from = home) {
  const file = scratch("pdf");
  const { proof } = await from.ok<{ proof: Proof }>([
    "proof",
    "get",
    id,
    "--pdf",
    file,
    ...options,
  ]);
  return { proof, pdf: readFileSync(file) };
}

/** Makes P1 answer the next request with a proof that holds this code and these names. */
function issueNext(code: string, imiona: string) {
  const dowodSzczepienia = {
    szczepienieId: "1002",
    wersjaZasobu: 1,
    dataWydania: "2026-01-02",
    imiona,
    pierwszaLiteraNazwiska: "Ć",
    skroconaDataUrodzenia: "01-01",
    dataWaznosciDowodu: "2099-01-02",
    danaTechniczna: "EU/1/20/1528",
    qrData: Buffer.from(code).toString("base64"),
  };
  const wynik = { major: "urn:csioz:p1:kod:major:Sukces", status: 200 };
  const body = JSON.stringify({ wynik, dowodSzczepienia });
  const request = "/dowod-szczepienia/";
  return sandbox.faults([
    { request, times: 1, kind: "reply", status: 200, content_type: "application/json", body },
  ]);
}

describe.each(LAYOUTS)("the $layout printout", ({ layout, width, codes }) => {
  const code = `1;${Buffer.from(Array.from({ length: 256 }, (_, at) => at * 37)).toString("base64")}`;

  test.each([
    { language: "pl", names: "Józef Błażej", words: ["Potwierdzenie szczepienia", "Ważne do"] },
    { language: "en", names: "Олександра Євгенія", words: ["Proof of vaccination", "Valid until"] },
  ])("in $language scans as issued and is small, sharp text", async ({ language, ...page }) => {
    await issueNext(code, page.names);
    const { pdf } = await getProof("1002", ["--layout", layout, "--language", language]);

    expect(scanCodes(pdf)).toEqual(Array(codes).fill(code));
    expect(pdf.length).toBeLessThan(60_000);
    expect(measure(pdf).width).toBeCloseTo(width, 0);
    expect(new Set(fonts(pdf).map((font) => font.embedded))).toEqual(new Set([true]));
    expect(images(pdf)).toEqual([]);
    const texts = pageTexts(pdf);
    expect(texts).toHaveLength(1);
    for (const text of [...page.words, `${page.names} Ć.`, "Przychodnia Testowa", "02.01.2099"])
      expect(texts[0]).toContain(text);
  });

  test.each([
    "Maria Þórdís Françoise Żaklina Ødegård Ștefania Ελευθερία Олександра Wilhelmina Konstancja",
    "Wolfeschlegelsteinhausenbergerdorffwelchevoralternwarengewissenhaftschafers",
  ])("keeps a very long name whole, inside the page and off the code: %s", async (names) => {
    await issueNext(code, names);
    const { pdf } = await getProof("1002", ["--layout", layout]);

    const page = measure(pdf);
    const outside = page.words.filter(
      ({ left, right, top, bottom }) =>
        Math.min(left, top, page.width - right, page.height - bottom) < 3,
    );
    expect(outside).toEqual([]);
    expect(pageTexts(pdf)[0].replaceAll(" ", "")).toContain(names.replaceAll(" ", ""));
    expect(scanCodes(pdf)).toEqual(Array(codes).fill(code));
  });
});

test("an expired proof is printed with a warning and a mark", async () => {
  const { proof, pdf } = await getProof("5002");
  expect(proof.warnings.map(({ code }) => code)).toEqual(["VAC-10"]);
  expect(pageTexts(pdf)[0]).toContain("UTRACIŁO WAŻNOŚĆ");
});

test.each([
  ["2001", "VAC-04", 1],
  ["3002", "VAC-05", 1],
  ["777", "VAC-03", 1],
  ["1,23E+15", "VAC-02", 2],
])("the id %s is refused with %s and leaves no file", async (id, code, status) => {
  const file = scratch("pdf");
  expect(await home.json(["proof", "get", id, "--pdf", file])).toMatchObject({
    status,
    error: { code },
  });
  expect(existsSync(file)).toBe(false);
});

test("with CeZ's key, a code that disagrees with the fields is refused", async () => {
  const checking = await setUpHome(
    desktop,
    sandbox,
    (text) => `${text}\n[workstation]\nproof_key = "qr-key.pem"\n`,
  );
  const { proof } = await getProof("4001", [], checking);
  expect(proof.verified).toBe(true);

  await issueNext(proof.qr_text, "Józef Błażej");
  const file = scratch("pdf");
  const { error } = await checking.json(["proof", "get", "1002", "--pdf", file]);
  expect(error?.code).toBe("VAC-08");
  expect(existsSync(file)).toBe(false);
});

test("--print reaches a CUPS queue, and the page scans", async ({ onTestFinished }) => {
  const cups = await startCups();
  onTestFinished(cups.stop);
  const { proof } = await home.ok<{ proof: Proof }>(
    ["proof", "get", "1002", "--layout", "a6", "--print"],
    cups.env,
  );
  expect(scanCodes(await cups.nextPrintout())).toEqual([proof.qr_text]);
});

test("a list of 1,000 with failures loses no row, keeps its order and uses one token", async () => {
  const ids = Array.from({ length: 1000 }, (_, at) => String(100_000 + ((at * 617) % 1000)));
  ids[250] = "777";
  ids[500] = "1,23E+15";
  const refusals: Record<string, string> = { "777": "VAC-03", "1,23E+15": "VAC-02" };
  const refusal = (id: string) => (id.endsWith("13") ? "VAC-04" : refusals[id]);
  const [list, file] = [scratch("txt"), scratch("pdf")];
  writeFileSync(list, ids.join("\n"));
  await sandbox.requests();

  const { status, value } = await home.json<Failures>(["proof", "batch", list, "--pdf", file]);

  expect(status).toBe(1);
  expect(value.failures.map(({ row, id, error }) => [row, id, error.code])).toEqual(
    ids.map((id, at) => [at + 1, id, refusal(id)]).filter(([, , code]) => code),
  );
  const pdf = readFileSync(file);
  const printed = ids.filter((id) => !refusal(id));
  expect(pageTexts(pdf).map((text) => /\b100\d{3}\b/.exec(text)?.[0])).toEqual(printed);
  const requests = await sandbox.requests();
  expect(requests.filter(({ path }) => path.includes("token"))).toHaveLength(1);
  const { proof } = await getProof(printed[printed.length - 1]);
  expect(scanCodes(pdf, printed.length)).toContain(proof.qr_text);
});

// What depends on the command, or on a workbook that another program wrote. The rules for ids are
// tested beside the core's `proofs::list`, and encodings and layouts in crates/okienko-table.
describe("a list as people save it", () => {
  const IDS = ["100001", "123456789012", "1002"];
  const HEADER = ["Lp.", "Pacjent", "PESEL", "Identyfikator szczepienia", "Ważność"];
  const ROWS = [
    ["1", "Żaneta Testowa", "92022999929", IDS[0], "2027-05-11"],
    ["2", "Łukasz Próbny", "05231599936", IDS[1], "2027-05-12"],
    ["3", "Józef Ćwiczebny", "80010199914", IDS[2], "2027-05-13"],
  ];
  const TABLE = [HEADER, ...ROWS];
  const csv = (rows: string[][]) => rows.map((row) => `${row.join(";")}\r\n`).join("");
  const check = (file: string, ...options: string[]) =>
    cliJson<Failures & { ids: string[] }>(["proof", "batch", "--check", file, ...options]);

  function saved(content: string): string {
    const file = scratch("csv");
    writeFileSync(file, content);
    return file;
  }

  async function workbook(rows: Cell[][]): Promise<string> {
    const file = scratch("xlsx");
    await writeWorkbook(file, { Lista: rows });
    return file;
  }

  test("XLSX whose number cells openpyxl wrote gives the clean result", async () => {
    const typed = (cell: string) => (/^[1-9]\d*$/.test(cell) ? Number(cell) : cell);
    const file = await workbook(TABLE.map((row) => row.map(typed)));
    expect((await check(file)).value).toEqual({ ids: IDS, failures: [] });
  });

  test("an id that a spreadsheet has rounded is refused by its row", async () => {
    const rounded = ["4", "Helena Testowa", "44121299961", 1.23456789012346e17];
    expect(await check(await workbook([...TABLE, rounded]))).toMatchObject({
      status: 1,
      value: { ids: IDS, failures: [{ row: 5, error: { code: "VAC-02" } }] },
    });
  });

  test("ids that run along several rows are not dropped in silence", async () => {
    const file = saved("1002, 1001, 2002\n3002, 4002\n");
    expect((await check(file)).stderr).toMatch(/^FILE-10: /);
    expect((await check(file, "--column", "2")).stderr).toBe("");
  });

  test("the list is not replaced by its own PDF", async () => {
    const file = saved("1002\n");
    const { error } = await cliJson(["--training", "proof", "batch", file, "--pdf", file]);
    expect([error?.code, readFileSync(file, "utf8")]).toEqual(["FILE-07", "1002\n"]);
  });

  test("--column overrides the guess", async () => {
    const { value } = await check(saved(csv(TABLE)), "--column", "1");
    expect(value.ids).toEqual(["1", "2", "3"]);
  });

  test("a --column that the list lacks is refused", async () => {
    const { status, error } = await check(saved(csv(TABLE)), "--column", "9");
    expect({ status, code: error?.code }).toEqual({ status: 2, code: "DATA-11" });
  });
});
