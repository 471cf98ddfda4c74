import { expect, onTestFinished } from "vitest";
import { STAFF_PASSWORD } from "../rig/home";
import { type AppWindow, type Job, Key, startWindow } from "../rig/window";
import { fetchMillionRows } from "./large-report";
import { benchmark, type Clinic, freshClinic, scaled } from "./measure";
import { count, type Row } from "./table";

// WebKit reports no long tasks, but a timer cannot tick during one.
const WATCH = `let [last, longest, timer] = [performance.now(), 0];
  const tick = () => {
    const now = performance.now();
    [last, longest, timer] = [now, Math.max(longest, now - last), setTimeout(tick)];
  };
  tick();
  window.longestGap = () => (clearTimeout(timer), Math.max(longest, performance.now() - last));`;

// A step in each frame: sixty screens one by one, then to the end in sixty leaps.
const SCROLL = `const [selector, done] = arguments;
  const list = document.querySelector(selector);
  (async () => {
    for (let step = -59; step <= 60; step++) {
      list.scrollTop = step > 0 ? (list.scrollHeight * step) / 60 : list.scrollTop + list.clientHeight;
      await new Promise(requestAnimationFrame);
    }
  })().then(done);`;

// The rig's own waits read the page's text, which would be a task of its own.
const AWAIT = `const [selector, done] = arguments;
  const look = () => document.querySelector(selector)
    ? requestAnimationFrame(() => setTimeout(done, 100))
    : setTimeout(look, 20);
  look();`;

interface List {
  what: string;
  scroller: string;
  field: string;
  query: string;
  /** Selectors of what is there only at the end, only when filtered, and only when not. */
  lastRow: string;
  filtered: string;
  whole: string;
}

async function enter({ home }: Clinic, job: Job): Promise<AppWindow> {
  const app = await startWindow(home.env);
  onTestFinished(() => app.stop());
  await app.signIn("lekarz", STAFF_PASSWORD);
  await app.go(job);
  return app;
}

async function longestTask(app: AppWindow, act: () => Promise<unknown>): Promise<number> {
  await app.driver.executeScript(WATCH);
  await act();
  return (await app.driver.executeScript<number>("return longestGap()")) / 1000;
}

async function scrollAndFilter(app: AppWindow, list: List): Promise<Row[]> {
  const drawn = (selector: string) => app.driver.executeAsyncScript(AWAIT, selector);
  await drawn(list.whole);
  const block = "for (const end = performance.now() + 80; performance.now() < end; );";
  expect(await longestTask(app, () => app.driver.executeScript(block))).toBeGreaterThan(0.075);

  const scrolling = await longestTask(app, async () => {
    await app.driver.executeAsyncScript(SCROLL, list.scroller);
    await drawn(list.lastRow);
  });
  await app.driver.executeScript("arguments[0].focus()", await app.find("field", list.field));
  const type = (keys: string[]) =>
    keys.reduce((typing, key) => typing.sendKeys(key).pause(100), app.driver.actions()).perform();
  const filtering = await longestTask(app, async () => {
    await type([...list.query]);
    await drawn(list.filtered);
    await type([...list.query].fill(Key.BACK_SPACE));
    await drawn(list.whole);
  });
  return Object.entries({ Scrolling: scrolling, Filtering: filtering }).map(([doing, figure]) => ({
    work: `${doing} ${list.what}: longest task`,
    unit: "s",
    figure,
    target: 0.05,
  }));
}

benchmark("a long timeline", async () => {
  const [clinic, entries] = [await freshClinic({ display: true }), scaled(10_000)];
  await clinic.sandbox.settings({ archive_size: entries });
  const app = await enter(clinic, "documents");
  await app.setPatient("44121299961");
  return scrollAndFilter(app, {
    what: `${count(entries)} entries`,
    scroller: "[role=listbox]",
    field: "Filtruj listę",
    query: `nr ${entries - 23}`,
    lastRow: `[aria-posinset="${entries}"]`,
    filtered: '[aria-setsize="1"]',
    whole: `[aria-setsize="${entries}"]`,
  });
});

benchmark("a long report", async () => {
  const clinic = await freshClinic({ display: true });
  const { file, rows } = await fetchMillionRows(clinic);
  const app = await enter(clinic, "reports");
  await app.click("Otwórz plik z dysku");
  await app.answerFileDialog(file);
  // The header counts as a row, and the query finds one service in four.
  return scrollAndFilter(app, {
    what: `${count(rows)} rows`,
    scroller: "[role=table]",
    field: "Szukaj w tabeli",
    query: "omowienie",
    lastRow: `[aria-rowindex="${rows + 1}"] [title="240"]`,
    filtered: `[aria-rowcount="${rows / 4 + 1}"]`,
    whole: `[aria-rowcount="${rows + 1}"]`,
  });
});
