// What ITI-42 would say of a document. The expected values are xmllint's reading of that document.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { onlyAdministrator, PATIENT, startClinic } from "../rig/clinic";
import {
  clinicalDocument,
  corpusDocuments,
  NODE,
  P1,
  scratchFile,
} from "../rig/clinical-documents";
import { setUpHome } from "../rig/home";
import { corpus, type Variables } from "../rig/programs";
import { indexing, readSubmission, REPOSITORY, sentDuring } from "../rig/registry";
import { readXml, validity, type XmlElement } from "../rig/xml";

const { desktop, sandbox } = await startClinic();
const home = await setUpHome(desktop, sandbox, onlyAdministrator);

async function dryRun(file: string, env?: Variables) {
  const { xml } = await home.ok<{ xml: string }>([...indexing(file), "--dry-run"], env);
  return readSubmission(xml);
}

const designator = (id: XmlElement) => `&${id.attributes.root}&ISO`;
const cx = (id: XmlElement) => `${id.attributes.extension}^^^${designator(id)}`;
const words = (name: XmlElement, part: string) =>
  name
    .all(part)
    .map((word) => word.text)
    .join(" ");

function withRoot(ids: XmlElement[], root: RegExp): XmlElement {
  const found = ids.find((id) => root.test(id.attributes.root));
  if (!found) throw new Error(`No id matches ${String(root)}`);
  return found;
}

function expectedEntry(document: XmlElement, bytes: Buffer) {
  const attribute = (path: string, name: string) => document.one(path).attributes[name];
  const patient = document.one("recordTarget/patientRole");
  const name = patient.one("patient/name");
  const author = document.one("author/assignedAuthor");
  const [licence, signer] = [author.one("id"), author.one("assignedPerson/name")];
  // An entity's, a practice's or a pharmacy's number, and not that of a unit or a REGON.
  const provider = withRoot(
    author.one("representedOrganization").below("id"),
    /4424\.2\.(3\.1|[45]\.\d+|6)$/,
  );
  const person = ["family", "given", "", "", "prefix"].map((part) => words(signer, part));
  return {
    uniqueId: `${attribute("id", "root")}^${attribute("id", "extension")}`,
    name: document.one("title").text,
    creationTime: attribute("effectiveTime", "value").padEnd(14, "0"),
    class: attribute("code/translation", "code"),
    type: attribute("code", "code"),
    "type.name": attribute("code", "displayName") ?? attribute("code", "code"),
    confidentiality: attribute("confidentialityCode", "code"),
    languageCode: attribute("languageCode", "code"),
    facility: author.below("standardIndustryClassCode")[0]?.attributes.code ?? "1008",
    patientId: cx(withRoot(patient.all("id"), /\.1\.1\.616$/)),
    sourcePatientId: cx(withRoot(patient.all("id"), /\.17\.1$/)),
    sourcePatientInfo: expect.stringContaining(
      `PID-5|${words(name, "family")}^${words(name, "given")}^^^^^^\n` +
        `PID-7|${patient.one("patient/birthTime").attributes.value}`,
    ),
    "author.authorPerson": `${licence.attributes.extension}^${person.join("^")}^^^${designator(licence)}`,
    "author.authorRole": attribute("author/functionCode", "displayName"),
    "author.authorInstitution": expect.stringContaining(
      `^^^^^${designator(provider)}^^^^${provider.attributes.extension}`,
    ),
    size: String(bytes.length),
    hash: createHash("sha1").update(bytes).digest("hex"),
  };
}

describe.skipIf(!corpus)("the corpus", () => {
  test.for(corpusDocuments)(
    "%s gives its header's values, and passes lcm.xsd",
    async ([, file], { skip }) => {
      const bytes = readFileSync(file);
      const { xml, entry, set } = await dryRun(file);
      expect(entry).toMatchObject(expectedEntry(await readXml(bytes), bytes));
      expect(set.patientId).toBe(entry.patientId);
      expect(await validity(xml, "submission", skip)).toBe("valid");
    },
  );
});

test("the body is spelt as in the call that P1 is known to accept, and a dry run sends nothing", async () => {
  const file = scratchFile(clinicalDocument());
  expect(await sentDuring(sandbox, "/services", () => dryRun(file))).toEqual([]);
  const { entry, set, associations } = await dryRun(file);
  const author = {
    "author.authorInstitution": `Przychodnia Testowa^^^^^&${P1}.2.3.1&ISO^^^^000000012345`,
    "author.authorRole": "Lekarz",
    patientId: `${PATIENT.pesel}^^^&${P1}.1.1.616&ISO`,
  };
  expect(entry).toMatchObject({
    ...author,
    "author.authorPerson": `5425740^Testowa^Ewa^^^lek.^^^&${P1}.1.6.2&ISO`,
    sourcePatientInfo: "PID-5|Ćwiczebny^Józef^^^^^^\nPID-7|19800101\nPID-8|M\nPID-11|Testowo",
    "urn:extpl:SlotName:MedicalEventId": `41^^^&${NODE}.15.1&ISO^urn:ihe:iti:xds:2015:encounterId`,
    repositoryUniqueId: REPOSITORY,
    documentAvailability: "urn:ihe:iti:2010:DocumentAvailability:Online",
    URI: expect.stringMatching(/\S/),
    mimeType: "text/xml",
    "class.codingScheme": "Klasyfikacja dokumentów P1",
    "type.codingScheme": "LOINC",
    "confidentiality.codingScheme": "2.16.840.1.113883.5.25",
    format: "urn:extPL:pl-cda",
    "format.codingScheme": "Kody formatów P1",
    "facility.codingScheme": "Specjalność komórki organizacyjnej",
    practice: "05",
    "practice.codingScheme": "Dziedzina medyczna",
  });
  expect(set).toMatchObject({
    ...author,
    uniqueId: expect.stringContaining(`${NODE}.20^`),
    sourceId: NODE,
    contentType: "REGISTER",
    "contentType.codingScheme": "Typ wysyłki",
  });
  expect(associations).toMatchObject([
    { sourceObject: set.id, targetObject: entry.id, SubmissionSetStatus: "Original" },
  ]);
});

test.for(["UTC", "Pacific/Kiritimati", "America/Los_Angeles"])(
  "submissionTime is Polish time on a workstation in %s",
  async (TZ) => {
    const inWarsaw = () =>
      new Date().toLocaleString("sv", { timeZone: "Europe/Warsaw" }).replace(/\D/g, "");
    const before = inWarsaw();
    const { set } = await dryRun(scratchFile(clinicalDocument()), { TZ });
    expect([inWarsaw(), set.submissionTime, before].sort()[1]).toBe(set.submissionTime);
  },
);

test("times become Polish, a birthday stays its day, and a stay does not end before it starts", async () => {
  const header = `<componentOf><encompassingEncounter><effectiveTime>
    <low value="202607011000"/><high value="20260701"/>
  </effectiveTime></encompassingEncounter></componentOf>`;
  const times = { created: "20260701223000+0000", born: "19800101000000+0200", header };
  expect((await dryRun(scratchFile(clinicalDocument(times)))).entry).toMatchObject({
    creationTime: "20260702003000",
    sourcePatientInfo: expect.stringContaining("PID-7|19800101"),
    serviceStartTime: "20260701100000",
    serviceStopTime: "20260701235959",
  });
});
