// The clinic's own repositories in P1's directory (SZAR).

import { expect, test } from "vitest";
import { onlyAdministrator, refusal, startClinic } from "../rig/clinic";
import { newDocument, P1 } from "../rig/clinical-documents";
import { namelessIdentity, startRepository } from "../rig/foreign-repository";
import { setUpHome, withProfile } from "../rig/home";
import {
  envelope,
  indexing,
  registryResponse,
  REPOSITORY,
  sentDuring,
  soapReply,
} from "../rig/registry";
import { cutOut, readXml, signatureVerdict } from "../rig/xml";

const { desktop, sandbox } = await startClinic();
const home = await setUpHome(desktop, sandbox);

const REGISTRATION = "ObslugaRejestrowanieDanychDostepowychWS";
const ADDRESS = "urn:csioz:p1:daneDostepowe:adresUslugi";
const command = (...words: string[]) => ["edm", "repository", ...words];
const register = async (...options: string[]) =>
  (await home.ok<{ repository: string }>(command("register", ...options))).repository;

test("registering again gives the same repository, and another one has to be confirmed", async () => {
  expect([await register(), await register()]).toEqual([REPOSITORY, REPOSITORY]);
  const unconfirmed = await sentDuring(sandbox, REGISTRATION, () =>
    home.json(command("register", "--another")),
  );
  expect(unconfirmed).toEqual([]);

  const another = await register("--another", "--yes");
  expect(another).not.toBe(REPOSITORY);
  expect(await home.ok(command("list"))).toMatchObject({ own: [REPOSITORY, another] });
});

test("a request for another repository is not repeated when its reply is lost", async () => {
  await sandbox.faults([{ request: REGISTRATION, times: 1, kind: "lose_reply" }]);
  const sent = await sentDuring(sandbox, REGISTRATION, async () => {
    expect(await home.json(command("register", "--another", "--yes"))).toMatchObject(
      refusal("IDX-12", 1),
    );
  });
  expect(sent).toHaveLength(1);
});

test("publishing an address keeps the other access data, which P1 would drop", async () => {
  const url = `${sandbox.url}/repozytorium?a=1&b=2`;
  const held = `<daneDostepowe><parametr klucz="kontakt" wartosc="it"/></daneDostepowe>`;
  await sandbox.faults([soapReply("PobranieDanych", held)]);
  const [{ body }] = await sentDuring(sandbox, REGISTRATION, () =>
    home.ok(command("publish", REPOSITORY, url)),
  );

  expect(await signatureVerdict(sandbox, body)).toBe("accepted");
  const data = (await readXml(cutOut(body, "RejestrowanieDanychDostepowychRequest"))).one(
    "daneDostepowe",
  );
  expect(data.one("identyfikatorRepozytorium").text).toBe(REPOSITORY);
  expect(await home.ok(command("show", REPOSITORY))).toEqual({
    access_data: { [ADDRESS]: url, kontakt: "it" },
  });
});

test("P1's refusal to change another provider's repository is shown in its words", async () => {
  const { status, error } = await home.json(command("publish", `${P1}.7.24.2`, sandbox.url));
  expect(status).toBe(1);
  expect(error?.detail).toContain("Repozytorium nie należy do podmiotu");
});

test("only an administrator changes the directory or the address book", async () => {
  const sent = await sentDuring(sandbox, "/services", async () => {
    for (const change of ["publish", "note"]) {
      const answer = await home.json([
        "--user",
        "pielegniarka",
        ...command(change, REPOSITORY, sandbox.url),
      ]);
      expect(answer.error?.message).toMatch(/administrator/i);
    }
  });
  expect(sent).toEqual([]);
});

test("a repository that takes documents at an address of its own is sent them there", async () => {
  const server = await startRepository(sandbox, await namelessIdentity(sandbox, "tls"), {
    headers: { "content-type": "application/soap+xml" },
    body: envelope(registryResponse("Success")),
  });
  const edit = withProfile({ iti41_address: `${server.url}/iti41` });
  const storing = await setUpHome(desktop, sandbox, (text) => edit(onlyAdministrator(text)));
  const { file, content } = newDocument();
  await storing.ok([...indexing(file), "--store"]);
  expect(server.log()).toEqual([expect.stringContaining(content)]);
});
