// Takes the snapshots that cli/promises.test.ts holds every later version to.

import { writeFileSync } from "node:fs";
import { test } from "vitest";
import { startClinic } from "../rig/clinic";
import { readFlagsBriefly } from "../rig/flags";
import { newReleaseFile } from "../rig/releases";
import { takeTour } from "../rig/tour";

const { desktop, sandbox } = await startClinic();

/** A short list stays on one line, so that the file can be read. */
function writeSnapshot(path: string, value: unknown) {
  const text = JSON.stringify(value, null, 2).replaceAll(/\[\n(?: +".*\n)+ *\]/g, (list) => {
    const line = list.replaceAll(/,\n */g, ", ").replaceAll(/\n */g, "");
    return line.length <= 80 ? line : list;
  });
  writeFileSync(path, `${text}\n`);
}

test("the flags are pinned", async () => {
  writeSnapshot(newReleaseFile("flags.json"), await readFlagsBriefly());
});

test("the shapes of the JSON are pinned", async () => {
  writeSnapshot(newReleaseFile("shapes.json"), await takeTour(desktop, sandbox));
});
