// The rules for Windows, on a host in memory, so that they are tested on every system. The last tests
// try the same on Windows itself.
import assert from "node:assert/strict";
import { arg } from "@standout/core";
import { readRequest } from "../../../cli/parse/request.ts";
import { programOf } from "../../../cli/program/program.ts";
import { runRequest } from "../../../cli/run/run.ts";
import { openOutputFile } from "../../../internal/files/output_file.ts";
import { concatBytes, toBytes } from "../../../internal/host/bytes.ts";
import { draftPath, editorCommand } from "../../../internal/host/editor.ts";
import { signalsFor } from "../../../internal/host/host.ts";
import { launchOf } from "../../../internal/host/launch.ts";
import { memoryHost } from "../../../internal/host/memory.ts";
import { dirname, joinPath, relativePath } from "../../../internal/host/path.ts";
import { splitCommand } from "../../../internal/host/split_command.ts";
import { systemHost } from "../../../internal/host/system.ts";
import { appWith } from "../../support/app.ts";
import { bundleOf, inFolder } from "../../support/process.ts";
import { testWith } from "../../support/systems.ts";

const raw = String.raw;

/** A test during which paths are read as Windows reads them. */
function test(name, body) {
  Deno.test(name, async () => {
    const { os } = systemHost;
    systemHost.os = "windows";
    try {
      await body();
    } finally {
      systemHost.os = os;
    }
  });
}

/** A host on which only `paths` are files. */
function windows({ paths = [], ...world } = {}, changes = {}) {
  const host = memoryHost(world);
  const stat = (path) => paths.includes(path) ? { kind: "file" } : undefined;
  const files = { ...host.files, stat, workingDirectory: () => raw`C:\repo` };
  return { ...host, os: "windows", files, allowed: () => true, forConfig: undefined, ...changes };
}

async function run(builder, line, host) {
  const program = programOf(builder.build());
  const code = await runRequest(program, host, await readRequest(program, host, line.split(" ")));
  const text = (name) => new TextDecoder().decode(concatBytes(host.written[name]));
  return { code, stdout: text("stdout"), stderr: text("stderr") };
}

test("a bare name is looked for on PATH alone", () => {
  const env = { PATH: raw`;C:\a;"C:\b c";` };
  const find = (name, ...paths) => launchOf(windows({ env, paths }), [name]).program;
  const planted = ["less.exe", "/less.exe", raw`.\less.exe`, raw`C:\repo\less.exe`, raw`C:\a\less`];
  assert.throws(() => find("less", ...planted), { code: "ENOENT" });
  assert.throws(() => launchOf(windows({ paths: planted }), ["less"]), { code: "ENOENT" });
  for (const name of ["less", "less.exe"]) {
    assert.equal(find(name, ...planted, raw`C:\b c\less.exe`), raw`C:\b c\less.exe`);
  }
  assert.equal(find("less", raw`C:\b c\less.exe`, raw`C:\a\less.com`), raw`C:\a\less.com`);
  assert.equal(find(raw`.\less`, ...planted), raw`.\less.exe`);
});

Deno.test("on Unix too, an empty entry of PATH and a file that cannot be run are passed over", () => {
  const modes = { "less": 0o755, "/less": 0o755, "/a/less": 0o644, "/b/less": 0o755 };
  const files = { stat: (path) => modes[path] && { kind: "file", mode: modes[path] } };
  const host = { ...memoryHost({ env: { PATH: ":/a:/b" } }), files, allowed: () => true };
  assert.deepEqual(launchOf(host, ["less", "-R"]), { program: "/b/less", args: ["-R"] });
  const unpermitted = { ...host, allowed: () => false, files: undefined };
  assert.equal(launchOf(unpermitted, ["less"]).program, "less");
});

test("a batch file runs in cmd.exe, whose command line holds no text of a path", () => {
  const paths = [raw`C:\a\code.cmd`, raw`C:\a\cmd.exe`];
  const host = windows({ env: { PATH: raw`C:\a` }, paths });
  assert.deepEqual(launchOf(host, ["code", "--wait", "C:\\%OS% & calc\\", 'a"b']), {
    program: paths[1],
    args: ["/d", "/v:off", "/s", "/c"]
      .concat('"%STANDOUT_WORD_0% --wait %STANDOUT_WORD_2% %STANDOUT_WORD_3%"'),
    env: {
      NoDefaultCurrentDirectoryInExePath: "1",
      STANDOUT_WORD_0: raw`"C:\a\code.cmd"`,
      STANDOUT_WORD_2: raw`"C:\%OS% & calc\\"`,
      STANDOUT_WORD_3: '"a""b"',
    },
    isQuoted: true,
  });
  const allowed = (name, target) => name !== "run" || target === "code";
  assert.throws(() => editorCommand({ ...host, allowed }, "code", "a"), {
    hint: /--allow-run=cmd/,
  });
});

test("a command with a Windows path is not given to sh", () => {
  assert.deepEqual(splitCommand(raw`ed -u C:\x\rc`, "windows"), ["ed", "-u", raw`C:\x\rc`]);
  assert.deepEqual(splitCommand(raw`ed "C:\a & b\$c"`, "windows"), ["ed", raw`C:\a & b\$c`]);
  assert.deepEqual(splitCommand("C:/PROGRA~1/ed", "windows"), ["C:/PROGRA~1/ed"]);
  assert.equal(splitCommand(raw`ed a\ b`, "linux")[0], "sh");
  assert.equal(splitCommand("ed -u ~/rc", "linux")[0], "sh");
});

test("a reader that quits ends the run quietly, however the runtime says so", async () => {
  for (const sign of [{ name: "BrokenPipe" }, { code: "EOF" }]) {
    const host = windows();
    const writeSync = (stream, bytes) => {
      if (stream === "stdout") throw Object.assign(new Error("os error 109"), sign);
      host.writeSync(stream, bytes);
    };
    const { code, stderr } = await run(appWith({ handler: () => 1 }), "go", { ...host, writeSync });
    assert.deepEqual([code, stderr], [0, ""]);
  }
});

test("without less, there is no pager", async () => {
  const tried = [];
  const spawn = ([program]) => Promise.reject(tried.push(program));
  const app = appWith({ handler: () => "é", pager: "always" });
  const { stdout } = await run(app, "go", windows({ tty: true }, { spawn }));
  assert.deepEqual([tried, stdout], [["less"], "é\n"]);
});

test("NUL discards the output, and needs no permission", () => {
  for (const path of ["NUL", "nul:", raw`C:\a\nul`, raw`\\.\NUL`]) {
    const file = openOutputFile(windows({}, { files: undefined, allowed: () => false }), path);
    assert(file.isDirect);
    file.write(toBytes("a"));
    file.commit();
  }
  assert.throws(() => openOutputFile(windows({}, { allowed: () => false }), "annul"), /permission/);
});

test("a path keeps one kind of separator, which a long path needs", async () => {
  assert.equal(joinPath(dirname(raw`\\?\C:\t\o.txt`), "a/b"), raw`\\?\C:\t\a\b`);
  assert.equal(dirname(raw`\\server\share`), raw`\\server\share`);
  const env = { APPDATA: raw`C:\Roaming`, USERPROFILE: raw`C:\me` };
  const app = appWith({ args: { at: arg.path({ repeated: true, config: true }) } }).config();
  const json = async (line) =>
    JSON.parse((await run(app, `${line} --output json`, windows({ env }))).stdout);
  assert.deepEqual((await json("config path")).map(({ path }) => path.split(".{")[0]), [
    raw`C:\repo\.app`,
    raw`C:\.app`,
    raw`C:\Roaming\app\config`,
  ]);
  assert.deepEqual((await json("go --at a/b --at ~/c")).at, [raw`C:\repo\a\b`, raw`C:\me\c`]);
});

test("the editor's draft goes to TEMP, and the error names it if it cannot be read", () => {
  assert.match(draftPath(windows({ env: { TEMP: raw`C:\t` } }), "a"), /^C:\\t\\a-\w+\.md$/);
  const allowed = (_, target) => target !== "TEMP";
  assert.throws(() => draftPath(windows({}, { allowed }), "a"), { hint: /--allow-env=TEMP/ });
});

test("there is no relative path from one drive to another", () => {
  assert.equal(relativePath(raw`C:\a`, raw`D:\a\b`), undefined);
  assert.equal(relativePath(raw`c:\a\b`, raw`C:\a\c`), "../c");
});

Deno.test("Ctrl-Break counts as Ctrl-C on Windows", () => {
  assert.deepEqual(signalsFor("SIGINT", "windows"), ["SIGINT", "SIGBREAK"]);
  assert.deepEqual([signalsFor("SIGINT", "linux"), signalsFor("SIGTERM", "windows")].flat(), [
    "SIGINT",
    "SIGTERM",
  ]);
});

for (const [runtime, ...flags] of [["deno", "run", "-qA"], ["node"]]) {
  testWith("Windows", runtime)(
    `${runtime} starts programs and writes files on Windows`,
    async () => {
      const fixture = await bundleOf("tests/internal/host/windows_fixture.ts");
      const files = {
        "bin dir/show.cmd": `@"${Deno.execPath()}" run -qA "%~dp0show.js" %*`,
        "bin dir/show.js": 'Deno.writeTextFileSync("args.json", JSON.stringify(Deno.args));',
      };
      await inFolder(files, async (cwd) => {
        await Deno.copyFile(Deno.env.get("ComSpec"), `${cwd}/stranger.exe`);
        const start = (args, stdout = "piped") =>
          new Deno.Command(runtime, {
            args: [...flags, fixture, ...args],
            cwd,
            env: { PATH: `${cwd}\\bin dir;${Deno.env.get("PATH")}` },
            stdin: "null",
            stdout,
            stderr: "piped",
          }).spawn();
        const ending = async (child) => {
          const [{ code }, stderr] = await Promise.all([
            child.status,
            new Response(child.stderr).text(),
          ]);
          return [code, stderr];
        };
        const outcomeOf = (...args) => ending(start(args, "null"));

        const words = ["--wait", raw`C:\a & b\c^d (é).md`, "dir\\"];
        assert.deepEqual(await outcomeOf("start", "show", ...words), [0, ""]);
        assert.deepEqual(JSON.parse(Deno.readTextFileSync(`${cwd}/args.json`)), words);
        assert.match((await outcomeOf("start", "stranger", "/c", "exit"))[1], /no such file/);

        for (const path of ["NUL", `\\\\?\\${cwd}\\long.txt`]) {
          assert.deepEqual(await outcomeOf("rows", "--limit=1", "--output-file", path), [0, ""]);
        }
        assert.equal(Deno.readTextFileSync(`${cwd}/long.txt`), "row 0\n");
        assert(!Array.from(Deno.readDirSync(cwd)).some(({ name }) => /^nul$/i.test(name)));

        const endless = start(["rows"]);
        const reader = endless.stdout.getReader();
        await reader.read();
        await reader.cancel();
        assert.deepEqual(await ending(endless), [0, ""]);
      });
    },
  );
}
