// Asking P1 "may I see it?" (SOZ).

import { expect, test } from "vitest";
import { onlyAdministrator, startClinic } from "../rig/clinic";
import { documentId } from "../rig/clinical-documents";
import { setUpHome } from "../rig/home";
import { FOR_PATIENT, sentDuring } from "../rig/registry";
import { cutOut, readXml, signatureVerdict, validity } from "../rig/xml";

const { desktop, sandbox } = await startClinic();
const home = await setUpHome(desktop, sandbox, onlyAdministrator);

/** Open, restricted, not indexed, and no id at all. */
const IDS = [documentId(1), documentId(7), documentId(404), "brak"];
const BY_ID = ["edm", "access", ...IDS, ...FOR_PATIENT];
/** This patient's consent starts with 2026. */
const BY_PERIOD =
  "edm access --patient 75070499948 --class 00.20 --from 01.06.2025 --to 2026-06-30".split(" ");

test("each document gets its own decision, in plain words", async () => {
  const decisions = ["permit", "deny", "not_applicable", "indeterminate"];
  expect(await home.ok(BY_ID)).toMatchObject({
    answers: IDS.map((document, index) => ({ document, decision: decisions[index] })),
  });
  const { stdout } = await home.cli(["--lang", "en", ...BY_ID]);
  expect(stdout.match(/^.*?\./gm)).toEqual([
    "You may see it.",
    "You may not see it.",
    "P1 has nothing to decide by.",
    "P1 failed to decide.",
  ]);
});

test("a permit for a shorter period than was asked for says so", async () => {
  expect(await home.ok(BY_PERIOD)).toMatchObject({
    answers: [{ decision: "permit", classes: ["00.20"], from: "2026-01-01", to: "2026-06-30" }],
  });
});

test.for([
  ["documents", BY_ID, IDS.map((id) => `idDokumentu=${id}`)],
  [
    "a class and a period",
    BY_PERIOD,
    ["typDokumentu=00.20 dataWystawieniaOd=2025-06-01 dataWystawieniaDo=2026-06-30"],
  ],
] as const)(
  "a question about %s passes xmlsec1 and the XACML schema",
  async ([, command, expected], { skip }) => {
    const [{ body }] = await sentDuring(sandbox, "WeryfikacjiDostepu", () => home.ok([...command]));
    expect(await signatureVerdict(sandbox, body)).toBe("accepted");

    const request = cutOut(body, "Request");
    const resources = (await readXml(request)).all("Attributes").map((resource) =>
      resource
        .all("Attribute")
        .map(({ attributes, text }) =>
          `${attributes.AttributeId}=${text}`.replace("urn:csioz:p1:autoryzacja:", ""),
        )
        .join(" "),
    );
    expect(resources).toEqual(expected);
    expect(await validity(request, "xacml", skip)).toBe("valid");
    expect(await validity(request.replace(/ IncludeInResult="true"/, ""), "xacml", skip)).toMatch(
      "fails to validate",
    );
  },
);
