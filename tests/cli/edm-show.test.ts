// `edm show` as a command. How each part of a document reads is tested beside the core's
// `plain_text` module.

import { generateKeyPairSync } from "node:crypto";
import { describe, expect, test } from "vitest";
import { refusal } from "../rig/clinic";
import { clinicalDocument, scratchFile } from "../rig/clinical-documents";
import { cli, cliJson, succeeded } from "../rig/programs";
import { xmlsec } from "../rig/xml";

const showing = (file: string) => ["--lang", "pl", "edm", "show", file];
const show = async (content: string | Uint8Array) =>
  succeeded(await cli(showing(scratchFile(content))), ["edm show"]);

const DOCUMENT = clinicalDocument();
const plain = await show(DOCUMENT);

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

test("a document cannot steer the terminal", async () => {
  const { stdout } = await show(clinicalDocument({ text: "przed&#x9b;2Jpo" }));
  expect(stdout).toContain("przed\ufffd2Jpo");
});

test("half a document is refused as bad input", async () => {
  const half = scratchFile(DOCUMENT.slice(0, 900));
  expect(await cliJson(showing(half))).toMatchObject(refusal("EDM-11", 2));
});
