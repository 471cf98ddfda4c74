// WebKit shows no print dialog while it is automated, so this window has only a keyboard and a screen.

import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { STAFF_PASSWORD } from "./home";
import { programs, start, tool } from "./programs";

const SLOWLY = { interval: 1000, timeout: 90_000 };

/** Starts the window and signs in. It is closed when the test ends. */
export async function startUnautomated(env: Record<string, string>, login: string) {
  const program = start(programs.window, [], { env });
  onTestFinished(() => program.stop());
  const xdotool = (...args: string[]) => tool("xdotool", args, { env });
  const findWindow = (name: string) =>
    xdotool("search", "--onlyvisible", "--name", name).then(parseInt, () => null);

  async function focus(name: string) {
    await expect.poll(() => findWindow(name)).toBeTruthy();
    await xdotool("windowfocus", "--sync", String(await findWindow(name)));
  }

  /** Only a primary button fills an area with strong blue. */
  async function showsPrimaryButton(area: string) {
    const screen = join(env.HOME, "screen.ppm");
    await tool("import", ["-silent", "-window", "root", screen], { env });
    const countBlueTiles = "-scale 10% -fx u.b-u.r>0.45 -format %[fx:mean*w*h] info:".split(" ");
    return (
      Number(await tool("convert", [screen, "-crop", area, "+repage", ...countBlueTiles])) > 15
    );
  }

  const window = {
    type: (text: string) => xdotool("type", text),
    press: (...keys: string[]) => xdotool("key", ...keys),
    /** `area` is a geometry in ImageMagick's notation. */
    primaryButton: (state: "shown" | "gone", area = "100%x100%+0+0") =>
      expect.poll(() => showsPrimaryButton(area), SLOWLY).toBe(state === "shown"),

    /** Waits for the print dialog and accepts it. */
    async print() {
      await focus("^Print$");
      // The dialog ignores its Print key until it has found the default printer.
      const printAndLook = () => window.press("alt+p").then(() => findWindow("^Print$"));
      await expect.poll(printAndLook, SLOWLY).toBeNull();
      await focus("^Okienko");
    },
  };

  await window.primaryButton("shown");
  await focus("^Okienko");
  await window.type(`${login}\t${STAFF_PASSWORD}\r`);
  await window.primaryButton("gone");
  return window;
}
