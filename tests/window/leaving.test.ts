// What becomes of work under way, and of the real home, when someone leaves the desk.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { PATIENT } from "../rig/clinic";
import { documentId } from "../rig/clinical-documents";
import { startDesktop } from "../rig/desktop";
import { setUpHome, STAFF_PASSWORD } from "../rig/home";
import { versionsOf } from "../rig/registry";
import { startSandbox } from "../rig/sandbox";
import { startWindow, TRAINING_PASSWORD } from "../rig/window";

const [desktop, sandbox] = await Promise.all([startDesktop({ display: true }), startSandbox()]);
const home = await setUpHome(desktop, sandbox);
const app = await startWindow(home.env);

afterAll(async () => {
  await app.stop();
  await Promise.all([desktop.stop(), sandbox.stop()]);
});

const log = () => readFileSync(join(home.folder, "okienko.log"), "utf8");

test("a lock withholds a write's result, but the journal gets its true outcome", async () => {
  await app.signIn("lekarz", STAFF_PASSWORD);
  const uniqueId = documentId(4);
  const [entry] = await versionsOf(home, uniqueId);
  await sandbox.settings({ latency_ms: 1500 });
  await sandbox.requests();
  await app.driver.executeScript(
    `window.outcome = __TAURI_INTERNALS__.invoke("cancel_document", arguments[0]).catch((error) => error)`,
    { patient: { kind: "pesel", number: PATIENT.pesel }, uniqueId, entryId: entry.id },
  );
  await expect
    .poll(async () => (await sandbox.requests()).map(({ path }) => path).join())
    .toContain("Iti18");
  await app.lock();

  const outcome = await app.driver.executeAsyncScript("window.outcome.then(arguments[0])");
  expect(outcome).toMatchObject({ code: "USER-04" });
  await sandbox.settings({});
  expect((await versionsOf(home, uniqueId)).at(-1)?.status).toBe("deprecated");
  expect(log()).toMatch(/action="cancel_document" result="ok"/);
});

test("training beside a real home adds nothing to its log", async () => {
  const before = log();
  expect(await app.invoke("start_training")).not.toHaveProperty("error");
  const signedIn = await app.invoke("sign_in", { login: "lekarz", password: TRAINING_PASSWORD });
  expect(signedIn).not.toHaveProperty("error");
  expect(log()).toBe(before);
});
