// deno-lint-ignore-file no-process-global -- importing node:process costs 33 ms at start-up
import { askWith } from "./ask.ts";
import { denoFiles, readChunk } from "./deno_files.ts";
import { denoProcess } from "./deno_process.ts";
import type { Host, Permission } from "./host.ts";
import { sleepSync, writeAll, writeAllSync } from "./stream_io.ts";
import { attempt } from "./system_error.ts";

/** Milliseconds that are ample for Deno to start a write on its other thread. */
const TIME_TO_START_WRITE = 100;

/** What Deno's descriptor of each permission calls its target. */
const TARGET_KEYS = { env: "variable", run: "command", read: "path", write: "path" };

function allowed(name: Permission, target?: string): boolean {
  const descriptor = { name, [TARGET_KEYS[name]]: target } as Deno.PermissionDescriptor;
  const status = attempt(() => Deno.permissions.querySync(descriptor));
  if (status?.state !== "granted") return false;
  // Without a target the question is about every target, and a partial grant denies some.
  return target !== undefined || !status.partial;
}

/** Whether a program is known not to be on PATH. Trying to start a missing one costs 40 ms. */
function isAbsent(program: string): boolean {
  if (Deno.build.os === "windows" || !allowed("read")) return false;
  const folders = Deno.env.get("PATH")?.split(":") ?? [];
  return !folders.some((folder) => attempt(() => Deno.statSync(`${folder}/${program}`)));
}

export function denoHost(): Host {
  let writesUnderWay = 0;
  return {
    os: Deno.build.os,
    args: Deno.args,
    files: denoFiles,
    process: denoProcess,
    allowed,
    env(name) {
      // Deno lets any program read these two, although a permission query says otherwise.
      const needsNoPermission = name === "NO_COLOR" || name === "FORCE_COLOR";
      if (!needsNoPermission && !allowed("env", name)) return undefined;
      return attempt(() => Deno.env.get(name));
    },
    isTerminal: (stream) => attempt(() => Deno[stream].isTerminal()) ?? false,
    size: () => attempt(() => Deno.consoleSize()),
    read: () => readChunk(Deno.stdin),
    // A terminal hands over one line for each read.
    readTypedLine: () =>
      readChunk(Deno.stdin).then((bytes) => bytes && new TextDecoder().decode(bytes)),
    writeSync(stream, bytes) {
      if (stream === "stdout" && writesUnderWay > 0) {
        // A write that has started holds a lock on stdout, for which even an empty one waits.
        sleepSync(TIME_TO_START_WRITE);
        Deno.stdout.writeSync(new Uint8Array());
      }
      writeAllSync((part) => Deno[stream].writeSync(part), bytes);
    },
    write(bytes) {
      writesUnderWay++;
      return writeAll((part) => Deno.stdout.write(part), bytes).finally(() => writesUnderWay--);
    },
    flush: () => Promise.resolve(),
    ask(command, timeout) {
      // spawnSync copies the environment, so it needs that permission too.
      if (!allowed("run", command[0]) || !allowed("env") || isAbsent(command[0])) return undefined;
      return attempt(() =>
        askWith(process.getBuiltinModule("node:child_process"), command, timeout)
      );
    },
    async spawn([program, ...args], { input, env, signal }) {
      const stdin = input ? "piped" : "inherit";
      const child = new Deno.Command(program, { args, env: { ...env }, stdin, signal }).spawn();
      const writer = input && child.stdin.getWriter();
      // The child may quit without reading it all.
      const inputWritten = writer?.write(input).then(() => writer.close()).catch(() => {});
      const status = await child.status;
      await inputWritten;
      return status.signal ? undefined : status.code;
    },
  };
}
