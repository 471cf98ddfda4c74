// Each way in which a real server may refuse us gets its own diagnosis.

import { expect, onTestFinished, test } from "vitest";
import { expectToReachP1, onlyAdministrator, refusal, startClinic } from "../rig/clinic";
import { startNginx, startProxy, startRenegotiatingServer } from "../rig/fronts";
import { Home, setupFile } from "../rig/home";
import { Bench } from "../rig/openssl";
import type { Problem, Variables } from "../rig/programs";

interface Findings {
  checks: { step: string; verdict: string; problem: Problem | null }[];
}

const { desktop, sandbox } = await startClinic();
const SYSTEM_TLS = 'tls = "system"';
const BACKENDS = ['tls = "rustls"', SYSTEM_TLS];

/** A home that finds P1 at `url`, with more lines in its `[environment]`. */
async function homeFor(url: string, lines = "", env?: Variables) {
  const file = setupFile(sandbox, (text) =>
    onlyAdministrator(text)
      .replaceAll(sandbox.url, url)
      .replace("[environment]", `[environment]\n${lines}`),
  );
  const home = new Home(desktop);
  await home.ok(["setup", file], env);
  return home;
}

async function expectDiagnosis(home: Home, step: string, code: string) {
  const answer = await home.json<Findings>(["doctor"]);
  expect(answer).toMatchObject(refusal(code, 1));
  expect(answer.value.checks.find((check) => check.verdict === "failed")?.step).toBe(step);
  return answer.error;
}

async function expectHealth(home: Home) {
  const { checks } = await home.ok<Findings>(["doctor"]);
  const others = checks.filter(({ step, verdict }) => verdict !== "ok" && step !== "proxy");
  expect(others).toEqual([]);
  await expectToReachP1(home);
  return checks;
}

/** A server certificate for the right address, from an authority that nobody trusts. */
async function strangeCertificate() {
  const bench = new Bench(sandbox, "tls");
  const create = "req -x509 -days 30 -subj";
  const name = "/CN=Antywirus Web Shield Root";
  await bench.openssl("strange.pem", create, name, "-key", "issuerKey.pem");
  const leaf = await bench.openssl(
    "server.pem",
    `${create} /CN=p1 -key key.pem -CA strange.pem -CAkey issuerKey.pem`,
    ...["-addext", "subjectAltName=IP:127.0.0.1", "-addext", "basicConstraints=CA:FALSE"],
  );
  return { authority: bench.path("strange.pem"), leaf, key: bench.path("key.pem") };
}

test("the findings read in the user's language", async () => {
  const home = await homeFor(sandbox.url);
  expect((await home.cli(["--lang", "pl", "doctor"])).stdout).toMatch(/^Działa +Magazyn kluczy$/m);
  expect((await home.cli(["--lang", "en", "doctor"])).stdout).toMatch(/^Skipped +Proxy server$/m);
});

test("a healthy workstation passes every step", async () => {
  const checks = await expectHealth(await homeFor(sandbox.url));
  expect(checks.map((check) => check.step).join(" ")).toBe(
    "keyring certificates proxy dns tcp tls clock " +
      "fhir_token reports_token profile_token profile_host saml_token audit_port",
  );
});

test.for([
  ["CBC", "ECDHE-RSA-AES256-SHA384"],
  ["static RSA", "AES256-GCM-SHA384"],
])("a server with only %s is diagnosed, and the system's TLS connects", async ([, cipher]) => {
  const nginx = await startNginx(sandbox, { ssl_ciphers: cipher });
  await expectDiagnosis(await homeFor(nginx.url), "tls", "NET-11");
  await expectHealth(await homeFor(nginx.url, SYSTEM_TLS));
  expect(nginx.log()).toContainEqual(expect.stringMatching(`^SUCCESS \\w+ ${cipher} 200$`));
});

test("a server that renegotiates is diagnosed, and the system's TLS connects", async () => {
  const server = await startRenegotiatingServer(sandbox);
  await expectDiagnosis(await homeFor(server.url), "tls", "NET-12");
  await expectHealth(await homeFor(server.url, SYSTEM_TLS));
  expect(server.log()).not.toEqual([]);
});

test.for(BACKENDS)("with %s, an untrusted issuer is refused and named", async (backend) => {
  const { leaf, key } = await strangeCertificate();
  const nginx = await startNginx(sandbox, { ssl_certificate: leaf, ssl_certificate_key: key });
  const problem = await expectDiagnosis(await homeFor(nginx.url, backend), "tls", "NET-07");
  expect(nginx.log()).toEqual([]);
  expect(problem?.message).toContain("Antywirus Web Shield Root");
});

test.for(BACKENDS)(
  "with %s, a trusted certificate for another host is refused",
  async (backend) => {
    const bench = new Bench(sandbox, "tls");
    await bench.openssl(
      "server.pem",
      "req -x509 -days 30 -subj /CN=p1 -key key.pem -CA issuer.pem -CAkey issuerKey.pem",
      ...["-addext", "subjectAltName=DNS:other.test", "-addext", "basicConstraints=CA:FALSE"],
    );
    const chain = Buffer.concat([bench.read("server.pem"), bench.read("issuer.pem")]);
    const nginx = await startNginx(sandbox, {
      ssl_certificate: bench.write("chain.pem", chain),
      ssl_certificate_key: bench.path("key.pem"),
    });
    await expectDiagnosis(await homeFor(nginx.url, backend), "tls", "NET-08");
    expect(nginx.log()).toEqual([]);
  },
);

test.for(BACKENDS)(
  "with %s, nginx's rejection of our certificate is diagnosed",
  async (backend) => {
    const { authority } = await strangeCertificate();
    const nginx = await startNginx(sandbox, { ssl_client_certificate: authority });
    await expectDiagnosis(await homeFor(nginx.url, backend), "tls", "NET-10");
  },
);

test("a certificate that is rejected in the handshake is diagnosed", async () => {
  const [home, bench] = [await homeFor(sandbox.url), new Bench(sandbox, "tls")];
  await bench.openssl("issuerKey.pem", "genrsa");
  await bench.openssl("issuer.pem", "req -x509 -key issuerKey.pem -subj", "/CN=Inne SubCA TLS");
  await bench.reissue(-1, 400);
  await home.ok(["cert", "import", bench.path("leaf.pem")]);
  await expectDiagnosis(home, "tls", "NET-10");
});

test.for([600, -600])("a clock that is %i s off is diagnosed", async (seconds) => {
  const home = await homeFor(sandbox.url);
  await sandbox.settings({ clock_offset_seconds: seconds });
  onTestFinished(() => sandbox.settings({}));
  await expectDiagnosis(home, "clock", "NET-14");
});

test("a proxy that wants a login is diagnosed, and carries every call once it has one", async () => {
  const proxy = await startProxy(sandbox, "recepcja", "p@ss:wörd/1");
  const address = `proxy = "${proxy.url}"`;
  const login = `${address}\nproxy_login = "recepcja"\nproxy_password_env = "SECRET"`;
  await expectDiagnosis(await homeFor(sandbox.url, address), "proxy", "NET-05");
  await expectDiagnosis(await homeFor(sandbox.url, login, { SECRET: "wrong" }), "proxy", "NET-05");
  expect(proxy.log()).toEqual([]);

  const checks = await expectHealth(await homeFor(sandbox.url, login, { SECRET: "p@ss:wörd/1" }));
  expect(checks).toContainEqual({ step: "proxy", verdict: "ok", problem: null });
  expect(new Set(proxy.log().map(Number))).toEqual(new Set([sandbox.port, sandbox.auditPort]));
});

test("a closed audit port fails that step alone", async () => {
  const home = await homeFor(sandbox.url);
  await sandbox.settings({ audit_port: "down" });
  onTestFinished(() => sandbox.settings({}));
  const { status, value } = await home.json<Findings>(["doctor"]);
  const failed = value.checks.filter((check) => check.verdict === "failed");
  expect([status, ...failed.map((check) => check.step)]).toEqual([1, "audit_port"]);
});
