// Reserves stdout for MCP messages, since one stray line of output would break the protocol.

import { Console } from "node:console";
import process from "node:process";
import { type Readable, Writable } from "node:stream";
import { replaceConsole } from "../internal/host/console.ts";

interface ReservedStdio {
  readonly input: Readable;
  /** The real stdout. */
  readonly output: Writable;
  release(): void;
}

/** Until `release`, what the console and `process.stdout` are given goes to stderr. */
export function reserveStdio(): ReservedStdio {
  const { stdin, stdout, stderr } = process;
  const { write } = stdout;
  const output = new Writable({
    write: (chunk, encoding, done) => void write.call(stdout, chunk, encoding, done),
  });
  // Each message that waits for a slow reader adds a listener.
  output.setMaxListeners(0);
  // A failed write also reaches its callback, so `output` reports the error.
  stdout.on("error", () => {});
  stdout.write = stderr.write.bind(stderr);
  const restoreConsole = replaceConsole(new Console({ stdout: stderr, stderr }));
  return {
    input: stdin,
    output,
    release() {
      restoreConsole();
      stdout.write = write;
      // Even when it is paused, an open stdin can keep the process alive.
      stdin.destroy();
    },
  };
}
