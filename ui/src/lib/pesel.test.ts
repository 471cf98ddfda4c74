import { expect, test } from "vitest";
import { readPesel } from "./pesel";

test.each(["44051401359", " 440514 01359 ", "44-05-14-01359", "440514\u201301359\u200b"])(
  "separators in %j are ignored",
  (text) => {
    expect(readPesel(text)).toEqual({
      digits: "44051401359",
      birthDate: "1944-05-14",
      sex: "male",
      error: null,
      doubt: null,
    });
  },
);

test.each([
  ["998131", "1899-01-31"],
  ["991231", "1999-12-31"],
  ["002229", "2000-02-29"],
  ["014101", "2101-01-01"],
])("the month of %s carries the century", (text, date) => {
  expect(readPesel(text).birthDate).toBe(date);
});

test.each(["000229", "441301", "440001", "440500", "440431", "44051"])(
  "%s holds no birth date",
  (text) => {
    expect(readPesel(text).birthDate).toBeNull();
  },
);

test("sex is known from the tenth digit", () => {
  expect(readPesel("440514013").sex).toBeNull();
  expect(readPesel("4405140136").sex).toBe("female");
});

test("a wrong check digit or date is a doubt, not an error", () => {
  expect(readPesel("44051401358")).toMatchObject({ error: null, doubt: "checkDigit" });
  expect(readPesel("00000000000")).toMatchObject({ error: null, doubt: "birthDate" });
});

test.each([
  [" - ", "empty"],
  ["4405140135", "length"],
  ["440514013590", "length"],
  ["44O51401359", "characters"],
])("%j is refused as %s", (text, error) => {
  expect(readPesel(text).error).toBe(error);
});
