import { mkdirSync, readdirSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "vitest";
import { PATIENT } from "../rig/clinic";
import { tool } from "../rig/programs";
import { curlOptions, replayOptions } from "./curl";
import { fetchLargeReport } from "./large-report";
import {
  benchmark,
  type Cost,
  freshClinic,
  inTurns,
  MIB,
  scaled,
  timed,
  timedCli,
} from "./measure";
import { count, type Row } from "./table";

const LARGE_DOCUMENT = "2.16.840.1.113883.3.4424.2.7.999.2.1^300000";

interface Race {
  what: string;
  mib: number;
  /** Where `ours` leaves its one file. */
  folder: string;
  ours: () => Promise<Cost>;
  curl: string[];
  target: number;
}

async function againstCurl({ what, mib, folder, ours, curl, target }: Race): Promise<Row[]> {
  const afresh = (download: () => Promise<Cost>) => async () => {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder);
    await tool("sync", ["--file-system", folder]);
    const cost = await download();
    expect(statSync(join(folder, readdirSync(folder)[0])).size).toBeGreaterThanOrEqual(mib * MIB);
    return cost;
  };
  const thenSync = ["sh", "-c", 'curl "$@" --output "$0" && sync "$0"', join(folder, "baseline")];
  const [our, their] = await inTurns([afresh(ours), afresh(() => timed([...thenSync, ...curl]))]);
  const work = `${what}, ${count(mib)} MiB`;
  const baseline = { name: "`curl` and `sync`", figure: their.seconds };
  return [
    { work, unit: "s", figure: our.seconds, baseline, target },
    { work: `${work}: peak memory`, unit: "MiB", figure: our.mib, target: 80 },
  ];
}

benchmark("a large report", async () => {
  const [clinic, mib] = [await freshClinic(), scaled(1024)];
  const { file, generation } = await fetchLargeReport(clinic, mib * MIB);
  const { home, sandbox } = clinic;
  const folder = dirname(file);
  return againstCurl({
    what: "`report download`",
    mib,
    folder,
    ours: () => timedCli(home, ["report", "download", generation, "--out", folder]),
    curl: [...curlOptions(sandbox), "--fail", `${sandbox.url}/sandbox/reports/${generation}`],
    target: 1.15,
  });
});

benchmark("a large document", async () => {
  const [{ desktop, sandbox, home }, mib] = [await freshClinic(), scaled(256)];
  await sandbox.settings({ large_document_bytes: mib * MIB });
  const folder = join(desktop.folder, "documents");
  mkdirSync(folder);
  const get = ["edm", "get", LARGE_DOCUMENT, "--patient", PATIENT.pesel];
  const ours = () => timedCli(home, [...get, "--out", join(folder, "document")]);
  await ours();
  const curl = await replayOptions(sandbox, "RetrieveDocumentSetRequest");
  return againstCurl({ what: "`edm get` by MTOM", mib, folder, ours, curl, target: 1.5 });
});
