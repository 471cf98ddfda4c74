// What the programs accept, as their --help tells it, and what of that a change would take away.

import { basename } from "node:path";
import { programs, tool } from "./programs";

export interface Syntax {
  /** Each spelling that works, as a statement such as `--layout takes a4`. */
  accepts: string[];
  /** Each is a choice, of which one has to be given. */
  requires: string[][];
}

/** By the command's words, such as `okienko-cli edm get`. */
export type Flags = Record<string, Syntax>;

/** Stands in `accepts` for all of the options that every command has. */
const GLOBAL = "the options for every command";
const GLOBAL_HEADING = "Options for every command";

export async function readFlags(): Promise<Flags> {
  const flags: Flags = {};
  const visit = async (program: string, words: string[]) => {
    const help = await tool(program, [...words, "--help"]);
    flags[[basename(program), ...words].join(" ")] = parseHelp(help);
    for (const command of subcommands(help)) await visit(program, [...words, command]);
  };
  for (const program of Object.values(programs)) await visit(program, []);
  return flags;
}

/** The same, with the global options spelt out only once. */
export async function readFlagsBriefly(): Promise<Flags> {
  const flags = await readFlags();
  const help = await tool(programs.cli, ["--help"]);
  const global = entries(help, GLOBAL_HEADING).flatMap(describeOption);
  for (const syntax of Object.values(flags)) {
    if (global.every((statement) => syntax.accepts.includes(statement))) {
      syntax.accepts = [...syntax.accepts.filter((item) => !global.includes(item)), GLOBAL];
    }
  }
  return { [GLOBAL]: { accepts: global, requires: [] }, ...flags };
}

/** The commands of okienko-cli that have none below them, without the program's name. */
export function leafCommands(flags: Flags): string[] {
  const names = Object.keys(flags).filter((name) => name.startsWith("okienko-cli "));
  const leaves = names.filter((name) => !names.some((other) => other.startsWith(`${name} `)));
  return leaves.map((name) => name.replace("okienko-cli ", ""));
}

/** A line for each way in which a command that worked with `released` may fail with `present`. */
export function brokenFlags(released: Flags, present: Flags): string[] {
  const { [GLOBAL]: global, ...commands } = released;
  const broken = [];
  for (const [command, before] of Object.entries(commands)) {
    if (!(command in present)) {
      broken.push(`${command}: is gone`);
      continue;
    }

    const now = present[command];
    const promised = before.accepts.flatMap((item) => (item === GLOBAL ? global.accepts : item));
    for (const statement of promised) {
      if (!now.accepts.includes(statement)) broken.push(`${command}: has lost "${statement}"`);
    }

    for (const choice of now.requires) {
      const wasRequired = before.requires.some((old) => old.every((one) => choice.includes(one)));
      if (!wasRequired) broken.push(`${command}: now requires ${choice.join(" or ")}`);
    }
  }
  return broken;
}

/** Reads both of clap's layouts: a line for each entry, and a paragraph for each. */
export function parseHelp(help: string): Syntax {
  const options = [...entries(help, "Options"), ...entries(help, GLOBAL_HEADING)];
  const otherHeadings = [...help.matchAll(/^([A-Z][^:\n]*):$/gm)]
    .map(([, heading]) => heading)
    .filter((heading) => !["Commands", "Arguments", "Options", GLOBAL_HEADING].includes(heading));
  for (const heading of otherHeadings) options.push(...entries(help, heading));

  const positionals = entries(help, "Arguments");
  return {
    accepts: [...positionals.flatMap(describePositional), ...options.flatMap(describeOption)],
    requires: requirements(help),
  };
}

function subcommands(help: string): string[] {
  const names = entries(help, "Commands").map((entry) => entry.split(/\s/)[0]);
  return names.filter((name) => name !== "help");
}

/** The entries under a heading, each with the deeper lines that describe it. */
function entries(help: string, heading: string): string[] {
  const section = help.split(/^(?=\S)/m).find((part) => part.startsWith(`${heading}:\n`)) ?? "";
  return section.split(/^ {2,6}(?=\S)/m).slice(1);
}

function describePositional(entry: string, index: number): string[] {
  const match = /^[<[](.+?)[>\]](\.\.\.)?/.exec(entry);
  if (!match) throw new Error(`Not an argument: ${entry}`);

  const [, name, repeats] = match;
  const subject = `argument ${index + 1}`;
  const statements = [`${subject} is ${name}`, ...describeValues(subject, entry)];
  if (repeats) statements.push(`${subject} repeats`);
  return statements;
}

function describeOption(entry: string): string[] {
  const match = /^(?:(-\w), )?(--[\w-]+)(\[=<.+?>\]| \[?<.+?>\]?)?/.exec(entry);
  if (!match) throw new Error(`Not an option: ${entry}`);

  const [, short, name, value = ""] = match;
  const statements = [name + value, ...describeValues(name, entry)];
  if (short) statements.push(`${short} is ${name}`);
  return statements;
}

function describeValues(subject: string, entry: string): string[] {
  const inline = /\[possible values: (.+?)\]/.exec(entry)?.[1].split(", ") ?? [];
  const listed = [...entry.matchAll(/^ +- ([\w-]+)/gm)].map(([, value]) => value);
  const statements = [...inline, ...listed].map((value) => `${subject} takes ${value}`);

  // A default of several words is prose, as is "recognised". An empty one is the same as none.
  const usual = /\[default: ([^\s"]+)\]/.exec(entry)?.[1];
  if (usual && usual !== "recognised") statements.push(`${subject} defaults to ${usual}`);

  const variable = /\[env: (\w+)/.exec(entry)?.[1];
  if (variable) statements.push(`${subject} may come from ${variable}`);
  return statements;
}

/** What the usage line has outside square brackets: `--a <A>`, `<--b|--c <C>>` and `<D>`. */
function requirements(help: string): string[][] {
  const usage = /^Usage: (.*)/m.exec(help)?.[1];
  if (!usage) throw new Error(`No usage line:\n${help}`);

  const outside = usage.replaceAll(/\[.*?\]/g, "");
  // What follows a flag is its value only if the flag's own entry has it too.
  const withoutValues = outside.replaceAll(/(--[\w-]+) <[^<>]+>/g, (whole, name: string) =>
    help.includes(`  ${whole}`) || help.includes(`, ${whole}`) ? name : whole,
  );
  const parts = withoutValues.match(/<[^<>]+>|--[\w-]+/g) ?? [];
  return parts.map((part) => part.replaceAll(/[<>]/g, "").split("|"));
}
