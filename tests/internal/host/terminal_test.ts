import assert from "node:assert/strict";
import { runApp } from "@standout/core/testing";
import { writeAll, writeAllSync } from "../../../internal/host/stream_io.ts";
import { memoryHost } from "../../../internal/host/memory.ts";
import { detectTerminal } from "../../../internal/host/terminal.ts";
import { appWith, go } from "../../support/app.ts";
import { ESC, screen } from "../../support/terminal.ts";

const bold = { inlineTemplate: "[bold]x[/bold]" };

Deno.test("the first colour rule that applies wins", async () => {
  const ladder = [
    [["--output", "text", "--color", "always"], { FORCE_COLOR: "1" }, true, false],
    [["--output", "term", "--color", "never"], { NO_COLOR: "1" }, false, true],
    [["--color", "never"], { FORCE_COLOR: "1" }, true, false],
    [["--color", "always"], { FORCE_COLOR: "0" }, false, true],
    [[], { FORCE_COLOR: "1", NO_COLOR: "1", TERM: "dumb" }, false, true],
    [[], { FORCE_COLOR: "0" }, true, false],
    [[], { NO_COLOR: "1", CLICOLOR_FORCE: "1" }, true, false],
    [[], { NO_COLOR: "" }, true, true],
    [[], { CLICOLOR_FORCE: "1", CLICOLOR: "0" }, false, true],
    [[], { CLICOLOR: "0" }, true, false],
    [[], { TERM: "dumb" }, true, false],
    [[], {}, false, false],
  ];
  for (const [words, env, tty, isPainted] of ladder) {
    assert.equal(
      (await go(bold, words, { env, tty })).stdout.includes(ESC),
      isPainted,
      JSON.stringify([words, env]),
    );
  }
});

Deno.test("stdout and stderr decide on colour apart", async () => {
  const warns = { ...bold, handler: (_, ctx) => ctx.warn("w") };
  const { stdout, stderr } = await go(warns, [], { tty: { stderr: true } });
  assert.deepEqual([stdout.includes(ESC), stderr.includes(ESC)], [false, true]);
});

Deno.test("COLORFGBG means light for background 7 and for 9 to 15", async () => {
  const app = appWith({ inlineTemplate: "{{ mode }}" })
    .context({ mode: (terminal) => terminal.colorMode }).build();
  const light = [];
  for (let background = 0; background < 16; background++) {
    const { stdout } = await runApp(app, ["go"], {
      env: { COLORFGBG: `0;${background}` },
      tty: true,
    });
    if (stdout === "light\n") light.push(background);
  }
  assert.deepEqual(light, [7, 9, 10, 11, 12, 13, 14, 15]);
});

Deno.test("depth and light or dark come from the environment", async () => {
  const app = appWith({ inlineTemplate: "[a]x[/a]" }).styles({
    default: "a: { fg: '#ff0001', light: { bold: true } }",
  }).build();
  const cases = [
    [{ FORCE_COLOR: "1" }, "fg:9"],
    [{ TERM: "xterm-256color" }, "fg:196"],
    [{ COLORTERM: "truecolor", COLORFGBG: "0;15" }, "bold fg:#ff0001"],
    [{ FORCE_COLOR: "3", COLORFGBG: "0;15", STANDOUT_COLOR_MODE: "dark" }, "fg:#ff0001"],
  ];
  for (const [env, look] of cases) {
    assert.equal(
      (await screen((await runApp(app, ["go"], { env, tty: true })).stdout)).look("x"),
      look,
    );
  }
});

Deno.test("the OS is asked last, and dark is the answer when it gives none", () => {
  const mode = (os, answer) =>
    detectTerminal({ ...memoryHost({}), os, ask: () => answer }, "stdout").colorMode;
  assert.deepEqual([mode("darwin", ""), mode("darwin", "Dark\n"), mode("darwin", undefined)], [
    "light",
    "dark",
    "dark",
  ]);
  assert.deepEqual([
    mode("linux", "'prefer-light'"),
    mode("linux", "'default'"),
    mode("windows", "REG_DWORD 0x1"),
  ], ["light", "dark", "light"]);
});

Deno.test("piped output is never cut, even with colour forced; COLUMNS and a terminal cut it", async () => {
  const long = { handler: () => [{ a: "x".repeat(200) }], pager: true };
  const length = async (options) => (await go(long, [], options)).stdout.match(/x+/)[0].length;
  assert.equal(await length({ env: { FORCE_COLOR: "1", TERM: "dumb" } }), 200);
  assert.equal(await length({ tty: true, columns: 30 }), 29);
  assert.equal(await length({ tty: true, columns: 30, env: { COLUMNS: "50" } }), 49);
});

Deno.test("a short write, or one that would block, is taken up again", async () => {
  for (const loop of [writeAllSync, writeAll]) {
    const [taken, answers] = [[], [2, "EAGAIN", 1, 2]];
    await loop((part) => {
      const answer = answers.shift();
      if (answer === "EAGAIN") throw Object.assign(new Error(), { code: answer });
      taken.push(...part.subarray(0, answer));
      return answer;
    }, Uint8Array.of(1, 2, 3, 4, 5));
    assert.deepEqual(taken, [1, 2, 3, 4, 5]);
  }
});
