import { systemHost as host } from "../../internal/host/system.ts";
import { readRequest } from "../parse/request.ts";
import type { Program } from "../program/program.ts";
import { Lifetime } from "../session/lifetime.ts";
import { Session } from "../session/session.ts";

/** A global symbol, since a bundled app has its own copy of the library. */
export const DESCRIBE: unique symbol = Symbol.for("standout.describe");

/** Lets `standout build` ask an app for its name, its completion scripts and its man page. */
export function withDescribeHook<T extends object>(app: T, program: Program): T {
  const value = async () => {
    const request = await readRequest(program, host, ["--help"]);
    const session = new Session({ program, host, request, lifetime: new Lifetime(host.process) });
    return (await import("./describe.ts")).describe(session);
  };
  return Object.defineProperty(app, DESCRIBE, { value });
}
