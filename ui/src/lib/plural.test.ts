import { expect, test } from "vitest";
import { pluralEn, pluralPl } from "./plural";

test.each([
  "0 plików",
  "1 plik",
  "2 pliki",
  "5 plików",
  "12 plików",
  "21 plików",
  "22 pliki",
  "112 plików",
])("Polish says %s", (text) => {
  expect(pluralPl(parseInt(text), "plik", "pliki", "plików")).toBe(text);
});

test.each(["0 files", "1 file", "21 files"])("English says %s", (text) => {
  expect(pluralEn(parseInt(text), "file", "files")).toBe(text);
});
