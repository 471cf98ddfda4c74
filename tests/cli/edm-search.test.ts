// Finding a patient's documents, under the access policies of the EDM specification (12.1).

import { existsSync } from "node:fs";
import { afterEach, describe, expect, test } from "vitest";
import { refusal, SEARCH, startClinic } from "../rig/clinic";
import { documentId } from "../rig/clinical-documents";
import { setUpHome } from "../rig/home";
import { fetchDocument, type Found, sentDuring } from "../rig/registry";

const { desktop, sandbox } = await startClinic();
const home = await setUpHome(desktop, sandbox);
afterEach(() => Promise.all([sandbox.settings({}), sandbox.faults([])]));

/** Neither has chosen the clinic. The first was treated elsewhere, the second here. */
const [STRANGER, FORMER] = ["92022999929", "61113099954"];
const BTG = ["--purpose", "btg", "--reason", "Nieprzytomna po wypadku"];
const about = (pesel: string) => ["edm", "search", "--patient", pesel];

/** The numbers of the documents found, in their order. */
async function search(command: string[]) {
  const { documents, incomplete } = await home.ok<Found>(command);
  return { found: documents.map((entry) => Number(entry.unique_id.split("^")[1])), incomplete };
}

test("a patient's current documents come newest first, less the restricted one", async () => {
  expect(await search(SEARCH)).toEqual({ found: [4, 3, 1, 5, 8, 6], incomplete: true });
});

test("a period includes both of its days, and one that runs backwards is refused", async () => {
  const { found } = await search([...SEARCH, "--from", "16.03.2026", "--to", "2026-03-18"]);
  expect(found).toEqual([1, 5]);
  const backwards = await home.json([...SEARCH, "--from", "2026-03-18", "--to", "2026-03-16"]);
  expect(backwards).toMatchObject({ status: 2, error: { code: "DATA-14", field: "to" } });
});

test.for([
  ["--type 18748-4 --format pdf", [5]],
  ["--institution szpital --availability offline", [6]],
  ["--author próbna --confidentiality n", [3]],
  ["--status deprecated", [2]],
] as const)("%s narrows the list", async ([filter, expected]) => {
  expect((await search([...SEARCH, ...filter.split(" ")])).found).toEqual(expected);
});

test("the history adds what was replaced, by what, and the folders", async () => {
  const { documents, relations, folders } = await home.ok<Found>([...SEARCH, "--history"]);
  const entry = (number: number) => documents.find((item) => item.unique_id === documentId(number));
  expect(entry(2)?.status).toBe("deprecated");
  expect(folders).toMatchObject([{ title: "Hospitalizacja, marzec 2026" }]);
  expect(relations).toEqual([
    { kind: "replaces", source: entry(3)?.id, target: entry(2)?.id },
    { kind: "contains", source: folders?.[0].id, target: entry(1)?.id },
    { kind: "contains", source: folders?.[0].id, target: entry(5)?.id },
  ]);
});

test("nothing found, withheld and failed do not look alike", async () => {
  const told = (pesel: string) => home.cli(["--lang", "en", ...about(pesel)]);
  expect(await told("05231599936")).toEqual({
    status: 0,
    stdout: "Nothing was found.\n",
    stderr: "",
  });
  expect(await told(STRANGER)).toEqual({
    status: 0,
    stdout: "\n",
    stderr: expect.stringMatching(/^EDM-02/),
  });
  await sandbox.faults([{ request: "Iti18", times: 9, kind: "status", status: 503 }]);
  expect(await told(STRANGER)).toEqual({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/^P1-05/),
  });
});

describe("the policies", () => {
  const [NURSE, CONTT] = [
    ["--user", "pielegniarka"],
    ["--purpose", "contt"],
  ];

  test.for([
    ["an author sees her own document", about(FORMER), [11]],
    ["her colleague does not", [...about(FORMER), ...NURSE], []],
    ["continued treatment opens the clinic's own", [...about(FORMER), ...NURSE, ...CONTT], [11]],
    ["continued treatment does not open another provider's", [...about(STRANGER), ...CONTT], []],
    ["saving a life opens another provider's", [...about(STRANGER), ...BTG], [10, 9]],
  ] as const)("%s", async ([, command, found]) => {
    expect(await search([...command])).toEqual({ found, incomplete: found.length === 0 });
  });

  test("a consent opens its own period, and an order its result", async () => {
    expect(await search(about("75070499948"))).toEqual({ found: [12, 14], incomplete: true });
  });

  test("not even saving a life opens a restricted document", async () => {
    const { found, incomplete } = await search([...SEARCH, ...BTG]);
    expect({ restricted: found.includes(7), incomplete }).toEqual({
      restricted: false,
      incomplete: true,
    });
  });
});

describe("emergency access", () => {
  test("sends nothing without a reason", async () => {
    const sent = await sentDuring(sandbox, "/services", async () => {
      const blank = [...about(STRANGER), "--purpose", "btg", "--reason", " "];
      expect(await home.json(blank)).toMatchObject(refusal("EDM-01", 2));
    });
    expect(sent).toEqual([]);
  });

  test("is journalled with its reason, and ends with the command", async () => {
    const fetch = (...options: string[]) =>
      fetchDocument(home, documentId(9), ["--patient", STRANGER, ...options]);
    expect(await fetch(...BTG)).toMatchObject({ status: 0 });
    const later = await fetch();
    expect(later).toMatchObject(refusal("EDM-02", 1));
    expect(existsSync(later.file)).toBe(false);

    const { entries } = await home.ok<{ entries: unknown[] }>([
      "journal",
      "list",
      "--patient",
      STRANGER,
    ]);
    expect(entries).toContainEqual(
      expect.objectContaining({
        login: "lekarz",
        action: "fetch_document",
        subject: documentId(9),
        purpose: "BTG",
        reason: BTG[3],
        result: "ok",
      }),
    );
  });
});

test("a registry that times out gives the same list by references, a hundred at a time", async () => {
  const archive = about("44121299961");
  await sandbox.settings({ archive_size: 250 });
  const whole = await home.ok<Found>(archive);
  expect(whole.documents).toHaveLength(250);

  await sandbox.settings({ archive_size: 250, registry_capacity: 100 });
  const queries = await sentDuring(sandbox, "Iti18", async () => {
    expect(await home.ok(archive)).toEqual(whole);
  });
  const references = queries.findIndex(({ body }) => body.includes('returnType="ObjectRef"'));
  const batches = queries
    .slice(references + 1)
    .map(({ body }) => body.match(/urn:uuid:5a4d/g)?.length);
  expect(batches.sort()).toEqual([100, 100, 50]);
});
