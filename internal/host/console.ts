// deno-lint-ignore-file no-process-global -- importing node:process costs 33 ms at start-up
import { attempt } from "./system_error.ts";

type Method = (...args: unknown[]) => unknown;
type Around = (stream: "stdout" | "stderr", print: () => unknown) => unknown;

/** The console's methods that print, by the stream that they print to. */
const METHODS = {
  stdout: "log info debug dir dirxml table group groupCollapsed count timeLog timeEnd",
  stderr: "error warn trace assert",
};

/** Sends each call of the console through `around`. Returns the function that undoes this. */
export function wrapConsole(around: Around): () => void {
  const methods = console as unknown as Record<string, Method>;
  const undos: (() => void)[] = [];
  let isActive = true;
  for (const stream of ["stdout", "stderr"] as const) {
    for (const name of METHODS[stream].split(" ")) {
      const original = methods[name];
      if (typeof original !== "function") continue;
      const wasOwn = Object.hasOwn(methods, name);
      const wrapper: Method = (...args) => {
        const print = () => original.apply(methods, args);
        return isActive ? around(stream, print) : print();
      };
      // Unlike an assignment, this does not throw if the console is frozen.
      Reflect.set(methods, name, wrapper);
      undos.push(() => {
        // What the app has put there since stays. If that calls our wrapper, the call passes through.
        if (methods[name] !== wrapper) return;
        if (wasOwn) Reflect.set(methods, name, original);
        else Reflect.deleteProperty(methods, name);
      });
    }
  }
  return () => {
    isActive = false;
    for (const undo of undos) undo();
  };
}

/** Gives the console's work for stdout to another console. Returns the function that undoes this. */
export function replaceConsole(other: object): () => void {
  // These print nothing to stdout, but share their groups, counts and timers with those that do.
  const names = `${METHODS.stdout} groupEnd countReset time clear`.split(" ");
  const originals = names.map((name) => Reflect.get(console, name));
  for (const name of names) Reflect.set(console, name, Reflect.get(other, name).bind(other));
  return () => names.forEach((name, index) => Reflect.set(console, name, originals[index]));
}

/** A clock, in milliseconds, that runs only while the process waits or is suspended. */
export function idleTime(): number {
  // Deno has this function too, undocumented. Its `process` takes 20 ms to load.
  const { Deno: deno } = globalThis as unknown as { Deno?: { cpuUsage?: typeof process.cpuUsage } };
  const { user, system } = deno?.cpuUsage?.() ?? process.cpuUsage();
  return performance.now() - (user + system) / 1000;
}

/** Whether stdout is known to be a file or a device such as /dev/null, which no program reads. */
export function isStdoutFile(): boolean {
  const info = attempt(() => process.getBuiltinModule("node:fs").fstatSync(1));
  return !!info && (info.isFile() || info.isCharacterDevice());
}
