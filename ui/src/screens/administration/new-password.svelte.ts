import type { Submission } from "../../lib/submission.svelte";
import { t } from "./messages";

/** A password that is typed twice. */
export class NewPassword {
  value = $state("");
  repeated = $state("");

  /** Marks the field `repeated` if the two differ. */
  confirm(submission: Submission): boolean {
    const isSame = this.value === this.repeated;
    if (!isSame) {
      submission.refuse("repeated", t.differ);
    }

    return isSame;
  }

  clear() {
    this.value = "";
    this.repeated = "";
  }
}
