import assert from "node:assert/strict";
import { argv, bundleOf, inFolder, ok, onPty, run, sh, start } from "../support/process.ts";
import { testWith } from "../support/systems.ts";
import { ESC, screen } from "../support/terminal.ts";
import { sideBySide } from "../support/waiting.ts";

const FIXTURE = await bundleOf("tests/cli/fixture.ts");
const fixArgv = (flags = []) => argv`deno run -q ${flags} ${FIXTURE}`;
const fix = (flags = "") => fixArgv(flags).join(" ");
const ptyTest = testWith("a pseudo-terminal");
const list = (folder) => [...Deno.readDirSync(folder)].map(({ name }) => name).sort();

Deno.test("an app runs with no permission, and with every stream redirected", async () => {
  for (const flags of ["--no-prompt", "--deny-env --deny-read --deny-run"]) {
    assert.deepEqual(await run(argv`${fixArgv(flags.split(" "))} lines`, { stdin: "null" }), {
      code: 0,
      stdout: "line 0\nline 1\n",
      stderr: "",
    });
  }
  const [help, wrong] = [
    await run(argv`${fixArgv()} --help`),
    await run(argv`${fixArgv()} nonsense`),
  ];
  assert.deepEqual([help.code, wrong.code, wrong.stdout], [0, 2, ""]);
  assert(!(help.stdout + wrong.stderr).includes(ESC));
  assert((await ok(argv`${fixArgv()} styled`, { env: { FORCE_COLOR: "1" } })).includes(ESC));
});

ptyTest("on a terminal, nothing prompts, and a background run is not suspended", async () => {
  const { stdout } = await onPty(
    `set -m; ${fix()} styled & wait $!; ${fix()} lines 40 && echo finished`,
  ).result();
  const { lines, look } = await screen(stdout);
  assert.deepEqual([lines[0], look("a"), lines.slice(-2)], ["adaptive", "fg:7", [
    "line 39",
    "finished",
  ]]);
});

testWith("a Unix shell")(
  "all of stdin reaches the handler, and all of a long text the reader",
  async () => {
    assert.equal(
      await ok(`(printf 'a\\nb\\nc\\n'; head -c 300000 /dev/zero) | ${fix()} bytes`),
      "300006\n",
    );
    assert.equal(await ok(`${fix()} lines 200000 | (sleep 0.3; tail -1)`), "line 199999\n");
    assert.equal((await sh(`${fix()} fail 500000 2>&1 | (sleep 0.3; tail -c 4)`)).stdout, "END\n");
  },
);

testWith("a Unix shell")(
  "a reader that leaves early ends the run quietly, and a generator's finally runs",
  async () => {
    assert.deepEqual(await sh(`${fix()} lines 200000 | head -1`), {
      code: 0,
      stdout: "line 0\n",
      stderr: "",
    });
    assert.deepEqual(await sh(`${fix()} endless --output ndjson | head -1`), {
      code: 0,
      stdout: '{"n":0}\n',
      stderr: "finally, aborted: true\n",
    });
  },
);

ptyTest("Ctrl-C during a bar leaves the rows whole and no bar", async () => {
  const child = onPty(`stty -echoctl; exec ${fix()} bar`);
  await child.until(/row 9.*left/s);
  await child.type("\x03");
  const { code, stdout } = await child.result();
  const { lines } = await screen(stdout);
  assert.equal(code, 130);
  assert.match(stdout, /░.*\d+\/100000 0%.*\/s .* left/);
  assert.deepEqual(lines.slice(0, 5), ["row 0", "row 1", "row 2", "warning: at 3", "row 3"]);
  for (const line of lines) assert.match(line, /^(row \d+|warning: .*)$/);
  assert.equal(lines.at(-1), "warning: finally, aborted: true");
});

testWith("Unix signals")("Ctrl-C ends a run whatever it is doing", async () => {
  const cases = [["stuck", /Waiting.*Waiting/s], ["busy", /Spinning/], [
    "endless",
    /999/,
    /finally/,
  ], ["echo", /typed/, /finally/]];
  await sideBySide(cases, async ([name, isUnderWay, said = /^/]) => {
    const child = start([...fixArgv(), name]);
    await child.type("typed\n");
    await child.until(isUnderWay);
    child.kill("SIGINT");
    const { code, stderr } = await child.result();
    assert.equal(code, 130, name);
    assert.match(stderr, said);
  });
});

Deno.test("--output-file is replaced whole or not at all", () =>
  inFolder({ old: "old" }, async (folder) => {
    const read = () => Deno.readTextFileSync(`${folder}/old`);
    for (const flags of ["-A", `--allow-write=${folder}/old`]) {
      assert.equal(
        (await run(argv`${fixArgv(flags)} broken --output ndjson --output-file ${folder}/old`))
          .code,
        1,
      );
      assert.deepEqual([read(), list(folder)], ["old", ["old"]]);
    }
    assert.match(
      (await run(argv`${fixArgv()} lines --output-file ${folder}/old`)).stderr,
      /--allow-write=/,
    );
    assert.match(
      (await run(argv`${fixArgv("-A")} lines --output-file ${folder}/no/file`)).stderr,
      /no such file/,
    );
  }));

testWith("a Unix shell")(
  "--output-file writes through links, and to devices",
  () =>
    inFolder({ old: "old" }, async (folder) => {
      const read = () => Deno.readTextFileSync(`${folder}/old`);
      await ok(
        `chmod 600 old && ln -s old link && ${fix("-A")} lines --output-file link && test -L link`,
        { cwd: folder },
      );
      assert.deepEqual([read(), Deno.statSync(`${folder}/old`).mode & 0o777], [
        "line 0\nline 1\n",
        0o600,
      ]);
      assert.equal(
        await ok(
          `${fix("-A")} lines 1 --output-file /dev/stdout && ${
            fix("-A")
          } lines --output-file /dev/null`,
        ),
        "line 0\n",
      );
    }),
);

testWith("Linux")("a full disk is an error", async () => {
  for (
    const words of ["lines > /dev/full", "endless > /dev/full", "lines --output-file /dev/full"]
  ) {
    const { code, stderr } = await sh(`${fix("-A")} ${words}`);
    assert.equal(code, 1, words);
    assert.match(stderr, /error: Cannot write .*no space left/);
  }
});

ptyTest("a pager gets long text only, and may quit early or be missing", async () => {
  const shown = async (PAGER, words, flags = "-A") => {
    const { code, stdout } = await onPty(`${fix(flags)} ${words}`, { env: { PAGER } }).result();
    assert.equal(code, 0);
    return (await screen(stdout)).lines;
  };
  assert.deepEqual(await shown("head -n 1", "lines 100000"), ["line 0"]);
  assert.deepEqual(await shown("head -n 1", "lines 2"), ["line 0", "line 1"]);
  assert.deepEqual(await shown("printenv LESS", "lines 99"), ["FRX"]);
  assert.equal((await shown("head -n 1", "lines 30", "--allow-env")).length, 30);
  assert.equal(
    (await shown("no-such-pager", "lines 30", "--allow-env --allow-run=no-such-pager")).at(-1),
    "line 29",
  );
});

testWith("a pseudo-terminal", "less")("less shows the first screen, and quits on q", async () => {
  const child = onPty(`${fix("-A")} lines 500`);
  await child.until(/line 22/);
  await child.type("q");
  const { code, stdout } = await child.result();
  assert.deepEqual([code, stdout.includes("line 499")], [0, false]);
});

Deno.test("a line that names no command is handed back, with nothing printed", async () => {
  const adopt = (words) => run(argv`deno run -q examples/adopt/main.ts ${words.split(" ")}`);
  assert.equal((await adopt("status --running")).stdout, "name  port  running\napi   8080  true\n");
  assert.deepEqual(await adopt("port api --output x"), { code: 0, stdout: "8080\n", stderr: "" });
  for (const words of ["", "--help", "help"]) {
    assert.match((await adopt(words)).stderr, /^usage: services/);
  }
  assert.match((await adopt("status --bad")).stderr, /^error: Unknown option/);
});

Deno.test("parse() gives typed values or help, and runs no handler", () => {
  const script = `import { App, arg, command } from "@standout/core";
    const go = command({ name: "go", args: { n: arg.integer() } });
    const parsed = await App.builder({ name: "app" }).commands(go).build().parse(Deno.args);
    if (parsed) console.log(JSON.stringify([parsed.path, parsed.argsOf(go), parsed.argsOf({})]));`;
  return inFolder({ "main.ts": script }, async (folder) => {
    const parse = (words) =>
      run(argv`deno run -q --config deno.json ${folder}/main.ts ${words.split(" ")}`);
    assert.equal((await parse("go --n 3")).stdout, '[["go"],{"n":3},null]\n');
    assert.match((await parse("go -h")).stdout, /^Usage: app go/);
    assert.equal((await parse("go --n x")).code, 2);
  });
});
