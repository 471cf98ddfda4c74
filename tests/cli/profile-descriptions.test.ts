// Descriptions that the program has never seen, against a server that is not the sandbox.
// How each kind of schema is read is tested beside the core's `profile::operations` module.

import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, beforeEach, describe, expect, test } from "vitest";
import { onlyAdministrator, refusal, startClinic } from "../rig/clinic";
import { setUpHome } from "../rig/home";
import { startProfileServer } from "../rig/profile-server";

/** Its leading zero would not survive as a number. */
const PESEL = "05231599936";
const PESEL_ROOT = "2.16.840.1.113883.3.4424.1.1.616";
const VISITS = `/v1/osoby/${PESEL}/wizyty`;

const { desktop, sandbox } = await startClinic();
const [server, decoy] = [await startProfileServer(sandbox), await startProfileServer(sandbox)];
const home = await setUpHome(desktop, sandbox, (text) =>
  onlyAdministrator(text).replace(/epp_url = .*/, `epp_url = "${server.url}"`),
);

beforeEach(() => void server.requests());

function written(content: string): string {
  const file = join(desktop.folder, "description");
  writeFileSync(file, content);
  return file;
}

/** The host that a description names becomes one that would notice a call. */
function importing(name: string): string[] {
  const text = readFileSync(join(import.meta.dirname, "descriptions", name), "utf8");
  return ["epp", "import", written(text.replaceAll("https://decoy.invalid", decoy.url))];
}

function call(operation: string, ...values: string[]): string[] {
  return ["epp", "call", operation, "--patient", PESEL, ...values.flatMap((v) => ["--param", v])];
}

async function sent(args: string[]) {
  await home.ok(args);
  const requests = server.requests();
  expect(requests).toHaveLength(1);
  return requests[0];
}

async function expectUnsent(args: string[], error: object) {
  expect(await home.json(args)).toMatchObject({ status: 2, error });
  expect(server.requests()).toEqual([]);
}

describe("the patient in the path, in YAML", () => {
  test("reads are offered; a write and an outside reference are listed with reasons", async () => {
    expect(await home.ok(importing("patient-in-path.yaml"))).toMatchObject({
      operations: ["wizyty", "karta"],
      left_out: [
        ["usun", "EPP-05", expect.stringContaining("changes data")],
        ["obce", "EPP-06", expect.stringContaining("wspolne.yaml")],
      ],
    });
    await expectUnsent(call("usun"), { code: "EPP-04" });
  });

  test("the token goes to the profile's host, whatever the file's servers are", async () => {
    const visits = [{ klucz: "a", placowka: { nazwa: "P" }, kontrole: [{ kontrole: [{}] }] }];
    server.answerOnce({ body: JSON.stringify(visits) });
    expect(await home.ok(call("wizyty"))).toEqual(visits);
    expect(server.requests()).toMatchObject([
      { method: "GET", url: VISITS, headers: { authorization: expect.stringMatching(/^Bearer /) } },
    ]);
    expect(decoy.requests()).toEqual([]);
  });

  test("a redirect takes the token nowhere", async () => {
    server.answerOnce({ status: 307, headers: { location: decoy.url + VISITS } });
    expect(await home.json(call("wizyty"))).toMatchObject({ status: 1 });
    expect(decoy.requests()).toEqual([]);
  });

  test("dates, lists and choices are sent as their schemas say", async () => {
    const values = [
      "od=21.12.2026",
      "po=01.07.2026 08:30",
      "kraj=NO",
      "tryb=PILNY",
      "tryb=PLANOWY",
    ];
    const { url } = await sent(call("wizyty", ...values));
    expect(decodeURIComponent(url)).toBe(
      `${VISITS}?od=2026-12-21&po=2026-07-01T08:30:00+02:00&kraj=NO&tryb=PILNY&tryb=PLANOWY`,
    );
  });

  test("a wrong value is refused in its field", async () => {
    await expectUnsent(call("wizyty", "od=31.02.2026"), { field: "od" });
  });

  test("a value stays text in a query and in a path", async () => {
    const text = "../a/b?c=d&tryb=PILNY#e %2F+{peselPacjenta}żółć";
    const query = new URL((await sent(call("wizyty", `fraza=${text}`))).url, server.url);
    expect([...query.searchParams]).toEqual([["fraza", text]]);
    const { url } = await sent(call("karta", `klucz=${text}`));
    expect(url).not.toMatch(/[?#]/);
    expect(url.split("/").map(decodeURIComponent)).toEqual([...VISITS.split("/"), text, "karta"]);
    await expectUnsent(call("karta", "klucz=.."), { message: expect.stringContaining("klucz") });
  });

  test("--out saves JSON too, but not under a folder's name", async () => {
    const file = join(desktop.folder, "wizyty");
    expect(await home.json([...call("wizyty"), "--out", `${file}/`])).toMatchObject(
      refusal("FILE-03", 1),
    );
    server.answerOnce({ headers: { "content-type": "application/json" }, body: `{"liczba":2}` });
    await home.ok([...call("wizyty"), "--out", file]);
    expect(JSON.parse(readFileSync(file, "utf8"))).toEqual({ liczba: 2 });
  });

  test("a PDF is saved as it came", async () => {
    const [body, file] = ["%PDF-1.4\n%próba\n%%EOF\n", join(desktop.folder, "karta.pdf")];
    server.answerOnce({ headers: { "content-type": "application/pdf" }, body });
    await home.ok([...call("karta", "klucz=a"), "--out", file]);
    expect(readFileSync(file, "utf8")).toBe(body);
  });

  test("a failure that comes with status 200 is still a failure", async () => {
    const wynik = { major: "BLAD", minor: "BLAD_WEWNETRZNY", komunikat: "Źródło niedostępne" };
    server.answerOnce({ body: JSON.stringify({ wynik }) });
    const { status, error } = await home.json(call("wizyty"));
    expect([status, error?.detail]).toEqual([1, expect.stringContaining(wynik.komunikat)]);
  });
});

describe("the patient in a header, in JSON", () => {
  beforeAll(() => home.ok(importing("patient-in-header.json")).then(() => undefined));

  test("the whole identifier goes in the header, and other values stay text", async () => {
    const note = 'a; b="c", Authorization: d';
    expect(await sent(call("notices", "levels=1", "levels=2", `X-Note=${note}`))).toMatchObject({
      url: expect.stringMatching(/^\/api\/notices\?levels=1(,|%2C)2$/),
      headers: {
        "x-patient-id": `${PESEL_ROOT}:${PESEL}`,
        "x-note": note,
        uuidzdarzeniainicjujacego: expect.stringMatching(/^[\da-f-]{36}$/),
      },
    });
    const twoLines = call("notices", "X-Note=a\r\nX-Other: b");
    await expectUnsent(twoLines, { message: expect.stringContaining("X-Note") });
  });

  test("the administrator's correction of the patient's fields outlives an import", async () => {
    await home.ok(["epp", "patient-field", "subject", "number"]);
    await home.ok(["epp", "patient-field", "X-Patient-Id", "root"]);
    await home.ok(importing("patient-in-header.json"));
    expect(await sent(call("notices"))).toMatchObject({
      url: `/api/notices?subject=${PESEL}`,
      headers: { "x-patient-id": PESEL_ROOT },
    });
  });
});

describe("the patient in a body", () => {
  beforeAll(() => home.ok(importing("patient-in-body.yaml")).then(() => undefined));

  test("a POST is made only while the administrator calls it a search", async () => {
    await expectUnsent(call("badania"), { code: "EPP-04" });
    await home.ok(["epp", "allow", "badania"]);
    const values = ["pilne=true", "kody=007", "dzien=01.02.2026", 'filtr.oraz.nazwa=","limit":1'];
    const { method, url, body } = await sent(call("badania", ...values));
    expect([method, url]).toEqual(["POST", "/badania/szukaj"]);
    expect(JSON.parse(body)).toEqual({
      identyfikatorPacjenta: { root: PESEL_ROOT, extension: PESEL },
      limit: 25,
      pilne: true,
      kody: ["007"],
      filtr: { oraz: { nazwa: '","limit":1' } },
      dzien: "2026-02-01",
    });
    await home.ok(["epp", "allow", "badania", "--undo"]);
    await expectUnsent(call("badania"), { code: "EPP-04" });
  });
});

describe("a file that cannot be used", () => {
  const START = "openapi: 3.0.3\ninfo: { title: Próba, version: '1' }\npaths: {}\n";
  const CYCLE = `${START}components: { schemas: { A: { $ref: "#/components/schemas/A" } } }`;

  beforeAll(() => home.ok(importing("patient-in-path.yaml")).then(() => undefined));

  test.for([
    ["a reference cycle", CYCLE, "EPP-03"],
    ["one with no operations", START, "EPP-10"],
  ])("%s is refused", async ([, content, code]) => {
    expect(await home.json(["epp", "import", written(content)])).toMatchObject(refusal(code, 2));
  });

  test("an oversized file is refused with the limit", async () => {
    const file = written(START);
    truncateSync(file, 32 * 2 ** 20 + 1);
    const error = { code: "FILE-02", message: expect.stringContaining("32") };
    expect(await home.json(["epp", "import", file])).toMatchObject({ status: 2, error });
  });

  test("the description from before stays in use", async () => {
    expect((await sent(call("wizyty"))).url).toBe(VISITS);
  });
});
