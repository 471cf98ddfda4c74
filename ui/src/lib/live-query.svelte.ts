import { untrack } from "svelte";
import type { Problem } from "./bindings";
import { toProblem } from "./problem";

/**
 * The core's answer to a question that changes as the user types. One request is out at a time, and
 * an answer to a question that has since changed is dropped. Create it while a component starts.
 */
export class LiveQuery<Question, Answer> {
  /** It stays while the next one is awaited, so that nothing flickers. */
  answer = $state.raw<Answer>();
  problem = $state.raw<Problem | null>(null);

  readonly #ask: (question: Question) => Promise<Answer>;
  #waiting: { question: Question } | undefined;
  #asking: Promise<void> | undefined;

  constructor(question: () => Question, ask: (question: Question) => Promise<Answer>) {
    this.#ask = ask;

    $effect.pre(() => {
      this.#waiting = { question: question() };
      this.#asking ??= untrack(() => this.#askUntilCurrent());
    });
  }

  /** Resolves once `answer` or `problem` belongs to the question as it stands. */
  async upToDate(): Promise<void> {
    await this.#asking;
  }

  async #askUntilCurrent(): Promise<void> {
    while (this.#waiting) {
      const asked = this.#waiting;
      const reply = await this.#ask(asked.question).then(
        (answer) => ({ answer, problem: null }),
        (error: unknown) => ({ answer: undefined, problem: toProblem(error) }),
      );

      if (this.#waiting === asked) {
        this.#waiting = undefined;
        this.answer = reply.answer;
        this.problem = reply.problem;
      }
    }

    this.#asking = undefined;
  }
}
