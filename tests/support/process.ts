import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { until } from "./waiting.ts";

export const ROOT = resolve(import.meta.dirname, "../..");
/** For an import in a test's program, where a Windows path would not do. */
export const ROOT_URL = pathToFileURL(ROOT).href;

/** The variables that would change an app's output are not passed on. */
const ENV = Object.fromEntries(
  Object.entries(Deno.env.toObject()).filter(([name]) =>
    !/COLOR|COLUMNS|PAGER|^LESS$|^STANDOUT|^TERM$/.test(name)
  ),
);
// Windows spells the name "Path".
delete ENV.Path;
ENV.PATH = [dirname(Deno.execPath()), Deno.env.get("PATH")].join(delimiter);
ENV.DENO_NO_UPDATE_CHECK = "1";

export function start(command, { cwd = ROOT, env = {}, stdin = "piped" } = {}) {
  const child = new Deno.Command(command[0], {
    args: command.slice(1),
    cwd,
    clearEnv: true,
    env: { ...ENV, ...env },
    stdin,
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const writer = (stdin === "piped" ? child.stdin : new WritableStream()).getWriter();
  const seen = { stdout: "", stderr: "" };
  const reading = ["stdout", "stderr"].map(async (name) => {
    for await (const text of child[name].pipeThrough(new TextDecoderStream())) seen[name] += text;
  });
  // Only a hang ever meets this.
  const watchdog = setTimeout(() => child.kill("SIGKILL"), 180_000);
  let hasEnded = false;
  const ended = Promise.all([child.status, ...reading]).finally(() => {
    hasEnded = true;
    clearTimeout(watchdog);
  });
  return {
    kill: (signal) => child.kill(signal),
    type: (text) => writer.write(new TextEncoder().encode(text)),
    endInput: () => writer.close().catch(() => {}),
    async until(pattern) {
      const describeFailure = () => `It never printed ${pattern}:\n${seen.stdout}${seen.stderr}`;
      await until(() => {
        if (pattern.test(seen.stdout + seen.stderr)) return true;
        if (hasEnded) assert.fail(describeFailure());
      }, describeFailure);
    },
    async result() {
      const [{ code }] = await ended;
      await writer.close().catch(() => {});
      return { code, ...seen };
    },
  };
}

/**
 * An argument list, written as a line. Only the literal text is split at spaces. A value stays in
 * one argument, an array gives one for each item, and an empty argument is dropped.
 *
 *     argv`deno run ${["-q", "-A"]} ${"my work"}/a.ts` // ["deno", "run", "-q", "-A", "my work/a.ts"]
 */
export function argv(texts, ...values) {
  const raw = texts.map((text) => text.replace(/\s+/g, "\0"));
  const joined = String.raw({ raw }, ...values.map((value) => [value].flat().join("\0")));
  return joined.split("\0").filter(Boolean);
}

/** Runs an argument list to its end, with `input` as its stdin. */
export async function run(command, { input, ...options } = {}) {
  const child = start(command, options);
  if (input) await child.type(input);
  await child.endInput();
  return child.result();
}

/** Runs a line of bash to its end. */
export function sh(line, options) {
  assert(Deno.build.os !== "windows", 'Declare this test with testWith("a Unix shell")');
  return run(["bash", "-o", "pipefail", "-c", line], options);
}

/** Runs an argument list or a line of bash that must succeed. Gives its stdout. */
export async function ok(command, options) {
  const { code, stdout, stderr } = await (Array.isArray(command) ? run : sh)(command, options);
  assert.equal(code, 0, `${[command].flat().join(" ")}\n${stdout}\n${stderr}`);
  return stdout;
}

/** Whether a program is on the PATH. */
export function has(program) {
  const names = Deno.build.os === "windows" ? [`${program}.exe`, `${program}.cmd`] : [program];
  return ENV.PATH.split(delimiter).some((folder) =>
    names.some((name) => existsSync(join(folder, name)))
  );
}

/** The `script` of util-linux. BSD's takes other options. */
export const HAS_PTY = Deno.build.os === "linux" && has("script");

/** Starts a line of shell on a pseudo-terminal, whose output comes as stdout. */
export function onPty(line, { columns = 80, rows = 24, env = {} } = {}) {
  const command = ["script", "-qefc", `stty cols ${columns} rows ${rows}; ${line}`, "/dev/null"];
  return start(command, { env: { TERM: "xterm-256color", SHELL: "/bin/bash", ...env } });
}

/**
 * The path of a fixture as one file, which Node can run and Deno starts sooner. It is removed when
 * the tests end.
 */
export async function bundleOf(fixture) {
  const bundle = await Deno.makeTempFile({ suffix: ".mjs" });
  addEventListener("unload", () => Deno.removeSync(bundle));
  await ok(argv`deno bundle -q -o ${bundle} ${fixture}`);
  return bundle;
}

/** Runs a test in a temporary folder that holds `files`. */
export async function inFolder(files, test) {
  const folder = await Deno.realPath(await Deno.makeTempDir());
  const write = (path, content) => {
    Deno.mkdirSync(dirname(`${folder}/${path}`), { recursive: true });
    Deno.writeFileSync(
      `${folder}/${path}`,
      typeof content === "string" ? new TextEncoder().encode(content) : content,
    );
  };
  try {
    for (const [path, content] of Object.entries(files)) write(path, content);
    await test(folder, write);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
