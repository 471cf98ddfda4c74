// Whole set-ups from certificate files, each ending in a call to P1. The formats are tested one by
// one in `crates/okienko-keyfile`.

import { renameSync } from "node:fs";
import { expect, test } from "vitest";
import { expectToReachP1, installedPair, startClinic, withCertificates } from "../rig/clinic";
import { Home, setUpHome, setupFile } from "../rig/home";
import { Bench } from "../rig/openssl";
import { tool } from "../rig/programs";

const { desktop, sandbox } = await startClinic();
const PLAIN = "Haslo-123";
const POLISH = "Zażółć gęślą jaźń";

/** Makes the files for one use, and returns their paths. */
type Maker = (bench: Bench, password: string) => Promise<string | string[]>;

const pkcs12: Maker = (bench, password) => bench.pkcs12("a.p12", password);

const javaKeyStore: Maker = (bench, password) => bench.keyStore("a.jks", "JKS", password);

const leafAndKey: Maker = async (bench, password) => [
  bench.path("leaf.pem"),
  await bench.openssl("a.key", "rsa -traditional -aes256 -in key.pem -passout", `pass:${password}`),
];

const zipOfPem: Maker = (bench) => zip(bench, [bench.path("chain.pem"), bench.path("key.pem")]);

async function zip(bench: Bench, files: string[]) {
  await tool("zip", ["-q", "-j", bench.path("a.zip"), ...files]);
  return bench.path("a.zip");
}

const FORMS: [name: string, make: Maker, password?: string][] = [
  ["PKCS#12 with an empty password", pkcs12, ""],
  ["JKS with a Polish password", javaKeyStore, POLISH],
  ["a certificate without its chain, and an encrypted PKCS#1 key", leafAndKey],
  ["a zip of PEM files", zipOfPem],
];

test.for(FORMS)("%s", async ([, make, password = PLAIN]) => {
  const benches = [new Bench(sandbox, "tls"), new Bench(sandbox, "wss")];
  const [tls, wss] = await Promise.all(
    benches.map(async (bench) => [await make(bench, password)].flat()),
  );

  const home = new Home(desktop);
  const file = setupFile(sandbox, withCertificates(tls, wss));
  await home.ok(["setup", file], { P1_CERT_PASSWORD: password });

  expect(await installedPair(home)).toEqual(benches.map((bench) => bench.fingerprint()));
  await expectToReachP1(home);
});

test("a zip of both is sorted by issuer, whatever its files are called", async () => {
  const home = await setUpHome(desktop, sandbox);
  const tls = await new Bench(sandbox, "tls").reissue(-1, 400);
  const wss = await new Bench(sandbox, "wss").reissue(-1, 400);
  const files = [await wss.pkcs12("tls.p12", PLAIN), await tls.pkcs12("wss.p12", POLISH)];
  const archive = await zip(tls, [...files, tls.write("instrukcja.txt", "Dzień dobry")]);
  renameSync(archive, tls.path("od CeZ"));

  const passwords = ["--password-env", "FIRST", "--password-env", "SECOND"];
  await home.ok(["cert", "import", tls.path("od CeZ"), ...passwords], {
    FIRST: PLAIN,
    SECOND: POLISH,
  });
  expect(await installedPair(home)).toEqual([tls.fingerprint(), wss.fingerprint()]);
  await expectToReachP1(home);
});
