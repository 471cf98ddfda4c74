// Prints the third-party notices for this platform's programs, or for a target triple's.
//
//   node packaging/notices.js [TRIPLE]

import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";

const repository = dirname(import.meta.dirname);
const target = process.argv[2] ?? "host-tuple";

const LICENCE_FILE = /(^|\/)(\.?licenses\/|((un)?licen[cs]e|copying|copyright|notice)[^/]*$)/i;
const NOT_SHIPPED = /(^|\/)(tests?|examples|benches|node_modules)\/|\.(rs|c|h|js|ts|svelte|map)$/;

/** Code that reaches the programs inside something else, which does not carry its licence. */
const EMBEDDED = [
  {
    name: "The Rust standard library",
    licence: "MIT OR Apache-2.0",
    authors: ["The Rust Project Contributors"],
    source: "https://github.com/rust-lang/rust",
  },
  {
    name: "core-js, inside pdfjs-dist",
    licence: "MIT",
    authors: ["Denis Pushkarev"],
    source: "https://github.com/zloirock/core-js",
  },
];

const read = (...path) => readFileSync(join(...path), "utf8");

function cargo(...args) {
  const options = { cwd: repository, encoding: "utf8", maxBuffer: Infinity };
  return execFileSync("cargo", [...args, "--locked"], options);
}

function cratesReachedBy(edges) {
  const programs = ["--package=okienko", "--package=okienko-cli"];
  const tree = cargo(
    "tree",
    ...programs,
    `--target=${target}`,
    `--edges=${edges}`,
    "--prefix=none",
  );
  return tree.match(/^\S+ v\S+/gm);
}

function crates() {
  const shipped = new Set([
    ...cratesReachedBy("normal,no-proc-macro"),
    // SQLCipher and OpenSSL are linked in, but their sources arrive as build dependencies.
    ...cratesReachedBy("normal,build").filter((crate) => crate.includes("-src ")),
  ]);
  return JSON.parse(cargo("metadata", "--format-version=1", `--filter-platform=${target}`))
    .packages.filter(({ name, version, source }) => source && shipped.has(`${name} v${version}`))
    .map((crate) => ({
      name: `${crate.name} ${crate.version}`,
      licence: crate.license,
      authors: crate.authors.length > 0 ? crate.authors : [`The ${crate.name} authors`],
      source: crate.repository ?? `the Rust crate ${crate.name}`,
      folder: dirname(crate.manifest_path),
    }));
}

function nodeModules() {
  const { packages } = JSON.parse(read(repository, "package-lock.json"));
  return Object.entries(packages)
    .filter(([path]) => path.includes("node_modules/"))
    .filter(
      ([, entry]) =>
        !(entry.dev || entry.optional || entry.devOptional || entry.extraneous || entry.link),
    )
    .map(([path, { version, license }]) => {
      const name = path.split("node_modules/").at(-1);
      return {
        name: `${name} ${version}`,
        licence: license,
        authors: [`The ${name} authors`],
        source: `the npm package ${name}`,
        folder: join(repository, path),
      };
    });
}

function ownTexts(folder) {
  return readdirSync(folder, { recursive: true })
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => LICENCE_FILE.test(path) && !NOT_SHIPPED.test(path))
    .filter((path) => statSync(join(folder, path)).isFile())
    .sort()
    .map((path) => ({ title: path, text: read(folder, path) }));
}

/** For a component that names its licence but comes without the text. */
function standardText({ name, licence, authors }) {
  const folder = join(import.meta.dirname, "licences");
  const choices = licence?.split(/ OR |\//) ?? [];
  const title = choices.find((choice) => existsSync(join(folder, `${choice}.txt`)));
  if (!title) throw new Error(`${name} has no licence text: add ${licence} to ${folder}`);
  return { title, text: `Copyright (c) ${authors.join(", ")}\n\n${read(folder, `${title}.txt`)}` };
}

/** Each distinct text, by its words alone, with the number under which it is printed. */
const texts = new Map();

function numberOf(text) {
  const words = text.trim().replace(/\s+/g, " ");
  if (!texts.has(words)) texts.set(words, { number: texts.size + 1, text });
  return texts.get(words).number;
}

function describe(component) {
  const own = component.folder ? ownTexts(component.folder) : [];
  const references = (own.length > 0 ? own : [standardText(component)]).map(
    ({ title, text }) => `  ${title}: text ${numberOf(text)}\n`,
  );
  const { name, licence, source } = component;
  return `${name} (${licence ?? "see its text"})\n  Source: ${source}\n${references.join("")}`;
}

const components = [...crates(), ...nodeModules(), ...EMBEDDED].map(describe);
const licences = [...texts.values()].map(
  ({ number, text }) =>
    `${"=".repeat(30)} Text ${number}\n\n${text.replaceAll("\r", "").trimEnd()}\n`,
);
const heading =
  "Okienko is built with these components, unmodified. Their licences follow the list.\n";
process.stdout.write([heading, ...components, ...licences].join("\n"));
