import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type Desktop, startDesktop } from "../rig/desktop";
import { type Home, setUpHome, STAFF_PASSWORD } from "../rig/home";
import { type Sandbox, startSandbox } from "../rig/sandbox";
import { type AppWindow, Key, startWindow } from "../rig/window";

const HER_PASSWORD = "haslo dla Zofii";

let desktop: Desktop;
let sandbox: Sandbox;
let home: Home;
let app: AppWindow;
const own = (name: string) => join(desktop.folder, name);

beforeAll(async () => {
  [desktop, sandbox] = await Promise.all([startDesktop({ display: true }), startSandbox()]);
  home = await setUpHome(desktop, sandbox);
  app = await startWindow(home.env);
  await app.signIn("lekarz", STAFF_PASSWORD);
  await app.go("administration");
});

afterAll(async () => {
  await app.stop();
  await Promise.all([desktop.stop(), sandbox.stop()]);
});

async function review(state: string) {
  await app.screenshot(`administration-${state}`, { dark: true });
  expect.soft(await app.violations(), state).toEqual([]);
}

async function pick(button: string, path: string) {
  await app.click(button);
  await app.answerFileDialog(path);
}

async function switchTo(login: string, password: string) {
  await app.lock();
  await app.signIn(login, password);
  await app.go("administration");
}

async function signInError(login: string, password: string) {
  const { error } = await home.json(["--user", login, "cert", "list"], {
    OKIENKO_PASSWORD: password,
  });
  return error?.code;
}

test("a renewal goes from two requests to a working new pair", async () => {
  await app.sees("Obecne klucze nie mają kopii");
  await review("certificates");
  mkdirSync(own("wnioski"));
  await pick("Zapisz wnioski", own("wnioski"));
  await app.sees("czekają na certyfikaty");

  for (const use of ["tls", "wss"] as const) {
    const request = readFileSync(own(`wnioski/${use}.csr`), "utf8");
    writeFileSync(own(`nowy-${use}.pem`), await sandbox.issueCertificate(use, request));
    await pick("Wybierz pliki", own(`nowy-${use}.pem`));
    await app.sees(new RegExp(`nowy-${use}\\.pem Szczegóły`));
  }
  await review("renewal");
  await app.click("Przełącz na te certyfikaty");
  await app.sees("Nowe certyfikaty są w użyciu");
  await app.gone("czekają na certyfikaty");

  await app.click("Test połączenia", "tab");
  await app.click("Uruchom test");
  await app.sees("Połączenie z P1 działa");
});

test("a new person with two workplaces signs in, and sees only the test and the report", async () => {
  await app.click("Personel", "tab");
  await app.click("Dodaj osobę");
  await app.fill("Imię", "Zofia");
  await app.fill("Nazwisko", "Nowa");
  await app.fill("NPWZ lub PESEL", "5425740");
  await app.fill("Nazwa miejsca pracy", "Poradnia");
  await app.click("Dodaj rolę");
  await (await app.css('[aria-label="Rola 2"] .columns:last-child input')).sendKeys("Filia");
  await app.fill("Login", "lekarz");
  await app.fill("Hasło", HER_PASSWORD);
  await app.fill("Powtórz hasło", HER_PASSWORD, Key.ENTER);
  await app.sees("Login lekarz jest już zajęty");
  await review("member");
  await app.fill("Login", "zofia", Key.ENTER);
  await app.sees("Zofia Nowa zofia Lekarz · Poradnia Lekarz · Filia Aktywne");
  await review("staff");

  await switchTo("zofia", HER_PASSWORD);
  await app.sees("widzi tylko administrator");
  expect((await app.text("[role=tablist]")).trim()).toBe("Test połączenia Zgłoszenie problemu");
  await app.click("Uruchom test");
  await app.sees("Połączenie z P1 działa");
  await review("limited");
  await switchTo("lekarz", STAFF_PASSWORD);
});

test("a reset password replaces the old one, and a disabled person cannot sign in", async () => {
  await app.click("Personel", "tab");
  await app.click("Nowe hasło: Zofia Nowa");
  await app.fill("Hasło", "calkiem nowe");
  await app.fill("Powtórz hasło", "calkiem nowe", Key.ENTER);
  await app.sees("Ustawiono nowe hasło");
  expect(await signInError("zofia", "calkiem nowe")).toBeUndefined();
  expect(await signInError("zofia", HER_PASSWORD)).toBe("USER-01");

  await app.click("Wyłącz: Zofia Nowa");
  await app.click("Wyłącz konto");
  await app.sees("Filia Wyłączone");
  expect(await signInError("zofia", "calkiem nowe")).toBe("USER-03");
});

test("the last administrator cannot step down, and can make a new recovery code", async () => {
  await app.click("Edytuj: Ewa");
  await app.click("Administrator", "field");
  await app.click("Zapisz zmiany");
  await app.sees("Nie zostałby żaden aktywny administrator");
  await app.click("Anuluj");

  await app.click("Nowy kod odzyskiwania");
  await app.click("Utwórz nowy kod");
  await app.css(".recovery-code");
  const code = await app.text(".recovery-code");
  expect(code).toHaveLength(home.recoveryCode.length);
  expect(code).not.toBe(home.recoveryCode);
  await app.click("Kod jest zapisany");
});

test("a bad setting is named at its field, and what was typed stays", async () => {
  await app.click("Placówka", "tab");
  await app.fill("Nazwa placówki", "Przychodnia pod Lipami");
  await app.fill("Kod komórki", "7", Key.ENTER);
  await app.sees("To nie jest kod miejsca udzielania świadczeń");
  expect(await app.value("Nazwa placówki")).toBe("Przychodnia pod Lipami");
  expect(await app.value("Kod komórki")).toBe("7");
  await review("clinic");
  await app.fill("Kod komórki", "001", Key.ENTER);
  await app.sees("Przychodnia pod Lipami");
  await app.fill("Minuty bezczynności", "0", Key.ENTER);
  await app.sees("Podaj wartość od 1 do 240");

  await app.click("Połączenie", "tab");
  await app.find("field", "Adres serwera");
  await review("connection");
  await app.click("Zaawansowane", "text");
  await app.fill("timeout_seconds", "minuta");
  await app.click("Zaawansowane", "text");
  await app.click("Zapisz połączenie");
  await app.sees("Wartość timeout_seconds jest nieprawidłowa");
  expect(await app.value("timeout_seconds")).toBe("minuta");
  await review("profile");
  await app.fill("timeout_seconds", "90", Key.ENTER);
  await app.sees("Zapisano ustawienia połączenia");
  expect((await app.invoke("settings")).value).toMatchObject({
    environment: { overrides: { base_url: sandbox.url, timeout_seconds: "90" } },
  });
});

test("the journal is filtered, verified and exported, with the patient as a bare number", async () => {
  const patient = { kind: "pesel", number: "44051401359" };
  await app.invoke("vaccinations", { task: "journal", patient });
  await app.click("Dziennik", "tab");
  await app.click("Sprawdź nienaruszalność");
  await app.sees(/Dziennik jest nienaruszony: \d+ wpis.* [0-9a-f]{64}/);
  await review("journal");

  await app.fill("Od dnia", "wczoraj", Key.ENTER);
  await app.sees("To nie jest data");
  await app.fill("Od dnia", "");
  await app.fill("Pacjent", "440514-01359", Key.ENTER);
  await app.sees("1 wpis, od najnowszego");
  expect(await app.text("tbody")).toContain("lekarz Lekarz Lista szczepień 44051401359");
  await pick("Eksportuj", own("dziennik.csv"));
  await app.sees("dziennik.csv");
  expect(readFileSync(own("dziennik.csv"), "utf8").trim().split("\n")).toHaveLength(2);

  await app.choose("Czynność", "Dodanie osoby");
  await app.click("Filtruj");
  await app.sees("Żaden wpis nie pasuje");
});

test("older entries come a page at a time, down to the first", async () => {
  await app.driver
    .executeAsyncScript(`const verify = () => __TAURI_INTERNALS__.invoke("verify_journal");
    Array.from({ length: 200 }).reduce((last) => last.then(verify), verify()).then(arguments[0]);`);
  await app.click("Wyczyść filtr");
  await app.sees("200 wpisów, od najnowszego; są też starsze");
  await app.click("Pokaż starsze wpisy");
  await app.sees("Konfiguracja stanowiska");
  expect(await app.has("button", "Pokaż starsze wpisy")).toBe(false);
});

test("the problem report is saved as the user corrected it", async () => {
  await app.click("Zgłoszenie problemu", "tab");
  await app.fill("Kontakt", "Ewa, tel. 600 100 200");
  await app.fill("Opis problemu", "Brak listy dla 44051401359");
  await app.click("Przygotuj zgłoszenie");
  const text = await app.value("Treść zgłoszenia");
  expect(text).toContain("Ewa, tel. 600 100 200");
  expect(text).toContain("Brak listy dla");
  expect(text).not.toContain("44051401359");
  await review("report");

  await app.type("PILNE ");
  await pick("Zapisz zgłoszenie", own("zgloszenie.txt"));
  await app.sees("Wyślij ten plik do CeZ");
  const saved = readFileSync(own("zgloszenie.txt"), "utf8");
  expect(saved).toContain("PILNE ");
  expect(saved.replace("PILNE ", "")).toBe(text);
});
