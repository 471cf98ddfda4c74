import { expect, test } from "vitest";
import { isShortcut } from "./shortcut";

const press = (keys: Partial<KeyboardEvent>) =>
  ({ ctrlKey: false, altKey: false, shiftKey: false, metaKey: false, ...keys }) as KeyboardEvent;

test("typing ł with AltGr does not lock the program", () => {
  expect(isShortcut(press({ key: "ł", code: "KeyL", ctrlKey: true, altKey: true }), "Ctrl+L")).toBe(
    false,
  );
});

test.each(["l", "L", "д"])("Ctrl+L is recognised when the key types %s", (key) => {
  expect(isShortcut(press({ key, code: "KeyL", ctrlKey: true }), "Ctrl+L")).toBe(true);
});
