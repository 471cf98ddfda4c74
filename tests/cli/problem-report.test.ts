import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { onlyAdministrator, PATIENT, startClinic } from "../rig/clinic";
import { setUpHome } from "../rig/home";

const { desktop, sandbox } = await startClinic();

const PESEL = "71030512348";
const TOKEN = "eyJhbGciOiJSUzI1NiJ9.eyJzdWIiOiJwb2RyenVjb255In0.cG9kcnp1Y29ueS1wb2RwaXM";
const SAID = `Pacjent Bożydar PODRZUCONY (PESEL ${PESEL}) nie ma uprawnień, token ${TOKEN}`;
const PLANTED = [PESEL, "Bożydar", "Podrzucony", ...TOKEN.split(".")];

const PROOF = ["proof", "get", PATIENT.dose, "--pdf", join(desktop.folder, "proof.pdf")];
const SEARCH = ["edm", "search", "--patient", PESEL];
const EMERGENCY = [
  ...SEARCH,
  "--purpose",
  "btg",
  "--reason",
  "Bożydar Podrzucony jest nieprzytomny",
];

const json = JSON.stringify({
  wynik: { major: "BLAD", komunikat: SAID },
  pacjent: { imiona: "bożydar", nazwisko: "podrzucony", pesel: Number(PESEL) },
  naglowki: { authorization: `Bearer ${TOKEN}` },
});
const soapFault = `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body><s:Fault>
  <faultcode>s:Client</faultcode><faultstring>${SAID}</faultstring>
  <detail><pacjent id="${PESEL}" nazwisko="Podrzucony"><![CDATA[${TOKEN}]]></pacjent></detail>
  </s:Fault></s:Body></s:Envelope>`;
const page = `<html><title>${SAID}</title><a href="http://portal.test/?t=${TOKEN}">${PESEL}</a></html>`;

test.for([
  ["a proof's JSON refusal", PROOF, "/sws/", 422, "application/json", json],
  ["a refused token", PROOF, "/token", 400, "application/json", json],
  ["JSON that is cut short", PROOF, "/sws/", 200, "application/json", json.slice(0, -5)],
  ["plain text", PROOF, "/sws/", 400, "text/plain", SAID],
  ["a proxy's page", PROOF, "/sws/", 403, "text/html", page],
  ["a refused SAML token", EMERGENCY, "TokenuSaml", 500, "text/xml", soapFault],
  ["a refused search", SEARCH, "Iti18", 500, "text/xml", soapFault],
  ["a search for doses", ["proof", "find", "--patient", PESEL], "/fhir/", 400, "text/plain", SAID],
] as const)(
  "no name, PESEL or token from %s reaches the log or the problem report",
  async ([, job, request, status, content_type, body]) => {
    const home = await setUpHome(desktop, sandbox, onlyAdministrator);
    await sandbox.faults([{ request, times: 100, kind: "reply", status, content_type, body }]);
    const failure = await home.json([...job]);
    expect(failure.status).toBe(1);

    const out = join(desktop.folder, "report.txt");
    const form = ["--contact", "it@przychodnia.test", "--description", `nie działa dla ${SAID}`];
    await home.ok(["problem-report", "--out", out, ...form]);
    const report = readFileSync(out, "utf8");
    const logs = readdirSync(home.folder).filter((name) => name.endsWith(".log"));
    const log = logs.map((name) => readFileSync(join(home.folder, name), "utf8")).join("");

    // Both still tell what happened.
    const code = String(failure.error?.code);
    expect(log).toContain(code);
    for (const fact of ["it@przychodnia.test", "nie działa", request, `HTTP ${status}`, code]) {
      expect(report).toContain(fact);
    }

    // The tokens and signatures that really went to P1 must stay out too.
    const sent = JSON.stringify(await sandbox.requests());
    const real = sent.match(/eyJ[\w-]{20,}|(?<=Bearer )[\w-]{20,}|(?<=SignatureValue>)[\w+/]{40}/g);
    expect(real).not.toBeNull();
    const written = (report + log).toLowerCase();
    const secrets = [...PLANTED, ...(real ?? []), "5425740"];
    expect(secrets.filter((secret) => written.includes(secret.toLowerCase()))).toEqual([]);
  },
);
