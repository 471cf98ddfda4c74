import { defineConfig } from "vitest/config";
import { tableReporter } from "./table.ts";

export default defineConfig({
  test: {
    root: import.meta.dirname,
    include: ["*.bench.ts"],
    fileParallelism: false,
    reporters: ["default", tableReporter],
    testTimeout: 600_000,
  },
});
