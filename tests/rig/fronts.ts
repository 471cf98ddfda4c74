// Real servers on loopback that stand between Okienko and the sandbox.

import { constants } from "node:crypto";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import * as http from "node:http";
import * as https from "node:https";
import { type AddressInfo, connect } from "node:net";
import { join } from "node:path";
import { pipeline } from "node:stream";
import { buffer } from "node:stream/consumers";
import type { TLSSocket } from "node:tls";
import { onTestFinished } from "vitest";
import { freePort, start, temporaryFolder } from "./programs";
import type { Sandbox } from "./sandbox";

/** Each front lasts until the end of the test that starts it. */
export interface Front {
  url: string;
  /** A line for each request that it saw. */
  log(): string[];
}

/** nginx, demanding a client certificate. `changes` replace or add to its TLS directives. */
export async function startNginx(
  sandbox: Sandbox,
  changes: Record<string, string> = {},
  location = `proxy_pass https://127.0.0.1:${sandbox.port};`,
): Promise<Front> {
  const [folder, port] = [temporaryFolder("nginx"), await freePort()];
  const directives = Object.entries({
    ssl_certificate: sandbox.file("server-chain.pem"),
    ssl_certificate_key: sandbox.file("keys/server.key"),
    ssl_protocols: "TLSv1.2",
    ssl_verify_client: "on",
    ssl_verify_depth: "2",
    ssl_client_certificate: sandbox.file("ca.pem"),
    proxy_ssl_certificate: sandbox.file("tls-chain.pem"),
    proxy_ssl_certificate_key: sandbox.file("keys/tls.key"),
    ...changes,
  });
  const spools = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
  writeFileSync(
    join(folder, "nginx.conf"),
    `daemon off; master_process off; pid nginx.pid; error_log stderr notice; events {}
    http {
      ${spools.map((name) => `${name}_temp_path ${folder}/${name};`).join("\n")}
      log_format handshake '$ssl_client_verify $ssl_client_fingerprint $ssl_cipher $status';
      access_log ${folder}/access.log handshake;
      server {
        listen 127.0.0.1:${port} ssl;
        ${directives.map(([name, value]) => `${name} ${value};`).join("\n")}
        location / { ${location} }
      }
    }`,
  );
  const nginx = start("nginx", ["-p", folder, "-c", "nginx.conf", "-e", "stderr"]);
  onTestFinished(() => nginx.stop());
  await nginx.waitFor(/using the ".*" event method/);
  return {
    url: `https://127.0.0.1:${port}`,
    log: () => readFileSync(join(folder, "access.log"), "utf8").split("\n").filter(Boolean),
  };
}

/** Asks for the client certificate only once it has read a request, as Apache and IIS can. */
export function startRenegotiatingServer(sandbox: Sandbox): Promise<Front> {
  const read = (name: string) => readFileSync(sandbox.file(name));
  const ca = read("ca.pem");
  const own = { ca, cert: read("server-chain.pem"), key: read("keys/server.key") };
  const clinic = { ca, cert: read("tls-chain.pem"), key: read("keys/tls.key") };
  const log: string[] = [];

  const relay = async (request: http.IncomingMessage, reply: http.ServerResponse) => {
    const [socket, body] = [request.socket as TLSSocket, await buffer(request)];
    if (!socket.getPeerCertificate().raw) {
      await new Promise((done) => socket.renegotiate({ requestCert: true }, done));
    }
    const client = socket.getPeerCertificate();
    if (!client.raw) throw new Error("No client certificate");
    log.push(client.fingerprint256);
    const { method, headers, url: path } = request;
    const target = { host: "127.0.0.1", port: sandbox.port, agent: false, method, path, headers };
    const [answer] = await once(https.request({ ...target, ...clinic }).end(body), "response");
    answer.pipe(reply.writeHead(answer.statusCode, answer.headers));
  };
  // A resumed session would skip the certificate.
  const secureOptions = constants.SSL_OP_NO_SESSION_RESUMPTION_ON_RENEGOTIATION;
  const server = https.createServer(
    { ...own, maxVersion: "TLSv1.2", secureOptions },
    (request, reply) => {
      relay(request, reply).catch(() => reply.destroy());
    },
  );
  return listen(server, "https", log);
}

/** An HTTP proxy that wants a Basic login, and tunnels to the sandbox's ports only. */
export function startProxy(sandbox: Sandbox, login: string, password: string): Promise<Front> {
  const wanted = `Basic ${Buffer.from(`${login}:${password}`).toString("base64")}`;
  const log: string[] = [];
  const server = http.createServer().on("connect", (request, client) => {
    client.on("error", () => undefined);
    const port = Number(request.url?.split(":").at(-1));
    if (request.headers["proxy-authorization"] !== wanted) {
      client.end("HTTP/1.1 407 Proxy Authentication Required\r\nProxy-Authenticate: Basic\r\n\r\n");
    } else if (port === sandbox.port || port === sandbox.auditPort) {
      log.push(String(port));
      client.write("HTTP/1.1 200 OK\r\n\r\n");
      pipeline(client, connect(port, "127.0.0.1"), client, () => undefined);
    } else {
      client.end("HTTP/1.1 403 Forbidden\r\n\r\n");
    }
  });
  return listen(server, "http", log);
}

export async function listen(server: http.Server, scheme: string, log: string[]): Promise<Front> {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `${scheme}://127.0.0.1:${(server.address() as AddressInfo).port}`, log: () => log };
}
