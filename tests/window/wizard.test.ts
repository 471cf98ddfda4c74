import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Desktop, startDesktop } from "../rig/desktop";
import { Home, STAFF_PASSWORD } from "../rig/home";
import { tool } from "../rig/programs";
import { CERTIFICATE_PASSWORD, type Sandbox, startSandbox } from "../rig/sandbox";
import { type AppWindow, Key, startWindow } from "../rig/window";

const WSS_PASSWORD = "drugie-haslo";
const PASSPHRASE = "trzy slowa do kopii";

let desktop: Desktop;
let sandbox: Sandbox;
let app: AppWindow;
const own = (name: string) => join(desktop.folder, name);

beforeAll(async () => {
  [desktop, sandbox] = await Promise.all([startDesktop({ display: true }), startSandbox()]);
});

afterAll(async () => {
  await Promise.all([desktop.stop(), sandbox.stop()]);
});

async function review(state: string) {
  await app.screenshot(`wizard-${state}`, { dark: true });
  expect.soft(await app.violations(), state).toEqual([]);
}

async function pick(button: string, path: string) {
  await app.click(button);
  await app.answerFileDialog(path);
}

/** A key and its certificate in one file, with nothing to tell their use. */
async function anonymousCertificate(name: string): Promise<string> {
  const [key, certificate] = [own(`${name}.key`), own(`${name}.crt`)];
  const request = ["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", `/CN=${name}`];
  await tool("openssl", [...request, "-days", "30", "-keyout", key, "-out", certificate]);
  writeFileSync(own(`${name}.pem`), readFileSync(key, "utf8") + readFileSync(certificate, "utf8"));
  return own(`${name}.pem`);
}

// Each test takes up where the last one ended.
describe("from an empty home", () => {
  let home: Home;

  beforeAll(async () => {
    home = new Home(desktop);
    app = await startWindow(home.env);
  });

  afterAll(() => app.stop());

  test("a mistake in the environment shows at its field, on its own step", async () => {
    await review("welcome");
    await app.click("Połącz placówkę z P1");
    await app.click("Własne środowisko", "field");
    await app.fill("Adres serwera", "localhost", Key.ENTER);
    await app.sees("Wartość base_url jest nieprawidłowa");
    expect(await app.value("Adres serwera")).toBe("localhost");

    await app.fill("Adres serwera", sandbox.url);
    await app.fill("Adres usługi audytu", `localhost:${sandbox.auditPort}`);
    await pick("Dodaj zaufany certyfikat", sandbox.file("ca.pem"));
    await app.sees("ca.pem");
    // The sandbox is no proxy, so the connection test will be red at first.
    await app.click("Proxy i systemowy TLS", "text");
    await app.click("Własny", "field");
    await app.fill("Adres proxy", `http://localhost:${sandbox.port}`);
    await review("environment");
    await app.click("Dalej: certyfikaty");
    await app.find("heading", "Dodaj certyfikaty z CeZ");
  });

  test("the user says which certificate is which where the files do not tell", async () => {
    for (const name of ["pierwszy", "drugi"]) {
      await pick("Wybierz pliki", await anonymousCertificate(name));
      await app.sees(`${name}.pem`);
    }
    await app.sees("Do czego służy drugi.pem?");
    await app.click("Dalej: placówka");
    await app.sees("Potrzebny jest jeden certyfikat TLS i jeden WSS");
    await review("certificates-untold");

    await app.click("WSS", "field");
    await app.sees(/WSS – uwierzytelnienie danych Wygasa za 30 dni \S+ pierwszy/);
    await app.sees(/TLS – uwierzytelnienie systemu Wygasa za 30 dni \S+ drugi/);
    for (const name of ["pierwszy", "drugi"]) await app.click(`Usuń z listy: ${name}.pem`);
  });

  test("a wrong password is named, and a second file may have another", async () => {
    await tool("openssl", [
      ...["pkcs12", "-export", "-in", sandbox.file("wss-chain.pem")],
      ...["-inkey", sandbox.file("keys/wss.key"), "-out", own("dane.pfx")],
      ...["-passout", `pass:${WSS_PASSWORD}`],
    ]);
    await pick("Wybierz pliki", sandbox.file("tls.p12"));
    await app.fill("Hasło do plików", "nie-to-haslo", Key.ENTER);
    await app.sees("Hasło nie otwiera pliku tls.p12");
    await review("certificates-password");
    await app.fill("Hasło do plików", CERTIFICATE_PASSWORD, Key.ENTER);
    await app.sees("Wśród tych plików nie ma certyfikatu WSS");

    await pick("Wybierz pliki", own("dane.pfx"));
    await app.sees("Hasło nie otwiera pliku dane.pfx");
    await app.fill("Hasło do plików", WSS_PASSWORD, Key.ENTER);
    await app.sees(/TLS – [^–]*Ważny do [^–]*tls\.p12.*WSS – [^–]*Ważny do [^–]*dane\.pfx/);
    await review("certificates");
    await app.click("Dalej: placówka");
  });

  test("the clinic is read from the certificate, and going back loses no correction", async () => {
    expect(await app.value("Numer księgi rejestrowej")).toMatch(/^\d{12}$/);
    await app.fill("Nazwa placówki", "Przychodnia pod Lipami");
    await app.fill("Kod komórki", "001");
    await app.click("Wstecz");
    await app.click("Dalej: placówka");
    expect(await app.value("Nazwa placówki")).toBe("Przychodnia pod Lipami");

    await app.choose("Rodzaj działalności", "Praktyka lekarska");
    await app.click("Dalej: administrator");
    await app.sees("Wybierz izbę");
    await review("clinic");
    await app.choose("Rodzaj działalności", "Podmiot leczniczy");
    await app.click("Dalej: administrator");
  });

  test("the administrator repeats the password and confirms a wrong check digit", async () => {
    await app.fill("Imię", "Ewa");
    await app.fill("Nazwisko", "Testowa");
    await app.fill("NPWZ lub PESEL", "1425740");
    await app.fill("Login", "lekarz");
    await app.fill("Hasło", STAFF_PASSWORD);
    await app.fill("Powtórz hasło", "inne haslo", Key.ENTER);
    await app.sees("Hasła się różnią");
    await app.fill("Powtórz hasło", STAFF_PASSWORD, Key.ENTER);
    await app.sees("Cyfra kontrolna numeru się nie zgadza");
    await review("administrator");
    await app.click("Numer jest poprawny", "field");
    await app.click("Utwórz konto");
    await app.find("heading", "Zapisz kod odzyskiwania");
  });

  test("the recovery code stays until it is written down", async () => {
    await app.click("Dalej: test połączenia");
    await app.sees("Przepisz kod i zaznacz to pole");
    expect(await app.text(".recovery-code")).toMatch(/^\w+(-\w+)+$/);
    await review("recovery");
    await app.click("Kod jest zapisany", "field");
    await app.click("Dalej: test połączenia");
  });

  test("a red test gives its cause, and turns green once the setting is fixed", async () => {
    await app.sees("Kod błędu: NET-");
    await review("test-red");
    await app.click("Popraw ustawienia");
    await app.click("Bez proxy", "field");
    await review("repair");
    await app.click("Zapisz połączenie");
    await app.sees("Połączenie z P1 działa");
    expect((await app.text()).match(/Działa/g)).toHaveLength(12);
    await review("test-green");
    await app.click("Dalej: kopia zapasowa");
  });

  test("the backup is urged and saved, and work starts signed in", async () => {
    await app.click("Pomiń kopię");
    await app.click("Wróć do kopii");
    await app.fill("Hasło kopii", PASSPHRASE);
    await app.fill("Powtórz hasło kopii", PASSPHRASE);
    await review("backup");
    await pick("Zapisz kopię", own("kopia.backup"));
    await app.sees("Kopia zapisana");
    expect(existsSync(own("kopia.backup"))).toBe(true);

    await app.click("Zacznij pracę");
    await app.css("[data-job]");
    expect(await app.text()).toMatch(/Przychodnia pod Lipami.*Ewa Testowa/);
    expect((await home.cli(["doctor"])).status).toBe(0);
  });
});

describe("on another workstation", () => {
  let other: Desktop;

  beforeAll(async () => {
    other = await startDesktop({ display: true });
    app = await startWindow(new Home(other).env);
  });

  afterAll(async () => {
    await app.stop();
    await other.stop();
  });

  test("the backup restores the keys and staff, given its passphrase", async () => {
    await app.click("Odtwórz z kopii zapasowej");
    await pick("Wybierz plik kopii", own("kopia.backup"));
    await app.fill("Hasło kopii", "to nie jest to haslo", Key.ENTER);
    await app.sees("Hasło jest błędne albo kopia jest uszkodzona");
    await review("restore");
    await app.fill("Hasło kopii", PASSPHRASE, Key.ENTER);

    await app.signIn("lekarz", STAFF_PASSWORD);
    await app.go("administration");
    await app.click("Test połączenia", "tab");
    await app.click("Uruchom test");
    await app.sees("Połączenie z P1 działa");
  });
});
