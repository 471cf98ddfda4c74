// Clinical documents written by hand, for what the outside samples lack.

import { PATIENT } from "./clinic";

export function section(title: string, text: string, rest = ""): string {
  return `<component><section><title>${title}</title><text>${text}</text>${rest}</section></component>`;
}

export function structured(...sections: string[]): string {
  return `<structuredBody>${sections.join("")}</structuredBody>`;
}

export function media(id: string, type: string, content: Buffer): string {
  return `<entry><observationMedia ID="${id}">${encoded("value", type, content)}</observationMedia></entry>`;
}

export function nonXml(type: string, content: Buffer): string {
  return `<nonXMLBody>${encoded("text", type, content)}</nonXMLBody>`;
}

export function clinicalDocument(title: string, body: string, pesel = PATIENT.pesel): string {
  return `<ClinicalDocument xmlns="urn:hl7-org:v3">
    <title>${title}</title>
    <effectiveTime value="20260318114500"/>
    <recordTarget><patientRole>
      <id root="2.16.840.1.113883.3.4424.1.1.616" extension="${pesel}"/>
      <patient><name><given>Jan</given><family>Próbny</family></name></patient>
    </patientRole></recordTarget>
    <author><assignedAuthor>
      <id root="2.16.840.1.113883.3.4424.1.6.2" extension="5425740"/>
      <assignedPerson><name><given>Ewa</given><family>Testowa</family></name></assignedPerson>
    </assignedAuthor></author>
    <component>${body}</component>
  </ClinicalDocument>`;
}

/** A PDF with one line on each page. It has no cross-reference table, which readers rebuild. */
export function pdfOf(...lines: string[]): Buffer {
  const pages = lines.flatMap((line, index) => {
    const drawing = `BT /F 18 Tf 72 760 Td (${line}) Tj ET`;
    return [
      `<</Type/Page/Parent 2 0 R/Contents ${4 + 2 * index} 0 R>>`,
      `<</Length ${drawing.length}>>\nstream\n${drawing}\nendstream`,
    ];
  });
  const kids = lines.map((_, index) => `${3 + 2 * index} 0 R`).join(" ");
  const font = "/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>";
  const objects = [
    "<</Type/Catalog/Pages 2 0 R>>",
    `<</Type/Pages/Kids[${kids}]/Count ${lines.length}/MediaBox[0 0 595 842]${font}>>`,
    ...pages,
  ].map((object, index) => `${index + 1} 0 obj\n${object}\nendobj\n`);
  return Buffer.from(`%PDF-1.4\n${objects.join("")}trailer\n<</Root 1 0 R>>\n%%EOF\n`);
}

function encoded(element: string, type: string, content: Buffer): string {
  return `<${element} mediaType="${type}" representation="B64">${content.toString("base64")}</${element}>`;
}
