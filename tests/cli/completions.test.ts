import { expect, test } from "vitest";
import { cli, programs, tool } from "../rig/programs";

/** What bash offers when Tab is pressed at the end of the line. */
async function offered(line: string): Promise<string[]> {
  const press = `
    source <("$0" completions bash)
    handler=$(complete -p okienko-cli | sed -E 's/.* -F ([^ ]+).*/\\1/')
    COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
    "$handler" "$1" "\${COMP_WORDS[-1]}" "\${COMP_WORDS[-2]}"
    echo "\${COMPREPLY[@]}"`;
  return (await tool("bash", ["-c", press, programs.cli, ...line.split(" ")])).trim().split(" ");
}

test.each([
  ["okienko-cli doc", ["doctor"]],
  ["okienko-cli report fe", ["fetch"]],
  ["okienko-cli edm search --pat", ["--patient"]],
  ["okienko-cli --lang ", ["pl", "en"]],
])("bash completes `%s`", async (line, words) => {
  expect(await offered(line)).toEqual(words);
});

test.each([
  ["zsh", /^#compdef okienko-cli\n[^]*problem-report/],
  ["fish", /^complete -c okienko-cli .*problem-report/m],
  ["powershell", /Register-ArgumentCompleter .*'okienko-cli'[^]*problem-report/],
])("%s gets a script in its own language, with no home", async (shell, script) => {
  expect(await tool(programs.cli, ["completions", shell])).toMatch(script);
});

test("an unknown shell is bad input, and the known ones are listed", async () => {
  expect(await cli(["completions", "cmd"])).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("bash"),
  });
});
