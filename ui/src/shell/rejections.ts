import { desk } from "../lib/desk.svelte";
import { CODES, isProblem } from "../lib/problem";
import { toasts } from "../lib/toasts.svelte";

/** Shows the failure of a command that was called outside a task, such as a file dialog's. */
export function showUnhandledRejections(): void {
  window.addEventListener("unhandledrejection", ({ reason }) => {
    // Anything else is a library's own affair, such as the refused call that Tauri's notification
    // plugin makes at every start.
    if (!isProblem(reason)) {
      return;
    }

    const { code, message } = reason;
    if (code === CODES.signedOut) {
      desk.follow();
    } else if (code !== CODES.cancelled) {
      toasts.show(`${message} (${code})`, { tone: "danger" });
    }
  });
}
