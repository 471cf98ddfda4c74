import { commands } from "../lib/backend";

const SIGNS_OF_LIFE = ["keydown", "pointerdown", "wheel"] as const;
const INTERVAL_MS = 5000;

/** Puts off the idle lock while someone works. Returns what stops it. */
export function reportActivity(): () => void {
  const listening = new AbortController();
  let last = -Infinity;

  const touch = () => {
    if (performance.now() - last < INTERVAL_MS) {
      return;
    }

    last = performance.now();

    // If this fails, the idle lock only comes sooner.
    commands.touch().catch(() => undefined);
  };

  for (const type of SIGNS_OF_LIFE) {
    window.addEventListener(type, touch, {
      capture: true,
      passive: true,
      signal: listening.signal,
    });
  }

  return () => listening.abort();
}
