// `setup` as a command. Encodings and mistakes are tested one by one beside the core's
// `setup::file` module.

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectToReachP1, PATIENT, refusal, startClinic } from "../rig/clinic";
import { Home, setUpHome, setupFile } from "../rig/home";
import { pageTexts } from "../rig/paper";

const { desktop, sandbox } = await startClinic();
const NAME = "Przychodnia „Źdźbło” w Świętej Łące";
const clean = readFileSync(sandbox.file("setup.toml"), "utf8").replace("Przychodnia Testowa", NAME);

/** Everything that the file said, as the workstation shows it. */
async function reading(home: Home) {
  const pdf = join(desktop.folder, "proof.pdf");
  await home.ok(["proof", "get", PATIENT.dose, "--pdf", pdf]);
  return {
    clinic: pageTexts(readFileSync(pdf))[0].match(NAME)?.[0],
    staff: await home.ok(["staff", "list"]),
    certificates: await home.ok(["cert", "list"]),
  };
}

const reference = await setUpHome(desktop, sandbox, () => clean);
const expected = await reading(reference);

function saved(text: string, encoding: string): Buffer {
  const input = text.replaceAll("\n", "\r\n");
  return execFileSync("iconv", ["-f", "UTF-8", "-t", encoding], { input });
}

test("a clean file keeps its Polish letters", () => {
  expect(expected.clinic).toBe(NAME);
  expect(JSON.stringify(expected.staff)).toContain("Ćwiczebna");
});

test("UTF-16 with a BOM and CRLF, as Notepad saves it, reads the same", async () => {
  const home = await setUpHome(desktop, sandbox, () => saved(`\ufeff${clean}`, "UTF-16LE"));
  expect(await reading(home)).toEqual(expected);
});

async function refusedSetUp(content: string, code: string) {
  const home = new Home(desktop);
  const answer = await home.json(["setup", setupFile(sandbox, () => content)]);
  expect(answer).toMatchObject(refusal(code, 2));
  expect(existsSync(home.folder)).toBe(false);
  return answer.error?.message;
}

const lineOf = (text: string) => clean.slice(0, clean.indexOf(text)).split("\n").length;

test.for([
  ["a mistyped key", "family_name", "familyname", "SETUP-02"],
  ["an unknown role", '"ASYS"', '"SZEF"', "SETUP-01"],
])("%s is reported with its line and leaves no home", async ([, right, wrong, code]) => {
  const message = await refusedSetUp(clean.replace(right, wrong), code);
  expect(message).toMatch(new RegExp(`\\b${lineOf(right)}\\b`));
});

test.for([
  ["no administrator", "admin = true", "admin = false", "USER-12"],
  ["a missing certificate file", "wss.p12", "brak.p12", "FILE-01"],
  ["an unset password variable", "STAFF_PASSWORD", "UNSET_PASSWORD", "USER-14"],
  ["no variable named for a password", 'password_env = "STAFF_PASSWORD"', "", "SETUP-08"],
])("a file with %s leaves no home", async ([, right, wrong, code]) => {
  await refusedSetUp(clean.replace(right, wrong), code);
});

test("a file that fails on its last person changes nothing in a home that exists", async () => {
  const changed = clean.replace(NAME, "Inna").replace('"Ewa"', '"Iza"').replace('"ASYS"', '"SZEF"');
  const answer = await reference.json(["setup", setupFile(sandbox, () => changed)]);
  expect(answer).toMatchObject(refusal("SETUP-01", 2));
  expect(await reading(reference)).toEqual(expected);
  await expectToReachP1(reference);
});
