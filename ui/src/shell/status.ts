import type { Environment, Role } from "../lib/names";

/** What the top bar shows. */
export interface Status {
  clinic: string;
  environment: Environment;
  person: { name: string; role: Role; workplace: string | null } | null;
  p1: "unknown" | "ok" | "down";
}
