import { commands, Task } from "../../lib/backend";
import type { PatientId, Presented, ProfileOperation } from "../../lib/bindings";
import { joinBatches, mayHaveNextPage, repeats } from "./batches";
import { pageValues, type Values } from "./operations";

/** One operation's reply, with the further pages that were asked for. */
export class OperationReader {
  readonly task = new Task();
  /** What the reply was asked with, which the form may since have left. */
  asked = $state.raw<Values>();
  /** The latest `uuidZdarzeniaInicjujacego` that was answered. */
  event = $state("");
  #batches = $state.raw<Presented[]>([]);
  #nextBatch = 0;
  readonly reply = $derived(this.#batches.length > 0 ? joinBatches(this.#batches) : undefined);
  readonly #operation: ProfileOperation;
  readonly #patient: PatientId;

  constructor(operation: ProfileOperation, patient: PatientId) {
    this.#operation = operation;
    this.#patient = patient;
  }

  get mayHaveMore(): boolean {
    const isPaged = this.#operation.fields.some((field) => field.first_page !== null);
    return isPaged && mayHaveNextPage(this.#batches);
  }

  read(values: Values): Promise<void> {
    this.asked = values;
    this.#batches = [];
    this.#nextBatch = 0;

    return this.readMore();
  }

  async readMore(): Promise<void> {
    const values = { ...this.asked, ...pageValues(this.#operation, this.#nextBatch) };
    const answer = await this.task.run((name) =>
      commands.readProfile(name, this.#operation.id, this.#patient, values),
    );
    if (!answer) {
      return;
    }

    this.#nextBatch += 1;
    this.event = answer.event;

    if (!repeats(answer.presented, this.#batches)) {
      this.#batches = [...this.#batches, answer.presented];
    }
  }
}
