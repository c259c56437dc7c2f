// deno-lint-ignore-file no-process-global -- importing node:process costs 33 ms at start-up
import {
  askWith,
  attempt,
  type Files,
  type Host,
  type Permission,
  unlessMissing,
  whenReady,
  writeAll,
  writeAllSync,
} from "./host.ts";

function allowed(name: Permission, target?: string): boolean {
  const key = name === "env" ? "variable" : name === "run" ? "command" : "path";
  const descriptor = { name, [key]: target } as Deno.PermissionDescriptor;
  const status = attempt(() => Deno.permissions.querySync(descriptor));
  return status?.state === "granted" && !(target === undefined && status.partial);
}

async function readChunk(from: Pick<Deno.FsFile, "read">): Promise<Uint8Array | undefined> {
  const buffer = new Uint8Array(65_536);
  const count = await whenReady(() => from.read(buffer));
  return count === null ? undefined : buffer.subarray(0, count);
}

const files: Files = {
  stat(path) {
    const info = unlessMissing(() => Deno.statSync(path));
    return info && {
      kind: info.isFile ? "file" : info.isDirectory ? "directory" : "other",
      size: info.size,
      mode: info.mode ?? undefined,
    };
  },
  read: (path) => Deno.readFileSync(path),
  async *stream(path) {
    const file = await Deno.open(path);
    try {
      for (let chunk; (chunk = await readChunk(file));) yield chunk;
    } finally {
      file.close();
    }
  },
  list: (path) => Array.from(Deno.readDirSync(path), (entry) => entry.name),
  realPath: (path) => Deno.realPathSync(path),
  readLink: (path) => attempt(() => Deno.readLinkSync(path)),
  open(path, { createNew, mode } = {}) {
    const file = Deno.openSync(path, {
      write: true,
      create: true,
      truncate: true,
      createNew,
      mode,
    });
    // The umask would otherwise narrow the mode.
    if (mode !== undefined) attempt(() => Deno.chmodSync(path, mode));
    return {
      write: (bytes) => writeAllSync((part) => file.writeSync(part), bytes),
      sync: () => file.syncSync(),
      close: () => file.close(),
    };
  },
  rename: (from, to) => Deno.renameSync(from, to),
  remove: (path) => Deno.removeSync(path),
  makeDirectory: (path) => Deno.mkdirSync(path, { recursive: true }),
};

/** Finding out by starting it would cost 40 ms, on each run on a server. */
function isAbsent(program: string): boolean {
  if (Deno.build.os === "windows" || !allowed("read")) return false;
  const folders = Deno.env.get("PATH")?.split(":") ?? [];
  return !folders.some((folder) => attempt(() => Deno.statSync(`${folder}/${program}`)));
}

export function denoHost(): Host {
  return {
    os: Deno.build.os,
    args: Deno.args,
    files,
    allowed,
    env(name) {
      // These two need no permission, although a query says that they do.
      const isFree = name === "NO_COLOR" || name === "FORCE_COLOR";
      return isFree || allowed("env", name) ? attempt(() => Deno.env.get(name)) : undefined;
    },
    isTerminal: (stream) => attempt(() => Deno[stream].isTerminal()) ?? false,
    size: () => attempt(() => Deno.consoleSize()),
    read: () => readChunk(Deno.stdin),
    writeSync: (stream, bytes) => writeAllSync((part) => Deno[stream].writeSync(part), bytes),
    write: (bytes) => writeAll((part) => Deno.stdout.write(part), bytes),
    ask(command, timeout) {
      // spawnSync copies the environment, so it needs that permission too.
      if (!allowed("run", command[0]) || !allowed("env") || isAbsent(command[0])) return undefined;
      return attempt(() =>
        askWith(process.getBuiltinModule("node:child_process"), command, timeout)
      );
    },
    async spawn([program, ...args], { input, env }) {
      const child = new Deno.Command(program, { args, env: { ...env }, stdin: "piped" }).spawn();
      const writer = child.stdin.getWriter();
      // The child may quit without reading it all.
      const fed = writer.write(input).then(() => writer.close()).catch(() => {});
      const { code, signal } = await child.status;
      await fed;
      return signal ? 0 : code;
    },
    onInterrupt(listener) {
      Deno.addSignalListener("SIGINT", listener);
      return () => Deno.removeSignalListener("SIGINT", listener);
    },
    setExitCode(code) {
      Deno.exitCode = code;
    },
    exitSoon: (code) => Deno.unrefTimer(setTimeout(() => Deno.exit(code), 100)),
  };
}
