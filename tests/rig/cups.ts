import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { chmod, mkdir, writeFile } from "node:fs/promises";
import { createServer, type AddressInfo } from "node:net";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { vi } from "vitest";
import { removeFolder, start, temporaryFolder, tool } from "./programs";

const DRIVER = "/usr/share/ppd/cups-pdf/CUPS-PDF_opt.ppd";
const PATIENCE = { timeout: 90_000, interval: 100 };

export interface Cups {
  /** Points a program at this server instead of the system's. */
  env: { CUPS_SERVER: string };
  /** The only queue, which is also the default one. */
  printer: string;
  /** Waits for the next job to reach the printer, and gives it as a PDF. */
  nextPrintout: () => Promise<Buffer>;
  pause: () => Promise<void>;
  resume: () => Promise<void>;
  /** `lpstat`'s list of unfinished jobs. */
  waitingJobs: () => Promise<string>;
  stop: () => Promise<void>;
}

/**
 * A private cupsd with one queue that uses cups-pdf's driver. Jobs leave through a loopback socket,
 * as to a network printer, because cups-pdf's own backend needs root and writes to the real home.
 * A `raw` queue has no driver, and passes a PDF on with its text still readable.
 */
export async function startCups({ raw = false } = {}): Promise<Cups> {
  const folder = temporaryFolder("cups");
  const env = { CUPS_SERVER: join(folder, "cups.sock") };
  const run = (program: string, ...args: string[]) => tool(program, args, { env });

  const jobs: Buffer[] = [];
  const device = createServer((socket) => void buffer(socket).then((job) => jobs.push(job)));
  await once(device.listen(0, "127.0.0.1"), "listening");
  const uri = `socket://127.0.0.1:${(device.address() as AddressInfo).port}/?snmp=false`;

  const configuration = await configure(folder, env.CUPS_SERVER);
  const server = start("cupsd", ["-f", ...configuration]);
  const printer = "Rejestracja";
  const driver = raw ? [] : ["-P", DRIVER];
  await vi.waitFor(() => run("lpadmin", "-p", printer, "-E", "-v", uri, ...driver), PATIENCE);
  await run("lpadmin", "-d", printer);

  return {
    env,
    printer,
    nextPrintout: async () => {
      const job = await vi.waitUntil(() => jobs.shift(), PATIENCE);
      if (raw) return job;
      return execFileSync("ps2pdf", ["-dPDFSETTINGS=/prepress", "-", "-"], {
        input: job,
        maxBuffer: Infinity,
      });
    },
    pause: async () => void (await run("cupsdisable", printer)),
    resume: async () => void (await run("cupsenable", printer)),
    waitingJobs: () => run("lpstat", "-o"),
    stop: async () => {
      await server.stop();
      device.close();
      removeFolder(folder);
    },
  };
}

/** Writes both configuration files and returns the arguments that name them. */
async function configure(folder: string, socket: string): Promise<string[]> {
  const places = ["ServerRoot", "RequestRoot", "CacheDir", "StateDir", "TempDir"];
  await Promise.all(places.map((place) => mkdir(join(folder, place))));
  // Under root, filters run as another user.
  await chmod(folder, 0o755);
  await chmod(join(folder, "TempDir"), 0o1777);
  const files = [...places, "AccessLog", "ErrorLog", "PageLog", "Printcap"];
  const [serverFile, filesFile] = [join(folder, "cupsd.conf"), join(folder, "cups-files.conf")];
  await writeFile(filesFile, files.map((name) => `${name} ${join(folder, name)}\n`).join(""));
  await writeFile(
    serverFile,
    `Listen ${socket}
Browsing No
WebInterface No
<Policy default>
  <Limit All>
    Order deny,allow
  </Limit>
</Policy>
`,
  );
  return ["-c", serverFile, "-s", filesFile];
}
