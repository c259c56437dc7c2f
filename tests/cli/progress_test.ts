import assert from "node:assert/strict";
import xterm from "@xterm/headless";
import { go } from "../support/app.ts";
import { inFolder, ok, onPty, ROOT, sh } from "../support/process.ts";
import { testWith } from "../support/systems.ts";
import { screen, stripCodes } from "../support/terminal.ts";
import { pause, sideBySide } from "../support/waiting.ts";

const FIX = `deno run -q --no-prompt ${ROOT}/tests/cli/progress_fixture.ts`;
const ptyTest = testWith("a pseudo-terminal");
const firstWords = (lines) => lines.map((line) => line.split(" ")[0]);
const flags = { quiet: true };

/** Runs a handler whose second argument sets the clock, in seconds. */
async function withClock(handler, options) {
  let seconds = 0;
  const { now } = performance;
  performance.now = () => seconds * 1000;
  try {
    return await go({ handler: (_, ctx) => handler(ctx, (to) => seconds = to) }, [], options);
  } finally {
    performance.now = now;
  }
}

/** The screen just before the end of the run erased the bars. */
async function lastFrame(stderr, size = { columns: 80, rows: 24 }) {
  const { lines } = await screen(
    stderr.slice(0, stderr.lastIndexOf("\r", stderr.length - 5)),
    size,
  );
  return lines.map((line) => line.trimEnd());
}

Deno.test("each bar has a line, with labels, bars and figures aligned", async () => {
  const { stderr } = await withClock((ctx, setClock) => {
    const first = ctx.progress({ label: "日本語", total: 1000 });
    ctx.progress({ label: "b", total: 4 }).advance(3);
    ctx.progress({ label: "Checking" });
    ctx.progress({ label: "gone" }).finish();
    setClock(2);
    first.advance(250);
  }, { tty: true });
  assert.deepEqual(await lastFrame(stderr), [
    "  日本語   ██████░░░░░░░░░░░░░░░░░░ 250/1000 25% 125/s 6s left",
    "  b        ██████████████████░░░░░░      3/4 75% 1.5/s 1s left",
    "⠴ Checking",
  ]);
  assert.deepEqual((await screen(stderr)).lines, []);
});

Deno.test("bars never outgrow the screen, and the rest are counted", async () => {
  for (
    const size of [{ columns: 40, rows: 5 }, { columns: 40, rows: 2 }, { columns: 3, rows: 1 }]
  ) {
    const { stderr } = await withClock((ctx, setClock) => {
      const label = "long ".repeat(30);
      const bars = Array.from({ length: 5000 }, () => ctx.progress({ label, total: 2 }));
      setClock(1);
      bars[0].advance();
    }, { tty: true, ...size });
    const lines = await lastFrame(stderr, size);
    assert.equal(lines.length, Math.max(1, size.rows - 1));
    if (size.rows === 5) assert.match(lines.join("\n"), /^long .*… █+░+ 1\/2.*\nand 4997 more$/s);
    if (size.rows === 2) assert.match(lines[0], /^long .* and 4999 more$/);
    assert.deepEqual((await screen(stderr, size)).lines, []);
  }
});

Deno.test("thousands of short tasks write little, on a terminal and in a pipe", async () => {
  for (const tty of [true, false]) {
    const { stderr, progress } = await withClock((ctx) => {
      for (let n = 0; n < 10_000; n++) ctx.progress({ label: `task ${n}` }).finish();
    }, { tty });
    assert.equal(progress.length, 10_000);
    assert(stderr.match(/task/g).length <= 20);
  }
});

Deno.test("finish() with a status or a label leaves one inert line above the bars", async () => {
  const handler = (_, ctx) => {
    ctx.progress({ label: "stays" });
    const first = ctx.progress({ label: "a", total: 2 });
    first.finish({ label: "one\n\x1b[2J" });
    first.finish({ status: "failure" });
    ctx.progress({ label: "b" }).finish({ status: "failure" });
    ctx.progress({ label: "c" }).finish();
  };
  const left = ["✓ one␊␛[2J", "✗ b"];
  const { stderr, progress } = await go({ handler }, [], { tty: true });
  assert.deepEqual((await lastFrame(stderr)).map((line) => line.replace(/. stays/, "")), [
    ...left,
    "",
  ]);
  const { lines, look } = await screen(stderr);
  assert.deepEqual([lines, look("✓"), look("✗")], [left, "fg:2", "bold fg:1"]);
  assert.deepEqual(progress.slice(2), [
    { label: "b", total: undefined, done: 0, status: "failure" },
    { label: "c", total: undefined, done: 0 },
  ]);
  assert.deepEqual((await go({ handler })).stderr.match(/^[✓✗].*/gm), left);
  for (const words of [["-q"], ["--output", "json"]]) {
    assert.equal((await go({ handler }, words, { flags, tty: true })).stderr, "");
  }
});

Deno.test("finish() refuses an unknown status, but may serve as a callback", async () => {
  const finishWith = (value) => go({ handler: (_, ctx) => ctx.progress().finish(value) });
  assert.match((await finishWith({ status: "sucess" })).stderr, /status "sucess"\n.*"success"/);
  for (const value of [null, 0, "text", {}, { status: 200 }]) {
    const { code, stderr } = await finishWith(value);
    assert.deepEqual([code, stderr], [0, ""]);
  }
});

Deno.test("a status that comes after the bars were cleared still gets its line", async () => {
  let bar;
  const { stderr } = await go(
    {
      handler: (_, ctx) => (bar = ctx.progress({ label: "Copying" }), "data"),
      hooks: { onOutput: (text) => (bar.finish({ status: "failure" }), text) },
    },
    [],
    { tty: true },
  );
  assert.deepEqual((await screen(stderr)).lines, ["✗ Copying"]);
});

Deno.test("in a pipe, a spinner with no label prints only if it is slow", async () => {
  const after = async (seconds) =>
    (await withClock((ctx, setClock) => {
      const spinner = ctx.progress();
      setClock(seconds);
      spinner.advance(6);
    })).stderr;
  assert.equal(await after(1), "");
  assert.equal(await after(3), "Working: 6 2/s\nWorking: 6 after 3s\n");
});

Deno.test("in a pipe, each of a few tasks is reported, and of many only ten", async () => {
  const logOf = async (labels) =>
    (await withClock((ctx, setClock) => {
      const bars = labels.map((label) => ctx.progress({ label }));
      setClock(2);
      bars[0].advance(4);
      bars[0].finish({ label: "Done" });
    })).stderr.trimEnd().split("\n");
  assert.deepEqual(await logOf(["a", "b"]), [
    "a: started",
    "b: started",
    "a: 4 2/s",
    "b: started",
    "✓ Done",
    "b: ended after 2s",
  ]);
  const many = await logOf(Array.from({ length: 1000 }, (_, n) => `task ${n}`));
  assert.deepEqual([many.length, many[20]], [31, "and 990 more"]);
});

Deno.test("no bar is drawn while stdout stands in mid-line", async () => {
  const drawsAfter = async (ending) => {
    const { stderr } = await go(
      {
        async *handler(_, ctx) {
          yield "row";
          await pause(150);
          ctx.progress({ label: "Copying" });
        },
        hooks: { onOutput: (text) => text.trimEnd() + ending },
      },
      [],
      { tty: true },
    );
    return stderr.includes("Copying");
  };
  assert.deepEqual([await drawsAfter("\n"), await drawsAfter("")], [true, false]);
});

Deno.test("runApp leaves the console alone", async () => {
  const { log } = console;
  const handler = (_, ctx) => (ctx.progress(), console.log === log);
  assert.equal((await go({ handler }, [], { tty: true })).data, true);
});

ptyTest("the console prints above the bars, and after a kill the shell goes on below", async () => {
  const child = onPty(`stty -echoctl; trap : INT; ${FIX} console; echo prompt`);
  await child.until(/last.*gamma/s);
  await child.type("\x03");
  const { stdout } = await child.result();
  const { lines } = await screen(stdout, { columns: 80 });
  assert.deepEqual(lines.slice(0, 5), ["log", "error", "warn", "info", "debug"]);
  assert.match(lines[5], /^┌─+┬─+┐$/);
  assert.deepEqual(firstWords(lines.slice(10)), ["last", "alpha", "beta", "gamma", "prompt"]);
  assert.doesNotMatch(stdout, /\[\?\d+[hl]/);
});

ptyTest("overlapping runs share the screen, and the console is put back", async () => {
  const { stdout } = await onPty(`${FIX} restore`).result();
  assert.match(stripCodes(stdout), /outer\r+\ninner 1.*\r+\ninner 2/);
  assert.deepEqual((await screen(stdout, { columns: 80 })).lines, [
    "from inner",
    "own warning",
    "wrapped true, changed warn, kept true",
  ]);
});

ptyTest("lines that another writer or the reader of a pipe prints are never erased", async () => {
  const slowCat = `while read -r line; do sleep 0.1; echo "$line"; done`;
  const cases = [["direct", 3], [`rows | cat`, 4], [`rows | ${slowCat}`, 4]];
  await sideBySide(cases, async ([words, count]) => {
    const { stdout } = await onPty(`${FIX} ${words}`).result();
    const { lines } = await screen(stdout, { columns: 80 });
    assert.match(stdout, /alpha/);
    assert.equal(lines.filter((line) => /^(direct|row) \d *$/.test(line)).length, count, words);
  });
});

ptyTest("with stdout in a file, every bar keeps its line", async () => {
  const { stdout } = await onPty(`${FIX} rows > /dev/null`).result();
  assert.doesNotMatch(stdout, /more/);
  assert(stdout.match(/gamma/g).length > 4);
});

ptyTest("a narrower xterm.js keeps no part of the bars, whether it rewraps or cuts", async () => {
  // The resize waits for a typed line, which is not echoed. The marker shows where it happened.
  const resize = `read -r _; kill -STOP $!; printf '<resize>'; stty cols 30; kill -CONT $!`;
  const child = onPty(`stty -echo; echo above; ${FIX} waiting & ${resize}; read -r _; kill -9 $!`);
  await child.until(/gamma/);
  await child.type("\n");
  // The bars come back after the codes that erase their wrapped lines.
  await child.until(/<resize>.*\?45l.*gamma/s);
  await child.type("\n");
  const [before, after] = (await child.result()).stdout.split("<resize>");
  // xterm.js does not rewrap lines for an old Windows console.
  for (const windowsPty of [{}, { backend: "winpty", buildNumber: 1 }]) {
    const terminal = new xterm.Terminal({ cols: 80, rows: 24, windowsPty, allowProposedApi: true });
    await new Promise((resolve) => terminal.write(before, resolve));
    terminal.resize(30, 24);
    await new Promise((resolve) => terminal.write(after, resolve));
    const { active } = terminal.buffer;
    const lines = Array.from({ length: 4 }, (_, y) => active.getLine(y).translateToString(true));
    assert.deepEqual(firstWords(lines), ["above", "alpha", "beta", "gamma"]);
    assert.deepEqual([terminal.modes.wraparoundMode, terminal.modes.reverseWraparoundMode], [
      true,
      false,
    ]);
    terminal.dispose();
  }
});

testWith("a Unix shell", "tmux")(
  "in tmux, bars survive a narrower window, Ctrl-Z and fg",
  () =>
    inFolder({}, async (folder) => {
      const tmux = `tmux -u -f /dev/null -S ${folder}/socket`;
      const type = (keys) => ok(`${tmux} send-keys ${keys}`);
      /** Waits until the first words of the screen's last lines match. */
      const until = async (pattern) => {
        let words = "";
        for (let tries = 0; tries < 400 && !pattern.test(words); tries++) {
          await pause(50);
          words = firstWords((await ok(`${tmux} capture-pane -p`)).trimEnd().split("\n")).join(" ");
        }
        assert.match(words, pattern);
      };
      await ok(`${tmux} new-session -d -x 100 -y 24 "PS1='$ ' HISTFILE= bash --norc"`);
      try {
        for (const command of ["waiting", "busy"]) {
          await ok(`${tmux} resize-window -x 100`);
          await type(`'seq 30; ${FIX} ${command}' Enter`);
          await until(/29 30 alpha beta gamma$/);
          // tmux tells a program late of a resize that closely follows another.
          await pause(500);
          await ok(`${tmux} resize-window -x 35`);
          await pause(500);
          await until(/28 29 30 alpha beta gamma$/);
          await type("C-z");
          await until(/30 alpha beta gamma \^Z .*\$$/);
          await pause(500);
          await type("'fg > /dev/null; echo ended' Enter");
          await until(/30 alpha beta gamma \^Z \[1\]\+ .*\$ alpha beta gamma$/);
          await type("C-c");
          await until(/(ended|\$)$/);
        }
      } finally {
        await sh(`${tmux} kill-server`);
      }
    }),
);

Deno.test("a total that is no amount counts as unknown", async () => {
  for (const total of [NaN, null, Infinity, -1]) {
    const handler = (_, ctx) => {
      const bar = ctx.progress({ label: "Fetching", total });
      bar.update({ total, done: 2 });
      bar.finish();
    };
    assert.match((await go({ handler })).stderr, /^Fetching: started\nFetching: 2 after /);
  }
});
