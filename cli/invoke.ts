// Runs a command for `app.invoke` or an MCP call. The caller gives values in place of a command
// line, and nothing is printed.

import type { Host } from "../internal/host/host.ts";
import { detachedProcess } from "../internal/host/memory.ts";
import { systemHost } from "../internal/host/system.ts";
import { quote } from "../internal/inert.ts";
import { chooseFrom } from "../internal/suggest.ts";
import { UsageError } from "./define/cli_error.ts";
import { Failure, toFailure, usageError } from "./define/failure.ts";
import { declarationsOf, fileOptionKey, type Param } from "./define/param.ts";
import { giveValues } from "./parse/given_values.ts";
import { unknownCommand } from "./parse/mistakes.ts";
import { type Request, toRequest } from "./parse/request.ts";
import { Scan } from "./parse/scan.ts";
import { Secrets } from "./parse/secrets.ts";
import type { CommandNode } from "./program/command_tree.ts";
import type { Program } from "./program/program.ts";
import { runSession } from "./run/run.ts";
import type { Caller, CallerOptions, Collected } from "./session/caller.ts";
import { Lifetime } from "./session/lifetime.ts";
import { Outgoing, type ShownFailure } from "./session/outgoing.ts";
import { type Observer, Session } from "./session/session.ts";

/** One call of a command. */
interface CommandCall extends CallerOptions {
  readonly node: CommandNode;
  /** By key, with `where`, `sort`, `limit`, `offset` and `yes` where the command has them. */
  readonly args: object;
  /** The options of the app and of the command's groups, by key. */
  readonly options?: object;
  readonly fields?: readonly string[];
  readonly signal?: AbortSignal;
  /**
   * The request that started the MCP server. Its app-wide options and `--config` apply to the call.
   */
  readonly server?: Request;
}

export interface CallFailure extends ShownFailure {
  /** What to reject with. */
  readonly error: unknown;
}

export interface CallResult extends Collected {
  readonly warnings: readonly string[];
  readonly exitCode: number;
  readonly failure: CallFailure | undefined;
}

/**
 * A host with the same variables and files, but with no stdio and no effect on the real process.
 */
function detached(host: Host): Host {
  return {
    ...host,
    process: detachedProcess(),
    isTerminal: () => false,
    read: () => Promise.resolve(undefined),
    writeSync() {},
    write: () => Promise.resolve(),
    flush: () => Promise.resolve(),
  };
}

function toCallFailure(failure: Failure, shown: ShownFailure): CallFailure {
  const { message, hint } = shown;
  const { kind, cause, details } = failure;
  return { ...shown, error: kind === "usage" ? new UsageError(message, { hint, details }) : cause };
}

async function requestFor(program: Program, host: Host, call: CommandCall): Promise<Request> {
  const { node, server, fields } = call;
  const scan = Scan.empty(node);
  const isOwn = (param: Param) => !param.isBuiltin;
  const inherited = node.options.flatMap(declarationsOf);
  for (const [param, texts] of server?.scan?.given ?? []) {
    const isAboutConfig = param.isBuiltin && ["config", "noConfig"].includes(param.key);
    if (inherited.includes(param) || isAboutConfig) scan.given.set(param, texts);
  }
  scan.gatherRedeclared();
  const fileOptions = node.params.map(fileOptionKey);
  const builtins = node.params.filter((param) => !isOwn(param) && !fileOptions.includes(param.key));
  await giveValues(scan, node.options, call.options ?? {}, "option");
  await giveValues(scan, [...node.params.filter(isOwn), ...builtins], call.args, "argument");
  const request = await toRequest(program, host, scan);
  // The app's own options keep the values that they had when the server started.
  const fixed = server
    ? program.root.ownOptions.filter((param) => node.options.includes(param))
    : [];
  const options = {
    ...request.options,
    ...Object.fromEntries(fixed.map(({ key }) => [key, server!.options[key]])),
  };
  // The mode is "json" because a structured mode loads no theme and no template.
  return {
    ...request,
    options,
    mode: "json",
    flags: { ...request.flags, fields: fields && [...fields] },
  };
}

/** Runs the command's hooks and handler. It never rejects. */
export async function invokeCommand(
  program: Program,
  outer: Host,
  call: CommandCall,
): Promise<CallResult> {
  const host = detached(outer);
  let request: Request;
  try {
    request = await requestFor(program, host, call);
  } catch (error) {
    const failure = toFailure("usage", error);
    // The call has no request of its own yet.
    const secrets = call.server?.secrets ??
      new Secrets([], { host, scan: Scan.empty(call.node), argv: [], config: undefined });
    const shown = new Outgoing(secrets, program.limits).failure(failure);
    return { data: undefined, warnings: [], exitCode: 2, failure: toCallFailure(failure, shown) };
  }
  const lifetime = new Lifetime(host.process);
  const observer: Observer = { data: undefined, warnings: [], progress: [], questions: [] };
  const caller: Caller = { ...call, result: { data: undefined }, failures: [] };
  const session = new Session({ program, host, request, lifetime, observer, caller });
  const { signal } = call;
  const stop = () => lifetime.stop(new Failure("interrupted", signal!.reason));
  if (signal?.aborted) stop();
  signal?.addEventListener("abort", stop);
  const exitCode = await runSession(session);
  signal?.removeEventListener("abort", stop);
  const [first] = caller.failures;
  const failure = first && toCallFailure(first, session.shown(first));
  return { ...caller.result, warnings: observer.warnings, exitCode, failure };
}

function findCommand(root: CommandNode, path: readonly string[]): CommandNode {
  let node = root;
  for (const name of path) {
    const child = node.main?.definition.name === name ? node.main : node.child(name);
    if (!child || child.builtin) throw unknownCommand(node, name);
    node = child;
  }
  if (!node.defaultLeaf.children && !node.defaultLeaf.builtin) return node.defaultLeaf;
  const names = node.visible.filter(({ builtin }) => !builtin).map(({ definition }) =>
    definition.name
  );
  throw usageError(`${quote(node.fullName)} is not a command`, chooseFrom("", names, "commands"));
}

/** Implements `app.invoke`. */
export async function invoke(
  program: Program,
  path: readonly string[],
  call: Omit<CommandCall, "node">,
): Promise<Pick<CallResult, "data" | "warnings" | "exitCode">> {
  let node: CommandNode;
  try {
    node = findCommand(program.root, typeof path === "string" ? [path] : path);
  } catch (error) {
    throw toFailure("usage", error).toError();
  }
  const { data, warnings, exitCode, failure } = await invokeCommand(program, systemHost, {
    ...call,
    node,
  });
  if (failure) throw failure.error;
  return { data, warnings, exitCode };
}
