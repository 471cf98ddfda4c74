// Every form in which a clinic may hold its certificates, each ending in a call to P1.

import { renameSync } from "node:fs";
import { expect, test } from "vitest";
import { expectToReachP1, installedPair, startClinic, withCertificates } from "../rig/clinic";
import { Home, setUpHome, setupFile } from "../rig/home";
import { Bench } from "../rig/openssl";
import { tool } from "../rig/programs";

const { desktop, sandbox } = await startClinic();
const PLAIN = "Haslo-123";
const POLISH = "Zażółć gęślą jaźń";

type Maker = (bench: Bench, password: string) => Promise<string | string[]> | string[];

const pkcs12 =
  (options: string, name = "a.p12"): Maker =>
  (bench, password) =>
    bench.pkcs12(name, password, ...options.split(" "));
const RC2 = "-legacy -certpbe PBE-SHA1-RC2-40 -keypbe PBE-SHA1-3DES";
const AES = "-certpbe AES-256-CBC -keypbe AES-256-CBC -macalg sha256";

const withKey =
  (command: string): Maker =>
  async (bench, password) => [
    bench.path("leaf.pem"),
    await bench.openssl("a.key", `${command} -in key.pem -passout`, `pass:${password}`),
  ];

const p7b =
  (form: string): Maker =>
  async (bench) => [
    await bench.openssl("a.p7b", `crl2pkcs7 -nocrl -certfile chain.pem -outform ${form}`),
    bench.path("key.pem"),
  ];

const bouncyCastle: Maker = async (bench, password) => {
  const file = await bench.keyStore("a.p12", "BC", password);
  expect(bench.read("a.p12").toString("hex", 0, 2), "BER's indefinite length").toBe("3080");
  return file;
};

const fromNotepad =
  (encoding: "utf8" | "utf16le"): Maker =>
  (bench) =>
    ["chain.pem", "key.pem"].map((name) => {
      const text = `\ufeff${bench.read(name).toString().replace(/\r?\n/g, "\r\n")}`;
      return bench.write(`${name}.txt`, Buffer.from(text, encoding));
    });

async function zip(bench: Bench, files: string[]) {
  await tool("zip", ["-q", "-j", bench.path("a.zip"), ...files]);
  return bench.path("a.zip");
}

const FORMS: [name: string, make: Maker, password?: string][] = [
  ["PKCS#12 with RC2", pkcs12(RC2)],
  [
    "a .pfx with 3DES",
    pkcs12("-certpbe PBE-SHA1-3DES -keypbe PBE-SHA1-3DES -macalg sha1", "a.pfx"),
  ],
  ["PKCS#12 with AES", pkcs12(AES)],
  ["PKCS#12 with RC2 and a Polish password", pkcs12(RC2), POLISH],
  ["PKCS#12 with AES and a Polish password", pkcs12(AES), POLISH],
  ["PKCS#12 with RC2 and an empty password", pkcs12(RC2), ""],
  ["PKCS#12 with AES and an empty password", pkcs12(AES), ""],
  ["PKCS#12 under a misleading extension", pkcs12(AES, "a.pem")],
  ["keytool's PKCS#12", (bench, password) => bench.keyStore("a.p12", "PKCS12", password)],
  ["keytool's JKS", (bench, password) => bench.keyStore("a.jks", "JKS", password)],
  ["JKS with a Polish password", (bench, pass) => bench.keyStore("a.jks", "JKS", pass), POLISH],
  ["BouncyCastle's BER", bouncyCastle],
  ["BouncyCastle's BER with a Polish password", bouncyCastle, POLISH],
  ["PEM with a PKCS#8 key", (bench) => [bench.path("leaf.pem"), bench.path("key.pem")]],
  ["PEM with a PKCS#1 key", withKey("rsa -traditional")],
  ["PEM with a PKCS#1 key in DER", withKey("rsa -traditional -outform DER")],
  ["PEM with a PKCS#1 key under AES", withKey("rsa -traditional -aes256"), POLISH],
  ["PEM with a PKCS#1 key under 3DES", withKey("rsa -traditional -des3")],
  ["PEM with a PKCS#8 key under AES", withKey("pkcs8 -topk8 -v2 aes-256-cbc"), POLISH],
  ["PEM with a PKCS#8 key under 3DES", withKey("pkcs8 -topk8 -v2 des3")],
  ["PEM with a PKCS#8 key under PKCS#12's 3DES", withKey("pkcs8 -topk8 -v1 PBE-SHA1-3DES")],
  ["PEM with an encrypted PKCS#8 key in DER", withKey("pkcs8 -topk8 -outform DER")],
  [
    "a DER certificate with a DER key",
    async (bench) => [
      await bench.openssl("a.cer", "x509 -in leaf.pem -outform DER"),
      await bench.openssl("key", "pkcs8 -topk8 -nocrypt -in key.pem -outform DER"),
    ],
  ],
  [
    "one PEM file with bag attributes, the chain and the key",
    async (bench) => {
      await bench.pkcs12("a.p12", PLAIN);
      return bench.openssl("a.pem", `pkcs12 -in a.p12 -nodes -passin pass:${PLAIN}`);
    },
  ],
  ["a .p7b chain in PEM", p7b("PEM")],
  ["a .p7b chain in DER", p7b("DER")],
  ["PEM with a BOM and CRLF", fromNotepad("utf8")],
  ["PEM in UTF-16", fromNotepad("utf16le")],
  ["a zip of PEM files", (bench) => zip(bench, [bench.path("chain.pem"), bench.path("key.pem")])],
];

test.for(FORMS)("%s", async ([, make, password = PLAIN]) => {
  const benches = [new Bench(sandbox, "tls"), new Bench(sandbox, "wss")];
  const [tls, wss] = await Promise.all(
    benches.map(async (bench) => [await make(bench, password)].flat()),
  );
  const home = new Home(desktop);
  const file = setupFile(sandbox, withCertificates(tls, wss));
  await home.ok(["setup", file], { P1_CERT_PASSWORD: password });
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
