// Certificate files as clinics hold them, made by OpenSSL and keytool from the sandbox's keys.

import { X509Certificate } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { temporaryFolder, tool } from "./programs";
import type { Sandbox } from "./sandbox";

export type Use = "tls" | "wss";

const BOUNCY_CASTLE = "org.bouncycastle.jce.provider.BouncyCastleProvider";
const DAY = 86_400_000;

const AUTHORITY = `[ca]
default_ca = own
[own]
database = index.txt
new_certs_dir = .
rand_serial = yes
unique_subject = no
default_md = sha512
policy = names
x509_extensions = leaf
[names]
commonName = supplied
[leaf]
basicConstraints = CA:FALSE
extendedKeyUsage = clientAuth
`;

/** A folder that starts with `key.pem`, `leaf.pem`, `issuer.pem`, `root.pem` and `chain.pem`. */
export class Bench {
  readonly folder = temporaryFolder("files");

  constructor(sandbox: Sandbox, use: Use) {
    const chain = readFileSync(sandbox.file(`${use}-chain.pem`), "utf8");
    const [leaf, issuer, root] = chain.split(/(?=-----BEGIN)/);
    const key = readFileSync(sandbox.file(`keys/${use}.key`));
    const issuerKey = readFileSync(sandbox.file(`keys/${use}-ca.key`));
    for (const [name, pem] of Object.entries({ key, leaf, issuer, root, chain, issuerKey })) {
      this.write(`${name}.pem`, pem);
    }
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  read(name: string): Buffer {
    return readFileSync(this.path(name));
  }

  write(name: string, content: string | Uint8Array): string {
    writeFileSync(this.path(name), content);
    return this.path(name);
  }

  /** The SHA-256 of `leaf.pem`, as `cert list` gives it. */
  fingerprint(): string {
    return fingerprint(this.read("leaf.pem"));
  }

  /** Runs a command that is split at spaces, and returns the path of `out`. */
  async openssl(out: string, command: string, ...more: string[]): Promise<string> {
    await tool("openssl", [...command.split(" "), ...more, "-out", out], { cwd: this.folder });
    return this.path(out);
  }

  pkcs12(out: string, password: string, ...options: string[]): Promise<string> {
    const command = "pkcs12 -export -inkey key.pem -in chain.pem -passout";
    return this.openssl(out, command, `pass:${password}`, ...options);
  }

  async keyStore(out: string, type: "PKCS12" | "JKS" | "BC", password: string): Promise<string> {
    await this.pkcs12("source.p12", "source", "-name", "klucz");
    const provider = `-providerclass ${BOUNCY_CASTLE} -providerpath /usr/share/java/bcprov.jar`;
    const kind = type === "BC" ? `PKCS12 -destprovidername BC ${provider}` : type;
    const source = "-srckeystore source.p12 -srcstorepass source -srcalias klucz";
    const command = `-importkeystore -noprompt ${source} -destkeystore ${out} -deststoretype ${kind}`;
    const passwords = ["-deststorepass", password, "-destkeypass", password];
    await tool("keytool", [...command.split(" "), ...passwords], { cwd: this.folder });
    return this.path(out);
  }

  /** Replaces `leaf.pem` and `chain.pem`: the same key, valid between these days from now. */
  async reissue(firstDay: number, lastDay: number): Promise<this> {
    const date = (days: number) =>
      new Date(Date.now() + days * DAY).toISOString().replace(/^\d\d|[-:T]|\.\d+/g, "");
    this.write("authority.cnf", AUTHORITY);
    this.write("index.txt", "");
    await this.openssl("request.pem", "x509 -x509toreq -in leaf.pem -signkey key.pem");
    await this.openssl(
      "leaf.pem",
      "ca -batch -notext -preserveDN -config authority.cnf -cert issuer.pem -keyfile issuerKey.pem",
      ...["-in", "request.pem", "-startdate", date(firstDay), "-enddate", date(lastDay)],
    );
    const chain = ["leaf.pem", "issuer.pem", "root.pem"].map((name) => this.read(name));
    this.write("chain.pem", Buffer.concat(chain));
    return this;
  }
}

/** Of the first certificate in the text. */
export function fingerprint(pem: string | Buffer): string {
  return new X509Certificate(pem).fingerprint256.replaceAll(":", "").toLowerCase();
}
