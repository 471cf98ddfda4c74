import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { type Desktop, startDesktop } from "../rig/desktop";
import { setUpHome, STAFF_PASSWORD } from "../rig/home";
import { type Sandbox, startSandbox } from "../rig/sandbox";
import { type AppWindow, Key, startWindow } from "../rig/window";

const OURS = "80010199914";
const WITHOUT_CONSENT = "92022999929";
const WITHOUT_DOCUMENTS = "05231599936";
const WITH_ARCHIVE = "44121299961";

const REGISTRY = "Iti18";
const LIST = "[role=listbox]";
const DETAILS = "[aria-label='Szczegóły dokumentu']";
const INCOMPLETE = "są dokumenty, do których nie masz dostępu";
const NOTHING = "Brak dokumentów w P1";
const EMERGENCY = "Tryb ratowania życia:";

let desktop: Desktop;
let sandbox: Sandbox;
let app: AppWindow;

beforeAll(async () => {
  [desktop, sandbox] = await Promise.all([
    startDesktop({ display: true }),
    startSandbox({ log: true }),
  ]);
  app = await startWindow((await setUpHome(desktop, sandbox)).env);
  await app.signIn("lekarz", STAFF_PASSWORD);
  await app.go("documents");
});

afterEach(async () => {
  await sandbox.faults([]);
  await sandbox.settings({ log: true });
});

afterAll(async () => {
  await app.stop();
  await Promise.all([desktop.stop(), sandbox.stop()]);
});

async function review(name: string) {
  await app.screenshot(`documents-${name}`, { dark: true });
  expect(await app.violations()).toEqual([]);
}

async function searches() {
  return (await sandbox.requests()).filter(({ path }) => path.includes(REGISTRY));
}

test("choosing a patient lists their documents and warns of those withheld", async () => {
  await app.sees("Wybierz pacjenta");
  await review("no-patient");
  await app.setPatient(OURS);
  await app.sees("6 dokumentów");
  expect(await app.text("[role=alert]")).toContain(INCOMPLETE);
  expect(await app.text(LIST)).toMatch(
    /05\.10\.2026 Porada w POZ.*18\.03\.2026 Karta informacyjna/,
  );
  expect(await app.text()).not.toContain("Konsultacja poufna");
  await review("list");
});

test("details give names, with identifiers one click away", async () => {
  await app.click("Oddział Kardiologii", "option");
  await app.sees("lek. Marek Przykładowy");
  expect(await app.text(DETAILS)).not.toContain("2.16.840");
  await app.click("Wszystkie metadane");
  await app.sees("2.16.840.1.113883.3.4424.2.7.999.2.1^1");
  await review("metadata");
  await app.click("Wszystkie metadane");
});

test("an offline document says whom to ask", async () => {
  await app.click("poradni ortopedycznej", "option");
  await app.sees("Poproś o niego placówkę: Szpital Przykładowy w Testowie.");
});

test("filters work on the workstation and survive a visit to another screen", async () => {
  await searches();
  await app.click("Filtry");
  await app.choose("Placówka", "Szpital Przykładowy");
  await app.sees("4 z 6");
  await app.fill("Filtruj listę", "oddzial kardio");
  await app.sees("1 z 6");
  await review("filtered");
  await app.go("patient_profile");
  await app.go("documents");
  await app.sees("1 z 6");
  await app.choose("Format", "PDF");
  await app.sees("Żaden dokument nie pasuje do filtrów");
  await app.click("Wyczyść filtry");
  await app.sees("6 dokumentów");
  expect(await searches()).toEqual([]);
});

test("history shows replacements and folders, and leads from one entry to another", async () => {
  await app.click("Z historią zmian", "field");
  await app.click("Szukaj w P1");
  await app.click("Zastąpiony", "option");
  await app.sees("Zastąpiony przez");
  await review("history");
  await app.click("wynik poprawiony");
  await app.sees("Zastępuje");
  await app.click("Echo serca", "option");
  await app.sees("W folderze „Hospitalizacja, marzec 2026”");
});

test("a period goes to P1, and a bad date is marked in its field", async () => {
  await app.click("Z historią zmian", "field");
  await app.choose("Okres", "Wybrane daty");
  await app.fill("Od dnia", "31.02.2026", Key.ENTER);
  await app.css("input[aria-invalid]:focus");
  await review("bad-date");
  await searches();
  await app.fill("Od dnia", "01.09.2026", Key.ENTER);
  await app.sees("2 dokumenty");
  expect((await searches())[0].body).toContain("CreationTimeFrom");
});

test("nothing found, withheld and failed each say so", async () => {
  await app.setPatient(WITHOUT_DOCUMENTS);
  await app.sees(NOTHING);
  expect(await app.text()).not.toContain(INCOMPLETE);
  await review("nothing");

  await sandbox.faults([{ request: REGISTRY, times: 100, kind: "status", status: 504 }]);
  await app.setPatient(WITHOUT_CONSENT);
  await app.sees("Wyszukiwanie nie powiodło się");
  expect(await app.text()).not.toContain(NOTHING);
  await review("failed");

  await sandbox.faults([]);
  await app.click("Zawęź: ostatni rok");
  await app.gone("Wyszukiwanie nie powiodło się");
  expect(await app.value("Okres")).toBe("year");

  await app.setPatient(WITHOUT_CONSENT);
  await app.sees("Pacjent ma dokumenty, ale nie masz do nich dostępu");
  expect(await app.text()).not.toContain(NOTHING);
  await review("withheld");
});

test("emergency access needs a reason, is journalled and ends with the patient", async () => {
  await app.click("Ratowanie życia…");
  await app.click("Szukaj w trybie ratowania życia");
  await app.sees("Napisz krótko, dlaczego");
  await review("emergency-reason");
  await app.fill("Uzasadnienie", "Nieprzytomna po wypadku", Key.ENTER);
  await app.sees("2 dokumenty");
  expect(await app.text()).toContain(EMERGENCY);
  await review("emergency");

  const filter = { from: "", to: "", login: "", patient: WITHOUT_CONSENT, failures_only: false };
  const { value } = await app.invoke<{ entries: object[] }>("journal", { filter });
  expect(value?.entries).toContainEqual(
    expect.objectContaining({ action: "search_documents", reason: "Nieprzytomna po wypadku" }),
  );

  await app.setPatient(WITHOUT_CONSENT);
  await app.sees(INCOMPLETE);
  expect(await app.text()).not.toContain(EMERGENCY);
  expect(await app.text()).not.toContain("Morfologia");
});

test("a patient changed mid-search shows nothing of the first", async () => {
  await app.driver.executeScript(`window.leaked = false;
    new MutationObserver(() => (leaked ||= document.body.textContent.includes("Porada w POZ")))
      .observe(document.body, { childList: true, subtree: true, characterData: true });`);
  // The first search is told to come back later, and would then succeed.
  await sandbox.faults([
    { request: REGISTRY, times: 1, kind: "status", status: 503, retry_after: 10 },
  ]);
  await searches();
  await app.setPatient(OURS);
  await expect.poll(searches).not.toEqual([]);
  await app.sees("Wyszukiwanie dokumentów w P1");
  await app.setPatient(WITHOUT_DOCUMENTS);
  await app.sees(NOTHING);

  const filter = { from: "", to: "", login: "", patient: OURS, failures_only: true };
  const results = async () =>
    (await app.invoke<{ entries: object[] }>("journal", { filter })).value;
  await expect
    .poll(async () => (await results())?.entries)
    .toContainEqual(expect.objectContaining({ action: "search_documents", result: "HOME-12" }));
  expect(await app.driver.executeScript("return leaked")).toBe(false);
});

test("an entry that names another patient is marked, and warned of", async () => {
  const entry = (
    title: string,
    pesel: string,
  ) => `<ExtrinsicObject id="${title}" mimeType="text/xml"
      status="urn:oasis:names:tc:ebxml-regrep:StatusType:Approved">
    <Name><LocalizedString value="${title}"/></Name>
    <ExternalIdentifier identificationScheme="urn:uuid:58a6f841-87b3-4a3e-92fd-a8ffeff98427"
      value="${pesel}^^^&amp;2.16.840.1.113883.3.4424.1.1.616&amp;ISO"/>
    <ExternalIdentifier identificationScheme="urn:uuid:2e82c1f6-a085-4c72-9da3-8640a32e42ab" value="1.2.3^${pesel}"/>
  </ExtrinsicObject>`;
  const body = `<Envelope xmlns="http://www.w3.org/2003/05/soap-envelope"><Body>
    <AdhocQueryResponse xmlns="urn:oasis:names:tc:ebxml-regrep:xsd:query:3.0"
      status="urn:oasis:names:tc:ebxml-regrep:ResponseStatusType:Success">
    <RegistryObjectList xmlns="urn:oasis:names:tc:ebxml-regrep:xsd:rim:3.0">
      ${entry("Cudzy", WITHOUT_CONSENT)}${entry("Wlasny", OURS)}
    </RegistryObjectList></AdhocQueryResponse></Body></Envelope>`;
  await sandbox.faults([
    {
      request: REGISTRY,
      times: 1,
      kind: "reply",
      status: 200,
      content_type: "application/soap+xml",
      body,
    },
  ]);
  await app.setPatient(OURS);
  await app.sees("Rejestr podał 1 dokument innego pacjenta");
  expect(await app.text(LIST)).toMatch(/Cudzy Inny pacjent.*Wlasny Otwórz/);
  expect(await app.text(DETAILS)).toContain("wskazuje innego pacjenta");
  await review("stranger");
});

test("a patient chosen on another screen is searched for only once this one is opened", async () => {
  await app.go("patient_profile");
  await searches();
  await app.setPatient(WITHOUT_CONSENT);
  await app.setPatient(OURS);
  await app.go("documents");
  await app.sees("6 dokumentów");
  expect(await searches()).toHaveLength(1);
});

test("entries that come in batches show progress, and the search can be stopped", async () => {
  await sandbox.settings({ registry_capacity: 100, latency_ms: 1000 });
  await app.setPatient(WITH_ARCHIVE);
  await app.sees(/partiami.*\d00 z 10 000/);
  await review("batches");
  await app.click("Anuluj");
  await app.sees("Wyszukiwanie przerwano");
});

test("10,000 entries are drawn a few at a time, reached by keyboard and filtered", async () => {
  await app.setPatient(WITH_ARCHIVE);
  // Debug builds write and read a very large reply here.
  await expect
    .poll(() => app.text(), { timeout: 150_000, interval: 1000 })
    .toContain("10 000 dokumentów");
  await (await app.css(LIST)).sendKeys(Key.END);
  await expect.poll(() => app.text(DETAILS)).toMatch(/nr (9999|10000)/);
  const drawn = "return document.querySelectorAll('[role=option]').length";
  expect(await app.driver.executeScript(drawn)).toBeLessThan(50);
  await review("archive");
  await app.press(Key.CONTROL, "f");
  await app.type("nr 7777");
  await app.sees("1 z 10 000");
});
