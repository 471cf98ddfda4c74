// What the page can do past its screens: nothing without a sign-in, and nothing outside Okienko.

import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type Desktop, startDesktop } from "../rig/desktop";
import { setUpHome, STAFF_PASSWORD } from "../rig/home";
import { type Problem, repository } from "../rig/programs";
import { type Sandbox, startSandbox } from "../rig/sandbox";
import { type AppWindow, startWindow } from "../rig/window";

const permissions = readFileSync(join(repository, "src-tauri/permissions/commands.toml"), "utf8");
const COMMANDS = [...permissions.matchAll(/^ +"(\w+)",$/gm)].map(([, name]) => name);

/** What the sign-in page needs, and the file dialogs, which the wizard needs. */
const OPEN = [
  ...["desk_state", "set_language", "sign_in", "recover", "lock", "touch", "cancel_task"],
  ...["start_training", "open_home", "pick_file", "pick_files"],
];
/** Nobody can be signed in before set-up, so these are refused by there being a home. */
const WIZARD = ["wizard_inspect", "wizard_check", "wizard_finish", "wizard_restore"];

const blank = (...names: string[]) => Object.fromEntries(names.map((name) => [name, ""]));
const style = { layout: "a4", language: "pl" };
const certificates = { files: [], passwords: [], chosen: [] };
const environment = {
  kind: "integration",
  overrides: {},
  tls: "rustls",
  proxy: { kind: "direct" },
};
const clinic = {
  ...blank("name", "book_number", "workplace_code", "oid_node", "specialty", "medical_field"),
  provider: { kind: "entity" },
};
const member = {
  ...blank("login", "given_name", "family_name", "password"),
  admin: true,
  disabled: false,
  posts: [],
};

/** Every command takes its own from these. One with a new argument fails here until that is added. */
const ARGUMENTS = {
  ...blank("task", "passphrase", "text", "current", "password", "code", "name", "printer"),
  ...{ post: 0, batch: 1, proofs: 1, order: 1, table: 1, backup: 1, first: 0, count: 1 },
  ...{ id: "1002", generation: "1", period: "week", favourite: true },
  ...{ style, certificates, member },
  change: { kind: "idle_minutes", value: 5 },
  filter: { ...blank("from", "to", "login", "patient"), action: null, failures_only: false },
  form: blank("contact", "description"),
  patient: { kind: "pesel", number: "80010199914" },
  access: { purpose: "treatment", reason: "" },
  request: { ...blank("from", "to", "code", "format"), history: false, values: {} },
  source: { kind: "file", value: 1 },
  habits: { printer: null, style },
  query: { search: "", sort_by: null, descending: false },
  answers: { environment, trust: [], certificates, clinic, administrator: member },
};

let desktop: Desktop;
let sandbox: Sandbox;
let app: AppWindow;

beforeAll(async () => {
  [desktop, sandbox] = await Promise.all([startDesktop({ display: true }), startSandbox()]);
  app = await startWindow((await setUpHome(desktop, sandbox)).env);
});

afterAll(async () => {
  await app.stop();
  await Promise.all([desktop.stop(), sandbox.stop()]);
});

async function expectRefusals(commands: string[], code: string) {
  const replies: Record<string, unknown> = {};
  for (const command of commands) {
    const { error } = await app.invoke(command, ARGUMENTS);
    replies[command] = (error as Problem | undefined)?.code ?? error ?? "answered";
  }
  expect(replies).toEqual(Object.fromEntries(commands.map((command) => [command, code])));
}

const guarded = COMMANDS.filter((command) => ![...OPEN, ...WIZARD].includes(command));

test("every command but the open ones refuses before anyone signs in", async () => {
  expect(COMMANDS).toEqual(expect.arrayContaining([...OPEN, ...WIZARD, "search_documents"]));
  await expectRefusals(guarded, "USER-04");
});

test("and again once the desk is locked", async () => {
  await app.signIn("lekarz", STAFF_PASSWORD);
  expect((await app.invoke("staff")).error).toBeUndefined();
  await app.lock();
  await expect.poll(async () => (await app.invoke("staff")).error).toBeDefined();
  await expectRefusals(guarded, "USER-04");
});

test("the wizard cannot run over a home that exists", async () => {
  await expectRefusals(
    WIZARD.filter((command) => command !== "wizard_check"),
    "HOME-02",
  );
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
