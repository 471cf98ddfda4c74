import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { type Cups, startCups } from "../rig/cups";
import { type Desktop, startDesktop } from "../rig/desktop";
import { type Home, setUpHome, STAFF_PASSWORD } from "../rig/home";
import { measure, pageTexts, scanCodes } from "../rig/paper";
import { type Sandbox, startSandbox } from "../rig/sandbox";
import { startUnautomated } from "../rig/unautomated";
import { type AppWindow, Key, startWindow } from "../rig/window";

const PATIENTS = {
  complete: "80010199914",
  doseMissing: "92022999929",
  notSigned: "05231599936",
  cyrillic: "75070499948",
  expired: "61113099954",
  unvaccinated: "44121299961",
};
const ID_FIELD = "Identyfikator szczepienia";

let desktop: Desktop;
let sandbox: Sandbox;
let cups: Cups;
let home: Home;
let temporary: string;
let env: Record<string, string>;

beforeAll(async () => {
  [desktop, sandbox, cups] = await Promise.all([
    startDesktop({ display: true }),
    startSandbox(),
    startCups(),
  ]);
  home = await setUpHome(
    desktop,
    sandbox,
    (text) => `${text}\n[workstation]\nproof_key = "qr-key.pem"\n`,
  );
  temporary = join(desktop.folder, "tmp");
  mkdirSync(temporary);
  env = { ...home.env, ...cups.env, TMPDIR: temporary };
});
afterEach(() => Promise.all([sandbox.faults([]), sandbox.settings({})]));
afterAll(() => Promise.all([desktop.stop(), sandbox.stop(), cups.stop()]));

async function issuedCode(id: string): Promise<string> {
  const args = ["proof", "get", id, "--pdf", join(desktop.folder, "issued.pdf")];
  return (await home.ok<{ proof: { qr_text: string } }>(args)).proof.qr_text;
}

describe("under WebDriver", () => {
  let app: AppWindow;

  beforeAll(async () => {
    app = await startWindow(env);
    await app.signIn("pielegniarka", STAFF_PASSWORD);
  });
  afterAll(() => app.stop());

  /** The focused control's name. */
  const focused = () =>
    app.driver.executeScript<string>(
      "const at = document.activeElement; return (at.labels?.[0] ?? at).innerText.split('\\n')[0]",
    );
  const preview = () => app.text("[role=document]");

  async function inspect(state: string) {
    await app.screenshot(`vaccination-${state}`, {
      dark: ["proof", "list-failures"].includes(state),
    });
    expect(await app.violations()).toEqual([]);
  }

  async function savedPdf(name: string): Promise<Buffer> {
    const file = join(desktop.folder, name);
    await app.click("Zapisz PDF");
    await app.answerFileDialog(file);
    await expect.poll(() => existsSync(file)).toBe(true);
    return readFileSync(file);
  }

  test("two keys after the PESEL put a proof that scans on paper, and leave no copy", async () => {
    await app.sees("Tu pojawi się potwierdzenie");
    await inspect("empty");

    await app.type(PATIENTS.complete);
    await app.press(Key.ENTER);
    await expect.poll(focused).toBe("Drukuj");
    await app.press(Key.ENTER);
    await app.sees(`${cups.printer}.`);

    const code = await issuedCode("1002");
    expect(scanCodes(await cups.nextPrintout())).toEqual([code, code]);
    expect(readdirSync(temporary, { recursive: true })).toEqual([]);

    await app.sees(/11\.04\.2021 · dawka 1 z 2 Comirnaty 11\.05\.2021 · dawka 2 z 2 Comirnaty/);
    await app.sees("Sprawdzono kluczem CeZ");
    await expect.poll(preview).toContain("Józef Błażej Ć.");
    await inspect("proof");
  });

  test("a stopped printer is reported, and its job is withdrawn", async ({ onTestFinished }) => {
    await cups.pause();
    onTestFinished(cups.resume);
    await app.press(Key.CONTROL, "p");
    await app.sees("PRINT-02");
    expect(await cups.waitingJobs()).toBe("");
    await inspect("printer-stopped");
  });

  test("refusals are explained, and leave nothing to print", async () => {
    await app.click("dawka 1 z 2", "field");
    await app.sees("VAC-04");
    expect(await app.has("button", "Drukuj")).toBe(false);
    await app.setPatient(PATIENTS.notSigned);
    await app.sees("VAC-05");
    await app.setPatient(PATIENTS.doseMissing);
    await app.sees("VAC-04");
    await inspect("refused");
  });

  test("an expired proof comes with a warning", async () => {
    await app.setPatient(PATIENTS.expired);
    await expect.poll(preview).toContain("UTRACIŁO WAŻNOŚĆ");
    expect(await app.text("main [role=alert]")).toMatch(/\d\d\.\d\d\.\d{4}/);
    await inspect("expired");
  });

  test("a patient's proof that is still on its way never shows under the next one", async () => {
    await sandbox.faults([{ request: "/dowod-szczepienia/1002", times: 1, kind: "stall" }]);
    await app.setPatient(PATIENTS.complete);
    await app.sees("Pobieranie potwierdzenia z P1");
    await inspect("fetching");
    await app.setPatient(PATIENTS.unvaccinated);
    await app.sees("W P1 nie ma żadnego szczepienia");
    expect(await app.text("main")).not.toMatch(/Pobieranie|Józef|dawka/);
  });

  test("when P1 refuses the search, the id field takes over", async () => {
    await sandbox.settings({ immunization_search: false });
    await app.setPatient(PATIENTS.cyrillic);
    await app.sees("VAC-06");
    await expect.poll(focused).toBe(ID_FIELD);
    await app.type("4001", Key.ENTER);
    await expect.poll(preview).toContain("Олександра Анастасія");
    await app.sees("Sprawdź, czy to potwierdzenie tego pacjenta");
    expect(await focused()).toBe("Drukuj");
    await inspect("search-refused");
  });

  test("the id field needs no patient, keeps a wrong id and takes a whole address", async () => {
    await app.press(Key.F2);
    await app.sees("Tu pojawi się potwierdzenie");
    await app.fill(ID_FIELD, "777", Key.ENTER);
    await app.css("input[name=vaccination][aria-invalid]");
    expect(await app.value(ID_FIELD)).toBe("777");
    await inspect("unknown-id");

    await app.fill(ID_FIELD, `${sandbox.url}/fhir/Immunization/1002/_history/2`, Key.ENTER);
    await expect.poll(preview).toContain("Józef Błażej Ć.");
  });

  test("the layout and language are saved in the PDF, and remembered", async () => {
    await app.click("A6", "field");
    await app.click("English", "field");
    await expect.poll(preview).toContain("Proof of vaccination");
    const pdf = await savedPdf("proof.pdf");
    expect(measure(pdf).width).toBeCloseTo(105, 0);
    expect(scanCodes(pdf)).toEqual([await issuedCode("1002")]);

    await app.lock();
    await app.signIn("pielegniarka", STAFF_PASSWORD);
    await app.fill(ID_FIELD, "4001", Key.ENTER);
    await expect.poll(preview).toContain("Proof of vaccination");
    expect(await (await app.find("field", "A6")).isSelected()).toBe(true);
    await app.click("A4 z kartą", "field");
    await app.click("Polski", "field");
  });

  test("the help says what became of the national code", async () => {
    await app.click("Pomoc");
    await app.sees(/w 2021 roku zastąpiony unijnym certyfikatem COVID.+to, co wydaje P1/);
    await inspect("help");
    await app.press(Key.ESCAPE);
  });

  test("a list shows its column and failures, and a retry fills the gap in order", async () => {
    const ids = ["100003", "1,23E+15", "100013", "100002", "5002", "100001"];
    const file = join(desktop.folder, "grudzien.csv");
    const rows = ids.map((id, at) => `${at + 1};${id}\n`);
    writeFileSync(file, `Lp.;Id szczepienia\n${rows.join("")}`);
    await app.click("Lista", "field");
    await inspect("list-empty");
    await app.click("Otwórz plik");
    await app.answerFileDialog(file);
    await app.sees("6 wierszy, w tym 1 odrzucony");
    await app.sees(/3 1,23E\+15 .*VAC-02/);
    await inspect("list-read");
    await app.choose("Kolumna z identyfikatorami", "Lp.");
    await app.sees("Początek: 1 · 2 · 3");
    await app.choose("Kolumna z identyfikatorami", "Id szczepienia");

    await sandbox.faults([{ request: "/100002", times: 1, kind: "status", status: 404 }]);
    await app.click("Pobierz 5 potwierdzeń");
    await app.sees("Pobrano 3 z 6");
    await app.sees(/3 1,23E\+15 .* 4 100013 .*VAC-04 5 100002/);
    await inspect("list-failures");

    await sandbox.requests();
    await app.click("Pobierz brakujące");
    await app.sees("Pobrano 4 z 6");
    const asked = (await sandbox.requests()).map(({ path }) => path.split("/").at(-1));
    expect(asked.toSorted()).toEqual(["100002", "100013"]);
    await app.click("Ostrzeżenia", "tab");
    await app.sees(/6 5002 .*VAC-10/);

    await app.click("Wydruk", "tab");
    await app.sees("4 potwierdzenia");
    const pages = pageTexts(await savedPdf("list.pdf"));
    const printed = pages.map((text) => /Identyfikator szczepienia (\d+)/.exec(text)?.[1]);
    expect(printed).toEqual(["100003", "100002", "5002", "100001"]);
    await inspect("list-printout");
    await app.click("Zmień listę");
  });

  test("a pasted list that is cancelled keeps what it has, and can be finished", async () => {
    await app.click("Lista", "field");
    await app.click("Wczytaj listę");
    await app.css("textarea[aria-invalid]");
    await app.fill("Identyfikatory szczepień", ["100001", "100002", "100003"].join(Key.ENTER));
    await app.click("Wczytaj listę");
    await sandbox.faults([{ request: "/100002", times: 1, kind: "stall" }]);
    await app.click("Pobierz 3 potwierdzenia");
    await app.sees("2 z 3");
    await inspect("list-fetching");
    await app.click("Anuluj");
    await app.sees("Pobieranie przerwano");

    await app.click("Pobierz brakujące");
    await app.sees("Pobrano 3 z 3");
    await expect.poll(focused).toBe("Drukuj");
    await app.press(Key.ENTER);
    expect(scanCodes(await cups.nextPrintout(), 2)).toContain(await issuedCode("100002"));
  });
});

test("the system print dialog gives a page that scans", async () => {
  const window = await startUnautomated(env, "pielegniarka");
  await window.type(`${PATIENTS.complete}\r`);
  await window.primaryButton("shown");
  await window.press("shift+Tab", "Return");
  await window.print();

  const printout = await cups.nextPrintout();
  expect(pageTexts(printout)).toHaveLength(1);
  expect(scanCodes(printout)).toContain(await issuedCode("1002"));
});
