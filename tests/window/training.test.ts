// Every job as someone does it who has no mouse, and every screen as someone sees it who zooms in.

import { afterAll, describe, expect, test } from "vitest";
import { PATIENT } from "../rig/clinic";
import { startCups } from "../rig/cups";
import { startDesktop } from "../rig/desktop";
import { scanCodes } from "../rig/paper";
import { type Job, Key, startWindow, TRAINING_PASSWORD } from "../rig/window";

const [desktop, cups] = await Promise.all([startDesktop({ display: true }), startCups()]);
const app = await startWindow({ ...desktop.env, ...cups.env }, ["--training"]);

afterAll(async () => {
  await app.stop();
  await Promise.all([desktop.stop(), cups.stop()]);
});

async function activate(name: string) {
  await app.sees(name);
  await app.tabTo(name);
  await app.press(Key.ENTER);
}

// Each test takes up where the last one ended.
describe("by keyboard alone, in training", () => {
  test("a proof is printed", async () => {
    await app.tabTo("Login");
    await app.type("lekarz");
    await app.tabTo("Hasło");
    await app.type(TRAINING_PASSWORD, Key.ENTER);
    await app.css("input[name=patient]:focus");
    await app.type("123", Key.F2);
    await app.type(PATIENT.pesel, Key.ENTER);
    await app.sees("Józef Błażej Ć.");
    await activate("Drukuj");
    expect(scanCodes(await cups.nextPrintout())).not.toEqual([]);
    expect(await app.text()).toContain("SZKOLENIE");
  });

  test("a report is ordered and previewed", async () => {
    await app.press(Key.ALT, "2");
    await activate("zestawienie zbiorcze");
    await activate("Zamów raport");
    await app.sees("Zapisany");
    await activate("Podgląd");
    await app.sees("Pakiet badan wspolnych");
    await activate("Wróć do raportów");
  });

  test("a document is found and read", async () => {
    await app.press(Key.ALT, "3");
    await app.sees("Lista jest niepełna");
    await app.press(Key.CONTROL, "f");
    await app.type("kardiologii");
    await app.sees(/1 z \d/);
    await app.press(Key.ENTER);
    await app.press(Key.ENTER);
    await expect.poll(() => app.text("article header")).toContain(`PESEL ${PATIENT.pesel}`);
    await app.press(Key.ESCAPE);
    await app.css("[role=listbox]:focus");
  });

  test("the e-Profil is read, down to a prescription's printout", async () => {
    await app.press(Key.ALT, "4");
    await app.sees("Bisoprolol 5 mg");
    await activate("Wydruk recepty");
    await app.sees("Recepta R-1000");
    await activate("Wróć");
  });
});

// With no mouse here either: the driver aims its clicks as if nothing were zoomed.
describe("zoomed in on a small screen", () => {
  const WIDTH = 1366;
  const TABS = `[...document.querySelectorAll("main [role=tab]")].filter((tab) => tab.offsetWidth)`;
  const OVERFLOW = `const column = document.querySelector("main").parentElement;
    return column.scrollWidth - column.clientWidth`;
  const JOBS: Job[] = [
    "start",
    "vaccination",
    "reports",
    "documents",
    "patient_profile",
    "administration",
  ];

  const zoom = () =>
    expect.poll(async () => {
      const width = await app.driver.executeScript<number>("return innerWidth");
      return Math.round((100 * WIDTH) / width);
    });

  async function expectEveryTabToFit(language: string) {
    for (const [digit, job] of JOBS.entries()) {
      await app.press(Key.ALT, String(digit));
      await app.css(`[data-job=${job}][aria-current]`);
      await app.css("main > .visible h1");
      const tabs = await app.driver.executeScript<number>(`return ${TABS}.length`);
      for (let tab = 0; tab < Math.max(tabs, 1); tab++) {
        await app.driver.executeScript(`${TABS}[${tab}]?.click()`);
        await expect.poll(() => app.text("main > .visible .loading")).toBe("");
        const name = `zoomed-${language}-${job}-${tab}`;
        await app.screenshot(name);
        expect.soft(await app.violations(), name).toEqual([]);
        expect.soft(await app.driver.executeScript(OVERFLOW), name).toBe(0);
      }
    }
  }

  test("Ctrl with plus and minus steps between 100 and 200 %", async () => {
    await app.resize(WIDTH, 768);
    await app.press(Key.CONTROL, "-");
    await app.press(Key.CONTROL, "=");
    await zoom().toBe(110);
    for (let step = 0; step < 6; step++) await app.press(Key.CONTROL, Key.ADD);
    await zoom().toBe(200);
    await app.press(Key.CONTROL, Key.SUBTRACT);
    await zoom().toBe(175);
    await app.press(Key.CONTROL, "+");
    await zoom().toBe(200);
  });

  test("a document opens at its top, where any warning would stand", async () => {
    await app.press(Key.ALT, "3");
    await (await app.css("[role=listbox]")).sendKeys(Key.ENTER);
    await app.css("[role=document]:focus article");
    const top = "return arguments[0].getBoundingClientRect().top";
    const back = await app.find("button", "Wróć");
    expect(await app.driver.executeScript(top, back)).toBeGreaterThanOrEqual(0);
    await app.press(Key.ESCAPE);
  });

  test("every tab fits and passes axe-core in Polish", () => expectEveryTabToFit("pl"), 300_000);

  test("every tab fits and passes axe-core in English and in the dark", async () => {
    await (await app.find("button", "EN: switch to English")).sendKeys(Key.ENTER);
    await app.driver.executeScript("document.documentElement.dataset.theme = 'dark'");
    await expectEveryTabToFit("en");
  }, 300_000);

  test("the next start is zoomed too, until Ctrl+0", async () => {
    await app.restart();
    await app.sees("Password");
    const width = () => expect.poll(() => app.driver.executeScript("return innerWidth"));
    await width().toBe(640);
    await app.press(Key.CONTROL, "0");
    await width().toBe(1280);
  });
});
