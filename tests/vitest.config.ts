import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    root: import.meta.dirname,
    include: ["cli/**/*.test.ts", "window/**/*.test.ts"],
    // Each file brings its own sandbox, keyring and perhaps a window, which fill about one core.
    maxWorkers: Math.min(availableParallelism(), 4),
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
  },
});
