// Each usual mistake is named, and the working pair stays in place.

import { expect, test } from "vitest";
import {
  expectToReachP1,
  installedPair,
  refusal,
  startClinic,
  withCertificates,
} from "../rig/clinic";
import { setUpHome, setupFile } from "../rig/home";
import { Bench } from "../rig/openssl";
import { tool } from "../rig/programs";
import { CERTIFICATE_PASSWORD } from "../rig/sandbox";

const { desktop, sandbox } = await startClinic();
const home = await setUpHome(desktop, sandbox);
const working = await installedPair(home);

// A good new WSS certificate comes with each bad TLS one, to show that no half is taken alone.
const wss = await new Bench(sandbox, "wss").reissue(-1, 400);
const goodWss = await wss.pkcs12("dobry.p12", CERTIFICATE_PASSWORD);
const stored = (bench: Bench) => bench.pkcs12("nowy.p12", CERTIFICATE_PASSWORD);

/** A valid certificate for a key that the workstation has never held. */
async function stranger(bench: Bench) {
  await bench.openssl("key.pem", "genrsa");
  await bench.reissue(-1, 400);
  return bench.write("nowy.pem", bench.read("leaf.pem"));
}

async function expectRefusal(args: string[], code: string) {
  const answer = await home.json(args);
  expect(answer).toMatchObject(refusal(code, 2));
  expect(await installedPair(home)).toEqual(working);
  return answer.error?.message;
}

const setUp = (tls: string[], wss: string[]) => [
  "setup",
  setupFile(sandbox, withCertificates(tls, wss)),
];

const BAD_FILES: [string, string, (bench: Bench) => Promise<string | string[]> | string][] = [
  ["expired", "CERT-05", async (bench) => stored(await bench.reissue(-800, -2))],
  ["not yet valid", "CERT-06", async (bench) => stored(await bench.reissue(2, 700))],
  [
    "mismatched",
    "CERT-07",
    async (b) => [await stranger(b), await b.openssl("inny.key", "genrsa")],
  ],
  ["keyless", "CERT-08", stranger],
  [
    "keyless PKCS#12",
    "CERT-08",
    async (bench) => {
      await stranger(bench);
      return bench.pkcs12("nowy.p12", CERTIFICATE_PASSWORD, "-nokeys");
    },
  ],
  ["differently locked PKCS#12", "CERT-02", (bench) => bench.pkcs12("nowy.p12", "another")],
  ["differently locked JKS", "CERT-02", (bench) => bench.keyStore("nowy.jks", "JKS", "another")],
  ["differently locked BER", "CERT-02", (bench) => bench.keyStore("nowy.p12", "BC", "another")],
  ["unrelated", "CERT-01", (bench) => bench.write("nowy.p12", "<html>Zaloguj się</html>")],
  [
    "truncated",
    "CERT-01",
    async (bench) => {
      await stored(bench);
      return bench.write("nowy.p12", bench.read("nowy.p12").subarray(0, 1500));
    },
  ],
  ["oversized", "FILE-02", (bench) => bench.write("nowy.p12", Buffer.alloc(2 ** 20 + 1))],
  [
    "a zip of too many files",
    "FILE-02",
    async (bench) => {
      const letters = Array.from({ length: 65 }, (_, at) => bench.write(`list-${at}.txt`, "Pismo"));
      await tool("zip", ["--quiet", "--junk-paths", bench.path("nowy.zip"), ...letters]);
      return bench.path("nowy.zip");
    },
  ],
  ["missing", "FILE-01", (bench) => bench.path("nowy.p12")],
];

test.for(BAD_FILES)("a file that is %s is named, as %s", async ([, code, make]) => {
  const files = [await make(new Bench(sandbox, "tls"))].flat();
  expect(await expectRefusal(["cert", "import", goodWss, ...files], code)).toContain("nowy.");
  expect(await expectRefusal(setUp(files, [goodWss]), code)).toContain("nowy.");
  await expectToReachP1(home);
});

test("swapped certificates are named as such", async () => {
  const tls = await stored(await new Bench(sandbox, "tls").reissue(-1, 400));
  await expectRefusal(setUp([goodWss], [tls]), "CERT-03");
  const swapped = ["--tls", goodWss, "--wss", tls];
  await expectRefusal(["cert", "import", tls, goodWss, ...swapped], "CERT-03");
  await expectRefusal(["cert", "import", ...swapped], "CERT-03");
  await expectRefusal(["cert", "import", goodWss, "--tls", goodWss], "CERT-13");
  await expectToReachP1(home);
});

test("one certificate given for both uses is named as such", async () => {
  const copy = wss.write("kopia.p12", wss.read("dobry.p12"));
  await expectRefusal(setUp([copy], [goodWss]), "CERT-04");
  const both = ["--tls", copy, "--wss", goodWss];
  await expectRefusal(["cert", "import", copy, goodWss, ...both], "CERT-04");
  await expectRefusal(["cert", "import", copy, goodWss], "CERT-04");
  await expectToReachP1(home);
});
