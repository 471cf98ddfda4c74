import { writeFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { startDesktop } from "../rig/desktop";
import { Home, STAFF_PASSWORD } from "../rig/home";
import { CERTIFICATE_PASSWORD, startSandbox } from "../rig/sandbox";
import { Key, startWindow } from "../rig/window";

test("the machine-wide file fills in the wizard, and what it locks is read-only", async () => {
  const [desktop, sandbox] = await Promise.all([startDesktop({ display: true }), startSandbox()]);
  onTestFinished(() => Promise.all([desktop.stop(), sandbox.stop()]).then());
  const file = sandbox.file("machine.toml");
  writeFileSync(
    file,
    `locked = ["environment", "idle_minutes"]
    idle_minutes = 7
    [environment]
    kind = "custom"
    base_url = "${sandbox.url}"
    audit_address = "localhost:${sandbox.auditPort}"
    trust = ["ca.pem"]`,
  );
  const app = await startWindow({ ...new Home(desktop).env, OKIENKO_MACHINE_FILE: file });
  onTestFinished(() => app.stop());

  async function expectLocked(label: string, value: string, state: string) {
    await app.sees("Ustalone dla całego komputera");
    await (await app.find("field", label)).click();
    await app.press("9");
    expect(await app.value(label)).toBe(value);
    await app.screenshot(`machine-file-${state}`);
    expect(await app.violations()).toEqual([]);
  }

  await app.click("Połącz placówkę z P1");
  await expectLocked("Adres serwera", sandbox.url, "wizard");
  await app.css("input[value=production]:disabled");
  await app.click("Dalej: certyfikaty");
  for (const name of ["tls.p12", "wss.p12"]) {
    await app.click("Wybierz pliki");
    await app.answerFileDialog(sandbox.file(name));
    await app.sees(name);
  }
  await app.fill("Hasło do plików", CERTIFICATE_PASSWORD, Key.ENTER);
  await app.sees(/Ważny do.*Ważny do/);
  await app.click("Dalej: placówka");
  await app.click("Dalej: administrator");
  await app.fill("Imię", "Ewa");
  await app.fill("Nazwisko", "Testowa");
  await app.fill("NPWZ lub PESEL", "5425740");
  await app.fill("Login", "lekarz");
  await app.fill("Hasło", STAFF_PASSWORD);
  await app.fill("Powtórz hasło", STAFF_PASSWORD, Key.ENTER);
  await app.gone("Powtórz hasło");

  await app.restart();
  await app.signIn("lekarz", STAFF_PASSWORD);
  await app.go("administration");
  await app.click("Połączenie", "tab");
  await expectLocked("Adres serwera", sandbox.url, "connection");
  expect(await app.has("button", "Przestań ufać")).toBe(false);
  await app.click("Bez proxy", "field");
  await app.click("Zapisz połączenie");
  await app.sees("Zapisano ustawienia połączenia.");

  await app.click("Placówka", "tab");
  await expectLocked("Minuty bezczynności", "7", "idle");
});
