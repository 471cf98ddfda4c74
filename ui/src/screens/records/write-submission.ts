import { onDestroy } from "svelte";
import { desk, toProblem } from "../../lib/backend";
import type { Problem } from "../../lib/bindings";
import { Submission, type ShownField } from "../../lib/submission.svelte";
import { toasts } from "../../lib/toasts.svelte";
import { t } from "./messages";

/** A write cannot be called back, so an outcome that comes after its form has gone is still told. */
export class WriteSubmission extends Submission {
  #abandoned = false;

  constructor(fields?: readonly ShownField[]) {
    super(fields);

    onDestroy(() => {
      this.#abandoned = true;
    });
  }

  /** `doubtsIn` finds the doubts in a reply, for which nothing was sent. */
  override run<T>(
    work: (task: string) => Promise<T>,
    doubtsIn: (reply: T) => Problem[] = () => [],
  ): Promise<T | undefined> {
    return super.run((task) => {
      const reply = work(task);
      reply.then(
        (value) => this.#tell(doubtsIn(value)[0]),
        (error: unknown) => this.#tell(toProblem(error)),
      );

      return reply;
    });
  }

  #tell(obstacle: Problem | undefined): void {
    if (!this.#abandoned || !desk.user) {
      return;
    }

    if (obstacle) {
      toasts.show(t.lateFailure(obstacle.message), { tone: "danger" });
    } else {
      toasts.show(t.lateSuccess, { tone: "success" });
    }
  }
}
