import { expect, test } from "vitest";
import { expectToReachP1, refusal, startClinic } from "../rig/clinic";
import { setUpHome, setupFile } from "../rig/home";

const { desktop, sandbox } = await startClinic();
const home = await setUpHome(desktop, sandbox);
const ANY_JOB = ["cert", "list"];
const NEW_PASSWORD = "żółta łódź podwodna";

test("a wrong password and an unknown login get the same answer", async () => {
  const wrong = await home.json(ANY_JOB, { OKIENKO_PASSWORD: "not the password" });
  expect(wrong).toMatchObject(refusal("USER-01", 1));
  expect(await home.json(ANY_JOB, { OKIENKO_USER: "nikt" })).toEqual(wrong);
});

test("a script that gives no password is told which variable holds it", async () => {
  const answer = await home.json(ANY_JOB, { OKIENKO_PASSWORD: undefined });
  expect(answer).toMatchObject(refusal("USER-14", 2));
  expect(answer.stdout).toContain("OKIENKO_PASSWORD");
});

test("guessing is slowed down across processes, for that login alone and not for ever", async () => {
  const signIn = async (env = {}) =>
    (await home.json(["--user", "pielegniarka", ...ANY_JOB], env)).error?.code ?? "signed in";
  const guess = () => signIn({ OKIENKO_PASSWORD: "a guess at it" });
  for (let free = 0; free < 5; free++) expect(await guess()).toBe("USER-01");
  // A slow machine may outlast the first wait, but each one is twice the last.
  await expect.poll(guess).toBe("USER-02");
  await home.ok(ANY_JOB);
  await expect.poll(signIn, { interval: 1000 }).toBe("signed in");
});

test("only an administrator runs setup again", async () => {
  const fresh = await setUpHome(desktop, sandbox);
  const promotion = setupFile(sandbox, (text) => text.replaceAll("admin = false", "admin = true"));
  const administrators = async () => {
    const { staff } = await fresh.ok<{ staff: { admin: boolean }[] }>(["staff", "list"]);
    return staff.filter((member) => member.admin).length;
  };
  for (const [env, code] of [
    [{ OKIENKO_USER: undefined, OKIENKO_PASSWORD: undefined }, "HOME-02"],
    [{ OKIENKO_PASSWORD: "not the password" }, "USER-01"],
    [{ OKIENKO_USER: "pielegniarka" }, "USER-06"],
  ] as const) {
    expect(await fresh.json(["setup", promotion], env)).toMatchObject(refusal(code, 1));
  }
  expect(await administrators()).toBe(1);

  await fresh.ok(["setup", promotion]);
  expect(await administrators()).toBe(4);
});

test.for([
  ["cert", "request", "--out", desktop.folder],
  ["cert", "import", sandbox.file("tls.p12")],
  ["backup", "--out", `${desktop.folder}/backup`],
  ["staff", "disable", "lekarz"],
])("only an administrator runs %s %s", async (job) => {
  const env = { OKIENKO_USER: "rozliczenia", OKIENKO_PASSPHRASE: "a long enough passphrase" };
  expect(await home.json(job, env)).toMatchObject(refusal("USER-06", 1));
});

test("a person is added, reset and disabled, but the last administrator stays", async () => {
  const person = "nowa --given-name Zofia --family-name Testowa --role LEK --number 5425740";
  const signIn = (password: string) =>
    home.json(ANY_JOB, { OKIENKO_USER: "nowa", OKIENKO_PASSWORD: password });
  await home.ok(["staff", "add", ...person.split(" ")], { OKIENKO_NEW_PASSWORD: "first password" });
  await expectToReachP1(home, { OKIENKO_USER: "nowa", OKIENKO_PASSWORD: "first password" });

  await home.ok(["staff", "reset", "nowa"], { OKIENKO_NEW_PASSWORD: NEW_PASSWORD });
  expect(await signIn("first password")).toMatchObject(refusal("USER-01", 1));
  expect(await signIn(NEW_PASSWORD)).toMatchObject({ status: 0 });

  await home.ok(["staff", "disable", "nowa"]);
  expect(await signIn(NEW_PASSWORD)).toMatchObject(refusal("USER-03", 1));
  expect(await home.json(["staff", "disable", "lekarz"])).toMatchObject(refusal("USER-12", 2));
});

test("the recovery code sets an administrator's password, once", async () => {
  const fresh = await setUpHome(desktop, sandbox);
  const recover = (login: string, code: string) =>
    fresh.json<{ recovery_code: string }>(["recover", login], {
      OKIENKO_PASSWORD: undefined,
      OKIENKO_RECOVERY_CODE: code,
      OKIENKO_NEW_PASSWORD: NEW_PASSWORD,
    });
  expect(await recover("lekarz", "AAAAA-AAAAA-AAAAA-AAAAA")).toMatchObject(refusal("USER-13", 1));
  expect(await recover("pielegniarka", fresh.recoveryCode)).toMatchObject(refusal("USER-13", 1));

  const first = await recover("lekarz", fresh.recoveryCode.toLowerCase().replaceAll("-", " "));
  await expectToReachP1(fresh, { OKIENKO_PASSWORD: NEW_PASSWORD });
  expect(await fresh.json(ANY_JOB)).toMatchObject(refusal("USER-01", 1));
  expect(await recover("lekarz", fresh.recoveryCode)).toMatchObject(refusal("USER-13", 1));
  expect(await recover("lekarz", first.value.recovery_code)).toMatchObject({ status: 0 });
});
