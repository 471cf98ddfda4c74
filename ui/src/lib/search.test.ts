import { expect, test } from "vitest";
import { fold, matches } from "./search";

test("every Polish letter loses its accent", () => {
  expect(fold("ZAŻÓŁĆ gęślą jaźń")).toBe("zazolc gesla jazn");
});

test("an accent that is typed apart from its letter goes too", () => {
  expect(fold("Z\u0307o\u0301łc\u0301, Müller")).toBe("zolc, muller");
});

test("all words must occur, in any order", () => {
  expect(matches("Świadczenia w Łodzi", " lodz swiad ")).toBe(true);
  expect(matches("Świadczenia w Łodzi", "lodz recepty")).toBe(false);
  expect(matches("Świadczenia", "")).toBe(true);
});
