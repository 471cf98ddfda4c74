import type { HistoryItem, OrderRequest, Problem, Report } from "../../lib/bindings";
import { t } from "./messages";
import { relativePeriod } from "./request";

/** "CSV · Okres rozliczeniowy: 2026-11". Codes stand in for names until the catalogue is known. */
export function describeRequest(request: OrderRequest, report?: Report): string {
  const codes = new Set(report?.parameters.map(({ code }) => code));
  const parameters = [...codes, ...Object.keys(request.values).filter((code) => !codes.has(code))];
  return describe(
    request.format,
    parameters.map((code) => ({
      name: report?.parameters.find((parameter) => parameter.code === code)?.name ?? code,
      values: request.values[code] ?? [],
    })),
  );
}

export function describeGeneration(item: HistoryItem): string {
  return describe(item.format, item.parameters);
}

/** The error to show under `field`. P1's own message for a pattern needs no words of ours. */
export function errorFor(problem: Problem | null, field: string, ownMessage?: string | null) {
  if (problem?.field !== field) return null;
  if (ownMessage && problem.detail === ownMessage) return ownMessage;
  return `${problem.message} ${problem.detail ?? problem.remedy}`;
}

function describe(format: string | null, parameters: { name: string | null; values: string[] }[]) {
  const spell = (value: string) => {
    const period = relativePeriod(value);
    return period ? t.periods[period] : value;
  };
  const filled = parameters
    .filter(({ values }) => values.length > 0)
    .map(({ name, values }) => (name ? `${name}: ` : "") + values.map(spell).join(", "));
  return [format, ...filled].filter(Boolean).join(" · ");
}
