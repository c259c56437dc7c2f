// Confirmations, and long text from an option, a file, a pipe or an editor.
import { App, arg, CliError, command, outcome } from "@standout/core";
import type { TextOptions } from "@standout/core/cli";
import { runApp, type RunOptions } from "@standout/core/testing";

const same: Record<string, unknown> = {};

const close = command({
  name: "close",
  effect: "destructive",
  async handler(_, ctx) {
    if (!await ctx.confirm("Close all?")) return outcome.silent({ exitCode: 1 });
    return await ctx.suspend(() => "Closed");
  },
});
const ask = command({
  name: "ask",
  flags: { yes: true },
  handler: async (_, ctx) => `${await ctx.confirm("One?")} ${await ctx.confirm("Two?")}`,
});
const from: TextOptions["from"] = ["file", "stdin", "editor"];
const post = command({
  name: "post",
  args: { body: arg.text({ short: "b", env: "BODY", from, required: true }) },
  handler({ body }) {
    if (body === "Fail") throw new CliError("Cannot post");
    return JSON.stringify(body);
  },
});
const note = command({
  name: "note",
  args: { body: arg.text({ from, default: "Draft" }) },
  handler: ({ body }) => JSON.stringify(body),
});
const app = App.builder({ name: "app" }).commands(close, ask, post, note).build();

const files = { "note.md": "Café\n\nfrom a file\n" };
const runs: Record<string, [line: string, options?: RunOptions]> = {
  "y": ["close", { tty: true, answers: ["y"] }],
  "YES": ["close", { tty: true, answers: ["YES"] }],
  "no": ["close", { tty: true, answers: ["no"] }],
  "only Enter": ["close", { tty: true, answers: [""] }],
  "asked again": ["close", { tty: true, answers: ["maybe", "y"] }],
  "two questions": ["ask", { tty: true, answers: [true, false] }],
  "--yes": ["close --yes"],
  "-y": ["ask -y"],
  "piped answer": ["close", { stdin: "y\n" }],
  "typed text": ["post -b Typed", { stdin: "Piped", env: { BODY: "Variable" } }],
  "file": ["post --body-file note.md", { files }],
  "file -": ["post --body-file -", { stdin: "Piped\n" }],
  "typed and file": ["post -b Typed --body-file note.md", { files }],
  "variable": ["post", { stdin: "Piped", env: { BODY: "Variable" } }],
  "pipe": ["post", { stdin: "  Piped\n" }],
  "no text": ["post"],
  "blank pipe": ["note", { stdin: " \n" }],
  "editor": ["note", { tty: true, editor: (draft) => `${draft.trim()}, edited\n` }],
  "emptied editor": ["post", { tty: true, editor: () => "" }],
};
for (const [name, [line, options]] of Object.entries(runs)) {
  const { code, stdout, questions } = await runApp(app, line.split(" "), options);
  same[name] = { code, stdout, questions };
}

const failed = await runApp(app, ["post"], { tty: true, editor: () => "Fail" });
same["text kept after a failure"] = [failed.code, Object.values(failed.files)];
same["command.run"] = await ask.run({}, { answers: ["n", true] });

console.log(JSON.stringify({ same, atLeast: {} }, null, 2));
