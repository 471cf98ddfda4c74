// XML as libxml2 and xmlsec1 judge it. Neither shares any code with Okienko.

import { X509Certificate } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { TestContext } from "vitest";
import { corpus, run, tool } from "./programs";
import type { Sandbox } from "./sandbox";

/** Elements go by local name. */
export class XmlElement {
  readonly content: (XmlElement | string)[] = [];

  constructor(
    readonly name: string,
    readonly attributes: Record<string, string> = {},
  ) {}

  get children(): XmlElement[] {
    return this.content.filter((node) => node instanceof XmlElement);
  }

  /** Every piece of text beneath, in order. */
  get texts(): string[] {
    return this.content.flatMap((node) => (typeof node === "string" ? node : node.texts));
  }

  get text(): string {
    return this.texts.join("").replace(/\s+/g, " ").trim();
  }

  /** The elements at a path such as `author/assignedAuthor/id`. */
  all(path: string): XmlElement[] {
    const step = (found: XmlElement[], name: string) =>
      found.flatMap((parent) => parent.children.filter((child) => child.name === name));
    return path.split("/").reduce(step, [this]);
  }

  one(path: string): XmlElement {
    const [first] = this.all(path);
    if (!first) throw new Error(`${this.name} has no ${path}`);
    return first;
  }

  /** The elements with this name, at any depth. */
  below(name: string): XmlElement[] {
    return this.children.flatMap((child) => [
      ...(child.name === name ? [child] : []),
      ...child.below(name),
    ]);
  }
}

// Canonical XML has one way to write each thing, so these patterns are its whole grammar.
const TOKEN = /<!--.*?-->|<\?.*?\?>|<(\/)?(?:[^\s:>]+:)?([^\s>]+)((?: [^=]+="[^"]*")*)>|([^<]+)/gs;
const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"', "#x9": "\t", "#xA": "\n", "#xD": "\r" };
const unescape = (text: string) =>
  text.replace(/&(.+?);/g, (_, name: keyof typeof ENTITIES) => ENTITIES[name]);

/** The root element, read from the canonical form that xmllint gives. */
export async function readXml(input: string | Uint8Array): Promise<XmlElement> {
  const canonical = await tool("xmllint", ["--nonet", "--huge", "--c14n", "-"], { input });
  const open = [new XmlElement("")];
  for (const [, closing, name, attributes, text] of canonical.matchAll(TOKEN)) {
    if (closing) open.shift();
    else if (text) open[0].content.push(unescape(text));
    else if (name) {
      const pairs = [...attributes.matchAll(/ ([^=]+)="([^"]*)"/g)];
      const values = pairs.map(([, key, value]) => [key, unescape(value)]);
      const element = new XmlElement(name, Object.fromEntries(values));
      open[0].content.push(element);
      open.unshift(element);
    }
  }
  return open[0].children[0];
}

/** The text of an element that declares its own namespaces, such as a SOAP body's content. */
export function cutOut(message: string, name: string): string {
  const found = new RegExp(`<((?:\\w+:)?${name})[ >].*</\\1>`, "s").exec(message);
  if (!found) throw new Error(`There is no ${name} in ${message}`);
  return found[0];
}

const SCHEMAS = {
  audit: "dicom2017c.xsd",
  query: "xds/ebRS/query.xsd",
  submission: "xds/ebRS/lcm.xsd",
  repository: "xds/IHE/XDS.b_DocumentRepository.xsd",
  xacml: "xacml-core-v3-schema-wd-17.xsd",
};

/** "valid", or xmllint's complaints. The schemas are in the corpus: without it the test skips. */
export async function validity(
  input: string,
  schema: keyof typeof SCHEMAS,
  skip: TestContext["skip"],
): Promise<string> {
  if (!corpus) return skip("P1_CORPUS is not set");
  const schemas = join(corpus, "schemas");
  const { status, stderr } = await run(
    "xmllint",
    ["--nonet", "--noout", "--schema", join(schemas, SCHEMAS[schema]), "-"],
    { input, env: { XML_CATALOG_FILES: join(schemas, "catalog.xml") } },
  );
  return status === 0 ? "valid" : stderr;
}

export const OUR_SIGNATURE = "//*[local-name()='Security']/*[local-name()='Signature']";

/** From 1.3 on, xmlsec1 has to be told to use a key that the message does not name. */
export async function xmlsec(action: "sign" | "verify", options: string[], input: string) {
  const help = await run("xmlsec1", [`--help-${action}`]);
  const lax = help.stdout.includes("--lax-key-search") ? ["--lax-key-search"] : [];
  return run("xmlsec1", [`--${action}`, ...lax, ...options, "-"], { input });
}

/** xmlsec1's verdict on one signature, by the key of the chain's first certificate. */
export async function signatureVerdict(
  sandbox: Sandbox,
  message: string,
  signature = OUR_SIGNATURE,
  chain = "wss",
): Promise<string> {
  const key = sandbox.file(`${chain}-public.pem`);
  const { publicKey } = new X509Certificate(readFileSync(sandbox.file(`${chain}-chain.pem`)));
  writeFileSync(key, publicKey.export({ type: "spki", format: "pem" }));
  const ids = "--id-attr:Id Body --id-attr:Id Timestamp --id-attr:ID Assertion".split(" ");
  const only = ["--enabled-key-data", "rsa", "--pubkey-pem", key, "--node-xpath", signature];
  const { status, stderr } = await xmlsec("verify", [...ids, ...only], message);
  if (status === 0) return "accepted";
  return /^FAIL|status: FAILED/m.test(stderr) ? "rejected" : stderr;
}
