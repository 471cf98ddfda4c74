import type {
  Field,
  HistoryItem,
  OrderRequest,
  Parameter,
  Problem,
  Report,
} from "../../lib/bindings";
import { liesIn } from "../../lib/problem";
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

/** The error to show under a field of the order. */
export function errorFor(problem: Problem | null, field: Field, item?: string): string | null {
  if (!problem || !liesIn(problem, field, item)) {
    return null;
  }

  return `${problem.message} ${problem.detail ?? problem.remedy}`;
}

/** The error to show under a parameter. P1's own message for a pattern needs no words of ours. */
export function parameterError(problem: Problem | null, parameter: Parameter): string | null {
  const error = errorFor(problem, "parameter", parameter.code);
  const ownMessage = parameter.pattern_message;

  return error && ownMessage && problem?.detail === ownMessage ? ownMessage : error;
}

/** Whether `RequestFields` shows the problem beneath one of the report's fields. */
export function isInRequest(problem: Problem, { parameters }: Report): boolean {
  const isInParameter = parameters.some(({ code }) => liesIn(problem, "parameter", code));
  return isInParameter || liesIn(problem, "format");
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
