// What the command line's tests start from: a desktop and a sandbox for the whole file.

import { afterAll, expect } from "vitest";
import { startDesktop } from "./desktop";
import type { Home } from "./home";
import type { Variables } from "./programs";
import { startSandbox } from "./sandbox";

/** The sandbox's first patient, and the id of his last dose. */
export const PATIENT = { pesel: "80010199914", familyName: "Ćwiczebny", dose: "1002" };
export const SEARCH = ["edm", "search", "--patient", PATIENT.pesel];

export async function startClinic() {
  const [desktop, sandbox] = await Promise.all([
    startDesktop(),
    startSandbox({ report_seconds: 0 }),
  ]);
  afterAll(() => Promise.all([desktop.stop(), sandbox.stop()]));
  return { desktop, sandbox };
}

/** A search needs both keys: one for the handshake and one for the signature. */
export async function expectToReachP1(home: Home, env?: Variables) {
  const { documents } = await home.ok<{ documents: unknown[] }>(SEARCH, env);
  expect(documents.length).toBeGreaterThan(0);
}

/** The fingerprints of the certificates in use: TLS, then WSS. */
export async function installedPair(home: Home): Promise<string[]> {
  const pair = await home.ok<Record<"tls" | "wss", { fingerprint: string }>>(["cert", "list"]);
  return [pair.tls.fingerprint, pair.wss.fingerprint];
}

/** What a failed command's answer has to match. */
export function refusal(code: string, status: 1 | 2) {
  const sentence = expect.stringMatching(/\S/);
  return { status, error: { code, message: sentence, remedy: sentence } };
}

/** Edits a set-up file to name other certificate files. It keeps only the administrator. */
export function withCertificates(tls: string[], wss: string[]) {
  return (text: string) =>
    onlyAdministrator(text)
      .replace('["tls.p12"]', JSON.stringify(tls))
      .replace('["wss.p12"]', JSON.stringify(wss));
}

/** Hashing the others' passwords is most of what a set-up costs. */
export function onlyAdministrator(text: string): string {
  return text.split("[[staff]]").slice(0, 2).join("[[staff]]");
}
