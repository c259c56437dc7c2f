import { readAnswer } from "../../internal/data/scalar.ts";
import { StandoutError } from "../../internal/error.ts";
import { fileInput, stdinInput } from "../../internal/files/input.ts";
import { memoryHost } from "../../internal/host/memory.ts";
import { quote } from "../../internal/inert.ts";
import { chooseFrom } from "../../internal/suggest.ts";
import type { CallContext } from "./command_types.ts";
import type { Context } from "./context.ts";
import type { Definition } from "./definition.ts";
import { defaultOf, toParams } from "./param.ts";
import { withPathsResolved } from "./paths.ts";

/** A context whose input and files are in memory, and whose messages and progress are dropped. */
function quietContext(name: string, given: CallContext<unknown, unknown>): Context {
  const { stdin, env, files, answers = [], ...rest } = given;
  const answersLeft = [...answers];
  const host = memoryHost({ stdin, env, files });
  const input = stdinInput(host, (wait) => wait);
  return {
    path: [name],
    matches: {},
    state: undefined,
    options: {},
    output: "text",
    values: new Map(),
    stdin: input,
    signal: new AbortController().signal,
    open: (path) => path === "-" ? input : fileInput(host, path, (wait) => wait),
    env: host.env,
    warn() {},
    info() {},
    progress: () => ({ advance() {}, update() {}, finish() {} }),
    confirm(question) {
      const answer = answersLeft.shift();
      if (answer !== undefined) return Promise.resolve(readAnswer(String(answer)) ?? false);
      const hint = 'Give the context answers, as in { answers: ["y"] }.';
      return Promise.reject(
        new StandoutError("option", `No answer to ${quote(question)}`, { hint }),
      );
    },
    suspend: async <T>(work: () => T): Promise<Awaited<T>> => await work(),
    ...rest,
  };
}

/**
 * Implements `command.run`. Unknown and missing arguments are checked here for callers in
 * JavaScript, who have no compiler to do so.
 */
export function runDirectly(definition: Definition, given: object, context: object): unknown {
  const params = toParams(definition.args);
  const keys = params.map(({ key }) => key);
  const values = new Map(Object.entries(given));
  for (const key of values.keys()) {
    if (keys.includes(key)) continue;
    const hint = chooseFrom(key, keys, "arguments");
    throw new StandoutError("option", `Unknown argument ${quote(key)}`, { hint });
  }
  for (const param of params) {
    if (values.get(param.key) !== undefined) continue;
    if (param.required) throw new StandoutError("option", `Missing argument ${quote(param.key)}`);
    values.set(param.key, defaultOf(param));
  }
  const host = memoryHost({ env: (context as CallContext<unknown, unknown>).env });
  for (const param of params) {
    values.set(param.key, withPathsResolved(values.get(param.key), param, { host }));
  }
  const { name, handler } = definition;
  if (!handler) throw new StandoutError("setup", `The command ${quote(name)} has no handler`);
  return handler(Object.fromEntries(values), quietContext(name, context));
}
