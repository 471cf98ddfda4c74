import { expect } from "vitest";
import { onlyAdministrator } from "../rig/clinic";
import { startNginx } from "../rig/fronts";
import { setUpHome } from "../rig/home";
import { tool } from "../rig/programs";
import { replayOptions } from "./curl";
import { benchmark, type Clinic, freshClinic, inTurns, scaled, timed, timedCli } from "./measure";
import { count } from "./table";

const SEARCH = ["edm", "search", "--patient", "44121299961"];

/** The sandbox writes a reply more slowly than we read it, so nginx serves a recording. */
async function recordedRegistry({ desktop, sandbox, home }: Clinic, entries: number) {
  await sandbox.settings({ archive_size: 1 });
  await home.ok(SEARCH);
  const replay = await replayOptions(sandbox, "AdhocQueryRequest");
  await sandbox.settings({ archive_size: entries });
  const name = `reply-${entries}`;
  const reply = sandbox.file(name);
  const type = await tool("curl", [...replay, "--output", reply, "--write-out", "%{content_type}"]);

  // nginx refuses a POST to a file with 405.
  const location = `root ${sandbox.folder}; default_type '${type}'; error_page 405 =200 $uri;`;
  const nginx = await startNginx(sandbox, { ssl_protocols: "TLSv1.3" }, location);
  const profile = `\n[environment.profile]\niti18_path = "${nginx.url}/${name}"\n`;
  const served = await setUpHome(desktop, sandbox, (text) => onlyAdministrator(text) + profile);
  const { documents } = await served.ok<{ documents: unknown[] }>(SEARCH);
  expect(documents.length).toBe(entries);
  expect(nginx.log()).toHaveLength(1);
  return { reply, search: () => timedCli(served, SEARCH) };
}

benchmark("searching a large archive", async () => {
  const [clinic, entries] = [await freshClinic(), scaled(10_000)];
  const usual = await recordedRegistry(clinic, entries);
  const tenfold = await recordedRegistry(clinic, entries * 10);
  const [ours, xmllint, larger] = await inTurns([
    usual.search,
    () => timed(["xmllint", "--noout", usual.reply]),
    tenfold.search,
  ]);
  const [work, moreWork] = [entries, entries * 10].map(
    (size) => `\`edm search\`, ${count(size)} entries`,
  );
  const name = "`xmllint --noout`";
  return [
    {
      work,
      unit: "s",
      figure: ours.seconds,
      baseline: { name, figure: xmllint.seconds },
      target: 0.5,
    },
    {
      work: `${work}: peak memory`,
      unit: "MiB",
      figure: ours.mib,
      baseline: { name, figure: xmllint.mib },
      target: 0.3,
    },
    {
      work: moreWork,
      unit: "s",
      figure: larger.seconds,
      baseline: { name: `${count(entries)} entries`, figure: ours.seconds },
      target: 11,
    },
    { work: `${moreWork}: peak memory`, unit: "MiB", figure: larger.mib },
  ];
});
