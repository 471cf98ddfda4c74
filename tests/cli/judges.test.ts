// The three jobs, judged by programs that share no code with ours.

import { X509Certificate } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { expectToReachP1, PATIENT, SEARCH, startClinic } from "../rig/clinic";
import { startNginx } from "../rig/fronts";
import { setUpHome } from "../rig/home";
import { pageTexts, scanCodes } from "../rig/paper";
import { corpus, run, temporaryFolder } from "../rig/programs";

const { desktop, sandbox } = await startClinic();
const home = await setUpHome(desktop, sandbox);

test("zbarimg reads exactly the QR text that P1 issued, at 150 dpi", async () => {
  const file = join(desktop.folder, "proof.pdf");
  await home.ok(["proof", "get", PATIENT.dose, "--pdf", file]);
  // The seal is deterministic, so asking again with the same token gives the same text.
  const [{ path, headers }] = (await sandbox.requests()).slice(-1);
  const reply = JSON.parse(String(await sandbox.call(path, headers)));
  const issued = atob(reply.dowodSzczepienia.qrData);

  expect(issued).toMatch(/^1;[\w+/]{342}==$/);
  // The page and its wallet card.
  expect(scanCodes(readFileSync(file))).toEqual([issued, issued]);
  expect(pageTexts(readFileSync(file))).toEqual([expect.stringContaining("Józef Błażej")]);
});

test.for(["CSV", "XLSX", "PDF"])("a downloaded %s report is byte-identical", async (format) => {
  const out = temporaryFolder();
  const order = ["RZB_ZBIORCZY", "--format", format, "--param", "OKRES_ROZL=@previous-month"];
  const { file, generation } = await home.ok<{ file: string; generation: string }>([
    ...["report", "fetch", ...order, "--out", out],
  ]);
  const original = await sandbox.report(generation);
  expect(original.length).toBeGreaterThan(100);
  expect(readFileSync(file)).toEqual(original);
  expect(readdirSync(out)).toEqual([basename(file)]);
});

test("nginx accepts the TLS certificate as the client's", async () => {
  const nginx = await startNginx(sandbox);
  await expectToReachP1(
    await setUpHome(desktop, sandbox, (text) => text.replaceAll(sandbox.url, nginx.url)),
  );
  const { fingerprint } = new X509Certificate(readFileSync(sandbox.file("tls-chain.pem")));
  const accepted = `^SUCCESS ${fingerprint.replaceAll(":", "").toLowerCase()} .* 200$`;
  const line = expect.stringMatching(accepted);
  await expect.poll(() => nginx.log()).toEqual([line, line]);
});

describe("the SOAP requests of a search", () => {
  const sent = { token: "", query: "" };
  const OURS = "//*[local-name()='Security']/*[local-name()='Signature']";
  const ASSERTIONS = "//*[local-name()='Assertion']/*[local-name()='Signature']";

  beforeAll(async () => {
    await sandbox.requests();
    await home.ok(SEARCH);
    [sent.token, sent.query] = (await sandbox.requests()).map((request) => request.body);
  });

  /** xmlsec1's verdict on one signature, by the key of the chain's first certificate. */
  async function verdict(message: string, signature: string, chain: string) {
    const key = join(desktop.folder, "public.pem");
    const { publicKey } = new X509Certificate(readFileSync(sandbox.file(`${chain}-chain.pem`)));
    writeFileSync(key, publicKey.export({ type: "spki", format: "pem" }));
    const ids = "--id-attr:Id Body --id-attr:Id Timestamp --id-attr:ID Assertion".split(" ");
    const only = ["--enabled-key-data", "rsa", "--pubkey-pem", key, "--node-xpath", signature];
    // From 1.3 on, xmlsec1 has to be told to use a key that the message does not name.
    const help = await run("xmlsec1", ["--help-verify"]);
    const lax = help.stdout.includes("--lax-key-search") ? ["--lax-key-search"] : [];
    const { status, stderr } = await run("xmlsec1", ["--verify", ...lax, ...ids, ...only, "-"], {
      input: message,
    });
    if (status === 0) return "accepted";
    return /^FAIL|status: FAILED/m.test(stderr) ? "rejected" : stderr;
  }

  function altered(message: string, text: string | RegExp, replacement: string) {
    expect(message).toMatch(text);
    return message.replace(text, replacement);
  }

  test.for(["token", "query"] as const)(
    "xmlsec1 judges the %s request's signature",
    async (kind) => {
      const message = sent[kind];
      expect(await verdict(message, OURS, "wss")).toBe("accepted");
      expect(await verdict(message, OURS, "tls")).toBe("rejected");

      const otherPatient = altered(message, /(?<=:Body .*)80010199914/s, "92022999929");
      expect(await verdict(otherPatient, OURS, "wss")).toBe("rejected");
      const prolonged = altered(message, ":Expires>2", ":Expires>3");
      expect(await verdict(prolonged, OURS, "wss")).toBe("rejected");
    },
  );

  test("xmlsec1 judges the forwarded assertion's own signature", async () => {
    expect(await verdict(sent.query, ASSERTIONS, "server")).toBe("accepted");
    const otherPurpose = altered(sent.query, ">TREAT<", ">BTG<");
    expect(await verdict(otherPurpose, ASSERTIONS, "server")).toBe("rejected");
  });

  test("xmllint accepts the ITI-18 body by query.xsd", async ({ skip }) => {
    if (!corpus) return skip("P1_CORPUS is not set");
    const schemas = join(corpus, "schemas");
    const validate = (input: string) =>
      run("xmllint", ["--nonet", "--noout", "--schema", `${schemas}/xds/ebRS/query.xsd`, "-"], {
        input,
        env: { XML_CATALOG_FILES: `${schemas}/catalog.xml` },
      });
    const body = /<(\w+:)?AdhocQueryRequest\b.*AdhocQueryRequest>/s.exec(sent.query)?.[0] ?? "";
    expect(await validate(body)).toMatchObject({ status: 0, stderr: "- validates\n" });
    expect(await validate(altered(body, "LeafClass", "Leaf"))).toMatchObject({ status: 3 });
  });
});
