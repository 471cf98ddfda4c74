// Only the window lives long enough to reuse a connection and a token.

import { afterAll, expect, test } from "vitest";
import { PATIENT } from "../rig/clinic";
import { startDesktop } from "../rig/desktop";
import { setUpHome, STAFF_PASSWORD } from "../rig/home";
import { startSandbox } from "../rig/sandbox";
import { startWindow } from "../rig/window";

const [desktop, sandbox] = await Promise.all([startDesktop({ display: true }), startSandbox()]);
const app = await startWindow((await setUpHome(desktop, sandbox)).env);
await app.signIn("lekarz", STAFF_PASSWORD);

afterAll(async () => {
  await app.stop();
  await Promise.all([desktop.stop(), sandbox.stop()]);
});

const SEARCH = {
  patient: { kind: "pesel", number: PATIENT.pesel },
  access: { purpose: "treatment", reason: "" },
  request: { from: "", to: "", history: false },
};

test.for([
  ["fetch_proof", { id: PATIENT.dose, patient: null }, `/sws/dowod-szczepienia/${PATIENT.dose}`],
  ["search_documents", SEARCH, "/services/ObslugaEdmIti18WS"],
] as const)("a second %s costs one request and no handshake", async ([command, args, path]) => {
  const call = async (task: string) => {
    expect(await app.invoke(command, { task, ...args })).toEqual({ value: expect.anything() });
    return sandbox.requests();
  };
  const open = (await call("first")).map((request) => request.connection);
  const second = await call("second");
  expect(second.map((request) => request.path)).toEqual([path]);
  expect(open).toContain(second[0].connection);
});
