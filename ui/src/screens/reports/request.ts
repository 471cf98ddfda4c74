import type { OrderRequest, Parameter, Report } from "../../lib/bindings";
import { fold } from "../../lib/search";

/** The core turns these into whatever spelling a parameter takes, each time that a set is fetched. */
export const RELATIVE_PERIODS = [
  "@previous-month",
  "@previous-month-start",
  "@previous-month-end",
] as const;

export type RelativePeriod = (typeof RELATIVE_PERIODS)[number];

export function relativePeriod(value: string | undefined): RelativePeriod | undefined {
  return RELATIVE_PERIODS.find((period) => period === value);
}

/** A form's first state: the last order where the catalogue still offers it, otherwise defaults. */
export function startingRequest(report: Report, last?: OrderRequest): OrderRequest {
  const values = report.parameters
    .filter((parameter) => parameter.kind !== "info")
    .map((parameter) => [parameter.code, startingValues(parameter, last)] as const);

  const format = report.formats.find((format) => format === last?.format) ?? report.formats[0];
  return {
    code: report.code,
    format: format ?? last?.format ?? "",
    values: Object.fromEntries(values),
  };
}

/** The same request, with each period that was filled in or is required moved to last month. */
export function forPreviousMonth(report: Report, request: OrderRequest): OrderRequest {
  const values = { ...request.values };
  for (const parameter of report.parameters) {
    const period = likelyPeriod(parameter);
    if (period && (parameter.required || values[parameter.code]?.length)) {
      values[parameter.code] = [period];
    }
  }

  return { ...request, values };
}

/** The catalogue does not mark periods, so this is only a suggestion that the user sees. */
export function likelyPeriod(parameter: Parameter): RelativePeriod | undefined {
  if (parameter.kind === "info") {
    return undefined;
  }

  const words = fold(`${parameter.code} ${parameter.name}`).split(/[^a-z]+/);
  const says = (pattern: RegExp) => words.some((word) => pattern.test(word));
  const offersMonths = parameter.choices.some(({ value }) => /^20\d\d\D\d|\d\D20\d\d$/.test(value));

  const isBirthDate = says(/^urodz/);
  const isAboutTime = offersMonths || says(/^(data|dzien|okres|miesiac)/);
  if (isBirthDate || !isAboutTime) {
    return undefined;
  }

  if (offersMonths || says(/^miesiac/)) {
    return "@previous-month";
  }

  if (says(/^(do|konc\w*|koniec)$/)) {
    return "@previous-month-end";
  }

  return says(/^(od|pocz\w*|data|dzien)$/) ? "@previous-month-start" : "@previous-month";
}

function startingValues(parameter: Parameter, last?: OrderRequest): string[] {
  const isOffered = (value: string) =>
    parameter.kind === "text" ||
    relativePeriod(value) !== undefined ||
    parameter.choices.some((choice) => choice.value === value);

  const remembered = last?.values[parameter.code];
  if (remembered?.every(isOffered)) {
    return [...remembered];
  }

  const defaults = parameter.choices.filter((choice) => choice.default).map(({ value }) => value);
  return parameter.kind === "many_of" ? defaults : defaults.slice(0, 1);
}
