// A reply past a limit is refused by name, under the same caps as a file is. These are the
// replies that could exhaust memory, and one for each limit's wording; p1-client tests the rest.

import { existsSync, readdirSync, statSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { deflated, GIB, laughs, MIB, nested } from "../rig/bombs";
import { onlyAdministrator, refusal, SEARCH, startClinic } from "../rig/clinic";
import { documentId, scratchFile } from "../rig/clinical-documents";
import { overLimit, runCapped, words } from "../rig/confinement";
import { setUpHome } from "../rig/home";
import { temporaryFolder } from "../rig/programs";
import { envelope, FOR_PATIENT, REPOSITORY, soapReply } from "../rig/registry";
import { endless, type Reply, startRelay } from "../rig/relay";

const { desktop, sandbox } = await startClinic();
const relay = await startRelay(sandbox);
const viaRelay = (text: string) => onlyAdministrator(text).replaceAll(sandbox.url, relay.url);
const home = await setUpHome(desktop, sandbox, viaRelay);

const confined = (args: string[]) => runCapped(home, args);
const REGISTRY = "Iti18";
const SUCCESS = "urn:oasis:names:tc:ebxml-regrep:ResponseStatusType:Success";

describe("a reply", () => {
  const CATALOGUE: [string, string[]] = ["katalogRaportow", ["report", "list"]];
  const RELATION = `<Association associationType="urn:ihe:iti:2007:AssociationType:RPLC"
    sourceObject="a" targetObject="b"/>`;
  const announcing = (size: number) => ({
    headers: { "content-length": size },
    body: endless("", " "),
  });
  const LIST = `<Envelope><Body><AdhocQueryResponse status="${SUCCESS}"><RegistryObjectList>`;
  const entries = (entry: string) => ({ body: endless(LIST, entry) });

  test.for<[string, string, string, string[], Reply]>([
    ["JSON without end", "32 MiB", ...CATALOGUE, { body: endless("[", "0,") }],
    ["deep JSON", "256 levels", ...CATALOGUE, { body: nested("[", "]", 200_000) }],
    ["a token without end", "32 MiB", "/token", CATALOGUE[1], { body: endless('"', "a") }],
    ["an assertion without end", "32 MiB", "Saml", SEARCH, { body: endless("<a>", "a") }],
    ["a registry's, of a stated size", "512 MiB", REGISTRY, SEARCH, announcing(512 * MIB + 1)],
    [
      "entries without end",
      "100,000 entries",
      REGISTRY,
      SEARCH,
      entries('<ExtrinsicObject id="a"/>'),
    ],
    ["references without end", "100,000 entries", REGISTRY, SEARCH, entries('<ObjectRef id="a"/>')],
    ["relations without end", "", REGISTRY, SEARCH, entries(RELATION)],
    [
      "one entry without end",
      "",
      REGISTRY,
      SEARCH,
      { body: endless(`${LIST}<ExtrinsicObject id="a">`, '<Slot name="a"/>') },
    ],
    ["a registry's, with a text without end", "32 MiB", REGISTRY, SEARCH, entries(" ")],
  ])("that is %s is refused by name", async ([, limit, path, command, reply]) => {
    relay.answer(path, reply);
    expect(await confined(command)).toMatchObject(overLimit(limit, "P1-10"));
  });

  test.for(["Saml", REGISTRY])("from %s with entities is not expanded", async (path) => {
    relay.answer(path, { body: laughs("s:Envelope") + envelope("&e9;") });
    const answer = await confined(SEARCH);
    expect(answer).toMatchObject(refusal("P1-09", 1));
    expect(words(answer)).toMatch(/DTD|DOCTYPE/);
  });

  test("that is compressed unasked is not unpacked", async () => {
    const body = [deflated("[", " ", 1024, "]").bytes];
    relay.answer(CATALOGUE[0], { headers: { "content-encoding": "deflate" }, body });
    expect(await confined(CATALOGUE[1])).toMatchObject(refusal("P1-09", 1));
  });

  test("that is a report of over 8 GiB leaves no file", async () => {
    const out = temporaryFolder();
    relay.answer("/pobierz", announcing(8 * GIB + 1));
    const answer = await confined([
      "report",
      "fetch",
      "DUZY_PLIK",
      "--format",
      "CSV",
      "--out",
      out,
    ]);
    expect(answer).toMatchObject(overLimit("8 GiB", "P1-10"));
    expect(readdirSync(out)).toEqual([]);
  });
});

describe("a document", () => {
  const PART = "--b\r\nContent-Type: application/xop+xml\r\n\r\n";
  const CONTENT = `${PART}${envelope("")}\r\n--b\r\nContent-ID: <1>\r\n\r\n`;
  const headers = { "content-type": "multipart/related; boundary=b" };
  const getting = (id: string, file: string) => ["edm", "get", id, ...FOR_PATIENT, "--out", file];

  function indexEntry(size: number) {
    const slot = (name: string, value: string | number) =>
      `<Slot name="${name}"><ValueList><Value>${value}</Value></ValueList></Slot>`;
    const uniqueId = "urn:uuid:2e82c1f6-a085-4c72-9da3-8640a32e42ab";
    return `<AdhocQueryResponse status="${SUCCESS}">
      <ExtrinsicObject id="a" status="urn:oasis:names:tc:ebxml-regrep:StatusType:Approved">
        ${slot("size", size)}${slot("repositoryUniqueId", REPOSITORY)}
        <ExternalIdentifier identificationScheme="${uniqueId}" value="${documentId(1)}"/>
      </ExtrinsicObject></AdhocQueryResponse>`;
  }

  test("too large to show is still saved, without being held in memory", async () => {
    const [size, file] = [100 * MIB, scratchFile()];
    await sandbox.settings({ large_document_bytes: size });
    const answer = await runCapped(home, getting(documentId(300_000), file), 96);
    expect(answer).toMatchObject({ status: 0 });
    expect(statSync(file).size).toBe(size);
  });

  test.for([
    ["index states too much", "512 MiB", 512 * MIB + 1, ""],
    ["content has no end", "512 MiB", 512 * MIB, CONTENT],
    ["content goes on far past its stated size", "32 MiB", 1000, CONTENT],
    ["envelope has no end", "32 MiB", 1000, `${PART}<Envelope>`],
  ] as const)("whose %s is refused at %s, and leaves no file", async ([, limit, size, start]) => {
    await home.ok(["edm", "repository", "note", REPOSITORY, `${relay.url}/repozytorium`]);
    await sandbox.faults([soapReply(REGISTRY, indexEntry(size))]);
    relay.answer("/repozytorium", { headers, body: start && endless(start, "a") });
    const file = scratchFile();
    const answer = await confined(getting(documentId(1), file));
    expect([answer.status, words(answer)]).toEqual([
      1,
      expect.stringContaining(`limit of ${limit}`),
    ]);
    expect(existsSync(file)).toBe(false);
  });
});
