// curl as the clinic: the baseline for whatever crosses the wire.

import { writeFileSync } from "node:fs";
import type { Sandbox } from "../rig/sandbox";

export function curlOptions(sandbox: Sandbox): string[] {
  return [
    ...["--disable", "--silent", "--show-error", "--cacert", sandbox.file("ca.pem")],
    ...["--cert", sandbox.file("tls-chain.pem"), "--key", sandbox.file("keys/tls.key")],
  ];
}

/** The options that repeat the last logged request whose body holds `marker`. */
export async function replayOptions(sandbox: Sandbox, marker: string): Promise<string[]> {
  const request = (await sandbox.requests()).findLast(({ body }) => body.includes(marker));
  if (!request) throw new Error(`The sandbox logged no ${marker}`);
  const body = sandbox.file(`${marker}.request`);
  writeFileSync(body, request.body);
  return [
    ...curlOptions(sandbox),
    ...["--fail", "--header", `content-type: ${request.headers["content-type"]}`],
    ...["--data-binary", `@${body}`, `https://${request.headers.host}${request.path}`],
  ];
}
