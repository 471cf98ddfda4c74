import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { startDesktop } from "../rig/desktop";
import { programs, temporaryFolder } from "../rig/programs";
import { AppWindow } from "../rig/window";

const desktop = await startDesktop({ display: true, keyring: false });
const [scratch, note] = [temporaryFolder("scratch"), join(desktop.folder, "status")];
// WebDriver does not tell how its program ended, so a shell notes that.
const script = ["-c", '"$1" --training; echo $? >"$0"', note, programs.window];
const app = new AppWindow({ ...desktop.env, TMPDIR: scratch }, script);

afterAll(async () => {
  await app.stop();
  await desktop.stop();
});

test("a window that ends its training exits cleanly, and leaves no files behind", async () => {
  await app.launch("/bin/bash");
  await app.signIn("lekarz");
  await app.lock();
  expect(readdirSync(scratch)).not.toEqual([]);

  // Later, because WebDriver would get no answer to a click that ends the program.
  const end = await app.find("button", "Zakończ szkolenie");
  await app.driver.executeScript("setTimeout(() => arguments[0].click(), 500)", end);
  await expect.poll(() => readFileSync(note, "utf8")).toBe("0\n");
  expect(readdirSync(scratch)).toEqual([]);
});
