import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Desktop, startDesktop } from "../rig/desktop";
import { type Home, setUpHome, STAFF_PASSWORD } from "../rig/home";
import { programs, run } from "../rig/programs";
import { type Sandbox, startSandbox } from "../rig/sandbox";
import { type AppWindow, Key, startWindow } from "../rig/window";

const PESEL = "80010199914";
const NEW_PASSWORD = "czarna kawa 2027";

let desktop: Desktop;
let sandbox: Sandbox;
let home: Home;
let app: AppWindow;

beforeAll(async () => {
  [desktop, sandbox] = await Promise.all([startDesktop({ display: true }), startSandbox()]);
  home = await setUpHome(desktop, sandbox);
  app = await startWindow(home.env);
});

afterAll(async () => {
  await app.stop();
  await Promise.all([desktop.stop(), sandbox.stop()]);
});

async function review(name: string) {
  await app.screenshot(`sign-in-${name}`, { dark: true });
  expect(await app.violations()).toEqual([]);
}

async function switchTo(login: string, password = STAFF_PASSWORD) {
  await app.lock();
  await app.signIn(login, password);
}

describe("at a clinic's desk", () => {
  test("a wrong password keeps the login and says what to do", async () => {
    await app.sees("Okienko jest programem niezależnym");
    await app.type("lekarz", Key.TAB, "nie to", Key.ENTER);
    await app.css("input[name=password][aria-invalid]:focus");
    expect(await app.value("Login")).toBe("lekarz");
    expect(await app.value("Hasło")).toBe("");
    await review("wrong-password");
  });

  test("guessing is slowed down, with the wait named", async () => {
    for (let guess = 0; guess < 5; guess++)
      await app.invoke("sign_in", { login: "nikt", password: "nie to" });
    await app.fill("Login", "nikt");
    // Each guess that comes after its wait makes the next wait longer, so a slow machine gets there too.
    const guess = async () => {
      await app.fill("Hasło", "nie to", Key.ENTER);
      await expect.poll(() => app.value("Hasło")).toBe("");
      return app.text();
    };
    await expect.poll(guess).toMatch(/\d+ s.*USER-02/);
  });

  test("the patient stays while the screens change, and goes with the lock", async () => {
    await app.signIn("lekarz", STAFF_PASSWORD);
    await app.go("patient_profile");
    await app.setPatient(PESEL);
    await app.go("reports");
    await app.go("patient_profile");
    await app.sees(PESEL);

    await app.lock();
    expect(await app.driver.getPageSource()).not.toContain(PESEL);
    expect(await app.value("Login")).toBe("lekarz");
    await review("locked");
    await app.type(STAFF_PASSWORD, Key.ENTER);
    await app.css("input[name=patient]:focus");
    expect(await app.driver.getPageSource()).not.toContain(PESEL);
  });

  test("a job that the role may not do says why", async () => {
    await app.lock();
    await app.click("Zmień użytkownika");
    expect(await app.value("Login")).toBe("");
    await app.signIn("rozliczenia", STAFF_PASSWORD);
    await app.go("patient_profile");
    await app.sees("P1 nie udostępnia go osobom w roli „Pracownik administracyjny”");
    await review("refused");
    await app.go("administration");
    expect(await app.text()).not.toContain("Nie masz dostępu");
  });

  test("people change their own password", async () => {
    await app.click("Zmień hasło");
    await app.fill("Obecne hasło", STAFF_PASSWORD);
    await app.fill("Nowe hasło", NEW_PASSWORD);
    await app.fill("Powtórz nowe hasło", "inne", Key.ENTER);
    await app.sees("Hasła się różnią");
    await review("password");
    await app.fill("Powtórz nowe hasło", NEW_PASSWORD, Key.ENTER);
    await app.sees("Hasło zostało zmienione");
    await switchTo("rozliczenia", NEW_PASSWORD);
  });

  test("an assistant is asked at once whom they act for", async () => {
    await switchTo("asystent");
    await app.find("dialog", "W czyim imieniu działasz?");
    await review("assistant");
    await app.click("Ewa Testowa", "field");
    await app.click("Rozpocznij pracę");
    await app.sees("w imieniu: Ewa Testowa");
  });

  test("a person with two posts switches between them, which closes the patient", async () => {
    await switchTo("lekarz");
    const post = { number_confirmed: true, workplace_code: "", workplace_name: "" };
    const posts = [
      { ...post, role: "PIEL", number: "9900002P" },
      { ...post, role: "POL", number: "9900002A", workplace_code: "002", workplace_name: "Filia" },
    ];
    const names = { login: "maria", given_name: "Maria", family_name: "Testowa" };
    const member = { ...names, admin: false, disabled: false, posts, password: STAFF_PASSWORD };
    expect((await app.invoke("add_member", { member })).error).toBeUndefined();
    await switchTo("maria");
    await app.setPatient(PESEL);
    await app.click("Zmień rolę");
    await app.click("Filia", "field");
    await app.click("Rozpocznij pracę");
    await app.sees("Położna / położny · Filia");
    expect(await app.driver.getPageSource()).not.toContain(PESEL);
  });

  test("the recovery code sets a new password and is replaced", async () => {
    await app.lock();
    await app.click("Nie pamiętam hasła");
    await app.fill("Kod odzyskiwania", home.recoveryCode);
    await app.fill("Login administratora", "lekarz");
    await app.fill("Nowe hasło", NEW_PASSWORD);
    await app.fill("Powtórz nowe hasło", NEW_PASSWORD, Key.ENTER);
    await app.sees(/(\w{5}-){3}\w{5}/);
    expect(await app.text()).not.toContain(home.recoveryCode);
    await review("recovered");
    await app.click("Kod zapisany");
    await app.signIn("lekarz", NEW_PASSWORD);
  });

  test("English reaches the backend's messages too", async () => {
    await app.lock();
    await app.click("EN: switch to English");
    await app.fill("Password", "not this", Key.ENTER);
    await app.sees("The login or password is wrong.");
    await app.click("PL: przełącz na polski");
  });

  test("a second start exits and the first lives on", async () => {
    expect((await run(programs.window, [], { env: home.env })).status).toBe(0);
    expect((await app.invoke("desk_state")).value).toMatchObject({ stage: "open" });
  });

  test("training offers its accounts and patients, and can be left", async () => {
    await app.click("Otwórz tryb szkoleniowy");
    await app.sees("Konta szkoleniowe");
    await review("training");
    await app.click("Anna Próbna");
    await app.click("Pacjenci szkoleniowi");
    await review("training-patients");
    await app.click("Pełne szczepienie");
    await app.find("button", "Wyczyść");
    expect(await app.text()).toContain(PESEL);
    await app.lock();
    await app.click("Zakończ szkolenie");
    await app.gone("SZKOLENIE");
  });
});

test("a home without its keyring says so and can be tried again", async () => {
  await app.stop();
  const bare = await startDesktop({ display: true, keyring: false });
  app = await startWindow({ ...bare.env, OKIENKO_HOME: home.folder });
  await app.sees("HOME-03");
  await review("broken");
  await app.click("Spróbuj ponownie");
  await app.sees("HOME-03");
  await app.click("Otwórz tryb szkoleniowy");
  await app.sees("Konta szkoleniowe");
  await app.stop();
  await bare.stop();
});
