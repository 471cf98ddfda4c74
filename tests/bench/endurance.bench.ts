import { tool } from "../rig/programs";
import { benchmark, freshClinic, rustBench } from "./measure";
import { count, type Row } from "./table";

/** Flat means no more than this many times what the first sample found. */
const FLAT = 1.1;

interface Sample {
  done: number;
  resident_kib: number;
  handles: number;
}

benchmark("ten thousand operations", async () => {
  const { sandbox, home } = await freshClinic();
  await home.ok(["epp", "import", sandbox.file("epp-sample.yaml")]);
  await sandbox.settings({ log: false });
  const printed = await tool(rustBench("BENCH_JOBS"), ["endurance"], { env: home.env });
  const [first, ...later]: Sample[] = JSON.parse(printed);
  const growth = (what: string, unit: Row["unit"], read: (sample: Sample) => number): Row => ({
    work: `${count(later[later.length - 1].done)} operations: most ${what}`,
    unit,
    figure: Math.max(...later.map(read)),
    baseline: { name: `After ${count(first.done)}`, figure: read(first) },
    target: FLAT,
  });
  return [
    growth("memory", "MiB", (sample) => sample.resident_kib / 1024),
    growth("open files", "handles", (sample) => sample.handles),
  ];
});
