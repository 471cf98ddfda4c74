import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { clinicalDocument, media, pdfOf, section, structured } from "../rig/cda";
import { PATIENT } from "../rig/clinic";
import { type Cups, startCups } from "../rig/cups";
import { type Desktop, startDesktop } from "../rig/desktop";
import { type Home, setUpHome, STAFF_PASSWORD } from "../rig/home";
import { images, measure, pageTexts } from "../rig/paper";
import { repository } from "../rig/programs";
import { type Sandbox, startSandbox } from "../rig/sandbox";
import { startUnautomated } from "../rig/unautomated";
import { type AppWindow, Key, startWindow } from "../rig/window";

const WITHOUT_CONSENT = "92022999929";
const REPOSITORY = "/repozytorium";
const DIAGNOSIS = "Napadowe migotanie przedsionków";
const TOOLBAR_CORNER = "200x60+1080+100";
const DISCHARGE = "Oddział Kardiologii";

let desktop: Desktop;
let sandbox: Sandbox;
let cups: Cups;
let home: Home;
let app: AppWindow;

beforeAll(async () => {
  [desktop, sandbox, cups] = await Promise.all([
    startDesktop({ display: true }),
    startSandbox({ log: true }),
    startCups({ raw: true }),
  ]);
  home = await setUpHome(desktop, sandbox);
  app = await startWindow(home.env);
  await app.signIn("lekarz", STAFF_PASSWORD);
  await app.go("documents");
  await app.setPatient(PATIENT.pesel);
});

afterEach(async () => {
  await sandbox.faults([]);
  await sandbox.settings({ log: true });
});

afterAll(async () => {
  await app.stop();
  await Promise.all([desktop.stop(), sandbox.stop(), cups.stop()]);
});

async function review(name: string) {
  await app.screenshot(`retrieval-${name}`, { dark: true });
  expect(await app.violations()).toEqual([]);
}

async function open(title: string) {
  await app.click(title, "option");
  await app.click("Otwórz dokument");
}

async function retrievals() {
  return (await sandbox.requests()).filter(({ path }) => path.includes(REPOSITORY));
}

test("a discharge summary is found, opened by keyboard and saved as its index describes it", async () => {
  await app.fill("Filtruj listę", "kardiologii");
  await app.sees("1 z 6");
  await app.click("Wszystkie metadane");
  await app.sees("Skrót SHA-1");
  const hash = /Skrót SHA-1 (\w{40})/.exec(await app.text())?.[1];
  await app.click("Wszystkie metadane");
  await app.press(Key.CONTROL, "f");
  await app.press(Key.ENTER);
  await app.press(Key.ENTER);
  await app.sees(DIAGNOSIS);
  await app.sees(/Repozytorium przedstawiło się jako: \S/);
  expect(await app.text("article header")).toMatch(
    /Ćwiczebny PESEL 80010199914.*Marek Przykładowy/,
  );
  await review("discharge");
  await expect.poll(() => sandbox.audit()).toHaveLength(1);

  const file = join(desktop.folder, "wypis.xml");
  await app.click("Zapisz");
  await app.answerFileDialog(file);
  await app.sees("Zapisano");
  expect(createHash("sha1").update(readFileSync(file)).digest("hex")).toBe(hash);

  await app.press(Key.ESCAPE);
  await app.sees("1 z 6");
  await app.css("[role=listbox]:focus");
  await app.click("Wyczyść filtry");
});

test("several documents open at once, each with its own result", async () => {
  for (const title of ["Echo serca", "poradni ortopedycznej", "Tomografia"]) {
    await app.click(title, "option");
    await app.press(Key.SPACE);
  }
  await app.sees("Zaznaczono: 3");
  await review("ticked");
  await app.click("Otwórz zaznaczone");
  await app.sees("Otwarto 2 z 3");
  await app.sees("Frakcja wyrzutowa 55");
  await review("several");
  await app.click("Tomografia");
  await app.sees("Badanie obrazowe (DICOM)");
  await app.click("poradni ortopedycznej");
  await app.sees(/Szpital Przykładowy w Testowie.*EDM-04/);
  await review("offline");
  await app.click("Wróć");
  await app.click("Odznacz");
});

test("a replaced document says so above its text", async () => {
  await app.click("Z historią zmian", "field");
  await app.click("Szukaj w P1");
  await open("Zastąpiony");
  await app.sees(/Dokument nieaktualny.*EDM-14.*Hemoglobina/);
  await app.click("Wróć");
});

test("a document changed by one byte is not shown, and can be asked for again", async () => {
  await sandbox.faults([{ request: REPOSITORY, times: 1, kind: "flip_byte" }]);
  await open(DISCHARGE);
  await app.sees("EDM-08");
  expect(await app.text()).not.toContain(DIAGNOSIS);
  expect(await app.has("button", "Zapisz")).toBe(false);
  await app.click("Spróbuj ponownie");
  await app.sees(DIAGNOSIS);
});

test("a change of patient closes the document", async () => {
  await app.setPatient(WITHOUT_CONSENT);
  await app.sees("Pacjent ma dokumenty, ale nie masz do nich dostępu");
  expect(await app.driver.executeScript("return document.body.textContent")).not.toContain(
    DIAGNOSIS,
  );
});

test("a document opens under emergency access, which stays in view and is journalled", async () => {
  await app.click("Ratowanie życia…");
  await app.fill("Uzasadnienie", "Zatrzymanie krążenia", Key.ENTER);
  await open(DISCHARGE);
  await app.sees(DIAGNOSIS);
  expect(await app.text()).toContain("Tryb ratowania życia:");
  await review("emergency");
  expect(await journal(WITHOUT_CONSENT)).toContainEqual(
    expect.objectContaining({
      action: "fetch_document",
      purpose: "BTG",
      reason: "Zatrzymanie krążenia",
    }),
  );
});

async function journal(patient: string) {
  const filter = { from: "", to: "", login: "", patient, failures_only: false };
  return (await app.invoke<{ entries: object[] }>("journal", { filter })).value?.entries;
}

test("a patient changed mid-fetch shows nothing of the first", async () => {
  await app.setPatient(PATIENT.pesel);
  await app.sees("6 dokumentów");
  await app.driver.executeScript(`window.leaked = false;
    new MutationObserver(() => (leaked ||= document.querySelector("article") !== null))
      .observe(document.body, { childList: true, subtree: true });`);
  // Every reply is late, so the first patient's document would come before the second's list.
  await sandbox.settings({ log: true, latency_ms: 2000 });
  await retrievals();
  await open(DISCHARGE);
  await expect.poll(retrievals).not.toEqual([]);
  await app.setPatient(WITHOUT_CONSENT);
  await app.sees("Pacjent ma dokumenty, ale nie masz do nich dostępu");
  expect(await app.driver.executeScript("return leaked")).toBe(false);
});

test("audit messages that wait or were refused are shown with the reason, and sent on request", async () => {
  await app.setPatient(PATIENT.pesel);
  await sandbox.settings({ audit_port: "refusing" });
  await open("Porada w POZ");
  await app.sees("EDM-12");
  await app.click("Wróć");
  await sandbox.settings({ audit_port: "down" });
  await open("Morfologia");
  await app.css("article");

  await app.go("administration");
  await app.click("Audyt P1", "tab");
  await expect
    .poll(() => app.text("table[aria-label^=Komunikaty]"))
    .toMatch(/Odrzucony przez P1.*Nieznany.podmiot.*Oczekuje/);
  await review("outbox");

  await sandbox.settings({});
  const before = (await sandbox.audit()).length;
  await app.click("Wyślij teraz");
  await app.sees("Nic nie czeka na wysłanie");
  await app.gone("EDM-12");
  expect((await sandbox.audit()).length).toBeGreaterThan(before);
});

test("printed pages each name the patient, and hold the whole document and no controls, at any zoom", async () => {
  await app.stop();
  const window = await startUnautomated({ ...home.env, ...cups.env }, "lekarz");
  const print = async (name: string) => {
    await window.primaryButton("shown", TOOLBAR_CORNER);
    await window.press("ctrl+p");
    await window.print();
    const printout = await cups.nextPrintout();
    mkdirSync(join(repository, "tests/output"), { recursive: true });
    writeFileSync(join(repository, "tests/output", `${name}.pdf`), printout);
    return printout;
  };

  await window.press("alt+3");
  await window.type(`${PATIENT.pesel}\r`);
  await window.primaryButton("shown");
  await window.press("ctrl+f");
  await window.type("kardiologii\r\r");
  const discharge = await print("discharge");
  expect(pageTexts(discharge)).toHaveLength(1);
  expect(pageTexts(discharge)[0]).toMatch(
    /^Józef Błażej Ćwiczebny, PESEL 80010199914.*Napadowe.*cztery tygodnie/,
  );
  expect(pageTexts(discharge)[0]).not.toMatch(/Spis treści|Drukuj|Identyfikatory|Dokumentacja/);

  const numbered = (word: string, count: number) =>
    Array.from({ length: count }, (_, at) => `${word}${at + 1}x`);
  const [words, rows, items] = [
    numbered("wyraz", 500),
    numbered("wiersz", 40),
    numbered("punkt", 50),
  ];
  const long = structured(
    section("Przebieg", `<paragraph>${words.join(" ")}</paragraph>`),
    section(
      "Wyniki",
      `<table><thead><tr><th>Badanie</th><th>Wynik</th></tr></thead><tbody>${rows.map((row) => `<tr><td>${row}</td><td>1</td></tr>`).join("")}</tbody></table>`,
    ),
    section(
      "Zalecenia",
      `<list listType="ordered">${items.map((item) => `<item>${item}</item>`).join("")}</list>`,
      media("a", "application/pdf", pdfOf("Skan")),
    ),
  );
  const file = join(desktop.folder, "dlugi.xml");
  writeFileSync(file, clinicalDocument("Długi wypis", long));
  await window.press("Escape");
  await window.primaryButton("gone", TOOLBAR_CORNER);
  await window.press("ctrl+o");
  await app.answerFileDialog(file);
  const printout = await print("long");
  const pages = pageTexts(printout);
  for (const [index, page] of pages.entries()) {
    expect(page).toContain(`Jan Próbny, PESEL ${PATIENT.pesel}`);
    expect(page).toContain(`Strona ${index + 1} z ${pages.length}`);
    expect(page.includes("Badanie Wynik")).toBe(page.includes("wiersz"));
  }
  expect(pages.join(" ").match(/\w+\dx/g)).toEqual([...words, ...rows, ...items]);
  expect(pages.join(" ")).toMatch(/50\. ?punkt50x/);
  expect(images(printout)).toHaveLength(1);

  await window.press("ctrl+plus", "ctrl+equal", "ctrl+KP_Add", "ctrl+plus", "ctrl+plus");
  await window.primaryButton("gone", TOOLBAR_CORNER);
  await window.press("ctrl+p");
  await window.print();
  const zoomed = await cups.nextPrintout();
  // Pages are cut on the screen, where zoom rounds letters' widths, so a word may change pages.
  const wordsOf = (pdf: Buffer) =>
    pageTexts(pdf)
      .join(" ")
      .match(/\w+\dx/g);
  const firstLines = (pdf: Buffer) => measure(pdf).words.slice(0, 100);
  expect(pageTexts(zoomed)).toHaveLength(pages.length);
  expect(wordsOf(zoomed)).toEqual(wordsOf(printout));
  expect(firstLines(zoomed)).toEqual(firstLines(printout));
});
