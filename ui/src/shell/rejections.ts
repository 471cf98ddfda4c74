import { desk } from "../lib/desk.svelte";
import { CODES, toProblem } from "../lib/problem";
import { toasts } from "../lib/toasts.svelte";

/** Shows the failure of a command that was called outside a task, such as a file dialog's. */
export function showUnhandledRejections(): void {
  window.addEventListener("unhandledrejection", ({ reason }) => {
    // A command fails with a problem or with text. An `Error` is a library's own affair.
    if (reason instanceof Error) {
      return;
    }

    const { code, message } = toProblem(reason);
    if (code === CODES.signedOut) {
      desk.follow();
    } else if (code !== CODES.cancelled) {
      toasts.show(`${message} (${code})`, { tone: "danger" });
    }
  });
}
