import type { Submission } from "../../lib/submission.svelte";
import { t } from "./messages";

/** A password that is typed twice. */
export class NewPassword {
  value = $state("");
  repeated = $state("");

  /** Marks the field `repeated` if the two differ. */
  confirm(submission: Submission): boolean {
    if (this.value !== this.repeated) submission.refuse("repeated", t.differ);
    return this.value === this.repeated;
  }

  clear() {
    this.value = this.repeated = "";
  }
}
