import { existsSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { onlyAdministrator } from "../rig/clinic";
import { type Desktop, startDesktop } from "../rig/desktop";
import { type Home, setupFile, setUpHome } from "../rig/home";
import { programs, start, temporaryFolder } from "../rig/programs";
import { type Fault, type Sandbox, startSandbox } from "../rig/sandbox";

interface Generation {
  generacjaId: string;
  generacjaUid: string;
  generacjaNazwaPliku: string;
  przekazaneWartosciParametrow: { parametrNazwa: string; wartosci: unknown[] }[];
}

const LIST = "GET /raport-ext/obiektWynikowy/generacja";
const ORDER = "POST /raport-ext/obiektWynikowy/generacja";
const DOWNLOAD = "GET /raport-ext/obiektWynikowy/pobierz";
const QUICK = { report_seconds: 0, large_report_bytes: 1 << 20 };

let desktop: Desktop;
let sandbox: Sandbox;
let home: Home;
let out: string;
let earlier: number;

beforeAll(async () => {
  [desktop, sandbox] = await Promise.all([startDesktop(), startSandbox()]);
  home = await setUpHome(desktop, sandbox);
});

afterAll(() => Promise.all([sandbox.stop(), desktop.stop()]));

beforeEach(async () => {
  await Promise.all([sandbox.settings(QUICK), sandbox.faults([]), sandbox.requests()]);
  out = join(temporaryFolder("reports"), "raporty");
  earlier = (await sandbox.generations()).length;
});

const fetchArgs = (code = "DUZY_PLIK", ...parameters: string[]) => [
  ...["report", "fetch", code, "--format", "CSV", "--out", out],
  ...parameters.flatMap((parameter) => ["--param", parameter]),
];
const fetchReport = (...args: Parameters<typeof fetchArgs>) =>
  home.ok<{ file: string }>(fetchArgs(...args));
const ordered = async () => (await sandbox.generations<Generation>()).slice(earlier);
const saved = () => (existsSync(out) ? readdirSync(out) : []);

function listing(generations: object[], times: number): Fault {
  const body = JSON.stringify({ wynik: { major: "SUKCES" }, generacje: generations });
  const content_type = "application/json";
  return { request: LIST, times, kind: "reply", status: 200, content_type, body };
}

async function expectCopyOf(generation: Generation, file: string) {
  expect(readFileSync(file).equals(await sandbox.report(generation.generacjaUid))).toBe(true);
}

async function expectOneOrderAndOneWholeFile() {
  const generations = await ordered();
  expect(generations).toHaveLength(1);
  expect(saved()).toEqual([generations[0].generacjaNazwaPliku]);
  await expectCopyOf(generations[0], join(out, saved()[0]));
}

async function killWhen(moment: () => Promise<boolean> | boolean, { env } = home) {
  const program = start(programs.cli, fetchArgs(), { env });
  await expect.poll(moment).toBe(true);
  await program.stop("SIGKILL");
  expect((await program.ended).status).toBeNull();
}

function arrivalOf(request: string, times = 1) {
  let seen = 0;
  return async () => {
    const lines = (await sandbox.requests()).map(({ method, path }) => `${method} ${path}`);
    seen += lines.filter((line) => line.includes(request)).length;
    return seen >= times;
  };
}

const partlyOnDisk = () => saved().some((name) => statSync(join(out, name)).size > 0);

describe("killed, and run again, it ends with one order and one whole file", () => {
  const once = (request: string, kind: "stall" | "stall_after" | "stall_midway"): Fault => ({
    request,
    times: 1,
    kind,
  });
  const steps: [string, Fault[], () => () => Promise<boolean> | boolean][] = [
    ["after storing the order", [once(LIST, "stall")], () => arrivalOf(LIST)],
    ["before P1 takes the order", [once(ORDER, "stall")], () => arrivalOf(ORDER)],
    [
      "after P1 takes the order, before its reply",
      [once(ORDER, "stall_after")],
      () => async () => (await ordered()).length > 0,
    ],
    ["while polling", [listing([], 1), once(LIST, "stall")], () => arrivalOf(LIST, 2)],
    ["before the download's first byte", [once(DOWNLOAD, "stall")], () => arrivalOf(DOWNLOAD)],
    ["halfway through the download", [once(DOWNLOAD, "stall_midway")], () => partlyOnDisk],
  ];

  test.each(steps)("%s", async (_, faults, moment) => {
    await sandbox.faults(faults);
    await killWhen(moment());
    expect(saved().filter((name) => !name.endsWith(".part"))).toEqual([]);

    await fetchReport();
    await expectOneOrderAndOneWholeFile();
  });
});

test.for([
  // Every address stays the sandbox's: only the kind changes.
  ["another environment", '"custom"', '"integration"'],
  ["another id of the same person", ":5425740", ":3123456"],
])("an open order waits, and is not sent again, under %s", async ([, own, other]) => {
  const moved = await setUpHome(desktop, sandbox, onlyAdministrator);
  const setUp = (edit: (text: string) => string) =>
    moved.ok(["setup", setupFile(sandbox, (text) => edit(onlyAdministrator(text)))]);
  await sandbox.faults([{ request: ORDER, times: 1, kind: "stall_after" }]);
  await killWhen(async () => (await ordered()).length > 0, moved);

  await setUp((text) => text.replace(own, other));
  await sandbox.requests();
  await moved.ok(["report", "resume"]);
  expect(await sandbox.requests()).toEqual([]);

  await setUp((text) => text);
  await moved.ok(["report", "resume"]);
  await expectOneOrderAndOneWholeFile();
});

test("a lost reply is looked up, not ordered again", async () => {
  await sandbox.faults([{ request: ORDER, times: 1, kind: "lose_reply" }]);
  await fetchReport();
  await expectOneOrderAndOneWholeFile();
});

test("a cut transfer is fetched again", async () => {
  await sandbox.faults([{ request: DOWNLOAD, times: 1, kind: "cut" }]);
  await fetchReport();
  await expectOneOrderAndOneWholeFile();
});

describe("what is not the report is never saved, and the order outlives it", () => {
  const reply = (content_type: string, body: string) =>
    ({ kind: "reply", status: 200, content_type, body }) as const;
  const refusal = JSON.stringify({ wynik: { major: "BLAD", komunikat: "Błąd wewnętrzny" } });

  test.each([
    ["a transfer that is always cut", { kind: "cut" } as const],
    ["a JSON error", reply("application/json", refusal)],
    ["a JSON error labelled as CSV", reply("text/csv", refusal)],
    ["a proxy's page", { kind: "proxy_page" } as const],
    ["an HTML page labelled as a file", reply("application/octet-stream", "\n<HTML>Błąd</HTML>")],
  ])("%s", async (_, fault) => {
    await sandbox.faults([{ request: DOWNLOAD, times: 100, ...fault }]);
    const failed = await home.json(fetchArgs());
    expect([failed.status, failed.error?.code]).toEqual([1, expect.stringMatching(/^(NET|P1)-/)]);
    expect(saved()).toEqual([]);

    await sandbox.faults([]);
    await fetchReport();
    await expectOneOrderAndOneWholeFile();
  });
});

test.skipIf(!existsSync("/dev/full"))("a full disk is named, and costs no order", async () => {
  await sandbox.faults([{ request: DOWNLOAD, times: 1, kind: "stall_midway" }]);
  await killWhen(partlyOnDisk);
  // Every write to this device fails as on a full disk, and it needs no privilege.
  const partial = join(out, saved()[0]);
  rmSync(partial);
  symlinkSync("/dev/full", partial);

  const failed = await home.json(fetchArgs());
  expect([failed.status, failed.error?.code]).toEqual([1, "FILE-04"]);
  expect(saved()).toEqual([]);

  await fetchReport();
  await expectOneOrderAndOneWholeFile();
});

test("a server's file name stays one harmless name inside the folder", async () => {
  rmSync((await fetchReport()).file);
  const [generation] = await ordered();
  const names = {
    "../uciekinier.csv": "uciekinier.csv",
    "..\\..\\Autostart\\raport.csv": "raport.csv",
    "NUL.csv": "_NUL.csv",
    "faktura.exe": "faktura.exe.csv",
    "a:b?.csv. ": "a_b_.csv",
  };
  for (const [given, expected] of Object.entries(names)) {
    await sandbox.faults([listing([{ ...generation, generacjaNazwaPliku: given }], 100)]);
    await home.ok(["report", "download", generation.generacjaUid, "--out", out]);
    await expectCopyOf(generation, join(out, expected));
  }
  expect(saved().sort()).toEqual(Object.values(names).sort());
  expect(readdirSync(dirname(out))).toEqual([basename(out)]);
});

test("an existing file is not overwritten", async () => {
  const { file } = await fetchReport();
  const [generation] = await ordered();
  writeFileSync(file, "moje notatki");

  await home.ok(["report", "download", generation.generacjaUid, "--out", out]);
  expect(readFileSync(file, "utf8")).toBe("moje notatki");
  await expectCopyOf(generation, file.replace(/\.csv$/, " (2).csv"));
});

test("it downloads from a P1 that wants the number, and takes the number from the user", async () => {
  await sandbox.settings({ ...QUICK, download_by_number: true });
  const { file } = await fetchReport();
  await expectOneOrderAndOneWholeFile();

  rmSync(file);
  await home.ok(["report", "download", (await ordered())[0].generacjaId, "--out", out]);
  await expectOneOrderAndOneWholeFile();
});

test("a value that breaks the pattern gets P1's own message, and nothing is ordered", async () => {
  const { status, error } = await home.json(fetchArgs("RZB_PROFILAKTYKA", "PESEL=123"));
  expect(status).toBe(2);
  expect(error).toMatchObject({ field: "PESEL", detail: "Nieprawidłowy format numeru PESEL" });
  expect(await ordered()).toEqual([]);
});

test("a generation that fails at P1 is an error, with no file", async () => {
  const { status, error } = await home.json(fetchArgs("ZAWSZE_BLAD"));
  expect([status, error?.code]).toEqual([1, "REP-09"]);
  expect(saved()).toEqual([]);
});

test("a monthly set run twice orders once, for last month, into a dated folder", async () => {
  const [year, month] = new Date()
    .toLocaleDateString("sv", { timeZone: "Europe/Warsaw" })
    .split("-")
    .map(Number);
  const lastMonth = new Date(Date.UTC(year, month - 2)).toISOString().slice(0, 7);
  const add = (code: string, parameter: string) =>
    home.ok(["report", "set", "add", "Księgowość", code, "--format", "CSV", "--param", parameter]);
  await add("SZCZ_ROZL", "OKRES_ROZL=@previous-month");
  await add("COVSZCZPPOZ", "DATA_OD=@previous-month-start");

  await expect(add("COVSZCZPPOZ", "DATA_OD=@previous-month-begin")).rejects.toThrow("REP-06");

  const fetchSet = () => home.ok(["report", "set", "fetch", "ksiegowosc", "--out", out]);
  expect(await fetchSet()).toEqual(await fetchSet());

  const generations = await ordered();
  const periods = generations.map((item) => item.przekazaneWartosciParametrow[0].wartosci[0]);
  expect(periods.sort()).toEqual([lastMonth, `${lastMonth}-01`]);
  expect(saved()).toEqual([`${lastMonth} Księgowość`]);
  const folder = join(out, saved()[0]);
  expect(readdirSync(folder)).toHaveLength(2);
  for (const item of generations) await expectCopyOf(item, join(folder, item.generacjaNazwaPliku));
});
