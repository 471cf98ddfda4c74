// `edm show` on documents that others wrote, and on ours in the forms that the corpus lacks.

import { generateKeyPairSync } from "node:crypto";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { PATIENT, refusal } from "../rig/clinic";
import { clinicalDocument, corpusDocuments, scratchFile } from "../rig/clinical-documents";
import { cli, cliJson, corpus, succeeded, tool } from "../rig/programs";
import { readXml, xmlsec } from "../rig/xml";

const showing = (file: string) => ["--lang", "pl", "edm", "show", file];
const show = async (content: string | Uint8Array) =>
  succeeded(await cli(showing(scratchFile(content))), ["edm show"]);
const squeezed = (text: string) => text.replace(/\s+/g, " ").trim();

const DOCUMENT = clinicalDocument();
const plain = await show(DOCUMENT);

describe.skipIf(!corpus)("the corpus", () => {
  test("has its 35 documents", () => expect(corpusDocuments).toHaveLength(35));

  test.for(corpusDocuments)("every title and text of %s is shown, in order", async ([, file]) => {
    const document = await readXml(readFileSync(file));
    const pieces = document
      .below("section")
      .flatMap((section) => [...section.all("title"), ...section.all("text")])
      .flatMap((block) => block.texts.map(squeezed).filter(Boolean));
    const media = document.below("observationMedia").map((item) => item.one("value"));
    expect(pieces.length + media.length).toBeGreaterThan(0);
    const family = document.one("recordTarget/patientRole/patient/name/family").text;

    const { stdout } = await show(readFileSync(file));
    let rest = squeezed(stdout);
    for (const piece of [document.one("title").text, family, ...pieces]) {
      expect(rest).toContain(piece);
      rest = rest.slice(rest.indexOf(piece) + piece.length);
    }
    for (const value of media) {
      const [outside] = value.all("reference");
      const fact = outside?.attributes.value ?? `${Buffer.from(value.text, "base64").length} B`;
      expect(stdout).toContain(`${value.attributes.mediaType}, ${fact}`);
    }
  });
});

test("a document by guide 1.3.2 shows its header and its narrative, with no warning", () => {
  expect(plain.stderr).toBe("");
  expect(plain.stdout.split("\n")).toEqual(
    expect.arrayContaining([
      "Konsultacja próbna",
      "Rodzaj: Konsultacja lekarska",
      "Data: 18.03.2026 11:45",
      "Pacjent: Józef Ćwiczebny, 80010199914",
      "Autor: lek. Ewa Testowa, Lekarz, 5425740, Przychodnia Testowa",
      "Wywiad",
      "Zażółć gęślą jaźń.",
    ]),
  );
});

test.for([
  ["UTF-16", "UTF-16"],
  ["UTF-16", "UTF-16BE"],
  ["windows-1250", "CP1250"],
  ["ISO-8859-2", "ISO-8859-2"],
])("a document declared as %s and written in %s reads the same", async ([declared, encoding]) => {
  const file = scratchFile();
  const input = `<?xml version="1.0" encoding="${declared}"?>\n${DOCUMENT}`;
  await tool("iconv", ["-f", "UTF-8", "-t", encoding, "-o", file], { input });
  expect(readFileSync(file).includes("Zażółć")).toBe(false);
  expect(await cli(showing(file))).toEqual(plain);
});

test("one stray byte in UTF-8 does not garble the other letters", async () => {
  const [before, after] = clinicalDocument({ text: "Zażółć | jaźń" }).split("|");
  const { stdout } = await show(
    Buffer.concat([Buffer.from(before), Buffer.of(0xb3), Buffer.from(after)]),
  );
  expect(stdout).toMatch(/Zażółć . jaźń/);
});

describe("a signature made by xmlsec1", () => {
  const DSIG = "http://www.w3.org/2000/09/xmldsig#";
  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const key = scratchFile(privateKey.export({ type: "pkcs8", format: "pem" }), "pem");
  const signature = (transform: string, object = "") => `<ds:Signature xmlns:ds="${DSIG}">
    <ds:SignedInfo>
      <ds:CanonicalizationMethod Algorithm="http://www.w3.org/2001/10/xml-exc-c14n#"/>
      <ds:SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#rsa-sha256"/>
      <ds:Reference URI="${object && "#content"}">
        <ds:Transforms><ds:Transform Algorithm="${transform}"/></ds:Transforms>
        <ds:DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/><ds:DigestValue/>
      </ds:Reference>
    </ds:SignedInfo>
    <ds:SignatureValue/>${object && `<ds:Object Id="content">${object}</ds:Object>`}
  </ds:Signature>`;
  const templates = {
    enveloped: DOCUMENT.replace(
      /(?=<\/ClinicalDocument>)/,
      signature(`${DSIG}enveloped-signature`),
    ),
    enveloping: signature("http://www.w3.org/2001/10/xml-exc-c14n#", DOCUMENT),
    "enveloping Base64": signature(`${DSIG}base64`, Buffer.from(DOCUMENT).toString("base64")),
  };

  test.for(Object.entries(templates))(
    "%s hides nothing, and is said to be unverified",
    async ([, template]) => {
      const signed = succeeded(await xmlsec("sign", ["--privkey-pem", key], template), ["xmlsec1"]);
      expect(signed.stdout).toMatch(/<ds:SignatureValue>[\w+/]{64}/);
      const { stdout, stderr } = await show(signed.stdout);
      expect(stdout).toBe(plain.stdout);
      expect(stderr).toMatch(/^EDM-10: /);
    },
  );
});

test("a nonXMLBody is shown if it is text, and described if it is not", async () => {
  const holding = async (type: string, content: string) => {
    const base64 = Buffer.from(content).toString("base64");
    const text = `<text mediaType="${type}" representation="B64">${base64}</text>`;
    return (await show(clinicalDocument({ body: `<nonXMLBody>${text}</nonXMLBody>` }))).stdout;
  };
  expect(await holding("text/plain", "Płuca bez zmian.")).toContain("\nPłuca bez zmian.");
  expect(await holding("application/pdf", "%PDF-1.4\n")).toContain("application/pdf, 9 B");
});

const showSection = async (content: string) => {
  const body = `<structuredBody><component><section>${content}</section></component></structuredBody>`;
  return (await show(clinicalDocument({ body }))).stdout;
};

test("a section with no narrative shows its coded entries, with their values", async () => {
  const glucose = (value: number) => `<entry><observation><code code="L43" displayName="Glukoza"/>
    <statusCode code="completed"/><value value="${value}" unit="mg/dl"/></observation></entry>`;
  const diagnosis = `<entry><observation><code code="I10" displayName="Nadciśnienie"/></observation></entry>`;
  expect(await showSection(diagnosis + glucose(450) + glucose(120))).toContain(
    "- Nadciśnienie (I10)\n- Glukoza (L43): 450 mg/dl\n- Glukoza (L43): 120 mg/dl",
  );
});

describe("a coded entry keeps its meaning", () => {
  const observation = (name: string, rest = "", attributes = "") =>
    `<observation ${attributes}><code displayName="${name}"/>${rest}</observation>`;
  const listed = async (...statements: string[]) => {
    const shown = await showSection(statements.map((one) => `<entry>${one}</entry>`).join(""));
    return shown.split("\n").flatMap((line) => (line.startsWith("- ") ? line.slice(2) : []));
  };

  test("when two tests have the same result", async () => {
    const positive = `<value code="10828004" displayName="Dodatni"/>`;
    expect(await listed(observation("HBs", positive), observation("HIV", positive))).toEqual([
      "HBs: Dodatni (10828004)",
      "HIV: Dodatni (10828004)",
    ]);
  });

  test.for([
    [`<value><low value="5" unit="ng/l" inclusive="false"/></value>`, "", "Próba: > 5 ng/l"],
    [`<value><low value="3"/><high value="7"/></value>`, "", "Próba: 3 – 7"],
    [`<value><numerator value="1"/><denominator value="640"/></value>`, "", "Próba: 1:640"],
    [`<value value="false"/>`, "", "[nie stwierdzono lub nie wykonano] Próba"],
    ["", `negationInd="true"`, "[nie stwierdzono lub nie wykonano] Próba"],
    [`<statusCode code="nullified"/><value value="9.1"/>`, "", "[wycofano] Próba: 9.1"],
    [`<value value="6.5" unit="%"/>`, `moodCode="GOL"`, "[plan, zlecenie lub cel] Próba: 6.5 %"],
    [
      `<subject><relatedSubject><code displayName="matka"/></relatedSubject></subject>`,
      "",
      "[nie dotyczy pacjenta: matka] Próba",
    ],
  ])("%s %s", async ([rest, attributes, line]) => {
    expect(await listed(observation("Próba", rest, attributes))).toEqual([line]);
  });

  test("when it is the reason for something that was not done", async () => {
    const reason = `<entryRelationship>${observation("Uczulenie")}</entryRelationship>`;
    expect(await listed(observation("Próba", reason, `negationInd="true"`))).toEqual([
      "[nie stwierdzono lub nie wykonano] Próba",
      "Uczulenie",
    ]);
  });
});

test("a number does not merge with an index before it, and a list keeps its letters", async () => {
  const list = (style: string) =>
    `<list listType="ordered" styleCode="${style}"><item>raz</item><item>dwa</item></list>`;
  const text = `pCO<sub>2</sub>45, H<sub>2</sub>O${list("LittleAlpha")}${list("BigRoman")}`;
  const { stdout } = await show(clinicalDocument({ text }));
  expect(stdout).toContain("pCO_2 45, H_2O\na. raz\nb. dwa\nI. raz\nII. dwa\n");
});

test("an author goes by the licence number, not the payroll's", async () => {
  const { stdout } = await show(
    DOCUMENT.replace("<assignedAuthor>", `<assignedAuthor><id root="2.999.1" extension="77"/>`),
  );
  expect(stdout).toContain("Autor: lek. Ewa Testowa, Lekarz, 5425740,");
});

test("a section about someone else says so before its text, and who told it", async () => {
  const shown = await showSection(`<text>Cukrzyca.</text>
    <subject><relatedSubject><code code="MTH" displayName="matka"/>
      <subject><name>Anna Testowa</name></subject></relatedSubject></subject>
    <informant><relatedEntity><relatedPerson><name><prefix>dr</prefix> Jan Próbny</name>
      </relatedPerson></relatedEntity></informant>`);
  expect(shown).toContain(
    "nie dotyczy pacjenta: matka, Anna Testowa\nŹródło informacji: dr Jan Próbny\nCukrzyca.",
  );
});

test("the legal name is shown, and an address keeps its loose text", async () => {
  const { stdout } = await show(
    DOCUMENT.replace("<name>", `<name use="P"><family>Pseudonim</family></name><name use="L">`)
      .replace("<addr>", "<addr>ul. Próbna 5, <postalCode>00-001</postalCode>")
      .replace("</addr>", "<postBox>skr. 7</postBox></addr>"),
  );
  expect(stdout).toContain(`Pacjent: Józef ${PATIENT.familyName},`);
  expect(stdout).toContain("Adres: ul. Próbna 5, skr. 7, 00-001 Testowo\n");
});

test("a birth name stands apart from the family name, unless it is the same", async () => {
  const named = async (families: string) =>
    (await show(DOCUMENT.replace(/<family>.*?<\/family>/, families))).stdout;
  const atBirth = `<family qualifier="BR">Rodowy</family>`;
  expect(await named(`${atBirth}<family>Obecny</family>`)).toContain(
    "Pacjent: Józef Obecny, 80010199914\nNazwisko rodowe: Rodowy\n",
  );
  expect(await named(atBirth)).toContain("Pacjent: Józef Rodowy, 80010199914\nData urodzenia");
});

test("a document about two patients names both, and warns", async () => {
  const header = `<recordTarget><patientRole><patient>
    <name><given>Córka</given><family>Próbna</family></name><birthTime value="20260317"/>
  </patient></patientRole></recordTarget>`;
  const { stdout, stderr } = await show(clinicalDocument({ header }));
  expect(stdout).toContain("Pacjent: Józef Ćwiczebny, 80010199914\nData urodzenia: 01.01.1980\n");
  expect(stdout).toContain("Pacjent: Córka Próbna\nData urodzenia: 17.03.2026\n");
  expect(stderr).toMatch(/^EDM-20: /);
});

test("a PDF is refused as what it is", async () => {
  const { error } = await cliJson(showing(scratchFile("%PDF-1.4\n&", "pdf")));
  expect(error).toMatchObject({ code: "EDM-11", detail: "To plik PDF" });
});

test("struck-out text, footnotes, exponents and lists keep their meaning", async () => {
  const text = `<paragraph>Dawka <content revised="delete">50 mg</content>
      <content revised="insert">5 mg</content><footnote>Po konsultacji.</footnote></paragraph>
    <list listType="ordered"><item>WBC 7 × 10<sup>3</sup></item><item>Kontrola</item></list>`;
  const { stdout } = await show(clinicalDocument({ text }));
  expect(stdout).toContain("Dawka [skreślono: 50 mg] 5 mg[1]\n1. WBC 7 × 10^3\n2. Kontrola\n");
  expect(stdout).toContain("\n[1] Po konsultacji.");
});

test("a cell stays under its heading when others span rows and columns", async () => {
  const text = `<table><tbody>
    <tr><th>Badanie</th><th>Dzień</th><th>Wynik</th></tr>
    <tr><td rowspan="2">Potas</td><td>1</td><td>3,1</td></tr>
    <tr><td>2</td><td>4,2</td></tr>
    <tr><td colspan="2">Średnio</td><td>3,7</td></tr>
  </tbody></table>`;
  const { stdout } = await show(clinicalDocument({ text }));
  const rows = stdout.split("\n").filter((line) => line.startsWith("|"));
  expect(rows.map((row) => row.split("|")[3].trim())).toEqual(["Wynik", "3,1", "4,2", "3,7"]);
});

test("a time with a zone is shown as Polish time", async () => {
  const { stdout } = await show(clinicalDocument({ created: "20260701223000+0000" }));
  expect(stdout).toContain("Data: 02.07.2026 00:30\n");
});

test("a document cannot steer the terminal", async () => {
  const { stdout } = await show(clinicalDocument({ text: "przed&#x9b;2Jpo" }));
  expect(stdout).toContain("przed\ufffd2Jpo");
});

test.for(
  Object.entries({
    "an empty file": "",
    "other XML": "<faktura/>",
    "half a document": DOCUMENT.slice(0, 900),
    "an entity": `<!DOCTYPE d [<!ENTITY e "x">]>${clinicalDocument({ text: "&e;" })}`,
    "endless nesting": clinicalDocument({ text: "<sub>".repeat(5000) + "</sub>".repeat(5000) }),
  }),
)("%s is refused as bad input", async ([, content]) => {
  expect(await cliJson(showing(scratchFile(content)))).toMatchObject(refusal("EDM-11", 2));
});
