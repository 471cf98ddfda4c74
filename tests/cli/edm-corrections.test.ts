// Correcting and cancelling an index (ITI-57).

import { afterEach, expect, test } from "vitest";
import { onlyAdministrator, refusal, startClinic } from "../rig/clinic";
import { documentId, newDocument } from "../rig/clinical-documents";
import { setUpHome, withProfile } from "../rig/home";
import {
  FOR_PATIENT,
  indexing,
  registryResponse,
  sentDuring,
  soapReply,
  versionsOf,
  watchWrites,
} from "../rig/registry";
import { validity } from "../rig/xml";

const { desktop, sandbox } = await startClinic();
const home = await setUpHome(desktop, sandbox, onlyAdministrator);
const { writes, submitted } = watchWrites(sandbox, home);
afterEach(() => sandbox.faults([]));

const STATUS = "urn:oasis:names:tc:ebxml-regrep:StatusType";

const correcting = (id: string, title: string) => [
  "edm",
  "correct",
  id,
  ...FOR_PATIENT,
  "--title",
  title,
];
const cancelling = (id: string) => ["edm", "cancel", id, ...FOR_PATIENT];

async function indexed() {
  const { id, file } = newDocument();
  await home.ok(indexing(file));
  return id;
}

test.for(["--class", "--type"])("%s takes no word for a code", async (option) => {
  const command = [...correcting(documentId(4), "Porada"), option, "rtg"];
  expect(await home.json(command)).toMatchObject(refusal("IDX-13", 2));
});

test("each correction is a new version with the first lid, and keeps unknown slots", async ({
  skip,
}) => {
  const id = documentId(4);
  const second = await submitted("Iti57", correcting(id, "Porada"));
  const third = await submitted("Iti57", [
    ...correcting(id, "Porada poufna"),
    "--confidentiality",
    "R",
  ]);
  const versions = await versionsOf(home, id);
  expect(versions).toMatchObject([
    { status: "deprecated", title: "Porada w POZ" },
    { status: "deprecated", id: second.entry.id },
    { status: "approved", id: third.entry.id },
  ]);
  expect(third.entry).toMatchObject({
    lid: versions[0].id,
    uniqueId: id,
    name: "Porada poufna",
    confidentiality: "R",
    hash: versions[0].hash,
    "practice.name": "Choroby wewnętrzne",
    "urn:extpl:SlotName:StorageCategory": "2046",
  });
  expect(second.associations).toMatchObject([
    { targetObject: second.entry.id, PreviousVersion: "1" },
  ]);
  expect(third.associations).toMatchObject([{ sourceObject: third.set.id, PreviousVersion: "2" }]);
  expect(await validity(third.xml, "submission", skip)).toBe("valid");
});

test("a lost reply makes one new version, and a version conflict is explained", async () => {
  const id = await indexed();
  await sandbox.faults([{ request: "Iti57", times: 1, kind: "lose_reply" }]);
  expect(await writes("Iti57", correcting(id, "Drugi tytuł"))).toHaveLength(1);

  const conflict = registryResponse("Failure", {
    code: "XDSMetadataVersionError",
    text: "Stara",
  });
  await sandbox.faults([soapReply("Iti57", conflict)]);
  expect(await home.json(correcting(id, "Trzeci tytuł"))).toMatchObject(refusal("IDX-07", 1));
  const stale = [...correcting(id, "Trzeci tytuł"), "--if-version", "1"];
  expect(await home.json(stale)).toMatchObject(refusal("IDX-07", 1));
  expect(await versionsOf(home, id)).toMatchObject([{ version: 1 }, { title: "Drugi tytuł" }]);
});

test("cancelling asks first, naming the document, and then deprecates its entry", async ({
  skip,
}) => {
  const id = await indexed();
  const unconfirmed = await home.json(cancelling(id));
  expect(unconfirmed.error?.detail).toMatch("18.03.2026, Konsultacja próbna");

  const { xml, entry, set, associations } = await submitted("Iti57", ["--yes", ...cancelling(id)]);
  const versions = await versionsOf(home, id);
  expect({ entry, versions }).toMatchObject({
    entry: undefined,
    versions: [{ status: "deprecated" }],
  });
  expect(associations).toMatchObject([
    {
      associationType: "urn:ihe:iti:2010:AssociationType:UpdateAvailabilityStatus",
      sourceObject: set.id,
      targetObject: versions[0].id,
      OriginalStatus: `${STATUS}:Approved`,
      NewStatus: `${STATUS}:Deprecated`,
    },
  ]);
  expect(await validity(xml, "submission", skip)).toBe("valid");
});

test("another provider's index cannot be cancelled", async () => {
  expect(await home.json(["--yes", ...cancelling(documentId(1))])).toMatchObject({ status: 1 });
  expect(await versionsOf(home, documentId(1))).toMatchObject([{ status: "approved" }]);
});

test("own_lookup_purpose changes the purpose of the look-up before a write", async () => {
  const continuing = await setUpHome(desktop, sandbox, (text) =>
    withProfile({ own_lookup_purpose: "CONTT" })(onlyAdministrator(text)),
  );
  const id = await indexed();
  const purposes = async (at: typeof home) => {
    const [lookUp] = await sentDuring(sandbox, "Iti18", () => at.ok(correcting(id, "Porada")));
    return lookUp.body.match(/\b(TREAT|CONTT)\b/g);
  };
  expect(await purposes(home)).toEqual(["TREAT"]);
  expect(await purposes(continuing)).toEqual(["CONTT"]);
});
