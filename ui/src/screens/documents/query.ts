import type { AccessPurpose, SearchRequest } from "../../lib/bindings";

/** From the widest to the narrowest, in months. */
const SPANS = { all: null, fiveYears: 60, year: 12, month: 1 } as const;

export type Span = keyof typeof SPANS | "custom";
export const SPAN_CHOICES: Span[] = ["all", "month", "year", "fiveYears", "custom"];

/** The search form as typed. */
export interface Query {
  purpose: Exclude<AccessPurpose, "emergency">;
  span: Span;
  from: string;
  to: string;
  history: boolean;
}

export function blankQuery(): Query {
  return { purpose: "treatment", span: "all", from: "", to: "", history: false };
}

export function requestOf({ span, from, to, history }: Query): SearchRequest {
  if (span === "custom") {
    return { from, to, history };
  }

  const months = SPANS[span];
  if (months === null) {
    return { from: "", to: "", history };
  }

  const start = new Date();
  start.setUTCMonth(start.getUTCMonth() - months);
  return { from: start.toISOString().slice(0, 10), to: "", history };
}

/** What to try when the registry did not answer in time. */
export function narrower(span: Span): Span | null {
  if (span === "all" || span === "fiveYears") {
    return "year";
  }

  return span === "year" ? "month" : null;
}
