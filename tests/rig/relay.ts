// A server on loopback that passes every request to the sandbox, but for the one that a test takes.

import { once } from "node:events";
import { readFileSync } from "node:fs";
import type { OutgoingHttpHeaders } from "node:http";
import { createServer, request } from "node:https";
import type { AddressInfo } from "node:net";
import { pipeline, Readable } from "node:stream";
import { afterAll, onTestFinished } from "vitest";
import type { Sandbox } from "./sandbox";

export interface Reply {
  headers?: OutgoingHttpHeaders;
  /** Pieces are made as they are read, so there may be no end to them. */
  body: string | Iterable<string | Buffer>;
}

export async function startRelay(sandbox: Sandbox) {
  const read = (name: string) => readFileSync(sandbox.file(name));
  const own = { cert: read("server-chain.pem"), key: read("keys/server.key") };
  const clinic = { ca: read("ca.pem"), cert: read("tls-chain.pem"), key: read("keys/tls.key") };
  let taken: { path: string; reply: Reply } | undefined;

  const server = createServer(own, (incoming, outgoing) => {
    const { method, headers, url: path = "" } = incoming;
    const ignore = () => undefined;
    if (taken && path.includes(taken.path)) {
      incoming.resume();
      outgoing.writeHead(200, taken.reply.headers);
      pipeline(Readable.from(taken.reply.body), outgoing, ignore);
      return;
    }
    const target = { host: "127.0.0.1", port: sandbox.port, agent: false, method, path, headers };
    const onward = request({ ...target, ...clinic }, (answer) => {
      pipeline(answer, outgoing.writeHead(answer.statusCode ?? 502, answer.headers), ignore);
    });
    pipeline(incoming, onward, ignore);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  afterAll(() => server.close().closeAllConnections());

  return {
    url: `https://127.0.0.1:${(server.address() as AddressInfo).port}`,
    /** Until the test ends, requests whose path holds `path` get this reply. */
    answer(path: string, reply: Reply) {
      taken = { path, reply };
      onTestFinished(() => (taken = undefined));
    },
  };
}

/** `start`, and then `filler` without end. */
export function endless(start: string, filler: string): Iterable<string | Buffer> {
  const block = Buffer.from(filler.repeat(Math.ceil(2 ** 16 / filler.length)));
  return {
    *[Symbol.iterator]() {
      yield start;
      for (;;) yield block;
    },
  };
}
