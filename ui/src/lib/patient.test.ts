import { expect, test } from "vitest";
import { patient } from "./patient.svelte";

test("a reply is late once the patient was cleared, even if the same one returns", () => {
  const id = { kind: "pesel", number: "44051401359" } as const;
  patient.set(id);

  const stillCurrent = patient.guard();
  expect(stillCurrent()).toBe(true);
  patient.clear();
  patient.set(id);
  expect(stillCurrent()).toBe(false);
});
