import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { PATIENT } from "../rig/clinic";
import { type Desktop, startDesktop } from "../rig/desktop";
import { type Home, setUpHome, STAFF_PASSWORD } from "../rig/home";
import { corpus } from "../rig/programs";
import { type Sandbox, startSandbox } from "../rig/sandbox";
import { type AppWindow, Key, startWindow } from "../rig/window";

const WITHOUT_CONSENT = "92022999929";
const WITH_CONSENT_SINCE_2026 = "75070499948";
const UNKNOWN_TO_P1 = "70010199908";
const NODE = "2.16.840.1.113883.3.4424.2.7.999";
const REPOSITORIES = "2.16.840.1.113883.3.4424.7.24";
const OWN_SAMPLE = `${NODE}.2.1^4`;
const WRITES = /Iti42|Iti57|repozytorium/;
const CLOSE_TOAST = "[data-tone] > [aria-label=Zamknij]";
const CHANGES = "Popraw, zastąp lub anuluj";
const DIALOG = "dialog[open]";

interface Entry {
  unique_id: string;
  title: string;
  version: number;
  availability: string;
}

let desktop: Desktop;
let sandbox: Sandbox;
let home: Home;
let app: AppWindow;
let sample: string;

beforeAll(async () => {
  [desktop, sandbox] = await Promise.all([
    startDesktop({ display: true }),
    startSandbox({ log: true }),
  ]);
  home = await setUpHome(desktop, sandbox);
  const out = join(desktop.folder, "sample.xml");
  await home.ok(["edm", "get", OWN_SAMPLE, "--patient", PATIENT.pesel, "--out", out]);
  sample = readFileSync(out, "utf8");
  app = await startWindow(home.env);
  await app.signIn("lekarz", STAFF_PASSWORD);
});

afterEach(async () => {
  await sandbox.faults([]);
  if (await app.has("dialog", "")) await app.press(Key.ESCAPE);
  // A toast would cover the next test's buttons until it timed out.
  await app.driver.executeScript(
    `document.querySelectorAll("${CLOSE_TOAST}").forEach((close) => close.click())`,
  );
});

afterAll(async () => {
  await app.stop();
  await Promise.all([desktop.stop(), sandbox.stop()]);
});

async function review(name: string) {
  await app.screenshot(`records-${name}`);
  expect(await app.violations()).toEqual([]);
}

function file(name: string, content: string): string {
  const path = join(desktop.folder, name);
  writeFileSync(path, content);
  return path;
}

/** The clinic's sample consultation under another number and title. */
function consultation(number: number, title: string): string {
  const text = sample.replace('extension="4"', `extension="${number}"`);
  return file(`porada-${number}.xml`, text.replace("Porada w POZ", title));
}

async function writes() {
  return (await sandbox.requests()).filter(({ path }) => WRITES.test(path));
}

async function registered(title: string, number = PATIENT.pesel) {
  const { value } = await app.invoke<{ search: { documents: Entry[] } }>("search_documents", {
    task: "test",
    patient: { kind: "pesel", number },
    access: { purpose: "treatment", reason: "" },
    request: { from: "", to: "", history: false },
  });
  if (!value) throw new Error("The search failed");
  return value.search.documents.filter((entry) => entry.title === title);
}

async function openTab(name: string, pesel = PATIENT.pesel) {
  await app.go("documents");
  await app.setPatient(pesel);
  await app.click(name, "tab");
  await sandbox.requests();
}

async function select(title: string) {
  await openTab("Dokumenty pacjenta");
  await app.click(title, "option");
}

async function change(action: string) {
  await app.click(CHANGES);
  await app.click(action);
}

async function pick(path: string) {
  await app.click("Wybierz plik…");
  await app.answerFileDialog(path);
}

async function send() {
  await app.click("Sprawdź przed wysłaniem");
  await app.click("do P1");
}

async function focused(): Promise<string | null> {
  return (await app.driver.switchTo().activeElement()).getAttribute("name");
}

test("a repository is registered, and another only after a confirmation", async () => {
  await app.go("administration");
  await app.click("Repozytoria", "tab");
  await app.click("Zarejestruj repozytorium w P1");
  await app.sees(`Adres w P1 ${sandbox.url}/repozytorium`);
  await sandbox.requests();
  await app.click("Zarejestruj kolejne…");
  await app.sees("nie da się tutaj usunąć");
  expect(await sandbox.requests()).toEqual([]);
  await app.click("Zarejestruj kolejne repozytorium");
  await app.sees(`${REPOSITORIES}.3 Adres w P1 Brak.`);
});

test("a repository's address is checked, published and read back from P1", async () => {
  await app.click("Podaj adres…");
  await app.fill("Adres usługi", `http://localhost:${sandbox.port}/drugie`, Key.ENTER);
  await app.css("dialog [aria-invalid]");
  await app.fill("Adres usługi", `${sandbox.url}/drugie`, Key.ENTER);
  await app.sees(`${REPOSITORIES}.3 Adres w P1 ${sandbox.url}/drugie`);
});

test("the address book keeps an address without telling P1", async () => {
  const book = async () =>
    (await app.invoke<{ address_book: object }>("repositories")).value?.address_book;
  await sandbox.requests();
  await app.click("Dodaj adres…");
  await app.fill("Identyfikator repozytorium", `${REPOSITORIES}.77`);
  await app.fill("Adres usługi", `${sandbox.url}/obce`, Key.ENTER);
  await app.find("button", "Usuń wpis");
  expect(await book()).toEqual({ [`${REPOSITORIES}.77`]: `${sandbox.url}/obce` });
  expect(await sandbox.requests()).toEqual([]);
  await review("repositories");
  await app.click("Usuń wpis:");
  await app.sees("Usunąć wpis");
  await app.click("Usuń wpis");
  await app.sees("Jest pusta.");
  expect(await book()).toEqual({});
});

test("missing fields are named and linked, and nothing is sent", async () => {
  await openTab("Indeksowanie");
  await app.sees("Upuść tutaj dokument");
  await app.click("Dokument papierowy");
  await app.find("field", "Tytuł");
  await app.click("Sprawdź przed wysłaniem");
  await app.sees("Nic nie zostało wysłane.");
  expect(await app.text("form [role=alert]")).toMatch(
    /Tytuł Rodzaj dokumentu Nazwisko pacjenta Zdarzenie medyczne/,
  );
  await review("missing");
  await app.click("Nazwisko pacjenta");
  await expect.poll(focused).toBe("patient_family_name");
  expect(await sandbox.requests()).toEqual([]);
});

test("a paper document is indexed as offline, for the patient in the bar", async () => {
  await app.fill("Nazwisko pacjenta", PATIENT.familyName);
  await app.fill("Tytuł", "Wynik EKG na papierze");
  await app.choose("Rodzaj dokumentu", "Opis badania diagnostycznego");
  await app.fill("Zdarzenie medyczne", "41");
  await app.choose("Repozytorium", "nr 1");
  await app.fill("Data wystawienia", "31.02.2026", Key.ENTER);
  await app.css("[name=created][aria-invalid]");
  await app.fill("Data wystawienia", "03.02.2026");
  await send();
  await app.sees("Dokument zaindeksowano w P1");
  expect(await registered("Wynik EKG na papierze")).toMatchObject([
    {
      availability: "offline",
      created: expect.stringMatching(/^2026-02-03/),
      class: { code: "06.00" },
      document_type: { code: "70004-7" },
      source_patient_info: expect.arrayContaining(["PID-7|19800101", "PID-8|M"]),
    },
  ]);
});

test("a rule error is shown with P1's words and a remedy, and the form is kept", async () => {
  await pick(consultation(501, "Porada kontrolna"));
  await app.fill("Zdarzenie medyczne", "0");
  await app.choose("Repozytorium", "nr 1");
  await app.click("Folder, powiązanie");
  await app.fill("Folder", "Kontrole 2026");
  await send();
  await app.sees(
    /Najpierw wyślij zdarzenie.*REG\.WER\.6860: Zdarzenie medyczne nie istnieje.*IDX-05/,
  );
  await expect.poll(focused).toBe("event");
  await review("rule-error");
  expect(await registered("Porada kontrolna")).toEqual([]);
  await app.fill("Zdarzenie medyczne", "42");
  await sandbox.requests();
  await send();
  await app.sees("Dokument zaindeksowano w P1");
  expect(await writes()).toMatchObject([{ body: expect.stringContaining("Kontrole 2026") }]);
});

test("the same file again sends nothing, and says how to change its index", async () => {
  await pick(consultation(501, "Porada kontrolna"));
  await app.fill("Zdarzenie medyczne", "42");
  await sandbox.requests();
  await send();
  await app.sees(/jest już w P1.*Popraw indeks/);
  await review("already-there");
  expect(await writes()).toEqual([]);
});

test("a damaged CDA file is refused, and a PDF takes the form with no patient in the bar", async () => {
  await app.press(Key.F2);
  await pick(file("uszkodzony.xml", sample.slice(0, 900)));
  await app.sees("EDM-11");
  await pick(file("skan.pdf", "%PDF-1.4\n%%EOF\n"));
  await app.fill("Tytuł", "Skan zgody");
  await app.choose("Rodzaj dokumentu", "Pozostałe");
  await app.fill("PESEL pacjenta", PATIENT.pesel);
  await app.fill("Nazwisko pacjenta", PATIENT.familyName);
  await app.fill("Zdarzenie medyczne", "42");
  await app.choose("Repozytorium", "Inne");
  await app.fill("Identyfikator repozytorium", `${REPOSITORIES}.77`);
  await send();
  await app.sees("Dokument zaindeksowano w P1");
  expect(await registered("Skan zgody")).toMatchObject([
    { mime_type: "application/pdf", size: 15, repository: `${REPOSITORIES}.77` },
  ]);
});

test("a change of patient clears a form", async () => {
  await app.setPatient(PATIENT.pesel);
  await app.click("Dokument papierowy");
  await app.fill("Tytuł", "Niedokończony");
  await app.setPatient(WITHOUT_CONSENT);
  await app.click("Dokument papierowy");
  expect(await app.value("Tytuł")).toBe("");
  expect(await app.value("PESEL pacjenta")).toBe(WITHOUT_CONSENT);
});

test.skipIf(!corpus)(
  "a CeZ sample is stored, found, corrected, fetched and cancelled",
  async () => {
    await openTab("Indeksowanie");
    await pick(join(corpus ?? "", "cda/2.16.840.1.113883.3.4424.13.10.1.15-1.xml"));
    await app.sees("Dokument dotyczy innego pacjenta");
    await review("other-patient");
    await app.click("Wybierz pacjenta z dokumentu");
    await app.gone("Dokument dotyczy innego pacjenta");
    await app.sees("Konsultacja neurologa Konsultacja lekarska · 06.09.2014");
    await app.fill("Zdarzenie medyczne", "43");
    await app.choose("Repozytorium", "nr 1");
    await app.click("Zapisz też plik w repozytorium", "field");
    await app.click("Sprawdź przed wysłaniem");
    await app.sees("Jan Franciszek Kowalski, PESEL 62091599999");
    expect(await app.text("main")).not.toContain("2.16.840.1.113883.3.4424.2");
    await app.click("Pokaż XML");
    expect(await app.value("Indeks w XML")).toContain("2.16.840.1.113883.3.4424.2.7.0.7.1^2345678");
    await review("review");
    expect(await writes()).toEqual([]);
    await app.click("Zapisz i wyślij indeks do P1");
    await app.sees("Dokument zapisano w repozytorium i zaindeksowano w P1");
    expect(await writes()).toMatchObject([
      { body: expect.stringContaining("ProvideAndRegisterDocumentSetRequest") },
    ]);

    await app.click("Dokumenty pacjenta", "tab");
    await app.click("Konsultacja neurologa", "option");
    await change("Popraw indeks…");
    await app.fill("Tytuł", "Konsultacja neurologiczna");
    await app.click("Wyślij poprawkę do P1");
    await app.click("Konsultacja neurologiczna", "option");
    expect(await registered("Konsultacja neurologiczna", "62091599999")).toMatchObject([
      { version: 2 },
    ]);

    await app.click("Otwórz dokument");
    await app.sees("Badanie przedmiotowe");
    await app.press(Key.ESCAPE);

    await change("Anuluj dokument…");
    expect(await app.text(DIALOG)).toContain("Konsultacja neurologiczna 06.09.2014");
    await review("cancel");
    await app.click("Anuluj dokument w P1");
    await app.sees("Brak dokumentów w P1");
  },
);

test("a version conflict is explained, and the other person's change stays", async () => {
  await select("Porada kontrolna");
  await change("Popraw indeks…");
  await app.fill("Tytuł", "Spóźniona poprawka");
  await home.ok(["edm", "availability", file("one.txt", `${NODE}.2.1^501`), "--set", "offline"]);
  await app.click("Wyślij poprawkę do P1");
  await app.sees("IDX-07");
  await review("conflict");
  expect(await app.value("Tytuł")).toBe("Spóźniona poprawka");
  expect(await registered("Porada kontrolna")).toMatchObject([{ availability: "offline" }]);

  await app.click("Wyszukaj aktualną wersję");
  await app.click("Porada kontrolna", "option");
  await change("Zmień dostępność…");
  await app.click("Do pobrania", "field");
  await app.click("Zmień dostępność w P1");
  await app.sees("Dostępność zmieniono.");
  expect(await registered("Porada kontrolna")).toMatchObject([
    { availability: "online", version: 3 },
  ]);
});

test("an addendum leaves its document current, and a replacement withdraws it", async () => {
  await select("Porada kontrolna");
  await change("Dodaj uzupełnienie…");
  await app.click("Dokument papierowy");
  await app.fill("Tytuł", "Dopisek do porady");
  await review("addendum");
  await send();
  await app.sees("Uzupełnienie zaindeksowano.");
  expect(await writes()).toMatchObject([{ body: expect.stringContaining("AssociationType:APND") }]);

  await app.click("Porada kontrolna", "option");
  await change("Zastąp…");
  await pick(consultation(502, "Porada po korekcie"));
  await send();
  await app.find("option", "Porada po korekcie");
  expect(await registered("Porada kontrolna")).toEqual([]);
});

test("another provider's document offers only the question of access", async () => {
  await select("Oddział Kardiologii");
  await app.click("Czy mam dostęp?");
  await app.sees(/Masz dostęp .*Oddział Kardiologii, 18\.03\.2026/);
  await app.click("Zamknij");
  expect(await app.has("button", CHANGES)).toBe(false);
});

test("of the ticked documents only the clinic's own change availability", async () => {
  await app.click("Oddział Kardiologii", "option");
  await app.press(Key.SPACE);
  await app.click("Porada po korekcie", "option");
  await app.press(Key.SPACE);
  await app.click("Czy mam dostęp do zaznaczonych?");
  await app.css("dialog li + li");
  await app.click("Zamknij");
  await app.click("Zmień dostępność zaznaczonych…");
  await app.sees("Pominięto 1 dokument");
  await app.click("Zmień 1 dokument w P1");
  await app.sees("Zmieniono: 1");
  await review("selection-done");
  expect(await registered("Porada po korekcie")).toMatchObject([{ availability: "offline" }]);
  await app.click("Zamknij");
  await app.sees(/Porada po korekcie Konsultacja lekarska · Przychodnia Testowa Tylko w placówce/);
});

async function askAboutProtocols(pesel: string) {
  await openTab("Dokumenty pacjenta", pesel);
  await app.click("Sprawdź zgodę…");
  await app.choose("Rodzaj dokumentu", "Protokół operacyjny");
  await app.fill("Wystawione do", "30.06.2026", Key.ENTER);
}

test.each([
  ["Deny", WITHOUT_CONSENT, /Nie masz dostępu .*Protokół operacyjny, do 30\.06\.2026/],
  ["NotApplicable", UNKNOWN_TO_P1, /P1 nie ma podstaw do decyzji .*To nie jest zgoda/],
  ["Permit", WITH_CONSENT_SINCE_2026, /Masz dostęp .*od 01\.01\.2026 do 30\.06\.2026/],
])("%s for a type and a period is put in plain words", async (_, pesel, words) => {
  await askAboutProtocols(pesel);
  await app.sees(words);
});

test("Indeterminate is neither consent nor refusal, and goes when the question changes", async () => {
  const body = `<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body>
    <Response xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17"><Result>
      <Decision>Indeterminate</Decision><Status><StatusMessage>Awaria</StatusMessage></Status>
    </Result></Response></Body></Envelope>`;
  const reply = { kind: "reply", status: 200, content_type: "text/xml", body } as const;
  await sandbox.faults([{ request: "WeryfikacjiDostepu", times: 1, ...reply }]);
  await askAboutProtocols(PATIENT.pesel);
  await app.sees(/P1 nie zdołał tego sprawdzić To ani zgoda, ani odmowa.*Awaria/);
  await review("indeterminate");
  await app.fill("Wystawione od", "01.01.2026");
  await app.gone("P1 nie zdołał");
});

test("a list goes on after a restart, with a result per row and a retry", async () => {
  const late = `${NODE}.2.1^503`;
  const list = `Lp.;Identyfikator dokumentu\r\n1;${OWN_SAMPLE}\r\n2;${late}\r\n3;do ustalenia\r\n`;
  await openTab("Zmiana dostępności");
  await app.click("Wybierz listę…");
  await app.answerFileDialog(file("lista.csv", list));
  await app.sees("Na liście: 3 dokumenty");
  await sandbox.faults([{ request: "Iti57", times: 1, kind: "stall" }]);
  await app.click("Zmień 3 dokumenty w P1");
  await app.sees(/1 z 3.*IDX-09/);
  await review("working");
  await expect.poll(writes).toHaveLength(1);

  await app.restart();
  await app.signIn("lekarz", STAFF_PASSWORD);
  await app.go("documents");
  await app.click("Zmiana dostępności", "tab");
  await app.sees("Zmieniono: 1 Nie udało się: 2");
  expect(await app.text("table[aria-label='Nieudane zmiany']")).toMatch(
    /3 \S+\^503 .*EDM-03.* 4 do ustalenia .*IDX-10/,
  );
  await review("failures");
  expect(await registered("Porada w POZ")).toMatchObject([{ availability: "offline", version: 2 }]);

  const place = ["--event", `${NODE}.15.1:44`, "--repository", `${REPOSITORIES}.1`];
  await home.ok(["edm", "index", consultation(503, "Porada spóźniona"), ...place]);
  await app.click("Ponów nieudane");
  await app.sees("Zmieniono: 2 Nie udało się: 1");
  expect(await registered("Porada spóźniona")).toMatchObject([{ availability: "offline" }]);
  await app.click("Usuń z listy");
  await app.gone("3 dokumenty");
});

test("one patient's CDA is indexed under another only after a confirmation", async () => {
  const doubt = /IDX-15.*Nic nie zostało wysłane/;
  await openTab("Indeksowanie");
  await pick(consultation(504, "Porada pod innym numerem"));
  await app.click("Zmień: Pacjent");
  await app.fill("PESEL pacjenta", WITH_CONSENT_SINCE_2026);
  await app.fill("Zdarzenie medyczne", "45");
  await app.choose("Repozytorium", "nr 1");

  await app.click("Sprawdź przed wysłaniem");
  await app.sees(/To zostanie wysłane.*IDX-15/);
  await app.sees(new RegExp(`W pliku: .*${PATIENT.pesel}. W indeksie: ${WITH_CONSENT_SINCE_2026}`));
  await app.click("Wyślij indeks do P1");
  await app.find("dialog", "");
  expect(await app.text(DIALOG)).toMatch(doubt);
  expect(await app.text(`${DIALOG} :focus`)).toContain("Wróć i sprawdź");
  await review("doubts");

  await app.press(Key.ENTER);
  await app.gone("Zaindeksuj mimo to");
  expect(await writes()).toEqual([]);

  await app.click("Wyślij indeks do P1");
  await app.click("Zaindeksuj mimo to");
  await app.sees("Dokument zaindeksowano w P1");
  expect(await writes()).toMatchObject([
    { body: expect.stringContaining(WITH_CONSENT_SINCE_2026) },
  ]);
});

test("a file that is overwritten after its review is not sent under the old description", async () => {
  const path = consultation(505, "Porada przejrzana");
  await pick(path);
  await app.fill("Zdarzenie medyczne", "45");
  await app.click("Sprawdź przed wysłaniem");
  await app.sees("To zostanie wysłane");

  writeFileSync(path, readFileSync(consultation(506, "Następny eksport")));
  await app.click("Wyślij indeks do P1");

  await app.sees(/Plik zmienił się.*IDX-17/);
  expect(await writes()).toEqual([]);
  await review("file-changed");
});
