// The figures, and the Markdown table that ends a run.

import type { Reporter } from "vitest/node";

export interface Row {
  work: string;
  unit: "s" | "MiB" | "handles";
  figure: number;
  baseline?: { name: string; figure: number };
  /** The most that is allowed: a ratio where there is a baseline, and otherwise a figure. */
  target?: number;
}

declare module "vitest" {
  interface TaskMeta {
    rows?: Row[];
  }
}

export const count = (number: number) => number.toLocaleString("en");

function amount(figure: number, unit: Row["unit"]): string {
  if (unit === "s" && figure < 1) return `${Number((figure * 1000).toPrecision(3))} ms`;
  return `${Number(figure.toPrecision(3))} ${unit}`;
}

function cells({ work, unit, figure, baseline, target }: Row): string[] {
  const judged = baseline ? figure / baseline.figure : figure;
  const comparison = baseline
    ? [`${baseline.name}: ${amount(baseline.figure, unit)}`, `${judged.toFixed(2)}×`]
    : ["", ""];
  const verdict =
    target === undefined
      ? ["", ""]
      : [baseline ? `${target}×` : amount(target, unit), judged <= target ? "yes" : "**no**"];
  return [work, amount(figure, unit), ...comparison, ...verdict];
}

export const tableReporter: Reporter = {
  onTestRunEnd(files) {
    const rows = files
      .toSorted((one, other) => one.moduleId.localeCompare(other.moduleId))
      .flatMap((file) => [...file.children.allTests()])
      .flatMap((test) => test.meta().rows ?? []);
    const head = ["Work", "Okienko", "Baseline", "Ratio", "Target", "Holds"];
    const lines = [head, head.map(() => "---"), ...rows.map(cells)];
    console.log(lines.map((line) => `| ${line.join(" | ")} |`).join("\n"));
  },
};
