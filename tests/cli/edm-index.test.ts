// Indexing and storing the clinic's own documents (ITI-42, ITI-41).

import { readFileSync } from "node:fs";
import { afterEach, expect, onTestFinished, test } from "vitest";
import { onlyAdministrator, refusal, SEARCH, startClinic } from "../rig/clinic";
import { newDocument, scratchFile } from "../rig/clinical-documents";
import { inlined } from "../rig/foreign-repository";
import { setUpHome } from "../rig/home";
import {
  fetchDocument,
  FOR_PATIENT,
  type Found,
  indexing,
  registryResponse,
  REPOSITORY,
  sentDuring,
  soapReply,
  versionsOf,
  watchWrites,
} from "../rig/registry";
import { cutOut, signatureVerdict, validity } from "../rig/xml";

const { desktop, sandbox } = await startClinic();
const home = await setUpHome(desktop, sandbox, onlyAdministrator);
const { writes, submitted } = watchWrites(sandbox, home);
afterEach(() => sandbox.faults([]));

test("indexing the same file again sends nothing, and another file under its id is refused", async () => {
  const { file, content } = newDocument();
  expect(await writes("Iti42", indexing(file))).toHaveLength(1);
  expect(await writes("Iti42", indexing(file))).toEqual([]);
  for (const other of [indexing(scratchFile(`${content}\n`)), indexing(file, REPOSITORY, "42")]) {
    expect(await home.json(other)).toMatchObject(refusal("IDX-04", 1));
  }
});

test("of two commands that index one file at once, the later finds it already there", async () => {
  const { file } = newDocument();
  await sandbox.settings({ latency_ms: 500 });
  onTestFinished(async () => void (await sandbox.settings({})));

  const index = () => home.ok<{ already_there: boolean }>(indexing(file));
  const answers = await Promise.all([index(), index()]);

  expect(answers.map(({ already_there }) => already_there).sort()).toEqual([false, true]);
});

const paper = (title: string, ...fields: string[]) => [
  ...indexing("--offline"),
  ...[`title=${title}`, "class=06.00", "document_type=18748-4"]
    .concat(`patient=${FOR_PATIENT[1]}`, "patient_family_name=Testowy", fields)
    .flatMap((field) => ["--set", field]),
];

test("describing the same paper document again sends nothing", async () => {
  expect(await writes("Iti42", paper("Opis RTG"))).toHaveLength(1);
  expect(await writes("Iti42", paper("Opis RTG"))).toEqual([]);
  expect(await writes("Iti42", paper("Opis USG"))).toHaveLength(1);
});

test.for([
  ["class=6.00", "IDX-13"],
  ["document_type=rtg", "IDX-13"],
  ["language=polski", "IDX-13"],
  ["mime_type=pdf", "IDX-13"],
  ["created=2962-01-01", "IDX-14"],
  ["service_stop=2026-01-01", "DATA-14"],
])("%s is refused in its field, before anything leaves", async ([typed, code]) => {
  const sent = await sentDuring(sandbox, "/services", async () => {
    expect(await home.json(paper("Opis", "service_start=2026-03-01", typed))).toMatchObject({
      status: 2,
      error: { code, field: typed.split("=")[0] },
    });
  });
  expect(sent).toEqual([]);
});

test("the index names the person, where a device is the first author", async () => {
  const device = `<author><assignedAuthor><id root="2.999.1" extension="7"/>
    <assignedAuthoringDevice><softwareName>Analizator</softwareName></assignedAuthoringDevice>
    </assignedAuthor></author>`;
  const file = scratchFile(newDocument().content.replace("<author>", `${device}<author>`));
  expect(await home.ok(indexing(file))).toMatchObject({
    document: { authors: [{ person: { family_name: "Testowa", id: { extension: "5425740" } } }] },
  });
});

test("an empty file is refused", async () => {
  expect(await home.json(indexing(scratchFile("", "pdf")))).toMatchObject(refusal("FILE-09", 2));
});

test("a time with a zone is reported as the Polish time that was sent", async () => {
  const { file } = newDocument({ created: "20260701223000+0000" });
  expect(await home.ok(indexing(file))).toMatchObject({
    document: { created: "2026-07-02T00:30:00" },
  });
});

test.for([
  ["its reply is lost", "lose_reply", 1],
  ["it never arrives", "reset", 2],
] as const)("a registration leaves exactly one entry when %s", async ([, kind, sent]) => {
  const { id, file } = newDocument();
  await sandbox.faults([{ request: "Iti42", times: 1, kind }]);
  expect(await writes("Iti42", indexing(file))).toHaveLength(sent);
  expect(await versionsOf(home, id)).toMatchObject([{ version: 1, status: "approved" }]);
});

test("indexing goes ahead when the registry refuses the look that precedes it", async () => {
  const refused = registryResponse("Failure", { code: "XDSRegistryError", text: "Brak roli" });
  await sandbox.faults([soapReply("Iti18", refused)]);
  expect(await writes("Iti42", indexing(newDocument().file))).toHaveLength(1);
});

test("a rule that we know gets its remedy, and any rule keeps P1's words", async () => {
  const { file } = newDocument();
  const { error } = await home.json(indexing(file, REPOSITORY, "0"));
  expect(error).toMatchObject({
    code: "IDX-05",
    detail: expect.stringContaining("REG.WER.6860"),
  });

  for (const [rule, code] of [
    ["REG.WER.4636", "IDX-06"],
    ["REG.WER.1", "P1-08"],
  ]) {
    const refused = registryResponse("Failure", { code: rule, text: "Słowa P1" });
    await sandbox.faults([soapReply("Iti42", refused)]);
    const answer = await home.json(indexing(file));
    expect(answer).toMatchObject(refusal(code, 1));
    expect(answer.error?.detail).toBe(`Słowa P1 (${rule})`);
  }
});

test("a PDF has its missing fields named before anything leaves, and passes once they are set", async () => {
  const command = [...indexing(scratchFile("%PDF-1.4 skan", "pdf")), "--offline"];
  const sent = await sentDuring(sandbox, "/services", async () => {
    const answer = await home.json(command);
    expect(answer).toMatchObject(refusal("IDX-01", 2));
    expect(answer.error?.message).toMatch(
      "title, class, document_type, patient, patient_family_name",
    );
  });
  expect(sent).toEqual([]);

  const fields = [
    "title=Skan <1> & 'a'",
    "class=06.00",
    "document_type=18748-4",
    `patient=${FOR_PATIENT[1]}`,
    "patient_family_name=O'Test^&",
  ];
  const { entry } = await submitted("Iti42", [
    ...command,
    ...fields.flatMap((field) => ["--set", field]),
  ]);
  expect(entry).toMatchObject({
    name: "Skan <1> & 'a'",
    mimeType: "application/pdf",
    documentAvailability: expect.stringMatching(/:Offline$/),
    sourcePatientInfo: "PID-5|O'Test\\S\\\\T\\^^^^^^^",
  });
});

test("a replacement retires its original, an addendum does not, and a folder is made once", async ({
  skip,
}) => {
  const [first, second, third] = [newDocument(), newDocument(), newDocument()];
  const original = await submitted("Iti42", indexing(first.file));
  const replacement = await submitted("Iti42", [
    ...indexing(second.file),
    "--replaces",
    first.id,
    "--folder",
    "Ciąża",
  ]);
  const addendum = await submitted("Iti42", [
    ...indexing(third.file),
    "--appends",
    second.id,
    "--folder",
    "ciąża",
  ]);

  const found = await home.ok<Found>([...SEARCH, "--history"]);
  const [a, b, c] = [original, replacement, addendum].map(({ entry }) => entry.id);
  const statuses = [a, b, c].map((id) => found.documents.find((entry) => entry.id === id)?.status);
  expect(statuses).toEqual(["deprecated", "approved", "approved"]);
  const folders = found.folders?.filter(({ title }) => /ciąża/i.test(title));
  expect(folders).toHaveLength(1);
  expect(found.relations).toEqual(
    expect.arrayContaining([
      { kind: "replaces", source: b, target: a },
      { kind: "appends", source: c, target: b },
      ...[b, c].map((target) => ({ kind: "contains", source: folders?.[0].id, target })),
    ]),
  );
  for (const { xml } of [replacement, addendum])
    expect(await validity(xml, "submission", skip)).toBe("valid");
});

test("with --store the document goes by MTOM, signed, and can be fetched back", async ({
  skip,
}) => {
  const { id, file, content } = newDocument();
  const [{ body }] = await writes("ProvideAndRegister", [...indexing(file), "--store"]);
  expect(body).toContain(`\r\n\r\n${content}\r\n--`);
  expect(readFileSync((await fetchDocument(home, id)).file, "utf8")).toBe(content);

  expect(await signatureVerdict(sandbox, inlined(body))).toBe("accepted");
  expect(await signatureVerdict(sandbox, inlined(body.replace("gęślą", "gęsią")))).toBe("rejected");
  const request = cutOut(inlined(body), "ProvideAndRegisterDocumentSetRequest");
  expect(await validity(request, "repository", skip)).toBe("valid");
});

test("a document that names another patient than its index is indexed and fetched with a warning", async () => {
  const { id, file } = newDocument({ pesel: "92022999929" });
  const override = ["--set", `patient=${FOR_PATIENT[1]}`];
  expect(await home.json([...indexing(file), "--store", ...override])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^IDX-15: /),
  });
  expect((await fetchDocument(home, id)).stderr).toMatch(/^EDM-09: /);
});
