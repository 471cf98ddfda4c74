import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import {
  expectToReachP1,
  installedPair,
  PATIENT,
  refusal,
  SEARCH,
  startClinic,
} from "../rig/clinic";
import { startDesktop } from "../rig/desktop";
import { Home, setUpHome } from "../rig/home";
import { Bench, fingerprint } from "../rig/openssl";
import { run, temporaryFolder, tool } from "../rig/programs";

const { desktop, sandbox } = await startClinic();
const USES = ["tls", "wss"] as const;

async function requestRenewal(home: Home): Promise<string> {
  const folder = temporaryFolder();
  await home.ok(["cert", "request", "--out", folder]);
  return folder;
}

/** CeZ's answers to both requests, under names that do not tell which is which. */
function answer(folder: string): Promise<string[]> {
  return Promise.all(
    USES.map(async (use, index) => {
      const request = readFileSync(join(folder, `${use}.csr`), "utf8");
      const file = join(folder, `certyfikat-${index}.pem`);
      writeFileSync(file, await sandbox.issueCertificate(use, request));
      return file;
    }),
  );
}

const fingerprints = (files: string[]) => files.map((file) => fingerprint(readFileSync(file)));

test("OpenSSL verifies both requests: RSA 2048, SHA-512, and a key each", async () => {
  const home = await setUpHome(desktop, sandbox);
  const folder = await requestRenewal(home);
  expect(readdirSync(folder).sort()).toEqual(["tls.csr", "wss.csr"]);
  for (const use of USES) {
    const check = ["req", "-in", `${use}.csr`, "-inform", "PEM", "-verify", "-noout", "-text"];
    const { stdout, stderr } = await run("openssl", check, { cwd: folder });
    expect(stdout + stderr).toContain("verify OK");
    expect(stdout).toContain("Public-Key: (2048 bit)");
    expect(stdout).toContain("Signature Algorithm: sha512WithRSAEncryption");
  }

  const key = (cwd: string, use: string) =>
    tool("openssl", ["req", "-in", `${use}.csr`, "-noout", "-pubkey"], { cwd });
  expect(await key(folder, "tls")).not.toBe(await key(folder, "wss"));
  // A request that has already gone to CeZ must stay good.
  expect(await key(await requestRenewal(home), "tls")).toBe(await key(folder, "tls"));
});

test("the old pair works until the renewed one is imported, half by half", async () => {
  const home = await setUpHome(desktop, sandbox);
  const old = await installedPair(home);
  const [tls, wss] = await answer(await requestRenewal(home));
  expect(await installedPair(home)).toEqual(old);
  await expectToReachP1(home);

  await home.ok(["cert", "import", wss]);
  expect(await installedPair(home)).toEqual([old[0], ...fingerprints([wss])]);
  await expectToReachP1(home);

  expect(await home.ok(["cert", "import", tls])).toMatchObject({ requested_at: null });
  expect(await installedPair(home)).toEqual(fingerprints([tls, wss]));
  await sandbox.requests();
  await expectToReachP1(home);
  const [{ body }] = await sandbox.requests();
  expect(body).toContain(readFileSync(wss, "utf8").replace(/-----.*-----|\s/g, ""));
});

test.for([
  [91, "ok"],
  [89, "warning"],
] as const)("with %i days left the certificates' verdict is %s", async ([days, verdict]) => {
  const home = await setUpHome(desktop, sandbox);
  const bench = await new Bench(sandbox, "wss").reissue(-600, days);
  await home.ok(["cert", "import", bench.path("leaf.pem")]);

  const { status, stderr } = await home.json(SEARCH);
  expect(status).toBe(0);
  expect(/^CERT-12: .*WSS.*\d\d\.\d\d\.\d{4}/m.test(stderr)).toBe(verdict === "warning");
  const { checks } = await home.ok<{ checks: unknown[] }>(["doctor"]);
  expect(checks).toContainEqual(expect.objectContaining({ step: "certificates", verdict }));
});

test("a backup restores keys, staff, journal and a pending renewal under another keyring", async () => {
  const home = await setUpHome(desktop, sandbox);
  await home.ok(SEARCH);
  const renewed = await answer(await requestRenewal(home));
  const backup = join(temporaryFolder(), "kopia");
  const passphrase = { OKIENKO_PASSPHRASE: "pięć żółtych łodzi na Wiśle" };
  await home.ok(["backup", "--out", backup], passphrase);
  expect(readFileSync(backup, "latin1")).not.toMatch(/Testowa|80010199914|lekarz|SQLite/);

  const other = await startDesktop();
  onTestFinished(() => other.stop());
  const restored = new Home(other);
  const wrong = await restored.json(["restore", backup], { OKIENKO_PASSPHRASE: "another one" });
  expect(wrong).toMatchObject(refusal("HOME-09", 2));
  const notOne = await restored.json(["restore", sandbox.file("tls.p12")], passphrase);
  expect(notOne).toMatchObject(refusal("HOME-08", 2));
  expect(existsSync(restored.folder)).toBe(false);

  await restored.ok(["restore", backup], passphrase);
  expect(JSON.stringify(await restored.ok(["journal", "list"]))).toContain(PATIENT.pesel);
  await restored.ok(["journal", "verify"]);
  expect(await installedPair(restored)).toEqual(await installedPair(home));
  await expectToReachP1(restored, { OKIENKO_USER: "pielegniarka" });

  await restored.ok(["cert", "import", ...renewed]);
  expect(await installedPair(restored)).toEqual(fingerprints(renewed));
  await expectToReachP1(restored);
  const overwrite = await restored.json(["restore", backup], passphrase);
  expect(overwrite).toMatchObject(refusal("HOME-02", 1));
});
