// Clinical documents (CDA): the corpus's, and our own about the sandbox's first patient.

import { randomUUID } from "node:crypto";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PATIENT } from "./clinic";
import { corpus, temporaryFolder } from "./programs";

/** The root of P1's OIDs. */
export const P1 = "2.16.840.1.113883.3.4424";
/** The sandbox clinic's own OID node. */
export const NODE = `${P1}.2.7.999`;

/** The id of one of the sandbox's documents, or of one that `clinicalDocument` made. */
export const documentId = (number: number | string) => `${NODE}.2.1^${number}`;

/** Names and paths; none where there is no corpus. */
export const corpusDocuments = [corpus]
  .flatMap((root) => (root ? join(root, "cda") : []))
  .flatMap((cda) => readdirSync(cda).map((name) => [name.replace(`${P1}.`, ""), join(cda, name)]));

export interface Parts {
  number?: string;
  title?: string;
  created?: string;
  born?: string;
  pesel?: string;
  /** Elements for the end of the header. */
  header?: string;
  /** The one section's narrative block. */
  text?: string;
  /** Instead of the whole structured body. */
  body?: string;
}

/** A consultation by guide 1.3.2, with no XML declaration. */
export function clinicalDocument(parts: Parts = {}): string {
  const { number = "1", title = "Konsultacja próbna", created = "20260318114500" } = parts;
  const { born = "19800101", pesel = PATIENT.pesel, header = "" } = parts;
  const { text = "Zażółć gęślą jaźń." } = parts;
  const section = `<section><title>Wywiad</title><text>${text}</text></section>`;
  return `<ClinicalDocument xmlns="urn:hl7-org:v3" xmlns:extPL="http://www.csioz.gov.pl/xsd/extPL/r3"
  xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:type="extPL:ClinicalDocument">
<templateId root="${P1}.13.10.1.15" extension="1.3.2"/>
<id root="${NODE}.2.1" extension="${number}"/>
<code code="11488-4" codeSystem="2.16.840.1.113883.6.1" displayName="Consult note">
  <translation code="05.00" codeSystem="${P1}.11.1.32" displayName="Konsultacja lekarska"/>
</code>
<title>${title}</title>
<effectiveTime value="${created}"/>
<confidentialityCode code="N" codeSystem="2.16.840.1.113883.5.25"/>
<languageCode code="pl-PL"/>
<recordTarget><patientRole>
  <id root="${NODE}.17.1" extension="K-77"/>
  <id root="${P1}.1.1.616" extension="${pesel}"/>
  <addr><city>Testowo</city></addr>
  <patient>
    <name><given>Józef</given><family>${PATIENT.familyName}</family></name>
    <administrativeGenderCode code="M"/>
    <birthTime value="${born}"/>
    <extPL:multipleBirthInd value="false"/>
  </patient>
</patientRole></recordTarget>
<author>
  <functionCode code="LEK" displayName="Lekarz"/>
  <assignedAuthor>
    <id root="${P1}.1.6.2" extension="5425740"/>
    <assignedPerson><name><prefix>lek.</prefix><given>Ewa</given><family>Testowa</family></name></assignedPerson>
    <representedOrganization>
      <id root="${P1}.2.3.1" extension="000000012345"/>
      <name>Przychodnia Testowa</name>
    </representedOrganization>
  </assignedAuthor>
</author>
${header}
<component>${parts.body ?? `<structuredBody><component>${section}</component></structuredBody>`}</component>
</ClinicalDocument>`;
}

const folder = temporaryFolder("documents");

/** A path that nothing has used; with `content`, a file there. */
export function scratchFile(content?: string | Uint8Array, extension = "xml"): string {
  const path = join(folder, `${randomUUID()}.${extension}`);
  if (content !== undefined) writeFileSync(path, content);
  return path;
}

/** A file with a document whose id is new to the registry. */
export function newDocument(parts: Parts = {}) {
  const number = randomUUID().slice(0, 8);
  const content = clinicalDocument({ number, ...parts });
  return { id: documentId(number), content, file: scratchFile(content) };
}
