import { onDestroy } from "svelte";
import { commands, events, type Field, type Problem, type Progress } from "./bindings";
import { desk } from "./desk.svelte";
import { CODES, inOneLine, liesIn, toProblem } from "./problem";

// eslint-disable-next-line svelte/prefer-svelte-reactivity -- nothing renders from it
const running = new Map<string, (progress: Progress) => void>();
let listening: Promise<unknown> | undefined;
let started = 0;

/**
 * One piece of a component's work at a time, with its progress and its failure. Create it while the
 * component starts: the work is cancelled when the component goes.
 */
export class Task {
  busy = $state(false);
  progress = $state.raw<Progress | null>(null);
  problem = $state.raw<Problem | null>(null);
  #name: string | null = null;

  constructor() {
    onDestroy(() => this.cancel());
  }

  /**
   * Gives `work` the name that cancellable commands take. Resolves to `undefined` if the work failed,
   * was cancelled or was overtaken by a later run.
   */
  async run<T>(work: (task: string) => Promise<T>): Promise<T | undefined> {
    this.cancel();

    started += 1;

    const name = `${Date.now()}-${started}`;
    this.#name = name;
    this.busy = true;
    this.problem = null;

    listening ??= events.taskProgress.listen(({ payload }) =>
      running.get(payload.task)?.(payload.progress),
    );

    running.set(name, (progress) => {
      this.progress = progress;
    });

    try {
      const result = await work(name);
      return this.#name === name ? result : undefined;
    } catch (error) {
      const problem = toProblem(error);
      if (problem.code === CODES.signedOut) {
        desk.follow();
      }

      if (this.#name === name && problem.code !== CODES.cancelled) {
        this.problem = problem;
      }

      return undefined;
    } finally {
      if (this.#name === name) {
        this.#forget();
      }
    }
  }

  /** Asks the backend to stop but waits for its reply, for work that returns what it has so far. */
  stop(): void {
    if (this.#name === null) {
      return;
    }

    // Work that could not be stopped still ends with its own reply.
    commands.cancelTask(this.#name).catch(() => undefined);
  }

  /** Stops the work and drops its reply. */
  cancel(): void {
    this.stop();
    this.#forget();
  }

  /** The message for a form field, if the failure names it. */
  errorIn(field: Field, item?: string): string | undefined {
    const { problem } = this;
    return problem && liesIn(problem, field, item) ? inOneLine(problem) : undefined;
  }

  #forget(): void {
    if (this.#name === null) {
      return;
    }

    running.delete(this.#name);
    this.#name = null;
    this.busy = false;
    this.progress = null;
  }
}
