import { Task } from "./backend";
import type { Problem } from "./bindings";

/** A task that sends a form: never twice at once, and with each failure shown in one place. */
export class Submission extends Task {
  #refusal = $state.raw<{ field: string; text: string } | null>(null);
  readonly #fields: RegExp | undefined;

  /** `fields` matches the fields that the form shows errors beside. */
  constructor(fields?: RegExp) {
    super();
    this.#fields = fields;
  }

  /** A problem that no field shows. */
  get unplaced(): Problem | null {
    const field = this.problem?.field;
    return field && this.#fields?.test(field) ? null : this.problem;
  }

  override errorIn(field: string): string | undefined {
    return this.#refusal?.field === field ? this.#refusal.text : super.errorIn(field);
  }

  /** For a mistake that the core never sees, such as two passwords that differ. */
  refuse(field: string, text: string): void {
    this.problem = null;
    this.#refusal = { field, text };
  }

  override async run<T>(work: (task: string) => Promise<T>): Promise<T | undefined> {
    if (this.busy) return undefined;
    this.#refusal = null;
    return super.run(work);
  }
}
