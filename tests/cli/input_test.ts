import assert from "node:assert/strict";
import { App, arg, command, flag, outcome } from "@standout/core";
import { runApp } from "@standout/core/testing";
import { appWith, go } from "../support/app.ts";
import { inFolder, onPty, ROOT, start } from "../support/process.ts";
import { argvToRun, runtimeTest } from "../support/runtimes.ts";
import { screen } from "../support/terminal.ts";
import { sideBySide } from "../support/waiting.ts";

const asking = { effect: "destructive", handler: (_, ctx) => ctx.confirm("Sure \x1b[2J?") };

Deno.test("only y or yes is yes, and a question defaults to no", async () => {
  const cases = [
    [["y"], true],
    [[" YES "], true],
    [[true], true],
    [["n"], false],
    [[""], false],
    [[], false],
    [["yep"], false],
    [["yep", "y"], true],
  ];
  for (const [answers, expected] of cases) {
    const { data, questions, stderr } = await go(asking, [], {
      tty: true,
      answers,
      env: { NO_COLOR: "1" },
    });
    assert.deepEqual([data, questions.length], [expected, 1], String(answers));
    assert(stderr.startsWith("Sure ␛[2J? [y/N] "));
  }
});

Deno.test("--yes answers, and without a terminal nothing else does", async () => {
  for (const word of ["--yes", "-y"]) {
    const { data, stderr } = await go(asking, [word]);
    assert.deepEqual([data, stderr], [true, ""]);
  }
  for (const world of [{ stdin: "y\n" }, { tty: true, stdin: "y\n" }, { tty: { stdin: true } }]) {
    const { code, stderr } = await go(asking, [], { ...world, answers: ["y"] });
    assert.equal(code, 2);
    assert.match(stderr, /Give --yes/);
  }
  const { handler } = asking;
  assert.equal((await go({ handler }, ["--yes"])).code, 2);
  assert.equal((await go({ handler, flags: { yes: true } }, ["--yes"])).data, true);
  assert.match((await go({ ...asking, flags: { yes: "force" } })).stderr, /Give --force/);
  assert.throws(() => appWith({ effect: "delete" }).build(), /unknown effect "delete"/);
});

Deno.test("questions that are asked together are put one after the other", async () => {
  const handler = (_, ctx) => Promise.all([ctx.confirm("A?"), ctx.confirm("B?")]);
  assert.deepEqual((await go({ handler }, [], { tty: true, answers: ["x", "y", "n"] })).data, [
    true,
    false,
  ]);
});

Deno.test("run and call take answers", async () => {
  const close = command({ name: "close", ...asking });
  assert.deepEqual([
    await close.run({}, { answers: ["y"] }),
    await close.call().run({ answers: [false] }),
  ], [true, false]);
  await assert.rejects(close.run(), /No answer to/);
});

const ALL = ["file", "stdin", "editor"];
const withBody = (options, more = {}) => ({
  args: { body: arg.text(options) },
  handler: ({ body }) => ({ body }),
  ...more,
});

Deno.test("a long text comes from the first source that has it", async () => {
  const world = {
    files: { f: "\ufefffile\n" },
    stdin: "piped",
    editor: (draft) => `${draft} edited`,
  };
  const body = async (options, words, more?) =>
    (await go(withBody(options), words, { ...world, ...more })).data.body;
  const terminal = { tty: true, stdin: undefined };
  assert.equal(await body({ from: ALL }, ["--body", ""]), "");
  assert.equal(
    await body({ from: ALL, env: "B" }, ["--body-file", "f"], { env: { B: "x" } }),
    "file\n",
  );
  assert.equal(await body({}, ["--body-file", "-"]), "piped");
  assert.equal(await body({ from: ALL }, []), "piped");
  assert.equal(await body({ from: ALL, default: "draft" }, [], terminal), "draft edited");
  assert.equal(await body({ from: ALL, default: "draft" }, [], { stdin: "\n" }), "draft");
  assert.equal(await body({}, []), undefined);
  assert.equal(await body({}, [], terminal), undefined);
});

Deno.test("a long text that is missing, doubled or unreadable is a usage error", async () => {
  const error = async (options, ...words) => {
    const { code, stderr } = await go(withBody(options), words);
    assert.equal(code, 2);
    return stderr;
  };
  assert.match(
    await error({ from: ALL, required: true }),
    /Missing option --body\n.*--body-file, pipe it in, or set EDITOR/,
  );
  assert.match(
    await error({}, "--body=a", "--body-file=f"),
    /--body-file cannot be used with --body/,
  );
  assert.match(await error({}, "--body-file=no-such-file"), /no such file/);
  assert.match(await error({ from: ["stdin"] }, "--body-file=f"), /Unknown option/);
  const twice = { a: arg.text({ from: ALL }), b: arg.text({ from: ["stdin"] }) };
  assert.throws(() => appWith({ args: twice }).build(), /would read stdin, as "a" does/);
});

Deno.test("an editor that fails or leaves nothing aborts the command", async () => {
  for (const editor of [() => " \n", () => Promise.reject(new Error("crash"))]) {
    const { code, data, files, stderr } = await go(withBody({ from: ALL }), [], {
      tty: true,
      editor,
    });
    assert.deepEqual([code, data, files], [1, undefined, {}]);
    assert.match(stderr, /Nothing was done/);
  }
});

Deno.test("the edited text is kept unless the run succeeds, and stderr says where", async () => {
  const edit = (more, words = []) =>
    go(withBody({ from: ALL }, more), words, { tty: true, editor: () => "typed" });
  const handler = () => Promise.reject(new Error("offline"));
  assert.deepEqual((await edit({})).files, {});
  const endings = [
    await edit({ handler }),
    await edit({ handler }, ["--output=json"]),
    await edit({ handler: () => outcome.silent({ exitCode: 1 }) }),
    await edit({ handler, hooks: { onError: () => outcome.silent() } }),
  ];
  for (const { files, stderr } of endings) {
    const [[path, text]] = Object.entries(files);
    assert.deepEqual([text, stderr.split(path).length], ["typed", 2]);
  }
  assert.match(JSON.parse(endings[1].stderr).hint, /kept in/);
});

const FIXTURE = await argvToRun(`${ROOT}/tests/cli/input_fixture.ts`);
const fix = FIXTURE.join(" ");
const test = (name, fn) => runtimeTest(name, fn, { needs: ["a pseudo-terminal"] });

async function ended(child) {
  const { code, stdout } = await child.result();
  const lines = (await screen(stdout, { columns: 80 })).lines.map((line) => line.trimEnd());
  return { code, lines };
}

test("a question on a terminal takes the place of the bar, and only y is yes", async () => {
  const cases = [
    ["y\n", 0, ["Really? [y/N] y", "answer true", "after"]],
    ["\n", 0, ["Really? [y/N]", "answer false", "after"]],
    ["\x04", 0, ["Really? [y/N]", "answer false", "after"]],
    ["y\x04", 0, ["Really? [y/N] y", "answer false", "after"]],
    ["\x03", 130, ["Really? [y/N] ^Cafter"]],
  ];
  await sideBySide(cases, async ([keys, code, lines]) => {
    const child = onPty(`exec ${fix} close`);
    await child.until(/Really/);
    await child.type(keys);
    assert.deepEqual(await ended(child), { code, lines });
  });
});

test("a prompt library and a child process each get the terminal and its keys", async () => {
  const child = onPty(`${fix} login`);
  for (
    const [prompt, keys] of [[/First/, "y\n"], [/Your name/, "Ann"], [/Ann/, "\r"], [
      /Child asks/,
      "hi\n",
    ], [/Last/, "y\n"]]
  ) {
    await child.until(prompt);
    await child.type(keys);
  }
  const { code, lines } = await ended(child);
  assert.deepEqual([code, lines[0]], [0, "First? [y/N] y"]);
  assert.deepEqual(lines.slice(-5), [
    "Child asks",
    "hi",
    "child got hi",
    "Last? [y/N] y",
    "true Ann true",
  ]);
  assert(!lines.join().includes("░"));
});

test("an editor gets the terminal and a private draft, which stays if the run fails", () =>
  inFolder({
    "my editor":
      'stat -c %a "$2"; test -t 0 -a -t 1 || exit 9; read -r word; echo " $word" >> "$2"; exit $1',
    "tmp/.keep": "",
  }, async (folder) => {
    const drafts = () =>
      [...Deno.readDirSync(`${folder}/tmp`)].map(({ name }) => `${folder}/tmp/${name}`).filter((
        path,
      ) => path.endsWith(".md"));
    const edit = async (words, status = 0) => {
      const env = { VISUAL: `sh "${folder}/my editor" ${status}`, TMPDIR: `${folder}/tmp` };
      const child = onPty(`${fix} create ${words}`, { env });
      await child.until(/600/);
      await child.type("typed\n");
      return ended(child);
    };
    const lines = ["600", "typed", '"draft typed\\n"'];
    assert.deepEqual(await edit(""), { code: 0, lines });
    assert.deepEqual(await edit("| tail -1"), { code: 0, lines });
    assert.deepEqual(drafts(), []);
    for (const [words, status] of [["--fail", 0], ["", 3]]) {
      const { code, lines } = await edit(words, status);
      const [path] = drafts();
      assert.deepEqual([code, Deno.readTextFileSync(path)], [1, "draft typed\n"]);
      assert(lines.join("").includes(path));
      Deno.removeSync(path);
    }
  }));

Deno.test("a long text from its file option counts for conflicts, requires and deprecated", async () => {
  const run = (args, words, env = {}) =>
    go({ args }, [...words, "--body-file", "f"], { files: { f: "text" }, env });
  const error = async (args) => (await run(args, ["--all"])).stderr.split("\n")[0];
  const body = arg.text();

  assert.equal(
    await error({ all: flag({ conflicts: ["body"] }), body }),
    "error: --all cannot be used with --body-file",
  );
  assert.equal(
    await error({ all: flag(), body: arg.text({ conflicts: ["all"] }) }),
    "error: --body-file cannot be used with --all",
  );
  assert.equal(await error({ all: flag({ requires: ["body"] }), body }), "");
  assert.equal(
    await error({ all: flag(), body: arg.text({ deprecated: true }) }),
    "warning: --body-file is deprecated.",
  );
  const withVariable = { all: flag({ env: "ALL", conflicts: ["body"] }), body };
  assert.deepEqual((await run(withVariable, [], { ALL: "1" })).data, { all: false, body: "text" });
});

Deno.test("stdin goes to one long text only", async () => {
  const send = command({
    name: "send",
    args: { body: arg.text({ from: ["file", "stdin"] }), footer: arg.text() },
    handler: (args) => args,
  });
  const app = App.builder({ name: "mail" }).main(send).build();
  const named = await runApp(app, ["--footer-file", "-"], { stdin: "text" });
  assert.deepEqual(named.data, { body: undefined, footer: "text" });
  const both = await runApp(app, ["--footer-file", "-", "--body-file", "-"], { stdin: "text" });
  assert.equal(both.code, 2);
  assert.match(both.stderr, /--body-file and --footer-file cannot both read stdin/);
});

test("what was typed before a question appears is no answer to it", () =>
  sideBySide(["y\n", "y", "y\ny\n"], async (early) => {
    const child = onPty(`exec ${fix} close`);
    await child.type(early);
    await child.until(/Really/);
    await child.type("\n");
    assert.match((await child.result()).stdout, /answer false/);
  }));

test("an editor that is left without saving cancels, and an editor is run as git runs it", () =>
  inFolder({}, (folder) =>
    sideBySide([
      ["true", 1, /the body was not saved.*--wait/s],
      ["touch -d tomorrow", 0, /"draft"/],
      [":", 0, /"draft"/],
      ["exec sed -i s/draft/new/", 0, /"new"/],
    ], async ([VISUAL, status, says]) => {
      const { code, stdout } = await onPty(`${fix} create`, { env: { VISUAL, TMPDIR: folder } })
        .result();
      assert.equal(code, status, stdout);
      assert.match(stdout, says);
    })));

runtimeTest("a silent pipe gets a line that says what is awaited", async () => {
  const child = start([...FIXTURE, "note"]);
  await child.until(/Waiting for the body on stdin/);
  await child.type("late");
  await child.endInput();
  assert.equal((await child.result()).stdout, "late\n");
});

Deno.test("a text that looks garbled gets a warning, from a file or stdin", async () => {
  const cyrillic = Uint8Array.of(0xcf, 0xf0, 0xe8, 0xe2, 0xe5, 0xf2);
  const args = { body: arg.text({ from: ["file", "stdin"] }) };
  const lines = { handler: (_, ctx) => Array.fromAsync(ctx.stdin.lines()) };
  const runs = [
    await go({ args }, ["--body-file=f"], { files: { f: cyrillic } }),
    await go({ args }, [], { stdin: cyrillic }),
    await go(lines, [], { stdin: cyrillic }),
  ];
  assert.deepEqual(
    runs.map(({ warnings }) => warnings.join().split(",")[0]),
    ['"f" is not UTF-8', '"stdin" is not UTF-8', '"stdin" is not UTF-8'],
  );
  assert.deepEqual(
    (await go({ args }, [], { stdin: Uint8Array.of(0x63, 0x61, 0x66, 0xe9) })).warnings,
    [],
  );
});

Deno.test("a text over the limit is refused by name, and an app can change the limit", async () => {
  const app = appWith({ args: { body: arg.text({ from: ["file", "stdin"] }) } }, {
    limits: { textSize: 3 },
  }).build();
  const fromFile = (f) => runApp(app, ["go", "--body-file=f"], { files: { f } });
  assert.equal((await fromFile("abc")).code, 0);
  assert.match(
    (await fromFile("abcd")).stderr,
    /"f" is too large \(the textSize limit is 3 bytes\)/,
  );
  assert.equal((await runApp(app, ["go"], { stdin: "abc" })).code, 0);
  assert.match((await runApp(app, ["go"], { stdin: "abcd" })).stderr, /stdin is too large/);
});

Deno.test("an editor opens only with a terminal on both stdin and stderr", async () => {
  const args = { body: arg.text({ from: ["stdin", "editor"], default: "none" }) };
  const cases = [
    [{ tty: { stdin: true, stderr: true } }, "edited"],
    [{ tty: { stdin: true, stdout: true } }, "none"],
    [{ tty: { stdout: true, stderr: true }, stdin: " \n" }, "none"],
  ];
  for (const [world, body] of cases) {
    assert.deepEqual((await go({ args }, [], { ...world, editor: () => "edited" })).data, { body });
  }
});

Deno.test("a caller's answer is yes only if it is true", async () => {
  const app = appWith(asking).build();
  for (const answer of [true, false, "yes", 1, undefined]) {
    const { data } = await app.invoke("go", {}, { confirm: () => answer });
    assert.equal(data, answer === true);
  }
});
