// `edm search` on an ITI-18 reply that another vendor's registry wrote. xmllint's reading of it is
// the reference. The reader meets each vendor's reply in the tests of `p1-client`.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { SEARCH, startClinic } from "../rig/clinic";
import { setUpHome } from "../rig/home";
import { corpus, tool } from "../rig/programs";

const { desktop, sandbox } = await startClinic();
const home = await setUpHome(desktop, sandbox);

// How each scheme's UUID starts (IHE ITI TF-3, 4.2.5).
const SCHEMES = {
  class: "41a5887f",
  document_type: "f0306f51",
  format: "a09d5840",
  facility_type: "f33fb8ac",
  practice_setting: "cccf5598",
  confidentiality: "f4f85eac",
  events: "2c6b8cb7",
  author: "93606bcf",
  patient: "58a6f841",
  unique_id: "2e82c1f6",
};

const child = (name: string) => `*[local-name()='${name}']`;
const slot = (name: string) => `${child("Slot")}[@name='${name}']/*/*`;
const NAME = `${child("Name")}/*/@value`;
const ENTRIES = `//${child("ExtrinsicObject")}`;
const scheme = (name: keyof typeof SCHEMES) =>
  `*[starts-with(@classificationScheme | @identificationScheme, 'urn:uuid:${SCHEMES[name]}')]`;

/** Reads the values at these paths below `base`; null where there is none. */
async function read(file: string, base: string, paths: string[]) {
  const query = `concat(${paths.map((path) => `${base}/${path}`).join(", '\t', ")}, '\t')`;
  const values = (await tool("xmllint", ["--xpath", query, file])).split("\t");
  return paths.map((_, index) => values[index].trim() || null);
}

async function each<T>(file: string, path: string, map: (base: string) => Promise<T>) {
  const length = Number(await tool("xmllint", ["--xpath", `count(${path})`, file]));
  return Promise.all(Array.from({ length }, (_, index) => map(`(${path})[${index + 1}]`)));
}

async function readEntry(file: string, entry: string) {
  const codes = (name: keyof typeof SCHEMES) =>
    each(file, `${entry}/${scheme(name)}`, async (base) => {
      const paths = ["@nodeRepresentation", slot("codingScheme"), NAME];
      const [code, scheme, name] = await read(file, base, paths);
      return { code, scheme, name };
    });
  const author = async (base: string) => {
    const [person] = await read(file, base, [slot("authorPerson")]);
    const [, family_name, given_names] = person?.split("^") ?? [];
    return { person: person && { family_name, given_names } };
  };
  const verbatim = {
    id: "@id",
    logical_id: "@lid",
    mime_type: "@mimeType",
    home_community: "@home",
    title: NAME,
    unique_id: `${scheme("unique_id")}/@value`,
    language: slot("languageCode"),
    repository: slot("repositoryUniqueId"),
    hash: slot("hash"),
    uri: slot("URI"),
  };
  const values = await read(file, entry, Object.values(verbatim));
  const others = ["@status", slot("size"), slot("creationTime"), `${scheme("patient")}/@value`];
  const [status, size, created, patient] = await read(file, entry, others);
  const [extension, root] = patient?.split(/\^\^\^&|&/) ?? [];
  return {
    ...Object.fromEntries(Object.keys(verbatim).map((key, index) => [key, values[index]])),
    status: status?.replace(/.*:/, "").toLowerCase(),
    size: Number(size),
    created: created?.replace(/(....)(..)(..)(..)(..)(..)/, "$1-$2-$3T$4:$5:$6"),
    patient: { root, extension },
    class: (await codes("class"))[0],
    document_type: (await codes("document_type"))[0],
    format: (await codes("format"))[0],
    facility_type: (await codes("facility_type"))[0],
    practice_setting: (await codes("practice_setting"))[0],
    confidentiality: await codes("confidentiality"),
    events: await codes("events"),
    authors: await each(file, `${entry}/${scheme("author")}`, author),
  };
}

test.skipIf(!corpus)(
  "gematik's entries are listed as xmllint reads them, newest first",
  async () => {
    const file = join(corpus ?? "", "messages/gematik/adhocquery-resp.xml");
    const expected = await each(file, ENTRIES, (entry) => readEntry(file, entry));
    expect(expected).toHaveLength(5);

    const reply = { content_type: "application/soap+xml", body: readFileSync(file, "utf8") };
    await sandbox.faults([{ request: "Iti18", times: 1, kind: "reply", status: 200, ...reply }]);
    const found = await home.ok(SEARCH);

    const newestFirst = expected.toSorted((a, b) =>
      String(b.created).localeCompare(String(a.created)),
    );
    expect(found).toMatchObject({ documents: newestFirst, incomplete: false });
  },
);
