// Another provider's repository, on loopback, that answers as a test tells it to.

import { readFileSync } from "node:fs";
import type { OutgoingHttpHeaders } from "node:http";
import { createServer } from "node:https";
import { text } from "node:stream/consumers";
import type { TLSSocket } from "node:tls";
import { type Front, listen } from "./fronts";
import { Bench, type Use } from "./openssl";
import type { Sandbox } from "./sandbox";

export interface Reply {
  status?: number;
  headers: OutgoingHttpHeaders;
  body?: string | Buffer;
}

export interface Identity {
  cert: Buffer;
  key: Buffer;
}

/** Its log holds the requests' bodies. It serves only a client with a certificate from P1. */
export function startRepository(
  sandbox: Sandbox,
  identity: Identity,
  reply: Reply,
): Promise<Front> {
  const log: string[] = [];
  const ca = readFileSync(sandbox.file("ca.pem"));
  const server = createServer({ ...identity, ca, requestCert: true }, async (request, response) => {
    log.push(await text(request));
    if (!(request.socket as TLSSocket).authorized) response.destroy();
    else response.writeHead(reply.status ?? 200, reply.headers).end(reply.body);
  });
  return listen(server, "https", log);
}

/**
 * A certificate that names no host and is marked for clients, as P1's are. A stranger's issuer has
 * the name of P1's TLS authority, and another key.
 */
export async function namelessIdentity(
  sandbox: Sandbox,
  issuer: Use | "stranger",
): Promise<Identity> {
  const bench = new Bench(sandbox, issuer === "wss" ? "wss" : "tls");
  const newKey = "genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256";
  if (issuer === "stranger") {
    await bench.openssl("issuerKey.pem", newKey);
    await bench.openssl("forged.pem", "x509 -in issuer.pem -signkey issuerKey.pem");
    bench.write("issuer.pem", bench.read("forged.pem"));
  }
  await bench.openssl("key.pem", newKey);
  await bench.openssl("leaf.pem", "req -x509 -key key.pem -subj", "/CN=Szpital Obcy");
  await bench.reissue(-1, 30);
  return {
    cert: Buffer.concat([bench.read("leaf.pem"), bench.read("issuer.pem")]),
    key: bench.read("key.pem"),
  };
}

/** The envelope of a request in MTOM, with its attachments put back in as Base64. */
export function inlined(message: string): string {
  const boundary = message.slice(0, message.indexOf("\r\n"));
  const parts = `\r\n${message}`.split(`\r\n${boundary}`).slice(1, -1);
  const content = (part = "") => part.slice(part.indexOf("\r\n\r\n") + 4);
  return content(parts[0]).replace(/<xop:Include [^>]*href="cid:(.*?)"\/>/g, (_, id: string) => {
    const part = parts.slice(1).find((each) => each.includes(`Content-ID: <${id}>`));
    return Buffer.from(content(part)).toString("base64");
  });
}
