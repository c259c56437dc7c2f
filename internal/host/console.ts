// deno-lint-ignore-file no-process-global -- importing node:process slows start-up
import { attempt } from "./system_error.ts";

type Method = (...args: unknown[]) => unknown;
type Interceptor = (stream: "stdout" | "stderr", print: () => unknown) => unknown;

/** The console's methods that print, by the stream that they print to. */
const METHODS = {
  stdout: "log info debug dir dirxml table group groupCollapsed count timeLog timeEnd",
  stderr: "error warn trace assert",
};

/**
 * Routes each printing method of `console` through `intercept`. Returns a function that undoes
 * this.
 */
export function wrapConsole(intercept: Interceptor): () => void {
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
        return isActive ? intercept(stream, print) : print();
      };
      // Unlike an assignment, this does not throw if the console is frozen.
      Reflect.set(methods, name, wrapper);
      undos.push(() => {
        // If the app has since replaced this method, keep its replacement. Our wrapper is inactive
        // by now, so calling it just prints.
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

/**
 * Forwards the `console` methods that print to stdout to `other`, another console. Returns a
 * function that undoes this.
 */
export function replaceConsole(other: object): () => void {
  // The four extra methods share group, counter and timer state with the methods that print.
  const names = `${METHODS.stdout} groupEnd countReset time clear`.split(" ");
  const originals = names.map((name) => Reflect.get(console, name));
  for (const name of names) Reflect.set(console, name, Reflect.get(other, name).bind(other));
  return () => names.forEach((name, index) => Reflect.set(console, name, originals[index]));
}

/**
 * Wall-clock time minus CPU time, in milliseconds. It grows while the process waits or is
 * suspended.
 */
export function idleTime(): number {
  // Prefer the undocumented `Deno.cpuUsage`, since Deno is slow to load the `process` global.
  const { Deno: deno } = globalThis as unknown as { Deno?: { cpuUsage?: typeof process.cpuUsage } };
  const { user, system } = deno?.cpuUsage?.() ?? process.cpuUsage();
  return performance.now() - (user + system) / 1000;
}

/**
 * Whether stdout is known to be a file or a character device such as /dev/null, and so not a pipe.
 */
export function isStdoutFile(): boolean {
  const info = attempt(() => process.getBuiltinModule("node:fs").fstatSync(1));
  return !!info && (info.isFile() || info.isCharacterDevice());
}
