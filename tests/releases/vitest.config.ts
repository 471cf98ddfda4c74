import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    root: import.meta.dirname,
    include: ["*.pin.ts"],
    fileParallelism: false,
    testTimeout: 600_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
  },
});
