// The commands that deal with the registry, and what their messages say.

import { expect } from "vitest";
import { PATIENT, SEARCH } from "./clinic";
import { NODE, P1, scratchFile } from "./clinical-documents";
import type { Home } from "./home";
import type { Fault, LoggedRequest, Sandbox } from "./sandbox";
import { cutOut, readXml, signatureVerdict, type XmlElement } from "./xml";

/** The sandbox's first repository. */
export const REPOSITORY = `${P1}.7.24.1`;
export const FOR_PATIENT = ["--patient", PATIENT.pesel];

/** The part of an entry's JSON that tests look at. */
export interface Entry {
  id: string;
  unique_id: string;
  version: number;
  status: string;
  title: string;
  availability: string;
  hash: string;
}

export interface Found {
  documents: Entry[];
  incomplete: boolean;
  relations?: { kind: string; source: string; target: string }[];
  folders?: { id: string; title: string }[];
}

export function indexing(file: string, repository = REPOSITORY, event = "41"): string[] {
  return ["edm", "index", file, "--event", `${NODE}.15.1:${event}`, "--repository", repository];
}

/** `edm get` into a new file, whatever its exit status. */
export async function fetchDocument(home: Home, id: string, options = FOR_PATIENT) {
  const file = scratchFile();
  type Fetched = { document: Entry; server: { subject: string; issuer: string } };
  return { file, ...(await home.json<Fetched>(["edm", "get", id, "--out", file, ...options])) };
}

/** Every version of a document's entry, oldest first. */
export async function versionsOf(home: Home, id: string): Promise<Entry[]> {
  const { documents } = await home.ok<Found>([...SEARCH, "--history"]);
  return documents.filter((entry) => entry.unique_id === id).sort((a, b) => a.version - b.version);
}

/** The requests that arrive while `work` runs, and whose path or content type holds `mark`. */
export async function sentDuring(
  sandbox: Sandbox,
  mark: string,
  work: () => Promise<unknown>,
): Promise<LoggedRequest[]> {
  await sandbox.requests();
  await work();
  const requests = await sandbox.requests();
  return requests.filter(({ path, headers }) => (path + headers["content-type"]).includes(mark));
}

export function envelope(content: string): string {
  const soap = "http://www.w3.org/2003/05/soap-envelope";
  return `<s:Envelope xmlns:s="${soap}"><s:Body>${content}</s:Body></s:Envelope>`;
}

/** Answers the next matching request with this SOAP content, without doing the work. */
export function soapReply(request: string, content: string): Fault {
  const reply = { status: 200, content_type: "application/soap+xml", body: envelope(content) };
  return { request, times: 1, kind: "reply", ...reply };
}

export function registryResponse(status: string, error?: { code: string; text: string }): string {
  const list = error
    ? `<RegistryErrorList><RegistryError errorCode="${error.code}" codeContext="${error.text}"/></RegistryErrorList>`
    : "";
  return `<RegistryResponse xmlns="urn:oasis:names:tc:ebxml-regrep:xsd:rs:3.0"
    status="urn:oasis:names:tc:ebxml-regrep:ResponseStatusType:${status}">${list}</RegistryResponse>`;
}

// IHE ITI TF-3, 4.2.5.
const SCHEMES: Record<string, string> = {
  "93606bcf-9494-43ec-9b4e-a7748d1a838d": "author",
  "41a5887f-8865-4c09-adf7-e362475b143a": "class",
  "f0306f51-975f-434e-a61c-c59651d33983": "type",
  "a09d5840-386c-46f2-b5ad-9c3699a4309d": "format",
  "f4f85eac-e6cb-4883-b524-f2705394840f": "confidentiality",
  "f33fb8ac-18af-42cc-ae0e-ed0b0bdb91e1": "facility",
  "cccf5598-8b07-4b77-a05e-ae952c785ead": "practice",
  "58a6f841-87b3-4a3e-92fd-a8ffeff98427": "patientId",
  "2e82c1f6-a085-4c72-9da3-8640a32e42ab": "uniqueId",
  "a7058bb9-b4e4-4307-ba5b-e3f0ab85e12d": "author",
  "aa543740-bdda-424e-8c96-df4873be8500": "contentType",
  "96fdda7c-d067-4183-912e-bf5ee74998a8": "uniqueId",
  "554ac39e-e3fe-47fe-b233-965d2a147832": "sourceId",
  "6b5aea1a-874d-4603-a4bc-96a0a7b38446": "patientId",
};

/**
 * A registry object as one flat record: attributes, `name` and slots, and each part under its
 * scheme's name, as in `class`, `class.name` and `class.codingScheme`. A slot's values are lines.
 */
export function flatten(object: XmlElement): Record<string, string> {
  const slots = object.all("Slot").map((slot) => {
    const values = slot.all("ValueList/Value").map((value) => value.text);
    return [slot.attributes.name, values.join("\n")];
  });
  const name = object.all("Name/LocalizedString").map((text) => ["name", text.attributes.value]);
  const parts = object.children.flatMap((part) => {
    const { classificationScheme, identificationScheme, ...rest } = part.attributes;
    const label = SCHEMES[(classificationScheme ?? identificationScheme)?.replace("urn:uuid:", "")];
    if (!label) return [];
    const inner = Object.entries(flatten(part)).map(([key, value]) => [`${label}.${key}`, value]);
    return [[label, rest.nodeRepresentation ?? rest.value], ...inner];
  });
  return { ...object.attributes, ...Object.fromEntries([...slots, ...name, ...parts]) };
}

/** The `SubmitObjectsRequest` in a message. */
export async function readSubmission(message: string) {
  const xml = cutOut(message, "SubmitObjectsRequest");
  const objects = (await readXml(xml)).one("RegistryObjectList");
  const [entries, packages, associations] = [
    "ExtrinsicObject",
    "RegistryPackage",
    "Association",
  ].map((name) => objects.all(name).map(flatten));
  const set = packages.find((item) => item.submissionTime) ?? {};
  return { xml, entry: entries[0], set, packages, associations };
}

export function watchWrites(sandbox: Sandbox, home: Home) {
  /** What a command, which has to succeed, sends to a service. */
  const writes = (service: string, command: string[]) =>
    sentDuring(sandbox, service, () => home.ok(command));

  /** The same where that is one submission, whose signature xmlsec1 accepts. */
  async function submitted(service: string, command: string[]) {
    const requests = await writes(service, command);
    expect(requests).toHaveLength(1);
    expect(await signatureVerdict(sandbox, requests[0].body)).toBe("accepted");
    return readSubmission(requests[0].body);
  }
  return { writes, submitted };
}
