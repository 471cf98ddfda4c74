// GTK's open, save and folder dialogs, worked by keyboard.

import { vi } from "vitest";
import { run, tool } from "./programs";

const PATIENCE = { timeout: 60_000, interval: 100 };
const SEARCH = ["search", "--onlyvisible", "--name", "^(Open|Save|Select) "];

type Env = Record<string, string>;

/** Fails while none is open. */
export async function findFileDialog(env: Env): Promise<string> {
  return (await tool("xdotool", SEARCH, { env })).trim();
}

export async function answerFileDialog(
  env: Env,
  dialog: string,
  path: string | null,
  everyFile: boolean,
): Promise<void> {
  const xdotool = (...args: string[]) => run("xdotool", args, { env });
  const isOpen = async () => (await xdotool(...SEARCH)).status === 0;

  // GTK drops the keys that come before it is ready, and a Return would then choose the folder
  // that it shows. Selected text can be read back, so the path is typed until it is there.
  const typePath = async (text: string) => {
    await xdotool("key", "ctrl+l", "ctrl+a");
    await xdotool("type", "--delay", "15", text);
    await xdotool("key", "ctrl+a");
    const isTyped = async () => {
      const { stdout } = await run("xsel", ["--primary", "--output"], { env });
      if (!stdout.startsWith(text)) throw new Error(`The file dialog holds "${stdout}"`);
    };
    await vi.waitFor(isTyped, { ...PATIENCE, timeout: 3000 });
  };

  let presses = 0;
  // GTK also ignores Return until it has looked the path up.
  const close = async () => {
    if (!(await isOpen())) return;
    if (presses % 8 === 0) {
      // With no window manager, nothing else gives the dialog the keyboard.
      await xdotool("windowfocus", "--sync", dialog);
      if (path !== null) await typePath(path);
    } else if (everyFile) {
      await xdotool("key", "ctrl+a");
    }
    presses++;
    await xdotool("key", path === null ? "Escape" : "Return");
    throw new Error("The file dialog is still open");
  };
  await vi.waitFor(close, { ...PATIENCE, interval: 700 });
  await xdotool("search", "--onlyvisible", "--name", "^Okienko", "windowfocus");
}
