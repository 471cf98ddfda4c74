import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectToReachP1, PATIENT, refusal, SEARCH, startClinic } from "../rig/clinic";
import { Home, setUpHome } from "../rig/home";

const { desktop, sandbox } = await startClinic();
const home = await setUpHome(desktop, sandbox);
const pdf = join(desktop.folder, "proof.pdf");
const proof = (id: string) => ["proof", "get", id, "--pdf", pdf];

test.for([
  ["a short PESEL", ["edm", "search", "--patient", "8001019991"], "DATA-02", 2],
  ["a malformed vaccination id", proof("10 / 02"), "VAC-01", 2],
  ["an unknown command", ["prescribe"], "DATA-12", 2],
  ["a role that may not do the job", ["--user", "rozliczenia", ...proof("1002")], "USER-05", 1],
] as const)("%s is refused before P1 is called", async ([, args, code, status]) => {
  await sandbox.requests();
  expect(await home.json([...args])).toMatchObject(refusal(code, status));
  expect(await sandbox.requests()).toEqual([]);
});

test("an unknown vaccination id carries P1's own words and leaves no file", async () => {
  const answer = await home.json(proof("987654321"));
  expect(answer).toMatchObject(refusal("VAC-03", 1));
  expect(answer.error?.detail).toContain("Nie znaleziono szczepienia");
  expect(existsSync(pdf)).toBe(false);
});

test("as text, a failure goes to standard error in the user's language", async () => {
  const speak = (language: string) =>
    home.cli(["--lang", language, "edm", "search", "--patient", "123"]);
  const [polish, english] = [await speak("pl"), await speak("en")];
  for (const outcome of [polish, english]) {
    expect(outcome).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(/^DATA-02: /) });
  }
  expect(polish.stderr).toContain("cyfr");
  expect(english.stderr).toContain("digits");
});

test("a home that is not set up says so and is not created", async () => {
  const empty = new Home(desktop);
  expect(await empty.json(SEARCH)).toMatchObject(refusal("HOME-01", 1));
  expect(existsSync(empty.folder)).toBe(false);
});

test("when P1 keeps answering 503 the read is given up", async () => {
  await sandbox.faults([{ request: "GET /sws/", times: 100, kind: "status", status: 503 }]);
  expect(await home.json(proof(PATIENT.dose))).toMatchObject(refusal("P1-05", 1));
});

test("while P1 is down each job says so, and works again once it is back", async () => {
  await sandbox.halt();
  for (const job of [proof(PATIENT.dose), ["report", "list"], SEARCH, ["doctor"]]) {
    expect(await home.json(job)).toMatchObject(refusal("NET-02", 1));
  }
  await sandbox.resume();
  await expectToReachP1(home);
});
