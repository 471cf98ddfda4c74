import { expect, onTestFinished, test } from "vitest";
import { PATIENT } from "../rig/clinic";
import { startDesktop } from "../rig/desktop";
import { Key, startWindow } from "../rig/window";

test("--training goes from sign-in through a proof, a report and a search", async () => {
  const desktop = await startDesktop({ display: true });
  onTestFinished(() => desktop.stop());
  const app = await startWindow(desktop.env, ["--training"]);
  onTestFinished(() => app.stop());

  await app.signIn("lekarz");
  await app.go("vaccination");
  await app.fill("Identyfikator szczepienia", PATIENT.dose, Key.ENTER);
  await app.sees("Józef Błażej Ć.");

  await app.go("reports");
  await app.click("zestawienie zbiorcze");
  await app.click("Zamów raport");
  await app.sees("Zapisany");

  await app.go("documents");
  await app.setPatient(PATIENT.pesel);
  await app.sees("Lista jest niepełna");
  expect(await app.text()).toContain("SZKOLENIE");
});
