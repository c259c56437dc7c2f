import assert from "node:assert/strict";
import { App, arg, command, flag, group } from "@standout/core";
import { runApp } from "@standout/core/testing";
import { go } from "../support/app.ts";
import { argv, inFolder, ok } from "../support/process.ts";
import { testWith } from "../support/systems.ts";

const ADDRESS = "https://example.com/documentation/commands/deploy/options-and-flags.h";
const ALL_FLAGS = { json: true, fields: true, template: true, quiet: true, verbose: true };

const deploy = command({
  name: "deploy",
  about: "Publish the site",
  section: "Publishing",
  beforeHelp: "In beta.",
  afterHelp: "Ask us anything.",
  flags: { color: false, json: { fields: true } },
  args: {
    site: arg.string({ implied: "new", valueName: "name", help: "Where to" }),
    context: arg.string({ variadic: true }),
    tags: arg.string({ separator: ",", env: "TAGS" }),
    jobs: arg.integer({ min: 1, max: 100, default: 20, env: "JOBS", help: "How many at once" }),
    size: arg.bigint({ min: 0n }),
    color: arg.string({ aliases: ["colour"], section: "Look" }),
    old: flag({ deprecated: "Use --site." }),
    one: flag({ short: "1", long: false, help: "One on a line" }),
    argv: arg.string({ positional: true, rest: true }),
  },
});
const push = command({ name: "push", section: "Publishing", deprecated: "Use deploy." });
const list = command({ name: "list", about: "List sites", query: { id: "number" } });
const search = command({
  name: "inner",
  hidden: true,
  about: "Find lines",
  afterHelp: "Patterns are literal.",
  flags: { color: false },
  args: {
    pattern: arg.string({ positional: true, required: true }),
    count: flag({ short: "c" }),
  },
  examples: ["app TODO"],
});

const builder = (more = {}) => App.builder({ name: "app", version: "1", ...more });
const app = builder().commands(list, deploy, push).defaultCommand("list").manPage().build();
const run = (app, words, columns = 80) =>
  runApp(app, words.split(" ").filter(Boolean), { env: { COLUMNS: String(columns) } });
const out = async (app, words, columns) => (await run(app, words, columns)).stdout;
const json = async (app, words) => JSON.parse(await out(app, `${words} --output json`));

Deno.test("a command's page shows each kind of declaration", async () => {
  assert.equal(
    await out(app, "deploy -h"),
    `In beta.

Publish the site

Usage: app deploy [options] [argv]...

Arguments:
  [argv]...  (takes all that follows, options too)

Options:
      --site [name]           Where to (with no value: new)
      --context <context>...
      --tags <tags>           (separated by commas; env: TAGS)
      --jobs <jobs>           How many at once
                              (1 to 100; default: 20; env: JOBS)
      --size <size>           (0 or more)
      --old                   (deprecated: Use --site)
  -1                          One on a line
      --json [fields]         Write the result as JSON, or just these fields

Look:
      --color <color>         (also --colour)

Global options: --output, --output-file, --no-pager, --help, --version
  (see "app --help")

Ask us anything.
`,
  );
});

Deno.test("the top page lists commands by section, and points to the default's options", async () => {
  const page = await out(app, "-h");
  assert.match(
    page,
    /Commands:\n {2}list .*\(default\)\n.*\n.*\n\nPublishing:\n {2}deploy .*\n {2}push +\(deprecated: Use deploy\)/,
  );
  assert.match(page, /See "app list --help" for its options/);
  assert.match(await out(app, "push -h"), /^Deprecated: Use deploy\.\n/);
});

Deno.test("the framework's flags take two lines at most on a command's page", async () => {
  for (const name of ["app", "a-program-with-a-very-long-name"]) {
    const app = builder({ name, flags: ALL_FLAGS }).commands(list).build();
    const page = await out(app, "list -h");
    const lines = page.slice(page.indexOf("Global options")).trimEnd().split("\n");
    assert(lines.length <= 2 && lines.every((line) => line.length <= 80), page);
    assert(lines[1].endsWith(`(see "${name} --help")`));
    assert.match(page, /Options:\n {2}--where <condition> .*\n +Operators: = != /);
    assert.match(await out(app, "-h"), /--template <text> +Write each item/);
  }
});

Deno.test("flags are explained on the page of the group that changes them", async () => {
  const sites = group({
    name: "sites",
    flags: { json: { help: "For scripts" } },
    commands: [list],
  });
  const app = builder().commands(sites).build();
  assert.match(await out(app, "sites -h"), /--json +For scripts/);
  assert.match(await out(app, "sites list -h"), /--json,.*"app sites --help"/s);
});

Deno.test("a command's page explains a few of the app's options, and names many", async () => {
  const page = (keys) => {
    const options = Object.fromEntries(keys.map((key) => [key, flag({ help: "Text" })]));
    return out(builder({ options }).commands(list).build(), "list -h");
  };
  assert.match(await page(["a"]), /Shared options:\n {2}--a +Text/);
  assert.match(await page([..."abcd"]), /Shared options: --a, --b, --c, --d \(see "app --help"\)/);
});

Deno.test("notes stay whole and lines fit, at any width", async () => {
  for (let columns = 40; columns <= 120; columns++) {
    const page = await out(app, "deploy -h", columns);
    for (const note of ["1 to 100", "default: 20", "env: JOBS", "0 or more", "env: TAGS"]) {
      assert(page.includes(note), `${note} at ${columns}`);
    }
    assert(page.split("\n").every((line) => line.length <= columns), page);
  }
});

Deno.test("an address in help stays whole, and within the line if it can", async () => {
  const text = `Read ${ADDRESS} first`;
  const definition = { about: text, afterHelp: text, args: { verbatim: flag({ help: text }) } };
  const { stdout } = await go(definition, ["-h"], { env: { COLUMNS: "80" } });
  assert.equal(stdout.split(ADDRESS).length - 1, 3);
  assert(stdout.split("\n").every((line) => line.length <= 80));
});

Deno.test("a declared usage replaces the line in help, errors and JSON", async () => {
  const usage = ["app go <a>", "app go --all"];
  const text = "Usage: app go <a>\n       app go --all\n";
  assert((await go({ usage }, ["-h"])).stdout.startsWith(text));
  assert((await go({ usage }, ["--bad"])).stderr.includes(text));
  const tree = JSON.parse((await go({ usage }, ["-h", "--output", "json"])).stdout);
  assert.deepEqual([tree.usage, tree.usages], [usage[0], usage]);
});

Deno.test("JSON help has bounds, the forms of an option, and a command's own flags", async () => {
  const [listed, described, old] = (await json(app, "help")).commands;
  const options = Object.fromEntries(described.options.map((one) => [one.key, one]));
  assert.deepEqual([options.jobs.min, options.jobs.max, String(options.size.min)], [1, 100, "0"]);
  assert.deepEqual([options.site.optionalValue, options.site.implied], [true, "new"]);
  assert.deepEqual([options.context.variadic, options.tags.separator], [true, ","]);
  assert.deepEqual([options.one.long, options.color.aliases], [null, ["colour"]]);
  assert.deepEqual([described.arguments[0].rest, old.deprecated], [true, "Use deploy."]);
  assert(described.globalOptions.some(({ key }) => key === "json"));
  assert.equal(listed.globalOptions, undefined);
});

const JOBS = {
  "a main command": [builder().main(search), "", "--man"],
  "the app's hidden default": [builder().commands(search, list).defaultCommand("inner"), "", "man"],
  "a group's hidden default": [
    builder().commands(group({ name: "text", commands: [search], defaultCommand: "inner" })),
    "text ",
    "man",
  ],
};

for (const [what, [builder, words, man]] of Object.entries(JOBS)) {
  Deno.test(`${what} is shown as the program's own, without its name`, async () => {
    const app = builder.manPage().build();
    const usage = `app ${words}[options] <pattern>`;
    const tree = await json(app, `${words}-h`);
    const pages = [await out(app, `${words}-h`), (await out(app, man)).replaceAll("\\-", "-")];
    const { stderr } = await run(app, `${words}--bad`);
    for (const page of pages) {
      for (const text of ["Find lines", usage, "-c, --count", "app TODO", "Patterns are literal"]) {
        assert(page.includes(text), `${text} in ${page}`);
      }
    }
    assert(stderr.includes(`Usage: ${usage}\n`) && stderr.includes(`"app ${words}--help"`), stderr);
    assert.deepEqual([tree.about, tree.usage, tree.arguments[0].key, tree.defaultCommand], [
      "Find lines",
      usage,
      "pattern",
      null,
    ]);
    assert.doesNotMatch(pages[0], /--color/);
    assert.doesNotMatch([...pages, stderr, JSON.stringify(tree)].join(), /inner/);
  });
}

Deno.test("a program with one job has no commands, and reaches topics by an option", async () => {
  const app = builder().main(search).topics({ "syntax.md": "# Syntax\n\nText" }).build();
  const page = await out(app, "-h");
  assert.doesNotMatch(page, /Commands|app help/);
  assert.match(page, /See "app --help-topic <name>"/);
  assert.match(await out(app, "--help-topic"), /See "app --help-topic <topic>"/);
  assert.match(
    (await run(app, "--help-topic sintax")).stderr,
    /Unknown topic.*"syntax".*<pattern>/s,
  );
});

Deno.test("a long error or warning is wrapped on a terminal, and is one line in a pipe", async () => {
  const path = '"/home/some one/projects/site/build/output/pages/index.html"';
  const message = `Could not read ${path} because its folder was removed during the upload`;
  const handler = (_args, ctx) => {
    ctx.warn("The upload took much longer than it usually does at this hour");
    throw new Error(message);
  };
  const env = { COLUMNS: "50", NO_COLOR: "1" };
  assert.equal(
    (await go({ handler }, [], { tty: true, env })).stderr,
    `warning: The upload took much longer than it
         usually does at this hour
error: Could not read
       ${path}
       because its folder was removed during the
       upload
`,
  );
  assert((await go({ handler }, [], { env })).stderr.endsWith(`hour\nerror: ${message}\n`));
});

testWith("mandoc")(
  "the man page shows sections and every form of option, and passes mandoc's lint",
  async () => {
    const files = {
      "app.1": await out(app, "man"),
      "main.1": await out(builder().main(deploy).manPage().build(), "--man"),
    };
    await inFolder(files, async (cwd) => {
      assert.equal(await ok(argv`mandoc -Tlint -Wwarning app.1 main.1`, { cwd }), "");
      const typeset = await ok(argv`mandoc -Tascii -Owidth=200 app.1`, { cwd });
      // Bold and underline are written with a backspace.
      const shown = typeset.replace(/.[\b]/gu, "");
      for (
        const text of [
          "COMMANDS: PUBLISHING",
          "--site [name]",
          "--context <context>...",
          "--json [fields]",
          "Look:",
          "Deprecated: Use deploy.",
          "Ask us anything.",
        ]
      ) {
        assert(shown.includes(text), text);
      }
    });
  },
);
