// The real window, driven through WebKit's WebDriver.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import axe from "axe-core";
import { Builder, By, Key, type WebDriver, type WebElement } from "selenium-webdriver";
import { vi } from "vitest";
import { answerFileDialog, findFileDialog } from "./file-dialog";
import { type Kind, locate } from "./locate";
import {
  type Daemon,
  freePort,
  programs,
  repository,
  run,
  start,
  temporaryFolder,
  tool,
} from "./programs";

export { Key };
export const TRAINING_PASSWORD = "szkolenie";

const PATIENCE = { timeout: 60_000, interval: 100 };
const MOST_TAB_STOPS = 60;

export type Job =
  "start" | "vaccination" | "reports" | "documents" | "patient_profile" | "administration";

/** `env` is a home's, or a desktop's; the desktop needs a display. */
export async function startWindow(env: Record<string, string>, args: string[] = []) {
  const window = new AppWindow(env, args);
  await window.open();
  return window;
}

/** Every method that looks for something waits until it is there. */
export class AppWindow {
  driver!: WebDriver;
  #server: Daemon | undefined;

  constructor(
    readonly env: Record<string, string>,
    readonly args: string[],
  ) {}

  async open(): Promise<void> {
    await this.launch(programs.window);
    await this.css("h1");
  }

  /** Starts any Tauri program, and does not wait for what it shows. */
  async launch(binary: string, capabilities: object = {}): Promise<void> {
    const port = await freePort();
    const url = `http://127.0.0.1:${port}`;
    // Compositing with no graphics card is slow, and its screenshots lag behind the page.
    this.#server = start("WebKitWebDriver", ["--host=127.0.0.1", `--port=${port}`], {
      // File dialogs open here. If one misses the typed path, Return must find nothing to choose.
      cwd: temporaryFolder("window"),
      env: { ...this.env, TAURI_WEBVIEW_AUTOMATION: "true", WEBKIT_DISABLE_COMPOSITING_MODE: "1" },
    });
    await vi.waitFor(() => fetch(`${url}/status`), PATIENCE);
    this.driver = await new Builder()
      .usingServer(url)
      .withCapabilities({
        browserName: "wry",
        "webkitgtk:browserOptions": { binary, args: this.args },
        ...capabilities,
      })
      .build();
    await this.driver.manage().setTimeouts({ script: 120_000 });
  }

  async stop(): Promise<void> {
    const server = this.#server;
    if (!server?.process.pid) return;
    this.#server = undefined;
    const family = await descendants(server.process.pid);
    // The program may have ended by itself, or be stuck behind a dialog.
    await Promise.race([this.driver.quit().catch(() => undefined), delay(10_000)]);
    // WebKit's network process outlives the window, and would hold the driver's output open.
    if (family.length > 0) await run("sh", ["-c", `kill -KILL ${family.join(" ")}`]);
    await server.stop();
    await server.ended;
  }

  async restart(): Promise<void> {
    await this.stop();
    await this.open();
  }

  /** In CSS pixels: half of a screen's size lays the page out as 200 % zoom does. */
  async resize(width: number, height: number): Promise<void> {
    const search = ["search", "--onlyvisible", "--name", "^Okienko"];
    await tool("xdotool", [...search, "windowsize", `${width}`, `${height}`], { env: this.env });
    await this.#retry(`a width of ${width}`, async () => {
      if ((await this.driver.executeScript("return innerWidth")) !== width)
        throw new Error("Not yet");
    });
  }

  /** What the program has printed. */
  output(): string {
    return this.#server?.output() ?? "";
  }

  find(kind: Kind, name: string): Promise<WebElement> {
    return this.#retry(`${kind} "${name}"`, () => this.#locate(kind, name));
  }

  /** Does not wait. */
  async has(kind: Kind, name: string): Promise<boolean> {
    return (await this.driver.executeScript(locate, kind, name)) !== null;
  }

  css(selector: string): Promise<WebElement> {
    return this.#retry(selector, () => this.driver.findElement(By.css(selector)));
  }

  /** A checkbox or a radio button is a "field". */
  click(name: string, kind: Kind = "button"): Promise<void> {
    return this.#retry(`${kind} "${name}" to click`, async () => {
      const element = await this.#locate(kind, name);
      const label = kind === "field" ? await element.findElements(By.xpath("parent::label")) : [];
      // The driver scrolls to what is hidden, but gives up on what is half hidden.
      await this.driver.executeScript("arguments[0].scrollIntoView({ block: 'nearest' })", element);
      await (label.at(0) ?? element).click();
    });
  }

  /** Replaces the field's text. */
  async fill(label: string, ...keys: string[]): Promise<void> {
    const field = await this.find("field", label);
    if (await this.value(label)) {
      await this.driver.executeScript("arguments[0].focus(); arguments[0].select()", field);
      await this.press(Key.BACK_SPACE);
    }
    if (keys.join("")) await field.sendKeys(...keys);
  }

  async value(label: string): Promise<string> {
    return this.driver.executeScript("return arguments[0].value", await this.find("field", label));
  }

  /** Picks the first option of a drop-down list whose text holds `option`. */
  choose(label: string, option: string): Promise<void> {
    const pick = (select: HTMLSelectElement, text: string) => {
      const index = [...select.options].findIndex((each) => each.text.includes(text));
      if (index < 0) throw new Error("No such option");
      select.selectedIndex = index;
      for (const type of ["input", "change"])
        select.dispatchEvent(new Event(type, { bubbles: true }));
    };
    return this.#retry(`"${option}" in "${label}"`, async () => {
      await this.driver.executeScript(pick, await this.#locate("field", label), option);
    });
  }

  /** Presses the keys together, wherever the focus is: `press(Key.CONTROL, "l")`. */
  async press(...keys: string[]): Promise<void> {
    const actions = this.driver.actions();
    for (const key of keys) actions.keyDown(key);
    for (const key of keys.toReversed()) actions.keyUp(key);
    await actions.perform();
  }

  /** Presses Tab until the focus is on a control whose name holds `name`. */
  async tabTo(name: string): Promise<void> {
    const focused = `const at = document.activeElement;
      return at.matches("body, main") ? "" : at.ariaLabel ?? (at.labels?.[0] ?? at).innerText`;
    for (let presses = 0; presses < MOST_TAB_STOPS; presses++) {
      if ((await this.driver.executeScript<string>(focused)).includes(name)) return;
      await this.press(Key.TAB);
    }
    throw new Error(`Tab never reached "${name}". The window shows: ${await this.text()}`);
  }

  /** Types wherever the focus is. */
  async type(...keys: string[]): Promise<void> {
    await (await this.driver.switchTo().activeElement()).sendKeys(...keys);
  }

  /** All visible text, with every run of white space as one space. */
  async text(selector = "body"): Promise<string> {
    const script = "return document.querySelector(arguments[0])?.innerText ?? ''";
    return (await this.driver.executeScript<string>(script, selector)).replace(/\s+/g, " ");
  }

  sees(text: string | RegExp): Promise<void> {
    return this.#retry(`text ${String(text)}`, async () => {
      const shown = await this.text();
      if (!(typeof text === "string" ? shown.includes(text) : text.test(shown)))
        throw new Error("Not shown");
    });
  }

  gone(text: string): Promise<void> {
    return this.#retry(`"${text}" to go`, async () => {
      if ((await this.text()).includes(text)) throw new Error("Still shown");
    });
  }

  async signIn(login: string, password = TRAINING_PASSWORD): Promise<void> {
    await this.fill("Login", login);
    await (await this.css("input[name=password]")).sendKeys(password, Key.ENTER);
    await this.css("[data-job]");
  }

  async lock(): Promise<void> {
    await this.press(Key.CONTROL, "l");
    await this.css("input[name=login]");
  }

  async go(job: Job): Promise<void> {
    await (await this.css(`[data-job=${job}]`)).click();
    await this.css(`[data-job=${job}][aria-current]`);
  }

  async setPatient(pesel: string): Promise<void> {
    await this.press(Key.F2);
    await (await this.css("input[name=patient]")).sendKeys(pesel, Key.ENTER);
  }

  /** Calls a command as the page would, past the screens. */
  invoke<T>(command: string, args: object = {}): Promise<{ value?: T; error?: unknown }> {
    return this.driver
      .executeAsyncScript(
        `const [command, args, done] = arguments;
       window.__TAURI_INTERNALS__.invoke(command, args)
         .then((value) => done([{ value }]), (error) => done([{ error }]));`,
        command,
        args,
      )
      .then((reply) => (reply as { value?: T; error?: unknown }[])[0]);
  }

  /** What axe-core finds against WCAG 2.2 AA, one line each. */
  async violations(): Promise<string[]> {
    if (!(await this.driver.executeScript("return 'axe' in window")))
      await this.driver.executeScript(axe.source);
    await this.#settle();
    return this.driver.executeAsyncScript(`const done = arguments[0];
      const runOnly = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
      axe.run({ runOnly, resultTypes: ["violations"], preload: false }).then(
        ({ violations }) => done(violations.flatMap(({ id, nodes }) =>
          nodes.map((node) => id + ": " + node.html + " " + node.failureSummary))),
        (error) => done([String(error)]));`);
  }

  /** Writes tests/output/NAME.png, and NAME-dark.png too if asked. */
  async screenshot(name: string, { dark = false } = {}): Promise<void> {
    const folder = join(repository, "tests/output");
    mkdirSync(folder, { recursive: true });
    const save = async (file: string) => {
      await this.#settle();
      // WebKit takes the picture at its next paint, which an idle page never has.
      await this.driver.executeScript(`const dot = document.createElement("div");
        dot.style.cssText = "position: fixed; inset: 0 auto auto 0; width: 1px; height: 1px";
        document.body.append(dot);
        const blink = () => (dot.style.background = dot.style.background ? "" : "#80808004");
        const timer = setInterval(blink, 50);
        window.stopPainting = () => (clearInterval(timer), dot.remove());`);
      writeFileSync(join(folder, `${file}.png`), await this.driver.takeScreenshot(), "base64");
      await this.driver.executeScript("stopPainting()");
    };
    await save(name);
    if (!dark) return;
    await this.driver.executeScript("document.documentElement.dataset.theme = 'dark'");
    await save(`${name}-dark`);
    await this.driver.executeScript("document.documentElement.dataset.theme = 'light'");
  }

  /**
   * Types a path into GTK's open, save or folder dialog and accepts it; null backs out. With
   * `everyFile` the path is a folder's, and all that it holds is picked.
   */
  async answerFileDialog(path: string | null, { everyFile = false } = {}): Promise<void> {
    const dialog = await this.#retry("a file dialog", () => findFileDialog(this.env));
    await answerFileDialog(this.env, dialog, path, everyFile);
  }

  async #locate(kind: Kind, name: string): Promise<WebElement> {
    const element = await this.driver.executeScript<WebElement | null>(locate, kind, name);
    if (!element) throw new Error("Not found");
    return element;
  }

  /** Ends transitions, whose passing colours would be judged or pictured. */
  async #settle(): Promise<void> {
    await this.driver.executeScript(`for (const animation of document.getAnimations())
      if (animation.effect.getComputedTiming().endTime !== Infinity) animation.finish();`);
  }

  async #retry<T>(what: string, attempt: () => Promise<T>): Promise<T> {
    try {
      return await vi.waitFor(attempt, PATIENCE);
    } catch (cause) {
      const shown = await this.text().catch(() => this.output());
      throw new Error(`Waited in vain for ${what}. The window shows: ${shown}`, { cause });
    }
  }
}

export async function descendants(parent: number): Promise<number[]> {
  const { stdout } = await run("pgrep", ["-P", String(parent)]);
  const children = stdout.split("\n").filter(Boolean).map(Number);
  return [...children, ...(await Promise.all(children.map(descendants))).flat()];
}
