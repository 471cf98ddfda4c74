// Every fetched document is reported to P1 (ITI-20), whatever happens to the port or the program.

import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { createServer } from "node:tls";
import { afterEach, expect, onTestFinished, test } from "vitest";
import { onlyAdministrator, PATIENT, refusal, startClinic } from "../rig/clinic";
import { documentId, P1, scratchFile } from "../rig/clinical-documents";
import { setUpHome, setupFile, withProfile } from "../rig/home";
import { programs, start } from "../rig/programs";
import { fetchDocument, FOR_PATIENT } from "../rig/registry";
import { readXml, validity } from "../rig/xml";

const { desktop, sandbox } = await startClinic();
const home = await setUpHome(desktop, sandbox, withProfile({ audit_timeout_seconds: 3 }));
afterEach(() => sandbox.settings({}));

const DISCHARGE = documentId(1);
const FLUSH = ["audit", "flush"];
const outbox = async (at = home) =>
  (await at.ok<{ messages: unknown[] }>(["audit", "list"])).messages;

/** The messages that P1 accepts while `work` runs. */
async function acceptedDuring(work: () => Promise<unknown>) {
  const before = await sandbox.audit();
  await work();
  return (await sandbox.audit()).slice(before.length);
}

async function expectFlushToDeliverOne() {
  await sandbox.settings({});
  const accepted = await acceptedDuring(async () =>
    expect(await home.ok(FLUSH)).toEqual({ sent: 1 }),
  );
  expect(accepted).toEqual([expect.stringContaining(DISCHARGE)]);
  expect(await outbox()).toEqual([]);
}

/** A home whose audit port is ours. It keeps each frame, and answers as `reply` says, if at all. */
async function homeWithOwnPort(reply: () => string | undefined) {
  const [cert, key, ca] = ["server-chain.pem", "keys/server.key", "ca.pem"].map((name) =>
    readFileSync(sandbox.file(name)),
  );
  const frames: Buffer[] = [];
  const server = createServer({ cert, key, ca, requestCert: true }, (socket) => {
    let frame = Buffer.alloc(0);
    socket
      .on("error", () => undefined)
      .on("data", (chunk: Buffer) => {
        frame = Buffer.concat([frame, chunk]);
        if (frame.at(-1) !== 0x03) return;
        frames.push(frame);
        socket.write(reply() ?? "");
      });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const port = `localhost:${(server.address() as AddressInfo).port}`;
  const edit = (text: string) =>
    onlyAdministrator(text).replace(`localhost:${sandbox.auditPort}`, port);
  return { frames, home: await setUpHome(desktop, sandbox, edit) };
}

test("the message names who took what from whom, and passes dicom2017c.xsd", async ({ skip }) => {
  const [xml, ...more] = await acceptedDuring(() => fetchDocument(home, DISCHARGE));
  expect(more).toEqual([]);
  const message = await readXml(xml);
  const withCode = (name: string, code: string) =>
    message.all(name).find((item) => item.children[0]?.attributes["csd-code"] === code);

  expect(withCode("EventIdentification", "110107")?.attributes).toMatchObject({
    EventActionCode: "C",
    EventOutcomeIndicator: "0",
  });
  expect(message.one("EventIdentification/EventTypeCode").attributes["csd-code"]).toBe("ITI-43");
  expect(withCode("ActiveParticipant", "110153")?.attributes.UserID).toMatch(
    /^https:.*repozytorium$/,
  );
  // EDM specification, 14.2.2.2 b: the clinic and the doctor, as CX.
  expect(message.one("AuditSourceIdentification").attributes.AuditSourceID).toBe(
    `000000012345^^^&${P1}.2.3.1&ISO`,
  );
  expect(message.all("ActiveParticipant").map((party) => party.attributes)).toContainEqual({
    UserID: `5425740^^^&${P1}.1.6.2&ISO`,
    UserIsRequestor: "true",
  });
  const [patient, document] = ["2", "9"].map((code) =>
    withCode("ParticipantObjectIdentification", code),
  );
  expect(patient?.attributes.ParticipantObjectID).toBe(`${PATIENT.pesel}^^^&${P1}.1.1.616&ISO`);
  expect(document?.attributes.ParticipantObjectID).toBe(DISCHARGE);
  expect(document?.one("ParticipantObjectDetail").attributes).toEqual({
    type: "Repository Unique Id",
    value: btoa(`${P1}.7.24.2`),
  });

  expect(await validity(xml, "audit", skip)).toBe("valid");
  expect(await validity(xml.replace('Code="C"', 'Code="X"'), "audit", skip)).toMatch(
    "fails to validate",
  );
});

test("a message outlives a kill while P1 has not answered, and is sent again unchanged", async () => {
  let verdict: string | undefined = undefined;
  const { home, frames } = await homeWithOwnPort(() => verdict);
  const get = ["edm", "get", DISCHARGE, ...FOR_PATIENT, "--out", scratchFile()];
  const program = start(programs.cli, get, { env: home.env });
  await expect.poll(() => frames).toHaveLength(1);
  await program.stop("SIGKILL");
  expect(await program.ended).toMatchObject({ status: null });

  // How P1 frames its answer is unknown: this one comes as syslog would.
  verdict = "36 Komunikat_logu_zostal_zarejestrowany\x03";
  expect(await home.ok(FLUSH)).toEqual({ sent: 1 });
  expect(frames).toEqual([frames[0], frames[0]]);
  expect(await outbox(home)).toEqual([]);

  const syslog = /^(\d+) (<85>1 \S+Z \S+ \S+ \S+ IHE\+RFC-3881 - \ufeff<\?xml.*>)$/s;
  const [, length, message] = syslog.exec(frames[0].subarray(0, -1).toString()) ?? [];
  expect(Number(length)).toBe(Buffer.byteLength(message));
});

test.for([
  ["down", /^NET-\d\d: /],
  ["silent", /^NET-03: /],
] as const)(
  "with the port %s the document is saved, and its message waits for a later run",
  async ([audit_port, warning]) => {
    await sandbox.settings({ audit_port });
    const { status, stderr, file } = await fetchDocument(home, DISCHARGE);
    expect({ status, saved: existsSync(file) }).toEqual({ status: 0, saved: true });
    expect(stderr).toMatch(warning);
    expect(await outbox()).toMatchObject([{ refused: false }]);
    await expectFlushToDeliverOne();
  },
);

test("a refused message is kept with P1's reason, and holds up no other", async () => {
  await sandbox.settings({ audit_port: "refusing" });
  const refused = { code: "EDM-12", detail: "Nieznany podmiot" };
  expect((await fetchDocument(home, DISCHARGE)).stderr).toMatch(/EDM-12: .*> Nieznany podmiot/s);
  expect(await home.json(FLUSH)).toMatchObject(refusal("EDM-12", 1));

  await sandbox.settings({});
  const accepted = await acceptedDuring(() => fetchDocument(home, documentId(3)));
  expect(accepted).toEqual([expect.stringContaining(documentId(3))]);
  expect(await outbox()).toMatchObject([{ refused: true, problem: refused }]);
  await expectFlushToDeliverOne();
});

test("a message is never sent to another environment than its own", async () => {
  await sandbox.settings({ audit_port: "down" });
  const moved = await setUpHome(desktop, sandbox, onlyAdministrator);
  await fetchDocument(moved, DISCHARGE);
  // Every address stays the sandbox's: only the kind changes.
  const edit = (text: string) => onlyAdministrator(text).replace('"custom"', '"integration"');
  await moved.ok(["setup", setupFile(sandbox, edit)]);

  await sandbox.settings({});
  expect(await acceptedDuring(() => moved.json(FLUSH))).toEqual([]);
  expect(await outbox(moved)).toMatchObject([{ problem: { code: "EDM-17" } }]);
});

test("a damaged document is reported too, and one that never came is not", async () => {
  await sandbox.faults([{ request: "/repozytorium", times: 1, kind: "flip_byte" }]);
  expect(await acceptedDuring(() => fetchDocument(home, DISCHARGE))).toHaveLength(1);
  expect(await acceptedDuring(() => fetchDocument(home, documentId(6)))).toEqual([]);
});
