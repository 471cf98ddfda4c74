// Fetching a document (ITI-43) from the sandbox's repositories and from strangers' servers.

import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { onlyAdministrator, PATIENT, refusal, startClinic } from "../rig/clinic";
import { documentId, newDocument, P1 } from "../rig/clinical-documents";
import { inlined, namelessIdentity, type Reply, startRepository } from "../rig/foreign-repository";
import { listen } from "../rig/fronts";
import { setUpHome } from "../rig/home";
import { temporaryFolder } from "../rig/programs";
import {
  envelope,
  fetchDocument,
  FOR_PATIENT,
  indexing,
  registryResponse,
  REPOSITORY,
  sentDuring,
  soapReply,
} from "../rig/registry";
import { cutOut, readXml, signatureVerdict, validity } from "../rig/xml";

const { desktop, sandbox } = await startClinic();
const home = await setUpHome(desktop, sandbox, onlyAdministrator);

const LOOKUP = "ObslugaPobranieDanychDostepowychWS";

test.for([
  ["a discharge summary from a hospital's repository", 1],
  ["a result from a laboratory's", 3],
  ["a PDF", 5],
] as const)("%s is saved with the SHA-1 that its index states", async ([, number]) => {
  const { file, value, stderr } = await fetchDocument(home, documentId(number));
  expect(createHash("sha1").update(readFileSync(file)).digest("hex")).toBe(value.document.hash);
  expect(stderr).toBe("");
});

test("a replaced document comes with a warning", async () => {
  const fetched = await fetchDocument(home, documentId(2));
  expect(fetched).toMatchObject({ status: 0, stderr: expect.stringMatching(/^EDM-14: /) });
});

test("a document whose index has no hash comes with a warning", async () => {
  const identifier = (scheme: string, value: string) =>
    `<ExternalIdentifier identificationScheme="urn:uuid:${scheme}" value="${value}"/>`;
  const entry = `<ExtrinsicObject id="urn:uuid:1" mimeType="text/xml">
    <Slot name="repositoryUniqueId"><ValueList><Value>${REPOSITORY}</Value></ValueList></Slot>
    ${identifier("2e82c1f6-a085-4c72-9da3-8640a32e42ab", documentId(3))}
    ${identifier("58a6f841-87b3-4a3e-92fd-a8ffeff98427", `${PATIENT.pesel}^^^&amp;${P1}.1.1.616&amp;ISO`)}
  </ExtrinsicObject>`;
  const found = `<AdhocQueryResponse status="urn:oasis:names:tc:ebxml-regrep:ResponseStatusType:Success">
    <RegistryObjectList>${entry}</RegistryObjectList></AdhocQueryResponse>`;
  await sandbox.faults([soapReply("Iti18", found)]);
  const fetched = await fetchDocument(home, documentId(3));
  expect(fetched).toMatchObject({ status: 0, stderr: expect.stringMatching(/^EDM-15: /) });
});

test("an offline document says whom to ask", async () => {
  const fetched = await fetchDocument(home, documentId(6));
  expect(fetched).toMatchObject(refusal("EDM-04", 1));
  expect(fetched.error?.remedy).toContain("Szpital Przykładowy w Testowie");
});

test("P1's directory is asked once, and again when the repository fails", async () => {
  const lookups = async () =>
    (await sentDuring(sandbox, LOOKUP, () => fetchDocument(home, documentId(3)))).length;
  await lookups();
  expect(await lookups()).toBe(0);
  await sandbox.faults([{ request: "/repozytorium", times: 1, kind: "status", status: 404 }]);
  expect(await lookups()).toBe(1);
});

test("in P1's own environments a repository on this computer is not called", async () => {
  // Every address stays the sandbox's: only the kind changes.
  const edit = (text: string) => onlyAdministrator(text).replace('"custom"', '"integration"');
  const strict = await setUpHome(desktop, sandbox, edit);
  const calls = await sentDuring(sandbox, "/repozytorium", async () => {
    expect(await fetchDocument(strict, documentId(3))).toMatchObject(refusal("EDM-06", 1));
  });
  expect(calls).toEqual([]);
});

describe("a stranger's repository", async () => {
  const FOREIGN = `${P1}.7.99.1`;
  const { id, file, content } = newDocument({ text: "Wynik: 4,2\r\n--granic\r\n" });
  await home.ok(indexing(file, FOREIGN));
  const fromP1 = await namelessIdentity(sandbox, "tls");

  const response = (document: string) =>
    envelope(`<RetrieveDocumentSetResponse xmlns="urn:ihe:iti:xds-b:2007">${registryResponse("Success")}
      <DocumentResponse><RepositoryUniqueId>${FOREIGN}</RepositoryUniqueId>
        <DocumentUniqueId>${id}</DocumentUniqueId><mimeType>text/xml</mimeType>
        <Document>${document}</Document></DocumentResponse></RetrieveDocumentSetResponse>`);
  const inline = (document = content): Reply => ({
    headers: { "content-type": "application/soap+xml" },
    body: response(Buffer.from(document).toString("base64").replace(/.{76}/g, "$&\n")),
  });
  const root = (link = "plik@obcy") =>
    "Content-Type: application/xop+xml\r\nContent-ID: <koperta@obcy>\r\n\r\n" +
    response(`<Include xmlns="http://www.w3.org/2004/08/xop/include" href="cid:${link}"/>`);
  const attachment = (document = content, name = "plik@obcy") =>
    `Content-ID: <${name}>\r\n\r\n${document}`;
  const mtom = (parts: string[], start = "<koperta@obcy>"): Reply => ({
    headers: { "content-type": `multipart/related; boundary="granica"; start="${start}"` },
    body: `${parts.map((part) => `--granica\r\n${part}\r\n`).join("")}--granica--\r\n`,
  });

  /** Puts a new server in the address book, and fetches from it into an empty folder. */
  async function fetchFrom(reply: Reply, identity = fromP1) {
    const server = await startRepository(sandbox, identity, reply);
    await home.ok(["edm", "repository", "note", FOREIGN, server.url]);
    const folder = temporaryFolder("out");
    const answer = await home.json([
      "edm",
      "get",
      id,
      ...FOR_PATIENT,
      "--out",
      join(folder, "a.xml"),
    ]);
    const saved = readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8"));
    return { ...answer, saved, requests: server.log() };
  }

  test("is unknown until the address book has it, and then P1 is not asked", async () => {
    expect(await fetchDocument(home, id)).toMatchObject(refusal("EDM-05", 1));
    const lookups = await sentDuring(sandbox, LOOKUP, async () => {
      expect(await fetchFrom(inline())).toMatchObject({ status: 0 });
    });
    expect(lookups).toEqual([]);
  });

  test("gets a request that xmlsec1 and the schema accept", async ({ skip }) => {
    const { requests, value } = await fetchFrom(mtom([root(), attachment()]));
    expect(value).toMatchObject({
      server: { subject: "CN=Szpital Obcy", issuer: expect.stringContaining("TLS") },
    });
    const message = inlined(requests[0]);
    expect(await signatureVerdict(sandbox, message)).toBe("accepted");
    expect(await signatureVerdict(sandbox, message.replace(id, documentId(1)))).toBe("rejected");

    const body = cutOut(message, "RetrieveDocumentSetRequest");
    const wanted = (await readXml(body)).one("DocumentRequest").children;
    expect(Object.fromEntries(wanted.map(({ name, text }) => [name, text]))).toEqual({
      HomeCommunityId: `urn:oid:${P1}.15`,
      RepositoryUniqueId: FOREIGN,
      DocumentUniqueId: id,
    });
    expect(await validity(body, "repository", skip)).toBe("valid");
  });

  test.for(
    Object.entries({
      "without MTOM": inline(),
      "with a percent-encoded link": mtom([
        root("urn%3Aplik%2B1%40obcy"),
        attachment(content, "urn:plik+1@obcy"),
      ]),
      "with the envelope last, and a bare start": mtom(
        [attachment("inny", "inny@obcy"), attachment(), root()],
        "koperta@obcy",
      ),
    }),
  )("may answer %s", async ([, reply]) => {
    expect(await fetchFrom(reply)).toMatchObject({ status: 0, saved: [content] });
  });

  test("leaves no file when one byte differs from the index", async () => {
    const changed = content.replace("4,2", "4,3");
    for (const reply of [inline(changed), mtom([root(), attachment(changed)])]) {
      expect(await fetchFrom(reply)).toMatchObject({ ...refusal("EDM-08", 1), saved: [] });
    }
  });

  test("has its refusal shown in its own words", async () => {
    const denial = registryResponse("Failure", { code: "XDSRepositoryError", text: "Brak zgody" });
    const body = envelope(`<RetrieveDocumentSetResponse>${denial}</RetrieveDocumentSetResponse>`);
    const { error } = await fetchFrom({ ...inline(), body });
    expect(error).toMatchObject({ code: "EDM-07", detail: expect.stringContaining("Brak zgody") });
  });

  test("cannot redirect the request, and the failure is not blamed on P1", async () => {
    const elsewhere = await startRepository(sandbox, fromP1, inline());
    const fetched = await fetchFrom({ status: 307, headers: { location: elsewhere.url } });
    expect(fetched).toMatchObject({ status: 1, saved: [], requests: [expect.any(String)] });
    expect(fetched.error?.code).toBe("EDM-16");
    expect(elsewhere.log()).toEqual([]);
  });

  test.for(["wss", "stranger"] as const)(
    "is told nothing if its certificate's issuer is: %s",
    async (issuer) => {
      const fetched = await fetchFrom(inline(), await namelessIdentity(sandbox, issuer));
      expect(fetched).toMatchObject({ status: 1, saved: [], requests: [] });
      expect(fetched.error).toMatchObject({
        code: "EDM-16",
        detail: expect.stringContaining("NET-07"),
      });
    },
  );

  test("is not called over plain HTTP, whoever gives that address", async () => {
    const connections: string[] = [];
    const server = createServer().on("connection", () => connections.push("connected"));
    const { url } = await listen(server, "http", connections);
    const noted = await home.json(["edm", "repository", "note", FOREIGN, url]);
    expect(noted).toMatchObject(refusal("EDM-19", 2));

    await home.ok(["edm", "repository", "note", FOREIGN]);
    const address = `<parametr klucz="urn:csioz:p1:daneDostepowe:adresUslugi" wartosc="${url}"/>`;
    await sandbox.faults([soapReply(LOOKUP, `<daneDostepowe>${address}</daneDostepowe>`)]);
    const fetched = await fetchDocument(home, id);
    expect(fetched).toMatchObject(refusal("EDM-06", 1));
    expect({ connections, saved: existsSync(fetched.file) }).toEqual({
      connections: [],
      saved: false,
    });
  });
});
