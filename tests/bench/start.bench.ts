import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { vi } from "vitest";
import { programs } from "../rig/programs";
import { AppWindow, descendants } from "../rig/window";
import { benchmark, type Clinic, type Cost, freshClinic, inTurns, rustBench } from "./measure";

const IDLE_MS = 2000;

// The empty window may be ready before WebDriver first looks. It then counts from when its page was
// parsed, which is no later than its focus, so the ratio never flatters Okienko.
const AWAIT_FOCUS = `const [field, done] = arguments;
  const loaded = () => performance.timeOrigin + performance.getEntriesByType("navigation")[0].domInteractive;
  const look = (late) => document.activeElement?.matches(field)
    ? done({ at: late && field === "input" ? loaded() : Date.now() })
    : setTimeout(look, 1, false);
  look(true);`;

function proportionalMib(pid: number): number {
  const memory = readFileSync(`/proc/${pid}/smaps_rollup`, "utf8");
  return Number(/^Pss: +(\d+)/m.exec(memory)?.[1]) / 1024;
}

/** The time until `field` has the focus, and the memory of all processes once they are idle. */
async function start({ desktop, home }: Clinic, program: string, field: string): Promise<Cost> {
  // WebDriver spawns the program, so a shell notes the moment and then becomes it.
  const note = join(desktop.folder, "spawned");
  const script = 'echo $$ $EPOCHREALTIME >"$0"; exec "$1"';
  const app = new AppWindow(home.env, ["-c", script, note, program]);
  try {
    await app.launch("/bin/bash", { pageLoadStrategy: "none" });
    // A script that reaches the blank first page ends with that page.
    const focus = await vi.waitFor(
      () => app.driver.executeAsyncScript<{ at: number }>(AWAIT_FOCUS, field),
      { timeout: 60_000, interval: 5 },
    );
    await delay(IDLE_MS);
    const [pid, spawned] = readFileSync(note, "utf8").split(" ").map(Number);
    const family = [pid, ...(await descendants(pid))];
    const mib = family.reduce((sum, member) => sum + proportionalMib(member), 0);
    return { seconds: focus.at / 1000 - spawned, mib };
  } finally {
    await app.stop();
  }
}

benchmark("starting the window", async () => {
  const clinic = await freshClinic({ display: true });
  const windows = [
    () => start(clinic, programs.window, "input[name=login], input[name=password]"),
    () => start(clinic, rustBench("BENCH_EMPTY_WINDOW"), "input"),
  ];
  // A desktop's first start fills its caches.
  await inTurns(windows, 1);
  const [ours, empty] = await inTurns(windows, 5);
  const name = "An empty Tauri window";
  return [
    {
      work: "Start to a usable sign-in screen",
      unit: "s",
      figure: ours.seconds,
      baseline: { name, figure: empty.seconds },
      target: 1.25,
    },
    {
      work: "Idle memory of all processes",
      unit: "MiB",
      figure: ours.mib,
      baseline: { name, figure: empty.mib },
      target: 1.2,
    },
  ];
});
