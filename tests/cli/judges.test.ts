// The three jobs, judged by programs that share no code with ours.

import { X509Certificate } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { expectToReachP1, PATIENT, SEARCH, startClinic } from "../rig/clinic";
import { startNginx } from "../rig/fronts";
import { setUpHome } from "../rig/home";
import { pageTexts, scanCodes } from "../rig/paper";
import { temporaryFolder } from "../rig/programs";
import { cutOut, OUR_SIGNATURE, signatureVerdict, validity } from "../rig/xml";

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
  const ASSERTIONS = "//*[local-name()='Assertion']/*[local-name()='Signature']";

  beforeAll(async () => {
    await sandbox.requests();
    await home.ok(SEARCH);
    [sent.token, sent.query] = (await sandbox.requests()).map((request) => request.body);
  });

  const verdict = (message: string, signature: string, chain: string) =>
    signatureVerdict(sandbox, message, signature, chain);

  function altered(message: string, text: string | RegExp, replacement: string) {
    expect(message).toMatch(text);
    return message.replace(text, replacement);
  }

  test.for(["token", "query"] as const)(
    "xmlsec1 judges the %s request's signature",
    async (kind) => {
      const message = sent[kind];
      expect(await verdict(message, OUR_SIGNATURE, "wss")).toBe("accepted");
      expect(await verdict(message, OUR_SIGNATURE, "tls")).toBe("rejected");

      const otherPatient = altered(message, /(?<=:Body .*)80010199914/s, "92022999929");
      expect(await verdict(otherPatient, OUR_SIGNATURE, "wss")).toBe("rejected");
      const prolonged = altered(message, ":Expires>2", ":Expires>3");
      expect(await verdict(prolonged, OUR_SIGNATURE, "wss")).toBe("rejected");
    },
  );

  test("xmlsec1 judges the forwarded assertion's own signature", async () => {
    expect(await verdict(sent.query, ASSERTIONS, "server")).toBe("accepted");
    const otherPurpose = altered(sent.query, ">TREAT<", ">BTG<");
    expect(await verdict(otherPurpose, ASSERTIONS, "server")).toBe("rejected");
  });

  test("xmllint accepts the ITI-18 body by query.xsd", async ({ skip }) => {
    const body = cutOut(sent.query, "AdhocQueryRequest");
    expect(await validity(body, "query", skip)).toBe("valid");
    expect(await validity(altered(body, "LeafClass", "Leaf"), "query", skip)).toMatch(
      "fails to validate",
    );
  });
});
