import { createPrivateKey } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import {
  expectToReachP1,
  PATIENT,
  refusal,
  SEARCH,
  startClinic,
  withCertificates,
} from "../rig/clinic";
import { type Desktop, type DesktopOptions, startDesktop } from "../rig/desktop";
import { Home, setUpHome, STAFF_PASSWORD } from "../rig/home";
import { Bench } from "../rig/openssl";
import { run, tool } from "../rig/programs";

const { desktop, sandbox } = await startClinic();
const home = await setUpHome(desktop, sandbox);

async function anotherDesktop(options?: DesktopOptions) {
  const other = await startDesktop(options);
  onTestFinished(() => other.stop());
  return other;
}

/** Okienko's entries, as libsecret's own tool reads them. */
async function entries({ env }: Desktop): Promise<Buffer[]> {
  const { stdout, stderr } = await run("secret-tool", ["search", "--all", "service", "okienko"], {
    env,
  });
  const secrets = [];
  for (const [, name] of (stdout + stderr).matchAll(/attribute\.username = (.*)/g)) {
    const lookUp = 'secret-tool lookup service okienko username "$0" | base64';
    secrets.push(Buffer.from(await tool("sh", ["-c", lookUp, name], { env }), "base64"));
  }
  return secrets;
}

const privateKey = (use: string) => createPrivateKey(readFileSync(sandbox.file(`keys/${use}.key`)));
const prime = (use: string) =>
  Buffer.from(privateKey(use).export({ format: "jwk" }).p ?? "", "base64url");

test("a later process calls P1 with both keys from the keyring", async () => {
  const stored = await entries(desktop);
  for (const use of ["tls", "wss"]) {
    expect(stored.filter((entry) => entry.includes(prime(use)))).toHaveLength(1);
  }
  await expectToReachP1(home, { P1_CERT_PASSWORD: undefined, STAFF_PASSWORD: undefined });
});

test("no entry exceeds Windows' 2,560 bytes, even for a larger certificate", async () => {
  const [other, bench] = [await anotherDesktop(), new Bench(sandbox, "tls")];
  bench.write("long.cnf", `extendedKeyUsage = clientAuth\nnsComment = ${"x".repeat(3000)}`);
  await bench.openssl("request.pem", "x509 -x509toreq -in leaf.pem -signkey key.pem");
  const command = "x509 -req -in request.pem -CA issuer.pem -CAkey issuerKey.pem -extfile long.cnf";
  const large = await bench.openssl("large.der", `${command} -outform DER`);
  const edit = withCertificates([large, bench.path("key.pem")], ["wss.p12"]);

  await expectToReachP1(await setUpHome(other, sandbox, edit));
  expect(statSync(large).size).toBeGreaterThan(2560);
  expect(Math.max(...(await entries(other)).map((entry) => entry.length))).toBe(2560);
});

test("no file of the home shows a key, a PESEL, a name or a password", async () => {
  await home.ok(SEARCH);
  await home.ok(["proof", "get", PATIENT.dose, "--pdf", join(desktop.folder, "proof.pdf")]);
  // The home does hold the PESEL, in its journal.
  expect(JSON.stringify(await home.ok(["journal", "list"]))).toContain(PATIENT.pesel);

  const words = [PATIENT.pesel, "85050599973", "Testowa", STAFF_PASSWORD, "PRIVATE KEY", "SQLite"];
  const keys = ["tls", "wss"].flatMap((use) => {
    const line = readFileSync(sandbox.file(`keys/${use}.key`), "utf8").split(/\r?\n/)[12];
    return [prime(use), prime(use).toString("hex"), line];
  });
  const secrets = [...keys, ...words, ...words.map((word) => Buffer.from(word, "utf16le"))];
  const files = readdirSync(home.folder, { recursive: true, encoding: "utf8" });
  expect(files).toContain("okienko.db");
  for (const path of files.map((name) => join(home.folder, name))) {
    if (statSync(path).isDirectory()) continue;
    const content = readFileSync(path);
    expect(
      secrets.filter((secret) => content.includes(secret)),
      path,
    ).toEqual([]);
  }
  expect(statSync(home.folder).mode & 0o077).toBe(0);
});

test("without a keyring, set-up fails and leaves no home", async () => {
  const empty = new Home(await anotherDesktop({ keyring: false }));
  expect(await empty.json(["setup", sandbox.file("setup.toml")])).toMatchObject(
    refusal("HOME-03", 1),
  );
  expect(existsSync(empty.folder)).toBe(false);
});

test("without a keyring or a session bus, a job and the doctor both say so", async () => {
  const moved = new Home(await anotherDesktop({ keyring: false }), home.folder);
  expect(await moved.json(SEARCH)).toMatchObject(refusal("HOME-03", 1));
  expect(await moved.json(["doctor"])).toMatchObject(refusal("HOME-03", 1));
  const noBus = { DBUS_SESSION_BUS_ADDRESS: `unix:path=${join(desktop.folder, "no-bus")}` };
  expect(await home.json(SEARCH, noBus)).toMatchObject(refusal("HOME-03", 1));
});

test("a keyring that lacks the keys is never a reason to make new ones", async () => {
  const other = await anotherDesktop();
  const moved = new Home(other, home.folder);
  expect(await moved.json(SEARCH)).toMatchObject(refusal("HOME-04", 1));
  const again = await moved.json(["setup", sandbox.file("setup.toml")]);
  expect(again).toMatchObject(refusal("HOME-04", 1));
  expect(await entries(other)).toEqual([]);
  await expectToReachP1(home);
});
