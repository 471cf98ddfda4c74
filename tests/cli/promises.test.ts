// A script written for any release keeps working: commands, flags and JSON are only ever added to.

import { beforeAll, expect, test } from "vitest";
import { startClinic } from "../rig/clinic";
import { brokenFlags, type Flags, leafCommands, readFlags } from "../rig/flags";
import { readPinned, releases } from "../rig/releases";
import { type Answers, brokenAnswers } from "../rig/shapes";
import { takeTour } from "../rig/tour";

const { desktop, sandbox } = await startClinic();

let flags: Flags;
let answers: Answers;
beforeAll(async () => {
  flags = await readFlags();
  answers = await takeTour(desktop, sandbox);
});

test.for(releases)("every command and flag of release %s is still accepted", (release) => {
  expect(brokenFlags(readPinned(release, "flags.json"), flags)).toEqual([]);
});

test.for(releases)("every answer of release %s has kept its keys and types", (release) => {
  expect(brokenAnswers(readPinned(release, "shapes.json"), answers)).toEqual([]);
});

test.for(releases)("every command of release %s has a snapshot of its result", (release) => {
  const cases = Object.values(readPinned<Answers>(release, "shapes.json"));
  const results = cases.filter(({ shape }) => !(".error" in shape));
  const commands = new Set(results.map(({ command }) => command));
  expect(commands).toEqual(new Set(leafCommands(readPinned(release, "flags.json"))));
});
