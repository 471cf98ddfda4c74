import { onDestroy } from "svelte";
import { desk, toProblem } from "../../lib/backend";
import { Submission } from "../../lib/submission.svelte";
import { toasts, type Toast } from "../../lib/toasts.svelte";
import { t } from "./messages";

/** A write cannot be called back, so an outcome that comes after its form has gone is still told. */
export class Write extends Submission {
  #abandoned = false;

  constructor(fields?: RegExp) {
    super(fields);
    onDestroy(() => (this.#abandoned = true));
  }

  override run<T>(work: (task: string) => Promise<T>): Promise<T | undefined> {
    return super.run((task) => {
      const reply = work(task);
      reply.then(
        () => this.#tell(t.lateSuccess, "success"),
        (error: unknown) => this.#tell(t.lateFailure(toProblem(error).message), "danger"),
      );
      return reply;
    });
  }

  #tell(message: string, tone: Toast["tone"]): void {
    if (this.#abandoned && desk.user) toasts.show(message, { tone });
  }
}
