// An e-Profil that shares nothing with the sandbox's: it notes each request and answers as told.

import { once } from "node:events";
import { readFileSync } from "node:fs";
import type { IncomingHttpHeaders } from "node:http";
import { createServer } from "node:https";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { afterAll } from "vitest";
import type { Sandbox } from "./sandbox";

export interface Heard {
  method: string;
  /** As it was sent, with the query. */
  url: string;
  headers: IncomingHttpHeaders;
  body: string;
}

interface Answer {
  status?: number;
  headers?: Record<string, string>;
  body?: string;
}

/** On loopback until the file's end, demanding the clinic's certificate. */
export async function startProfileServer(sandbox: Sandbox) {
  const [ca, cert, key] = ["ca.pem", "server-chain.pem", "keys/server.key"].map((name) =>
    readFileSync(sandbox.file(name)),
  );
  const heard: Heard[] = [];
  const answers: Answer[] = [];
  const server = createServer({ ca, cert, key, requestCert: true }, (request, reply) => {
    void text(request).then((sent) => {
      const { method = "", url = "" } = request;
      heard.push({ method, url, headers: request.headers, body: sent });
      const { status = 200, headers, body = "{}" } = answers.shift() ?? {};
      reply.writeHead(status, { "content-type": "application/json", ...headers }).end(body);
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  afterAll(() => server.close().closeAllConnections());
  return {
    url: `https://127.0.0.1:${(server.address() as AddressInfo).port}`,
    /** What arrived since the last call. */
    requests: () => heard.splice(0),
    /** For the next request only; any other gets an empty object. */
    answerOnce: (answer: Answer) => void answers.push(answer),
  };
}
