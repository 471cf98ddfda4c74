import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { PATIENT } from "../rig/clinic";
import { documentId } from "../rig/clinical-documents";
import { startDesktop } from "../rig/desktop";
import { setUpHome, STAFF_PASSWORD } from "../rig/home";
import { Bench } from "../rig/openssl";
import { CERTIFICATE_PASSWORD, startSandbox } from "../rig/sandbox";
import { Key, startWindow } from "../rig/window";

const [desktop, sandbox] = await Promise.all([
  startDesktop({ display: true }),
  startSandbox({ report_seconds: 0 }),
]);
const home = await setUpHome(desktop, sandbox);
const app = await startWindow(home.env);

afterAll(async () => {
  await app.stop();
  await Promise.all([desktop.stop(), sandbox.stop()]);
});

const count = () => expect.poll(async () => (await app.text("[data-job=start] [role=img]")).trim());

async function follow(button: string, tab: string) {
  await app.go("start");
  await app.click(button);
  await app.find("tab", tab);
  await expect.poll(() => app.text("main .visible [role=tab][aria-selected=true]")).toContain(tab);
}

test("F1 lists the shortcuts before and after signing in, and hands the focus back", async () => {
  await app.css("input[name=login]:focus");
  await app.press(Key.F1);
  await app.sees("Ctrl+L Zablokuj Okienko");
  expect(await app.violations()).toEqual([]);
  await app.press(Key.ESCAPE);
  await app.css("input[name=login]:focus");

  await app.signIn("lekarz", STAFF_PASSWORD);
  await app.press(Key.F1);
  await app.find("dialog", "Skróty klawiszowe");
  await app.screenshot("start-shortcuts");
  await app.lock();
  expect(await app.has("dialog", "")).toBe(false);
});

test("with nothing waiting there is no count", async () => {
  await app.signIn("lekarz", STAFF_PASSWORD);
  await app.go("start");
  await app.sees("Nic nie wymaga uwagi");
  await count().toBe("");
});

test("what the command line left is counted, and each matter leads to its place", async () => {
  await app.lock();
  await sandbox.settings({ report_seconds: 0, audit_port: "down" });
  const [list, out] = [join(desktop.folder, "list.txt"), join(desktop.folder, "document.xml")];
  await home.ok(["edm", "get", documentId(4), "--patient", PATIENT.pesel, "--out", out]);
  const order = ["RZB_ZBIORCZY", "--format", "CSV", "--param", "OKRES_ROZL=@previous-month"];
  await home.ok(["report", "fetch", ...order, "--out", desktop.folder]);
  const expiring = await new Bench(sandbox, "wss").reissue(-1, 10);
  await home.ok(["cert", "import", await expiring.pkcs12("wss.p12", CERTIFICATE_PASSWORD)]);
  writeFileSync(list, documentId(404));
  await home.json(["edm", "availability", list, "--set", "offline"]);

  await app.signIn("lekarz", STAFF_PASSWORD);
  await app.css("[data-job=vaccination][aria-current]");
  await count().toBe("4");
  await app.press(Key.ALT, "0");
  await app.sees(
    /CERT-12.*1 komunikat audytu czeka.*1 raport jest gotowy.*Pozostało do zmiany: 1 z 1/,
  );
  await app.screenshot("start-matters", { dark: true });
  expect(await app.violations()).toEqual([]);

  await follow("Pokaż zamówienia", "Zamówienia");
  await count().toBe("3");
  await follow("Pokaż certyfikaty", "Certyfikaty");
  await follow("Pokaż zmianę", "Zmiana dostępności");
  await follow("Pokaż komunikaty", "Audyt P1");
  await sandbox.settings({});
  await app.click("Wyślij teraz");
  await count().toBe("2");
});
