// The comparisons behind promises.test.ts pass what is added, and fail on all that is taken away.

import { describe, expect, test } from "vitest";
import { brokenFlags, parseHelp } from "../rig/flags";
import { brokenAnswers, shapeOf } from "../rig/shapes";

describe("flags", () => {
  const HELP = `Fetch a proof

Usage: program get [OPTIONS] --patient <PESEL> <--pdf <FILE>|--print> <ID> [MORE]...

Arguments:
  <ID>       The vaccination
  [MORE]...  Further ones

Options:
      --patient <PESEL>  Whose
      --pdf <FILE>       Where to save it
      --print            Print it
      --layout <LAYOUT>  The paper [default: a4] [possible values: a4, a6]
  -q, --quiet            Say nothing
`;
  const released = { get: parseHelp(HELP) };
  const broken = (help: string) => brokenFlags(released, { get: parseHelp(help) });

  test.for([
    ["an optional flag", "Options:\n", "Options:\n      --copies <N>  How many\n"],
    ["a possible value", "a4, a6", "a4, a5, a6"],
    ["a further way to meet a requirement", "|--print>", "|--print|--quiet>"],
    ["a flag that is no longer required", "[OPTIONS] --patient <PESEL>", "[OPTIONS]"],
    ["other prose", "The paper", "The size of the sheet"],
  ])("%s passes", ([, from, to]) => {
    expect(HELP).toContain(from);
    expect(broken(HELP.replace(from, to))).toEqual([]);
  });

  test.for([
    ["--quiet ", "--silent ", 'has lost "--quiet"'],
    ["-q, ", "    ", 'has lost "-q is --quiet"'],
    ["--quiet ", "--quiet <LEVEL> ", 'has lost "--quiet"'],
    ["a4, a6", "a4", 'has lost "--layout takes a6"'],
    ["default: a4", "default: a6", 'has lost "--layout defaults to a4"'],
    ["[MORE]...", "[MORE]", 'has lost "argument 2 repeats"'],
    ["[MORE]", "<MORE>", "now requires MORE"],
    ["[OPTIONS]", "[OPTIONS] --layout <LAYOUT>", "now requires --layout"],
    ["<--pdf <FILE>|--print>", "--pdf <FILE>", "now requires --pdf"],
  ])("changing %s to %s fails", ([from, to, complaint]) => {
    expect(broken(HELP.replaceAll(from, to))).toContain(`get: ${complaint}`);
  });

  test("a new command passes, and a renamed one fails", () => {
    expect(brokenFlags(released, { ...released, put: released.get })).toEqual([]);
    expect(brokenFlags(released, { fetch: released.get })).toEqual(["get: is gone"]);
  });
});

describe("JSON", () => {
  const first = { id: 1, status: "approved", title: "Porada", note: null };
  const second = { ...first, id: 2 };
  const answer = (rows: unknown, status = 0) => ({
    list: { command: "list", status, shape: shapeOf({ rows }) },
  });
  const released = answer([first, second]);

  test.for([
    ["a new key", [{ ...first, size: 7 }]],
    ["a new word of a fixed set", [first, { ...second, status: "pending" }]],
    ["a value where there was only null", [{ ...first, note: "Uwaga" }]],
  ] as const)("%s passes", ([, rows]) => {
    expect(brokenAnswers(released, answer(rows))).toEqual([]);
  });

  test.for([
    [".rows[].title is gone", [{ id: 1, status: "approved", name: "Porada", note: null }]],
    [".rows[].id is no longer number", [{ ...first, id: "1" }]],
    ['.rows[].status is no longer "approved"', [{ ...first, status: "Approved" }]],
    [".rows[].title may now be null", [first, { ...second, title: null }]],
    [".rows[].note may now be absent", [first, { id: 2, status: "approved", title: "Porada" }]],
    [".rows is no longer array", first],
  ] as const)("it fails where %s", ([complaint, rows]) => {
    expect(brokenAnswers(released, answer(rows))).toContain(`list: ${complaint}`);
  });

  test("another exit status fails, and so does a case that was dropped", () => {
    expect(brokenAnswers(released, answer([first], 1))).toEqual(["list: exits with 1, not 0"]);
    expect(brokenAnswers(released, {})).toEqual(["list: is no longer tried"]);
  });
});
