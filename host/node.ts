// deno-lint-ignore-file no-process-global
import {
  askWith,
  attempt,
  type Files,
  type Host,
  unlessMissing,
  whenReady,
  writeAll,
  writeAllSync,
} from "./host.ts";

const DESCRIPTORS = { stdin: 0, stdout: 1, stderr: 2 };

function nodeFiles(fs: typeof import("node:fs")): Files {
  return {
    stat(path) {
      const info = unlessMissing(() => fs.statSync(path));
      return info && {
        kind: info.isFile() ? "file" : info.isDirectory() ? "directory" : "other",
        size: info.size,
        mode: info.mode,
      };
    },
    read: (path) => fs.readFileSync(path),
    stream: (path) => fs.createReadStream(path),
    list: (path) => fs.readdirSync(path),
    realPath: (path) => fs.realpathSync(path),
    readLink: (path) => attempt(() => fs.readlinkSync(path)),
    open(path, { createNew, mode } = {}) {
      const file = fs.openSync(path, createNew ? "wx" : "w", mode);
      if (mode !== undefined) attempt(() => fs.fchmodSync(file, mode));
      return {
        write: (bytes) => writeAllSync((part) => fs.writeSync(file, part), bytes),
        sync: () => fs.fsyncSync(file),
        close: () => fs.closeSync(file),
      };
    },
    rename: (from, to) => fs.renameSync(from, to),
    remove: (path) => fs.unlinkSync(path),
    makeDirectory: (path) => void fs.mkdirSync(path, { recursive: true }),
  };
}

/** Node's modules are imported in here, so that a bundle does not load them under Deno. */
export async function nodeHost(): Promise<Host> {
  const fs = await import("node:fs");
  const tty = await import("node:tty");
  const childProcess = await import("node:child_process");
  const counted = (start: (done: (error: Error | null, count: number) => void) => void) =>
    new Promise<number>((resolve, reject) =>
      start((error, n) => error ? reject(error) : resolve(n))
    );
  let stdin: AsyncIterator<Uint8Array> | undefined;
  return {
    os: process.platform === "win32" ? "windows" : process.platform,
    args: process.argv.slice(2),
    files: nodeFiles(fs),
    allowed: () => true,
    env: (name) => Object.hasOwn(process.env, name) ? process.env[name] : undefined,
    isTerminal: (stream) => tty.isatty(DESCRIPTORS[stream]),
    size() {
      const stream = tty.isatty(1) ? process.stdout : tty.isatty(2) ? process.stderr : undefined;
      return stream && { columns: stream.columns, rows: stream.rows };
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
    writeSync: (stream, bytes) =>
      writeAllSync((part) => fs.writeSync(DESCRIPTORS[stream], part), bytes),
    write: (bytes) => writeAll((part) => counted((done) => fs.write(1, part, done)), bytes),
    ask: (command, timeout) => askWith(childProcess, command, timeout),
    spawn: ([program, ...args], { input, env }) =>
      counted((done) => {
        const child = childProcess.spawn(program, args, {
          env: { ...process.env, ...env },
          stdio: ["pipe", "inherit", "inherit"],
        });
        child.on("error", (error) => done(error, 0)).on("close", (code) => done(null, code ?? 0));
        // The child may quit without reading it all.
        child.stdin.on("error", () => {}).end(input);
      }),
    onInterrupt(listener) {
      process.on("SIGINT", listener);
      return () => void process.off("SIGINT", listener);
    },
    setExitCode(code) {
      process.exitCode = code;
    },
    exitSoon: (code) => void setTimeout(() => process.exit(code), 100).unref(),
  };
}
