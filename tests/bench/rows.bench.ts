import { tool } from "../rig/programs";
import { fetchMillionRows } from "./large-report";
import { benchmark, freshClinic, inTurns, timed, timedCli } from "./measure";
import { count } from "./table";

const READ_CSV = `import csv, sys
print(sum(1 for _ in csv.reader(open(sys.argv[1], encoding="utf-8", newline=""), delimiter=";")))`;

benchmark("reading a million rows", async () => {
  const clinic = await freshClinic();
  const { file, rows } = await fetchMillionRows(clinic);
  // The interpreter itself: a version manager's wrapper would add its own time.
  const python = (await tool("python3", ["-c", "import sys; print(sys.executable)"])).trim();
  const [ours, theirs] = await inTurns([
    () => timedCli(clinic.home, ["report", "show", file]),
    () => timed([python, "-c", READ_CSV, file]),
  ]);
  const work = `\`report show\`, ${count(rows)} rows`;
  const baseline = { name: "Python's `csv`", figure: theirs.seconds };
  return [
    { work, unit: "s", figure: ours.seconds, baseline },
    { work: `${work}: peak memory`, unit: "MiB", figure: ours.mib },
  ];
});
