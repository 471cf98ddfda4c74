import { tool } from "../rig/programs";
import { benchmark, rustBench } from "./measure";

benchmark("signing a search", async () => {
  const figure = Number(await tool(rustBench("BENCH_SIGNING"), []));
  const speed = await tool("openssl", ["speed", "-mr", "-elapsed", "-seconds", "2", "rsa2048"]);
  const perSecond = /^\+F2:\d+:2048:([\d.]+):/m.exec(speed)?.[1];
  if (!perSecond) throw new Error(`openssl speed gave no rate:\n${speed}`);
  const baseline = { name: "`openssl speed rsa2048`", figure: 1 / Number(perSecond) };
  return [{ work: "Building and signing a search", unit: "s", figure, baseline, target: 1.5 }];
});
