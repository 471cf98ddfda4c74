// What the page can do past its screens: nothing without a sign-in and the right role, and nothing
// outside Okienko.

import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { PATIENT } from "../rig/clinic";
import { ARGUMENTS, CALLERS, COMMANDS } from "../rig/commands";
import { type Desktop, startDesktop } from "../rig/desktop";
import { setUpHome, STAFF_PASSWORD } from "../rig/home";
import type { Problem } from "../rig/programs";
import { type Fault, type Sandbox, startSandbox } from "../rig/sandbox";
import { type AppWindow, startWindow } from "../rig/window";

const MARKUP = "<img src=x onerror=window.ran=1>";
const { anyone, wizard, staff, vaccination, profile, profileOrAdministrator, administrator } =
  CALLERS;
const guarded = COMMANDS.filter((command) => ![...anyone, ...wizard].includes(command));

/** The sandbox's staff have no paramedic, and no administrator without a medical role. */
const MORE_STAFF = [
  { login: "ratownik", role: "RAT", admin: false },
  { login: "informatyk", role: "PADM", admin: true },
].map(
  ({ login, role, admin }) => `
[[staff]]
login = "${login}"
given_name = "Jan"
family_name = "Testowy"
role = "${role}"
id = "2.16.840.1.113883.3.4424.1.1.616:85050599973"
admin = ${admin}
password_env = "STAFF_PASSWORD"
`,
);

let desktop: Desktop;
let sandbox: Sandbox;
let app: AppWindow;

beforeAll(async () => {
  [desktop, sandbox] = await Promise.all([startDesktop({ display: true }), startSandbox()]);
  const home = await setUpHome(desktop, sandbox, (text) =>
    [text, ...MORE_STAFF]
      .join("")
      .replace('name = "Przychodnia Testowa"', `name = "Przychodnia ${MARKUP}"`)
      .replace('family_name = "Testowa"', `family_name = "${MARKUP}"`),
  );
  app = await startWindow({ ...home.env, CUPS_SERVER: join(desktop.folder, "no-printers") });
});

afterAll(async () => {
  await app.stop();
  await Promise.all([desktop.stop(), sandbox.stop()]);
});

/** Each command's error code. Anything else, such as a complaint about an argument, comes whole. */
async function outcomes(commands: string[]) {
  const replies: Record<string, unknown> = {};
  for (const command of commands) {
    const { error } = await app.invoke(command, ARGUMENTS).catch((cause: unknown) => {
      throw new Error(`${command} never answered:\n${app.output()}`, { cause });
    });
    replies[command] = (error as Problem | undefined)?.code ?? error ?? "answered";
  }
  return replies;
}

async function expectOutcomes(commands: string[], outcome: unknown) {
  const expected = Object.fromEntries(commands.map((command) => [command, outcome]));
  expect(await outcomes(commands)).toEqual(expected);
}

test("every command is in the table of who may call it, once", () => {
  expect(Object.values(CALLERS).flat().sort()).toEqual(COMMANDS.toSorted());
});

test("every command but the open ones refuses before anyone signs in", async () => {
  await expectOutcomes(guarded, "USER-04");
});

test("a PESEL is read before anyone signs in", async () => {
  const { value } = await app.invoke("read_pesel", { text: "800101 99914" });
  expect(value).toMatchObject({ digits: "80010199914", birth_date: "1980-01-01", error: null });
});

test("the guarded commands refuse again once the desk is locked", async () => {
  await app.signIn("lekarz", STAFF_PASSWORD);
  await expectOutcomes(["staff"], "answered");
  await app.lock();
  await expect.poll(() => outcomes(["staff"])).toEqual({ staff: "USER-04" });
  await expectOutcomes(guarded, "USER-04");
});

test("the wizard cannot run over a home that exists", async () => {
  await expectOutcomes(wizard, "HOME-02");
});

async function signedIn(login: string, work: () => Promise<void>) {
  await app.signIn(login, STAFF_PASSWORD);
  await work().finally(() => app.lock());
}

describe("signed in", () => {
  const anyProfile = [...profile, ...profileOrAdministrator];

  test.for([
    ["rozliczenia", [...vaccination, ...anyProfile], administrator],
    ["ratownik", anyProfile, administrator],
    ["pielegniarka", [], administrator],
    ["informatyk", [...vaccination, ...profile], []],
  ] as [string, string[], string[]][])(
    "%s is refused what is not theirs, and only that",
    ([login, otherRoles, administrators]) =>
      signedIn(login, async () => {
        await expectOutcomes(otherRoles, "USER-05");
        await expectOutcomes(administrators, "USER-06");

        const opensDialog = ["save_problem_report", "choose_report_folder"];
        const untried = [...otherRoles, ...administrator, ...opensDialog];
        const theirs = [...staff, ...vaccination, ...anyProfile].filter(
          (command) => !untried.includes(command),
        );
        await expectOutcomes(theirs, expect.stringMatching(/^(answered|(?!USER-0[3-6])\w+-\d\d)$/));
      }),
  );
});

test("a search's handle dies with the session that made it", async () => {
  let handle: number | undefined;
  const filtering = () => app.invoke("filter_documents", { ...ARGUMENTS, handle });

  await signedIn("lekarz", async () => {
    handle = (await app.invoke<{ handle: number }>("search_documents", ARGUMENTS)).value?.handle;
    expect((await filtering()).value).toContain(0);
  });
  await signedIn("pielegniarka", async () => {
    expect((await filtering()).error).toMatchObject({ code: "HOME-13" });
  });
});

// The reports' and the viewer's tests do the same for a catalogue, a table and a document.
describe("markup stays text", () => {
  const answering = (request: string, status: number, body: object): Fault => {
    const reply = { status, content_type: "application/json", body: JSON.stringify(body) };
    return { request, times: 1, kind: "reply", ...reply };
  };
  async function expectAsText(...prefixes: string[]) {
    for (const prefix of prefixes) await app.sees(`${prefix} ${MARKUP}`);
    const traces = "return [window.ran ?? 0, document.querySelectorAll('img[src=x]').length]";
    expect(await app.driver.executeScript(traces)).toEqual([0, 0]);
  }

  test("in the names of the clinic and its staff", async () => {
    await expectAsText("Przychodnia");
    await app.signIn("lekarz", STAFF_PASSWORD);
    await app.go("administration");
    await app.click("Personel", "tab");
    await expect.poll(() => app.text("tbody")).toContain(MARKUP);
    await expectAsText("Ewa");
  });

  test("in the journal", async () => {
    const access = { purpose: "emergency", reason: `Powód ${MARKUP}` };
    await app.invoke("search_documents", { ...ARGUMENTS, access });
    await app.click("Dziennik", "tab");
    await expectAsText("Powód");
  });

  test("in a vaccine's name and in P1's refusal", async () => {
    const vaccineCode = { text: `Szczepionka ${MARKUP}` };
    const resource = { resourceType: "Immunization", id: PATIENT.dose, vaccineCode };
    await sandbox.faults([
      answering("/fhir/Immunization", 200, { resourceType: "Bundle", entry: [{ resource }] }),
      answering("/sws/", 400, { wynik: { major: "BLAD", komunikat: `Odmowa ${MARKUP}` } }),
    ]);
    await app.go("vaccination");
    await app.setPatient(PATIENT.pesel);
    await expectAsText("Szczepionka", "Odmowa");
  });

  test("in an entry of the registry", async () => {
    const escaped = MARKUP.replace("<", "&lt;");
    const body = `<AdhocQueryResponse status="urn:oasis:names:tc:ebxml-regrep:ResponseStatusType:Success">
      <ExtrinsicObject id="urn:uuid:1" status="urn:oasis:names:tc:ebxml-regrep:StatusType:Approved">
        <Name><LocalizedString value="Tytuł ${escaped}"/></Name>
        <Description><LocalizedString value="Uwagi ${escaped}"/></Description>
      </ExtrinsicObject></AdhocQueryResponse>`;
    const reply = { status: 200, content_type: "application/soap+xml", body };
    await sandbox.faults([{ request: "Iti18", times: 1, kind: "reply", ...reply }]);
    await app.go("documents");
    await app.click("Tytuł", "option");
    await expectAsText("Tytuł", "Uwagi");
  });
});

test.each([
  "plugin:dialog|open",
  "plugin:notification|is_permission_granted",
  "plugin:window|title",
  "plugin:event|emit",
])("the page may not call %s", async (command) => {
  expect((await app.invoke(command)).error).toMatch(/not allowed/);
});

test("the page cannot reach the network", async () => {
  let connections = 0;
  const server = createServer((_, reply) => reply.end()).on("connection", () => connections++);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const address = `127.0.0.1:${(server.address() as AddressInfo).port}`;

  const blocked = await app.driver.executeAsyncScript<string[]>(
    `const [address, done] = arguments;
     const directives = [];
     addEventListener("securitypolicyviolation", ({ effectiveDirective }) => {
       if (directives.push(effectiveDirective) === 4) done(directives.sort());
     });
     fetch("http://" + address, { mode: "no-cors" }).catch(() => {});
     try { new WebSocket("ws://" + address); } catch {}
     new Image().src = "http://" + address;
     document.body.append(Object.assign(document.createElement("iframe"), { src: "http://" + address }));`,
    address,
  );
  server.close();
  expect(blocked).toEqual(["connect-src", "connect-src", "frame-src", "img-src"]);
  expect(connections).toBe(0);
});
