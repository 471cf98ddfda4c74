// The machine-wide file. Only a debug build lets OKIENKO_MACHINE_FILE name it.

import { randomUUID } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { expectToReachP1, onlyAdministrator, refusal, SEARCH, startClinic } from "../rig/clinic";
import { startProxy } from "../rig/fronts";
import { Home, setupFile } from "../rig/home";
import { cliJson, freePort, type Variables } from "../rig/programs";

const { desktop, sandbox } = await startClinic();

const SECTION = /\[environment\][^]*?\n\n/;
const ENVIRONMENT = SECTION.exec(readFileSync(sandbox.file("setup.toml"), "utf8"))?.[0] ?? "";
const NOWHERE = `https://localhost:${await freePort()}`;
/** Neither the sandbox's address nor its CA. */
const ELSEWHERE = `[environment]\nkind = "custom"\nbase_url = "${NOWHERE}"\n`;
const PROXY_PASSWORD = "hasło do proxy";

/** Beside the sandbox's `ca.pem`, which it may name by a relative path. */
function machine(...lines: string[]) {
  const file = sandbox.file(`machine-${randomUUID().slice(0, 8)}.toml`);
  writeFileSync(file, lines.join("\n"));
  return { OKIENKO_MACHINE_FILE: file, PROXY_PASSWORD };
}

/** The command that applies a set-up file with these sections in place of its `[environment]`. */
function setUp(...sections: string[]) {
  const edit = (text: string) =>
    onlyAdministrator(text).replace(SECTION, `${sections.join("\n")}\n`);
  return ["setup", setupFile(sandbox, edit)];
}

async function homeWith(sections: string, env?: Variables) {
  const home = new Home(desktop);
  await home.ok(setUp(sections), env);
  return home;
}

async function clinicProxy() {
  const { url, log } = await startProxy(sandbox, "recepcja", PROXY_PASSWORD);
  const keys = `proxy = "${url}"\nproxy_login = "recepcja"\nproxy_password_env = "PROXY_PASSWORD"`;
  return { keys, log };
}

const idle = (minutes: number) => `[workstation]\nidle_minutes = ${minutes}`;

function lockOn(setting: string) {
  const { status, error } = refusal("SETUP-06", 2);
  return { status, error: { ...error, message: expect.stringContaining(setting) } };
}

describe("a preset", () => {
  test("gives the address, the CA and the proxy to a set-up file that names none", async () => {
    const proxy = await clinicProxy();
    const home = await homeWith("", machine(ENVIRONMENT, proxy.keys));
    // Without the file: the home has its own copy of what was preset.
    await expectToReachP1(home);
    expect(proxy.log()).toContain(String(sandbox.port));
  });

  test("is needed by such a set-up file", async () => {
    const answer = await new Home(desktop).json(setUp(""), machine("idle_minutes = 5"));
    expect(answer).toMatchObject({
      status: 2,
      error: { detail: expect.stringMatching(/environment/) },
    });
  });

  test("gives way to the set-up file, and later to the home", async () => {
    const preset = machine("idle_minutes = 5", ELSEWHERE);
    await expectToReachP1(await homeWith(`${ENVIRONMENT}\n${idle(30)}`, preset), preset);
  });
});

describe("a lock", () => {
  const locks = () =>
    machine('locked = ["environment", "proxy", "idle_minutes"]', "idle_minutes = 5", ENVIRONMENT);

  test.each([
    ["environment", "another address", ELSEWHERE],
    ["environment", "another TLS library", `${ENVIRONMENT}tls = "system"`],
    ["environment", "one more CA", ENVIRONMENT.replace('"ca.pem"', '"ca.pem", "wss-chain.pem"')],
    ["proxy", "another proxy", `${ENVIRONMENT}proxy = "direct"`],
    ["idle_minutes", "another time", idle(30)],
  ])("on %s refuses a set-up file with %s, and sets nothing up", async (setting, _, sections) => {
    const home = new Home(desktop);
    expect(await home.json(setUp(sections), locks())).toMatchObject(lockOn(setting));
    expect((await home.json(["cert", "list"])).status).toBe(1);
  });

  test("admits a set-up file that agrees, and holds against its administrator afterwards", async () => {
    const home = await homeWith(`${ENVIRONMENT}\n${idle(5)}`, locks());
    expect(await home.json(setUp(ELSEWHERE), locks())).toMatchObject(lockOn("environment"));
    await expectToReachP1(home);
  });

  test("on the environment redirects a home that was set up before it", async () => {
    const home = await homeWith(ELSEWHERE);
    await expectToReachP1(home, machine('locked = ["environment"]', ENVIRONMENT));
  });

  test("on the proxy reroutes such a home for as long as it stands, and moves nothing else", async () => {
    const proxy = await clinicProxy();
    const home = await homeWith(`${ENVIRONMENT}proxy = "direct"`);
    await expectToReachP1(home, machine('locked = ["proxy"]', ELSEWHERE, proxy.keys));
    const tunnels = proxy.log().length;
    expect(tunnels).toBeGreaterThan(0);
    await expectToReachP1(home);
    expect(proxy.log()).toHaveLength(tunnels);
  });

  test("on the idle time replaces such a home's own", async () => {
    const home = await homeWith(`${ENVIRONMENT}\n${idle(30)}`);
    const lock = machine('locked = ["idle_minutes"]', "idle_minutes = 5");
    expect(await home.json(setUp(ENVIRONMENT, idle(30)), lock)).toMatchObject(
      lockOn("idle_minutes"),
    );
    // A file that names no time keeps the home's, which would be refused if it were still 30.
    await home.ok(setUp(ENVIRONMENT), lock);
  });
});

describe("a broken file", async () => {
  const home = await homeWith(ENVIRONMENT);

  test.each([
    ["bad syntax", "\nidle_minutes = ", /line 2/i],
    ["a misspelt key", "idle_minute = 5", /idle_minute\b/],
    ["an unknown lock", 'locked = ["proxies"]', /proxies/],
    ["a time out of range", "idle_minutes = 0", /idle_minutes.*240/],
    ["a lock on no environment", 'locked = ["environment"]', /environment/],
    ["a missing CA file", `${ELSEWHERE}trust = ["gone.pem"]`, /gone\.pem/],
    [
      "an unset password",
      `${ELSEWHERE}proxy = "localhost:1"\nproxy_login = "a"\nproxy_password_env = "UNSET"`,
      /UNSET/,
    ],
  ])("with %s stops work, rather than lifting its locks", async (_, text, cause) => {
    const broken = machine(text);
    const answer = await home.json(["--lang", "en", ...SEARCH], broken);
    expect(answer).toMatchObject(refusal("SETUP-07", 1));
    expect(answer.error?.message).toContain(broken.OKIENKO_MACHINE_FILE);
    expect(answer.error?.detail).toMatch(cause);
  });

  test("one that cannot be reached does not pass for none", async () => {
    const behindAFile = { OKIENKO_MACHINE_FILE: sandbox.file("ca.pem/machine.toml") };
    const answer = await new Home(desktop).json(setUp(ENVIRONMENT), behindAFile);
    expect(answer).toMatchObject(refusal("SETUP-07", 1));
  });

  test("stops a new set-up, but not training", async () => {
    const broken = machine("locked = all");
    expect(await new Home(desktop).json(setUp(ENVIRONMENT), broken)).toMatchObject(
      refusal("SETUP-07", 1),
    );
    expect((await cliJson(["--training", "report", "list"], { env: broken })).status).toBe(0);
  });
});
