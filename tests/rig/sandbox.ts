// The stand-in for P1, in its own process, and its control routes.

import { readFileSync } from "node:fs";
import { request } from "node:https";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { type Daemon, programs, removeFolder, start, temporaryFolder } from "./programs";

export const CERTIFICATE_PASSWORD = "sandbox";

/** See `Settings` in p1-sandbox. What is left out returns to its default. */
export interface Settings {
  log?: boolean;
  latency_ms?: number;
  clock_offset_seconds?: number;
  token_generation?: number;
  report_seconds?: number;
  large_report_bytes?: number;
  archive_size?: number;
  own_documents?: number;
  large_document_bytes?: number;
  registry_capacity?: number;
  immunization_search?: boolean;
  download_by_number?: boolean;
  audit_port?: "working" | "down" | "silent" | "refusing";
}

/** Strikes the next `times` requests whose `METHOD /path` contains `request`. */
export type Fault = { request: string; times: number } & (
  | { kind: "reply"; status: number; content_type: string; body: string }
  | { kind: "status"; status: number; retry_after?: number }
  | { kind: "proxy_page" | "reset" | "stall" | "lose_reply" | "stall_after" | "cut" }
  | { kind: "stall_midway" | "drip" | "malformed" | "endless" | "flip_byte" }
);

export interface LoggedRequest {
  /** Requests with the same number shared a TLS connection. */
  connection: number;
  method: string;
  path: string;
  headers: Record<string, string>;
  body: string;
}

export class Sandbox {
  readonly folder = temporaryFolder("sandbox");
  url = "";
  port = 0;
  auditPort = 0;
  #daemon: Daemon | undefined;

  /** One of the files that it wrote, such as `setup.toml`, `ca.pem` or `keys/tls.key`. */
  file(name: string): string {
    return join(this.folder, name);
  }

  /** After `halt`, it comes back with the same ports and keys, and with no memory. */
  async resume(): Promise<void> {
    const ports = ["--port", String(this.port), "--audit-port", String(this.auditPort)];
    this.#daemon = start(programs.sandbox, ["--out", this.folder, ...ports], {
      env: { P1_CERT_PASSWORD: CERTIFICATE_PASSWORD },
    });
    [, this.url] = await this.#daemon.waitFor(/Listening on (\S+)\n/);
    this.port = Number(new URL(this.url).port);
    const setup = readFileSync(this.file("setup.toml"), "utf8");
    this.auditPort = Number(/audit_address = ".*:(\d+)"/.exec(setup)?.[1]);
  }

  /** P1 goes down. */
  async halt(): Promise<void> {
    await this.#daemon?.stop();
  }

  async stop(): Promise<void> {
    await this.halt();
    removeFolder(this.folder);
  }

  async settings(settings: Settings): Promise<void> {
    await this.control("/sandbox/settings", JSON.stringify(settings));
  }

  /** Replaces all earlier faults. */
  async faults(faults: Fault[]): Promise<void> {
    await this.control("/sandbox/faults", JSON.stringify(faults));
  }

  /** What arrived since the last call. */
  requests(): Promise<LoggedRequest[]> {
    return this.#json("/sandbox/requests");
  }

  generations<T = Record<string, unknown>>(): Promise<T[]> {
    return this.#json("/sandbox/generations");
  }

  /** A generation's file as the sandbox holds it. */
  report(uuid: string): Promise<Buffer> {
    return this.control(`/sandbox/reports/${uuid}`);
  }

  audit(): Promise<string[]> {
    return this.#json("/sandbox/audit");
  }

  /** Answers a CSR as CeZ would; both are PEM. */
  async issueCertificate(use: "tls" | "wss", csr: string): Promise<string> {
    return (await this.control(`/sandbox/certificates/${use}`, csr)).toString();
  }

  /** A GET, or a POST where there is a body. */
  control(path: string, body?: string): Promise<Buffer> {
    return this.call(path, { "content-type": "application/json" }, body);
  }

  /** Calls any route with the clinic's certificate, and fails unless it answers with 2xx. */
  call(path: string, headers: Record<string, string>, body?: string): Promise<Buffer> {
    const [ca, cert, key] = ["ca.pem", "tls-chain.pem", "keys/tls.key"].map((name) =>
      readFileSync(this.file(name)),
    );
    const method = body === undefined ? "GET" : "POST";
    return new Promise((done, fail) => {
      request(
        this.url + path,
        { method, headers, ca, cert, key, family: 4, agent: false },
        (reply) => {
          buffer(reply).then((bytes) => {
            if (reply.statusCode && reply.statusCode < 300) done(bytes);
            else fail(new Error(`${path}: ${String(reply.statusCode)} ${bytes.toString()}`));
          }, fail);
        },
      )
        .on("error", fail)
        .end(body);
    });
  }

  async #json<T>(path: string): Promise<T> {
    return JSON.parse((await this.control(path)).toString());
  }
}

export async function startSandbox(settings?: Settings): Promise<Sandbox> {
  const sandbox = new Sandbox();
  await sandbox.resume();
  if (settings) await sandbox.settings(settings);
  return sandbox;
}
