/**
 * Whether the event is a shortcut such as "Ctrl+L", "Alt+1" or "F2". Modifiers must match exactly:
 * Windows reports AltGr as Ctrl+Alt, and AltGr+L is how "ł" is typed.
 */
export function isShortcut(event: KeyboardEvent, shortcut: string): boolean {
  const parts = shortcut.toUpperCase().split("+");
  const key = parts.pop();

  return (
    event.ctrlKey === parts.includes("CTRL") &&
    event.altKey === parts.includes("ALT") &&
    event.shiftKey === parts.includes("SHIFT") &&
    !event.metaKey &&
    pressedKey(event) === key
  );
}

/** The spelling that `aria-keyshortcuts` wants. */
export function ariaShortcut(shortcut: string): string {
  return shortcut.replace("Ctrl", "Control");
}

/** Makes the shortcut click the element, while it is shown and no dialog covers it. */
export function clickOn(shortcut: string): (element: HTMLElement) => () => void {
  return onShortcut(shortcut, "click");
}

/** As `clickOn`, for a field. */
export function focusOn(shortcut: string): (element: HTMLElement) => () => void {
  return onShortcut(shortcut, "focus");
}

function onShortcut(shortcut: string, act: "click" | "focus"): ReturnType<typeof clickOn> {
  return (element) => {
    const listener = (event: KeyboardEvent) => {
      if (event.repeat || !isShortcut(event, shortcut) || !reachable(element)) {
        return;
      }

      event.preventDefault();
      element[act]();
    };

    window.addEventListener("keydown", listener);
    return () => window.removeEventListener("keydown", listener);
  };
}

/** Layouts that do not type Latin letters or plain digits fall back on the key's position. */
function pressedKey({ key, code }: KeyboardEvent): string {
  return /^[a-z0-9]+$/i.test(key)
    ? key.toUpperCase()
    : code.replace(/^(Key|Digit)/, "").toUpperCase();
}

function reachable(element: HTMLElement): boolean {
  const covered = document.querySelector("dialog[open]") && !element.closest("dialog[open]");
  return !covered && element.getClientRects().length > 0;
}
