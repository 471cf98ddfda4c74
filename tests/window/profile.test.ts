import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { startDesktop } from "../rig/desktop";
import { setUpHome, STAFF_PASSWORD } from "../rig/home";
import { pageTexts } from "../rig/paper";
import { startSandbox } from "../rig/sandbox";
import { type AppWindow, Key, startWindow } from "../rig/window";

const OURS = "80010199914";
const ALSO_OURS = "44121299961";
const WITHOUT_ACCESS = "92022999929";
const INVENTED = "Przykład wymyślony przez autorów Okienka";
const MARKUP = "<img src=x onerror=window.ran=1><b>tłusty</b>";

const desktop = await startDesktop({ display: true });
const sandbox = await startSandbox({ log: true });
let app: AppWindow;

beforeAll(async () => {
  app = await startWindow((await setUpHome(desktop, sandbox)).env);
  await app.signIn("lekarz", STAFF_PASSWORD);
});

afterEach(() => sandbox.faults([]));

afterAll(async () => {
  await app.stop();
  await Promise.all([desktop.stop(), sandbox.stop()]);
});

async function review(name: string) {
  await app.screenshot(`profile-${name}`, { dark: name === "table" });
  expect(await app.violations()).toEqual([]);
}

async function reads() {
  return (await sandbox.requests()).filter(({ path }) => path.startsWith("/przyklad"));
}

async function importFile(path: string) {
  await app.go("administration");
  await app.click("e-Profil", "tab");
  await app.click("Wczytaj plik OpenAPI");
  await app.answerFileDialog(path);
}

function written(name: string, content: string): string {
  writeFileSync(join(desktop.folder, name), content);
  return join(desktop.folder, name);
}

function answerOnce(request: string, reply: unknown) {
  const json = { status: 200, content_type: "application/json", body: JSON.stringify(reply) };
  return sandbox.faults([{ request, times: 1, kind: "reply", ...json }]);
}

/** An automated WebKit shows no print dialog, so this takes what would have gone to it. */
async function printedText(): Promise<string> {
  await app.driver.executeScript(`window.printed = null;
    window.print = () => {
      printed = document.querySelector(".print-pages").textContent;
      dispatchEvent(new Event("afterprint"));
    };`);
  await app.press(Key.CONTROL, "p");
  const printed = () => app.driver.executeScript<string | null>("return printed");
  await expect.poll(printed).not.toBeNull();
  await expect.poll(() => app.driver.getPageSource()).not.toContain('class="print-pages"');
  return String(await printed());
}

test("before an import the screen says what is needed and where CeZ publishes it", async () => {
  await app.go("patient_profile");
  await app.sees(/pliku OpenAPI.*ezdrowie\.gov\.pl\/portal\/home\/dla-dostawcow\/interfejsy/);
  await review("not-imported");
  await app.click("Przejdź do Administracji");
  await app.find("button", "Wczytaj plik OpenAPI…");
});

test("an import refuses another kind of file, and lists what it cannot do and why", async () => {
  await importFile(written("notatka.yaml", "To nie jest opis."));
  await app.sees("EPP-02");
  await importFile(sandbox.file("epp-sample.yaml"));
  await app.sees(/Usunięcie powiadomień.*Ta operacja zmienia dane/);
  expect(await app.text()).toContain(INVENTED);
  await review("imported");
});

test("choosing a patient reads the first tab, and only that", async () => {
  await app.go("patient_profile");
  await app.sees("Wybierz pacjenta");
  await app.setPatient(OURS);
  await app.sees("01.12.2026 lek. Ewa Testowa Bisoprolol 5 mg");
  expect(await app.text("main")).toContain("Recepty Skierowania Powiadomienia Wystawione od");
  expect(await app.text()).toContain(INVENTED);
  expect(await reads()).toMatchObject([{ path: `/przyklad/pacjenci/${OURS}/recepty` }]);
  await review("table");
});

test("the server's further pages join the list, to be filtered, sorted and printed", async () => {
  await app.click("Pobierz dalsze wpisy");
  await app.sees("27 wpisów");
  expect(await app.has("button", "Pobierz dalsze wpisy")).toBe(false);
  await app.click("Wystawiono");
  await app.press(Key.CONTROL, "f");
  await app.type("ramipryl");
  await app.sees("9 z 27");
  expect(await app.text("[aria-label=Recepty] tbody")).toMatch(/^01\.04\.2026.*R-1026.*R-1002/);

  const printed = await printedText();
  expect(printed).toMatch(new RegExp(`PESEL ${OURS}.*${INVENTED}.*R-1000.*R-1026`, "s"));
  expect(printed).not.toContain("SZKOLENIE");
});

test("a row's printout opens in the viewer and is saved, and the list waits as it was", async () => {
  await app.click("Wydruk recepty");
  await app.sees("Recepta R-1026");
  await review("pdf");
  const file = join(desktop.folder, "recepta.pdf");
  await app.click("Zapisz PDF");
  await app.answerFileDialog(file);
  await expect.poll(() => existsSync(file)).toBe(true);
  expect(pageTexts(readFileSync(file))).toEqual([expect.stringContaining("Recepta R-1026")]);

  await app.click("Wróć");
  await app.sees("9 z 27");
  await app.css("td button:focus");
});

test("a record opens by its number too", async () => {
  await app.click("Otwórz po numerze");
  await app.click("Wydruk recepty");
  await app.sees("Uzupełnij kryteria");
  await app.css("form input:focus");
  await app.fill("Numer recepty", "R-1005", Key.ENTER);
  await app.sees("Recepta R-1005");
  await app.click("Wróć");
});

test("the form narrows the list in P1, and a bad date is marked in its field", async () => {
  await reads();
  await app.fill("Wystawione od", "31.02.2026", Key.ENTER);
  await app.css("input[aria-invalid]:focus");
  await app.choose("Status", "ZREALIZOWANA");
  await app.fill("Wystawione od", "01.11.2026", Key.ENTER);
  await app.sees("3 wpisy");
  expect((await reads()).map(({ path }) => path.split("?")[1])).toEqual([
    "dataOd=2026-11-01&status=ZREALIZOWANA",
  ]);
  await app.fill("Wystawione od", "01.01.2027", Key.ENTER);
  await app.sees("Żaden wpis w e-Profilu nie spełnia podanych kryteriów");
});

test("a POST is a tab once the administrator calls it a search, and its rows unfold", async () => {
  await app.go("administration");
  await app.click("Włącz: Zdarzenia medyczne");
  await app.click("Włącz wyszukiwanie");
  await app.find("button", "Wyłącz: Zdarzenia medyczne");
  await app.go("patient_profile");
  await app.click("Zdarzenia medyczne", "tab");
  await app.click("Składowe (2)");
  await app.sees("16.03.2026 Echo serca");
  await review("nested");
});

test("a refusal clears the last patient, names the ways to access and the event", async () => {
  await reads();
  await app.setPatient(WITHOUT_ACCESS);
  await app.sees(/Nie masz dostępu.*Deklaracja POZ.*Zgoda pacjenta.*Autoryzacja w P1/);
  const [{ headers }] = await reads();
  expect(await app.text()).toContain(headers.uuidzdarzeniainicjujacego);
  expect(await app.driver.getPageSource()).not.toMatch(/Echo serca|Bisoprolol/);
  await review("refused");
});

test("a patient changed mid-read shows nothing of the first", async () => {
  // The first read is told to come back later, and would then succeed.
  await sandbox.faults([{ request: OURS, times: 1, kind: "status", status: 503, retry_after: 10 }]);
  await app.setPatient(OURS);
  await expect.poll(reads).not.toEqual([]);
  await app.sees("Pobieranie danych z e-Profilu");
  await app.setPatient(WITHOUT_ACCESS);
  await app.sees("Nie masz dostępu");

  const filter = { from: "", to: "", login: "", patient: OURS, failures_only: true };
  const entries = async () =>
    (await app.invoke<{ entries: object[] }>("journal", { filter })).value?.entries;
  await expect
    .poll(entries)
    .toContainEqual(expect.objectContaining({ action: "read_profile", result: "HOME-12" }));
  expect(await app.driver.getPageSource()).not.toContain("Bisoprolol");
});

test("a long reply is shown a page at a time", async () => {
  await app.setPatient(ALSO_OURS);
  const notices = Array.from({ length: 120 }, (_, at) => ({ tresc: `Wiadomość ${at + 1}.` }));
  await answerOnce("powiadomienia", notices);
  await app.click("Powiadomienia", "tab");
  await app.sees("Strona 1 z 3");
  expect(await app.text()).not.toContain("Wiadomość 51.");
  await app.click("Następna strona");
  await app.sees("Wiadomość 51.");
  await app.fill("Filtruj listę", "119");
  await app.sees("Wiadomość 119.");
});

test("the administrator names the patient's field, and markup stays text", async () => {
  const row = { properties: { uwaga: { type: "string", title: `Kolumna ${MARKUP}` } } };
  const content = { "application/json": { schema: { type: "array", items: row } } };
  const get = {
    summary: `Karta ${MARKUP}`,
    parameters: [{ name: "osoba", in: "path", required: true, schema: { type: "string" } }],
    responses: { 200: { description: "Lista", content } },
  };
  const paths = { "/przyklad/pacjenci/{osoba}/powiadomienia": { get } };
  const description = { openapi: "3.0.3", info: { title: MARKUP, version: "2" }, paths };
  await importFile(written("znaczniki.json", JSON.stringify(description)));
  await app.sees("Bez pola pacjenta");
  await app.go("patient_profile");
  await app.sees("Te dane nie muszą dotyczyć wybranego pacjenta");
  await review("unrecognised");

  await app.go("administration");
  await app.choose("osoba", "PESEL");
  await app.click("Zapisz pola pacjenta");
  await app.gone("Bez pola pacjenta");
  await answerOnce(`${ALSO_OURS}/powiadomienia`, [{ uwaga: `Komórka ${MARKUP}` }]);
  await app.go("patient_profile");
  for (const place of ["Karta", "Kolumna", "Komórka"]) await app.sees(`${place} ${MARKUP}`);
  expect(await printedText()).toContain(`Komórka ${MARKUP}`);
  const live = "return [window.ran ?? 0, document.querySelectorAll('main img, main b').length]";
  expect(await app.driver.executeScript(live)).toEqual([0, 0]);
  expect(await app.text()).not.toContain(INVENTED);
});

test("training needs no import, and marks its printouts", async () => {
  await app.stop();
  app = await startWindow(desktop.env, ["--training"]);
  await app.signIn("lekarz");
  await app.go("patient_profile");
  await app.setPatient(OURS);
  await app.sees("Bisoprolol 5 mg");
  expect(await printedText()).toMatch(new RegExp(`${INVENTED}.*SZKOLENIE.*może być niepełna`, "s"));
  await app.find("tab", "Zdarzenia medyczne");
  await app.click("Wydruk recepty");
  await app.sees("Recepta R-1000");
  expect(await app.text("[role=document]")).toContain("SZKOLENIE");
});
