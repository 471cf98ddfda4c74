import { Task } from "./backend";
import type { Field, Problem } from "./bindings";
import { liesIn } from "./problem";

/** A field whose answer the core never sees. */
type LocalField = "file" | "repeated" | "written";

/** A field that a form shows errors beside, or one item of such a field. */
export type ShownField = Field | { field: Field; item: string };

/** A task that sends a form: never twice at once, and with each failure shown in one place. */
export class Submission extends Task {
  #refusal = $state.raw<{ field: Field | LocalField; text: string } | null>(null);
  readonly #fields: readonly ShownField[];

  constructor(fields: readonly ShownField[] = []) {
    super();
    this.#fields = fields;
  }

  /** The problem, if no field shows it. */
  get unplaced(): Problem | null {
    const { problem } = this;
    if (!problem) {
      return null;
    }

    const isInField = this.#fields.some((shown) =>
      typeof shown === "string" ? liesIn(problem, shown) : liesIn(problem, shown.field, shown.item),
    );

    return isInField ? null : problem;
  }

  override errorIn(field: Field, item?: string): string | undefined {
    return this.refusalOf(field) ?? super.errorIn(field, item);
  }

  /** Marks a mistake that is found before anything is sent, such as two passwords that differ. */
  refuse(field: Field | LocalField, text: string): void {
    this.problem = null;
    this.#refusal = { field, text };
  }

  /** The text that `refuse` gave for the field. */
  refusalOf(field: Field | LocalField): string | undefined {
    return this.#refusal?.field === field ? this.#refusal.text : undefined;
  }

  override async run<T>(work: (task: string) => Promise<T>): Promise<T | undefined> {
    if (this.busy) {
      return undefined;
    }

    this.#refusal = null;
    return super.run(work);
  }
}
