// What a running program keeps in files, also in those that have no name.

import { readdirSync, readFileSync, readlinkSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Daemon } from "./programs";

export interface OpenFile {
  /** Where it is or was, as the kernel tells it. */
  path: string;
  content: Buffer;
}

export function openFiles({ process }: Daemon): OpenFile[] {
  const descriptors = `/proc/${String(process.pid)}/fd`;
  const files: OpenFile[] = [];

  for (const descriptor of readdirSync(descriptors)) {
    const link = join(descriptors, descriptor);
    try {
      if (!statSync(link).isFile()) continue;
      files.push({ path: readlinkSync(link), content: readFileSync(link) });
    } catch (error) {
      const wasClosed = (error as NodeJS.ErrnoException).code === "ENOENT";
      if (!wasClosed) throw error;
    }
  }
  return files;
}
