import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { type Desktop, startDesktop } from "../rig/desktop";
import { setUpHome, STAFF_PASSWORD } from "../rig/home";
import { type Fault, type Sandbox, startSandbox } from "../rig/sandbox";
import { type AppWindow, Key, startWindow } from "../rig/window";
import { readWorkbook, writeWorkbook } from "../rig/workbook";

interface Generation {
  generacjaUid: string;
  generacjaNazwaPliku: string;
  przekazaneWartosciParametrow: { parametrNazwa: string; wartosci: unknown[] }[];
}

const LIST = "GET /raport-ext/obiektWynikowy/generacja";
const DOWNLOAD = "GET /raport-ext/obiektWynikowy/pobierz";
const DETAILED = "Profilaktyka 40+ – raport szczegółowy";
const WARNING = "Ten raport zawiera dane osobowe";
const MARKUP = '<img src=x onerror="window.ran=1">';

let desktop: Desktop;
let sandbox: Sandbox;
let app: AppWindow;
let folder: string;

beforeAll(async () => {
  [desktop, sandbox] = await Promise.all([
    startDesktop({ display: true }),
    startSandbox({ report_seconds: 0, large_report_bytes: 8 << 20 }),
  ]);
  folder = join(desktop.folder, "Raporty P1");
  app = await startWindow((await setUpHome(desktop, sandbox)).env);
  await enter();
});

afterEach(async () => {
  await sandbox.faults([]);
  if (await app.has("button", "Wróć do raportów")) await app.click("Wróć do raportów");
});

afterAll(async () => {
  await app.stop();
  await Promise.all([sandbox.stop(), desktop.stop()]);
});

async function enter() {
  await app.signIn("rozliczenia", STAFF_PASSWORD);
  await app.go("reports");
}

async function inspect(name: string) {
  await app.screenshot(`reports-${name}`, { dark: true });
  expect(await app.violations()).toEqual([]);
}

async function chooseReport(name: string) {
  await app.click("Katalog", "tab");
  await app.click(name);
}

async function openFile(name: string) {
  await app.click("Otwórz plik z dysku");
  await app.answerFileDialog(join(desktop.folder, name));
}

function reply(request: string, times: number, content: object): Fault {
  const body = JSON.stringify({ wynik: { major: "SUKCES" }, ...content });
  return { request, times, kind: "reply", status: 200, content_type: "application/json", body };
}

const generations = () => sandbox.generations<Generation>();
const newest = async () => (await generations()).slice(-1)[0];
const valuesOf = ({ przekazaneWartosciParametrow: values }: Generation) =>
  Object.fromEntries(values.map((value) => [value.parametrNazwa, value.wartosci]));
const newestOrder = () => expect.poll(() => app.text("ul[aria-label=Zamówienia] > li"));
const row = (number: number) =>
  expect.poll(async () => (await app.text(`[aria-rowindex="${number + 1}"]`)).trim());

async function expectSaved(generation: Generation, into = folder) {
  const file = readFileSync(join(into, generation.generacjaNazwaPliku));
  expect(file.equals(await sandbox.report(generation.generacjaUid))).toBe(true);
}

test("the catalogue is grouped, searched without accents, and marks what is inactive", async () => {
  await app.sees("Profilaktyka › Profilaktyka 40+");
  await inspect("catalogue");

  await app.fill("Szukaj raportu", "SZCZEGOLOWY");
  await app.gone("Bardzo duży raport");
  await app.click(DETAILED);
  await app.click("Dodaj do ulubionych");
  await app.find("heading", "Ulubione");

  await app.fill("Szukaj raportu", "czegoś takiego nie ma");
  await app.click("Wyczyść wyszukiwanie");
  await app.click("Szczepienia w punktach powszechnych");
  await app.sees("P1 nie udostępnia już tego raportu");
  expect(await app.has("button", "Zamów raport")).toBe(false);
});

test("a form has each kind of parameter, P1's own message for a pattern, and the warning", async () => {
  await chooseReport(DETAILED);
  await app.sees(WARNING);
  await app.sees("Raport obejmuje świadczenia sprawozdane do końca poprzedniego dnia.");
  const month = await app.value("Okres rozliczeniowy");
  expect(month).toMatch(/^\d{4}-\d\d$/);
  await app.sees(folder);

  await app.click("003", "field");
  await app.click("001", "field");
  await app.fill("PESEL pacjenta", "123", Key.ENTER);
  await app.sees("Nieprawidłowy format numeru PESEL");
  expect(await app.text("label:has(+ div input[aria-invalid]:focus)")).toContain("PESEL");
  expect(await app.value("PESEL pacjenta")).toBe("123");
  expect(await generations()).toEqual([]);
  await inspect("form");

  await app.fill("PESEL pacjenta", "44051401359", Key.ENTER);
  await newestOrder().toMatch(/Zapisany Dane osobowe/);
  expect(valuesOf(await newest())).toEqual({
    "Okres rozliczeniowy": [month],
    "Komórki organizacyjne": ["001", "003"],
    "PESEL pacjenta": ["44051401359"],
  });
  await expectSaved(await newest());
});

test("the preview warns, searches, sorts, totals and exports", async () => {
  await app.click("Zamówienia", "tab");
  await app.click("Podgląd");
  await app.sees(WARNING);
  await app.sees("240 wierszy");
  await app.sees("Kwota [zł]: 16 837,80");
  await inspect("table");

  await (await app.css("[role=table]")).sendKeys(Key.END);
  await row(240).toMatch(/^240 /);
  await (await app.find("button", "Kwota [zł]")).sendKeys(Key.ENTER);
  await row(1).toMatch(/ 21,83$/);
  await app.click("Kwota [zł]");
  await row(1).toMatch(/ 128,30$/);
  await app.fill("Szukaj w tabeli", "omowienie");
  await app.sees("60 z 240 wierszy");
  await app.sees("Kwota [zł]: 3 360,00");
  await app.fill("Szukaj w tabeli", "czegoś takiego nie ma");
  await app.sees("Żaden wiersz nie pasuje");

  const target = join(desktop.folder, "eksport.xlsx");
  await app.click("Eksportuj do Excela");
  await app.answerFileDialog(target);
  await app.sees(/Zapisano .*eksport\.xlsx/);
  const rows = await readWorkbook(target);
  expect(rows).toHaveLength(241);
  expect(rows[1].slice(4)).toEqual(["0101", "Pakiet badań wspólnych", 74.5]);
});

test("an order outlives a restart, and the form remembers all but personal data", async () => {
  const before = (await generations()).length;
  await sandbox.faults([
    reply(LIST, 1, { generacje: [] }),
    { request: LIST, times: 100, kind: "stall" },
  ]);
  await chooseReport("Pacjenci POZ");
  await app.choose("Numer dawki", "2");
  await app.fill("Data od", "2026-01-15", Key.ENTER);
  await newestOrder().toMatch(/P1 przygotowuje raport prognoza: \d\d\.\d\d\.\d{4}/);
  await inspect("pending");

  await app.stop();
  await sandbox.faults([]);
  await app.open();
  await enter();
  await app.click("Zamówienia", "tab");
  await newestOrder().toMatch(/^Pacjenci POZ.* Zapisany/);
  expect(await generations()).toHaveLength(before + 1);
  expect(valuesOf(await newest())).toEqual({ "Numer dawki": [2], "Data od": ["2026-01-15"] });
  await expectSaved(await newest());

  await chooseReport(DETAILED);
  expect(await (await app.find("field", "003")).isSelected()).toBe(true);
  expect(await app.value("PESEL pacjenta")).toBe("");
});

test("a PDF report is shown in the window", async () => {
  await chooseReport("zestawienie zbiorcze");
  await app.click("PDF", "field");
  await app.click("Zamów raport");
  await newestOrder().toMatch(/zbiorcze Zapisany/);
  await app.click("Podgląd");
  await app.sees("Szczepienie zalecane");
  expect(await app.text()).not.toContain(WARNING);
  await inspect("pdf");
});

test("a passing problem is retried, a download is cancelled, a failure is ordered again", async () => {
  const files = readdirSync(folder);
  await sandbox.faults([{ request: DOWNLOAD, times: 100, kind: "proxy_page" }]);
  await chooseReport("Bardzo duży raport");
  await app.click("Zamów raport");
  await newestOrder().toContain("Okienko samo ponowi próbę");
  await inspect("retry");
  await sandbox.faults([{ request: DOWNLOAD, times: 100, kind: "stall_midway" }]);
  await expect.poll(() => readdirSync(folder)).toHaveLength(files.length + 1);
  await newestOrder().toContain("Pobieranie pliku");
  await app.click("Anuluj");
  await newestOrder().toContain("Anulowany");
  await expect.poll(() => readdirSync(folder)).toEqual(files);

  await chooseReport("nie udaje się wygenerować");
  await app.click("Zamów raport");
  await newestOrder().toContain("REP-09");
  await inspect("orders");
  const before = (await generations()).length;
  await app.click("Zamów ponownie");
  await expect.poll(generations).toHaveLength(before + 1);
  await newestOrder().toContain("REP-09");
});

test("a report about to expire is announced when the screen opens, and saved from there", async () => {
  const listed = await generations();
  const unsaved = listed.filter((item) => item.generacjaNazwaPliku.startsWith("duzy_plik"))[0];
  const soon = new Date(Date.now() + 5 * 3_600_000).toLocaleString("sv", {
    timeZone: "Europe/Warsaw",
  });
  const generacje = listed.map((item) => ({ ...item, generacjaDataDostepnosciDo: soon }));
  await sandbox.faults([reply(LIST, 100, { generacje })]);
  await app.go("administration");
  await app.go("reports");
  await app.sees("P1 usunie w ciągu doby 1 niepobrany raport");

  await app.click("Historia", "tab");
  await app.click("Ostatni rok", "field");
  await app.sees("Wkrótce wygaśnie");
  await app.sees("Komórki organizacyjne: 001, 003");
  await inspect("history");

  await app.click("Pobierz teraz");
  await newestOrder().toMatch(/^Bardzo duży raport Zapisany/);
  await app.gone("P1 usunie");
  await expectSaved(unsaved);
  expect(await generations()).toHaveLength(listed.length);
});

test("a monthly set is made from a form, changed, and fetched into a dated folder", async () => {
  await chooseReport("Rozliczenie szczepień zalecanych");
  const lastMonth = await app.value("Okres rozliczeniowy");
  await app.click("Dodaj do zestawu");
  await app.fill("Nazwa zestawu", "Księgowość");
  await inspect("set-entry");
  await app.click("Dodaj do zestawu");
  await app.sees("Dodano raport do zestawu");

  await app.click("Zestawy miesięczne", "tab");
  await app.sees("CSV · Okres rozliczeniowy: poprzedni miesiąc");
  await app.click("Zmień");
  await app.click("XLSX", "field");
  await app.click("Zapisz zmiany");
  await app.sees("XLSX · Okres rozliczeniowy: poprzedni miesiąc");
  await app.click("Polecenie dla harmonogramu zadań", "text");
  await app.sees(`okienko-cli report set fetch 'Księgowość' --out '${folder}'`);
  await inspect("sets");

  const before = (await generations()).length;
  await app.click("Pobierz zestaw");
  await newestOrder().toMatch(/zalecanych Zapisany/);
  expect(await generations()).toHaveLength(before + 1);
  expect(valuesOf(await newest())).toEqual({ "Okres rozliczeniowy": [lastMonth] });
  await expectSaved(await newest(), join(folder, `${lastMonth} Księgowość`));
});

test("a local workbook shows its sheets and title lines, and warns where it names people", async () => {
  await writeWorkbook(join(desktop.folder, "lokalny.xlsx"), {
    Sumy: [["Zestawienie za listopad"], [], ["Kod", "Kwota", "Opis"], ["0101", 12.5, "porada"]],
    Osoby: [
      ["PESEL", "Uwagi"],
      ["02270803628", "brak"],
    ],
  });
  await openFile("lokalny.xlsx");
  await app.sees("Zestawienie za listopad");
  expect(await app.text()).not.toContain(WARNING);
  await inspect("workbook");
  await app.choose("Arkusz", "Osoby");
  await row(1).toBe("02270803628 brak");
  await app.sees(WARNING);
});

test("reports go to the folder that the user chooses", async () => {
  const chosen = join(desktop.folder, "rozliczenia");
  mkdirSync(chosen);
  await chooseReport("Rozliczenie szczepień zalecanych");
  await app.click("Zmień folder");
  await app.answerFileDialog(chosen);
  await app.sees(chosen);
  await app.click("Zamów raport");
  await newestOrder().toMatch(/Zapisany .* rozliczenia ›/);
  await expectSaved(await newest(), chosen);
});

test("markup in a name, an icon or a cell stays inert", async () => {
  const icon = `<svg viewBox="0 0 9 9" onload="window.ran=1"><script>window.ran=1</script><circle id="inside" r="9"/></svg>`;
  const report = { id: 9, raportKod: "X", raportAktywny: true, raportFormat: "CSV" };
  const raporty = [{ ...report, raportNazwa: MARKUP, raportOpis: MARKUP, raportIkona: icon }];
  await sandbox.faults([reply("GET /raport-ext/katalogRaportow", 100, { raporty })]);
  await app.lock();
  await enter();
  await app.click(MARKUP);
  await app.find("heading", MARKUP);
  const image = await app.css("img[src^='data:image/svg+xml']");
  await expect.poll(() => image.getAttribute("naturalWidth")).not.toBe("0");

  writeFileSync(join(desktop.folder, "znaczniki.csv"), `Kod;<b>Opis</b>\n1;${MARKUP}\n`);
  await openFile("znaczniki.csv");
  await row(1).toBe(`1 ${MARKUP}`);
  await app.find("button", "<b>Opis</b>");
  const traces = "return [window.ran, document.querySelector('#inside, img[src=x], b')]";
  expect(await app.driver.executeScript(traces)).toEqual([null, null]);
});
