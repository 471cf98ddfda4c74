import { isShortcut } from "../lib/shortcut";

/** Reloading or going back would lose the screen; the rest opens a browser's own windows. */
const BLOCKED = [
  "F5",
  "Ctrl+F5",
  "Shift+F5",
  "Ctrl+R",
  "Ctrl+Shift+R",
  "Alt+ArrowLeft",
  "Alt+ArrowRight",
  "BrowserBack",
  "BrowserForward",
  "BrowserRefresh",
  "Ctrl+P",
  "Ctrl+Shift+P",
  "Ctrl+S",
  "Ctrl+U",
  "Ctrl+J",
  "Ctrl+F",
  "Ctrl+G",
  "F3",
  "F7",
];

const TEXT_FIELD = "textarea, input:not([type=checkbox], [type=radio])";

/** Stops the web view from acting as a browser. Screens can still use these keys themselves. */
export function blockBrowserKeys(): void {
  window.addEventListener(
    "keydown",
    (event) => {
      if (BLOCKED.some((shortcut) => isShortcut(event, shortcut))) {
        event.preventDefault();
      }
    },
    { capture: true },
  );

  window.addEventListener("contextmenu", (event) => {
    const isInTextField = event.target instanceof Element && event.target.matches(TEXT_FIELD);
    if (!isInTextField) {
      event.preventDefault();
    }
  });
}
