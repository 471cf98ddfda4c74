import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { tool } from "../rig/programs";
import type { Sandbox } from "../rig/sandbox";
import { curlOptions } from "./curl";
import { benchmark, freshClinic, inTurns, median, rustBench, scaled, timedCli } from "./measure";
import { count } from "./table";

const LATENCY_MS = 50;

/** Slows the sandbox down, and times requests that cost it nothing on a connection kept alive. */
async function roundTrip(sandbox: Sandbox): Promise<number> {
  await sandbox.settings({ log: false, latency_ms: LATENCY_MS });
  const written = await tool("curl", [
    ...curlOptions(sandbox),
    ...["--output", "/dev/null", "--write-out", "%{num_connects} %{time_total}\n"],
    `${sandbox.url}/nothing?[0-30]`,
  ]);
  const warm = [...written.matchAll(/^0 (.*)$/gm)].map(([, seconds]) => Number(seconds));
  expect(warm).toHaveLength(30);
  return median(warm);
}

benchmark("a warm proof", async () => {
  const { sandbox, home } = await freshClinic();
  const baseline = { name: "One round trip", figure: await roundTrip(sandbox) };
  const seconds = JSON.parse(await tool(rustBench("BENCH_JOBS"), ["proof"], { env: home.env }));
  const work = `A warm proof, from request to PDF, at ${LATENCY_MS} ms`;
  return [{ work, unit: "s", figure: median(seconds), baseline, target: 1.3 }];
});

benchmark("a list of proofs", async () => {
  const [{ desktop, sandbox, home }, proofs] = [await freshClinic(), scaled(1000)];
  const [list, pdf] = ["list.txt", "proofs.pdf"].map((name) => join(desktop.folder, name));
  // Even ones, because the sandbox refuses those that end in 13.
  writeFileSync(list, Array.from({ length: proofs }, (_, at) => 100_000 + 2 * at).join("\n"));
  const name = `${count(proofs)} round trips in turn`;
  const baseline = { name, figure: proofs * (await roundTrip(sandbox)) };
  const [ours] = await inTurns([() => timedCli(home, ["proof", "batch", list, "--pdf", pdf])]);
  expect(await tool("pdfinfo", [pdf])).toMatch(new RegExp(`^Pages: +${proofs}$`, "m"));
  const work = `\`proof batch\`, ${count(proofs)} proofs into one PDF, at ${LATENCY_MS} ms`;
  return [{ work, unit: "s", figure: ours.seconds, baseline, target: 0.3 }];
});
