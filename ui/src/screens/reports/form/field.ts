import type { Parameter } from "../../../lib/bindings";

export interface ParameterProps {
  parameter: Parameter;
  values: string[];
  error: string | null;
  onchange: (values: string[]) => void;
}

/** P1 may list a value twice. */
export function offeredValues(parameter: Parameter): string[] {
  return [...new Set(parameter.choices.map((choice) => choice.value))];
}
