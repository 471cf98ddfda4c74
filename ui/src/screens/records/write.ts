import { onDestroy } from "svelte";
import { desk, toProblem } from "../../lib/backend";
import { toasts } from "../../lib/toasts.svelte";
import { Submission } from "../administration/submission.svelte";
import { t } from "./messages";

/** A write cannot be called back, so a failure that comes after its form has gone is still told. */
export class Write extends Submission {
  #abandoned = false;

  constructor(fields?: RegExp) {
    super(fields);
    onDestroy(() => (this.#abandoned = true));
  }

  override run<T>(work: (task: string) => Promise<T>): Promise<T | undefined> {
    return super.run((task) =>
      work(task).catch((error: unknown) => {
        if (this.#abandoned && desk.user)
          toasts.show(t.lateFailure(toProblem(error).message), { tone: "danger" });
        throw error;
      }),
    );
  }
}
