// deno-lint-ignore-file no-process-global
import { askWith } from "./ask.ts";
import type { Host } from "./host.ts";
import { nodeFiles } from "./node_files.ts";
import { NodeOutput } from "./node_output.ts";
import { nodeProcess } from "./node_process.ts";
import { whenReady } from "./stream_io.ts";
import { attempt } from "./system_error.ts";

const DESCRIPTORS = { stdin: 0, stdout: 1, stderr: 2 };

/** Leaves stdin paused, so that it takes no keys from a child process or a prompt library. */
function readTypedLine(): Promise<string | undefined> {
  const { stdin } = process;
  if (stdin.readableEnded) return Promise.resolve(undefined);
  return new Promise((resolve) => {
    const finish = (bytes?: Uint8Array) => {
      stdin.off("data", finish).off("end", finish).pause();
      resolve(bytes && String(bytes));
    };
    stdin.on("data", finish).on("end", finish).resume();
    stdin.ref?.();
  });
}

/** Whether Node has opened a stream of a kind that queues, as `console.log` does at its first call. */
function hasOpenStream(): boolean {
  return process.getActiveResourcesInfo().some((name) => /Pipe|Socket|TTY|Write/.test(name));
}

/** Node's modules are asked for in here, not imported, so that Deno does not load them. */
export function nodeHost(): Host {
  if (!process.getBuiltinModule) {
    throw new Error(
      `Node ${process.version} is too old for this program. Use Node 20.19 or later.`,
    );
  }
  const fs = process.getBuiltinModule("node:fs");
  // These two are slow to load, and a run in a script seldom needs either.
  const tty = () => process.getBuiltinModule("node:tty");
  const childProcess = () => process.getBuiltinModule("node:child_process");
  const isTerminal = (name: keyof typeof DESCRIPTORS) => {
    const info = attempt(() => fs.fstatSync(DESCRIPTORS[name]));
    // A file, pipe or socket is no terminal, which spares loading `tty`. On Windows it is always asked.
    const isRedirected = info?.isFile() || info?.isFIFO() || info?.isSocket();
    return (process.platform === "win32" || !isRedirected) && tty().isatty(DESCRIPTORS[name]);
  };
  const outputTo = (name: "stdout" | "stderr") =>
    new NodeOutput({
      stream: () => process[name],
      mayHaveQueued: hasOpenStream,
      writeDirectly: (bytes) => fs.writeSync(DESCRIPTORS[name], bytes),
      isWindowsConsole: process.platform === "win32" && isTerminal(name),
    });
  const outputs = { stdout: outputTo("stdout"), stderr: outputTo("stderr") };
  let stdin: AsyncIterator<Uint8Array> | undefined;
  return {
    os: process.platform === "win32" ? "windows" : process.platform,
    args: process.argv.slice(2),
    files: nodeFiles(fs),
    process: nodeProcess,
    allowed: () => true,
    env: (name) => Object.hasOwn(process.env, name) ? process.env[name] : undefined,
    isTerminal,
    size() {
      const name = (["stdout", "stderr"] as const).find(isTerminal);
      if (!name) return undefined;
      // Node hears of a resize only when the event loop turns, which busy work prevents.
      (process[name] as { _refreshSize?(): void })._refreshSize?.();
      const { columns, rows } = process[name];
      return { columns, rows };
    },
    async read() {
      // A pending fs.read would hold up process.exit; the stream's read does not.
      stdin ??= process.stdin[Symbol.asyncIterator]();
      process.stdin.ref?.();
      const { value } = await whenReady(() => stdin!.next());
      // A pipe that nobody reads any more must not keep the process alive.
      process.stdin.unref?.();
      return value;
    },
    readTypedLine,
    writeSync: (stream, bytes) => outputs[stream].writeSync(bytes),
    write: (bytes) => outputs.stdout.write(bytes),
    flush: (stream) => outputs[stream].flush(),
    ask: (command, timeout) => askWith(childProcess(), command, timeout),
    spawn: ([program, ...args], { input, env, signal }) =>
      new Promise((resolve, reject) => {
        const child = childProcess().spawn(program, args, {
          env: { ...process.env, ...env },
          stdio: [input ? "pipe" : "inherit", "inherit", "inherit"],
        });
        signal.addEventListener("abort", () => child.kill());
        child.on("error", reject);
        child.on("close", (code) => resolve(code ?? undefined));
        // The child may quit without reading it all.
        child.stdin?.on("error", () => {}).end(input);
      }),
  };
}
