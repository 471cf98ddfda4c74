// Access to the e-Profil as its specification sets it out.

import { randomUUID, sign, verify } from "node:crypto";
import { readFileSync } from "node:fs";
import { beforeEach, describe, expect, test } from "vitest";
import { PATIENT, refusal, startClinic } from "../rig/clinic";
import { setUpHome } from "../rig/home";
import type { LoggedRequest } from "../rig/sandbox";

const SCOPE = "https://ezdrowie.gov.pl/epp";
const EVENT = "uuidzdarzeniainicjujacego";
const UUID = /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/;
const CLINIC = "2.16.840.1.113883.3.4424.2.3.1:000000012345";
const DOCTOR = "2.16.840.1.113883.3.4424.1.6.2:5425740";
const WITHOUT_ACCESS = "92022999929";

const { desktop, sandbox } = await startClinic();
const home = await setUpHome(desktop, sandbox);
const read = (pesel = PATIENT.pesel) => ["epp", "call", "recepty", "--patient", pesel];
const isRead = ({ path }: LoggedRequest) => path.startsWith("/przyklad");
const now = () => Math.floor(Date.now() / 1000);

beforeEach(() => Promise.all([sandbox.faults([]), sandbox.requests()]).then(() => undefined));

describe("the sandbox, called without the client", () => {
  async function token(changes: object = {}): Promise<string> {
    const claims = {
      ...{ iss: CLINIC, sub: CLINIC, aud: "https://ezdrowie.gov.pl/token" },
      ...{ jti: randomUUID(), exp: now() + 600, user_id: DOCTOR, user_role: "LEK" },
      ...{ purpose: "CONTT", ...changes },
    };
    const signed = [{ alg: "RS256", typ: "JWT" }, claims]
      .map((part) => Buffer.from(JSON.stringify(part)).toString("base64url"))
      .join(".");
    const seal = sign("sha256", Buffer.from(signed), readFileSync(sandbox.file("keys/wss.key")));
    const form = new URLSearchParams({
      grant_type: "client_credentials",
      client_assertion_type: "urn:ietf:params:oauth:client-assertion-type:jwt-bearer",
      client_assertion: `${signed}.${seal.toString("base64url")}`,
      scope: SCOPE,
    });
    const type = { "content-type": "application/x-www-form-urlencoded" };
    return JSON.parse(String(await sandbox.call("/token", type, form.toString()))).accessToken;
  }

  async function prescriptions(headers: Record<string, string>, changes?: object) {
    const authorization = `Bearer ${await token(changes)}`;
    const path = `/przyklad/pacjenci/${PATIENT.pesel}/recepty`;
    return String(await sandbox.call(path, { authorization, ...headers }));
  }

  test.for(["LEK", "FARM", "PIEL", "POL"])("admits the role %s", async (user_role) => {
    expect(await prescriptions({ [EVENT]: randomUUID() }, { user_role })).toContain("Bisoprolol");
  });

  test.for([
    ["missing", {}],
    ["empty", { [EVENT]: "" }],
    ["not a UUID", { [EVENT]: "x".repeat(36) }],
    ["without dashes", { [EVENT]: randomUUID().replaceAll("-", "") }],
  ] as const)("refuses an event id that is %s", async ([, headers]) => {
    await expect(prescriptions(headers)).rejects.toThrow(/: 400 .*uuidZdarzeniaInicjujacego/);
  });

  test.for([
    ["user_role", "PADM"],
    ["user_role", "LEKD"],
    ["purpose", "BTG"],
    ["exp", now() + 3600],
  ] as const)("refuses a token with a wrong %s: %s", async ([claim, value]) => {
    await expect(token({ [claim]: value })).rejects.toThrow(`"location":"${claim}"`);
  });
});

describe("the client", () => {
  test("needs a description, which only an administrator imports", async () => {
    const importing = ["epp", "import", sandbox.file("epp-sample.yaml")];
    expect(await home.json(read())).toMatchObject(refusal("EPP-01", 1));
    expect(await home.json(["--user", "pielegniarka", ...importing])).toMatchObject({ status: 1 });
    expect(await home.json(read())).toMatchObject(refusal("EPP-01", 1));
    await home.ok(importing);
    expect(await sandbox.requests()).toEqual([]);
  });

  test.for([
    ["lekarz", "LEK"],
    ["pielegniarka", "PIEL"],
  ])("asks as %s for the profile's scope, to continue treatment", async ([login, role]) => {
    await home.ok(["--user", login, ...read()]);
    const form = new URLSearchParams((await sandbox.requests())[0].body);
    expect(form.get("scope")).toBe(SCOPE);
    const [header, payload, seal] = String(form.get("client_assertion")).split(".");
    const claims = JSON.parse(Buffer.from(payload, "base64url").toString());
    expect(claims).toMatchObject({ iss: CLINIC, sub: CLINIC, user_role: role, purpose: "CONTT" });
    expect(claims.exp).toBeLessThanOrEqual(now() + 900);
    const certificate = readFileSync(sandbox.file("wss-chain.pem"));
    const signed = Buffer.from(`${header}.${payload}`);
    expect(verify("sha256", signed, certificate, Buffer.from(seal, "base64url"))).toBe(true);
  });

  test.for([["rozliczenia"], ["asystent", "--acting-for", "lekarz"]])(
    "sends nothing for %s, whose role is not admitted",
    async (who) => {
      expect(await home.json(["--user", ...who, ...read()])).toMatchObject(refusal("USER-05", 1));
      expect(await sandbox.requests()).toEqual([]);
    },
  );

  test("gives each action a fresh event id, which the journal and the error hold", async () => {
    await home.ok(read());
    const refused = await home.json(read(WITHOUT_ACCESS));
    const [first, second] = (await sandbox.requests()).filter(isRead).map((r) => r.headers[EVENT]);
    expect([first, second]).toEqual([expect.stringMatching(UUID), expect.stringMatching(UUID)]);
    expect(second).not.toBe(first);

    expect(refused).toMatchObject(refusal("EPP-07", 1));
    expect(refused.error?.remedy).toMatch(/POZ.*consent.*authorisation/);
    expect(refused.error?.detail).toContain(second);
    const entry = (event: string, pesel: string, result: string) =>
      expect.objectContaining({
        ...{ action: "read_profile", subject: `recepty ${event}`, purpose: "CONTT", result },
        patient: expect.stringContaining(pesel),
      });
    expect((await home.ok<{ entries: object[] }>(["journal", "list"])).entries).toEqual(
      expect.arrayContaining([
        entry(first, PATIENT.pesel, "ok"),
        entry(second, WITHOUT_ACCESS, "EPP-07"),
      ]),
    );
  });

  test("keeps the event id through the retries of one action", async () => {
    await sandbox.faults([{ request: "/przyklad", times: 1, kind: "status", status: 503 }]);
    await home.ok(read());
    const events = (await sandbox.requests()).filter(isRead).map(({ headers }) => headers[EVENT]);
    expect(events).toEqual([expect.stringMatching(UUID), events[0]]);
  });
});
