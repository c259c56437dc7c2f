// Makes the values of `arg.path` absolute, and expands the `~` that no shell has.
import type { Host } from "../../internal/host/host.ts";
import {
  dirname,
  isAbsolute,
  joinPath,
  normalizePath,
  rootOf,
  toNative,
  toSlashes,
} from "../../internal/host/path.ts";
import { permissionHint } from "../../internal/host/permission.ts";
import { systemHost } from "../../internal/host/system.ts";
import { quote } from "../../internal/inert.ts";
import { UsageError } from "./cli_error.ts";
import type { Param } from "./param.ts";
import { PATH } from "./value_types.ts";

function expandHome(host: Host, path: string): string {
  if (path !== "~" && !toSlashes(path).startsWith("~/")) return path;
  const variable = host.os === "windows" && host.env("USERPROFILE") ? "USERPROFILE" : "HOME";
  const home = host.env(variable);
  if (home) return path === "~" ? home : joinPath(home, path.slice("~/".length));
  const needed = host.os === "windows" ? "USERPROFILE" : "HOME";
  throw new UsageError(`Cannot find the home folder for ${quote(path)}`, {
    hint: host.allowed("env", needed) ? `Set ${needed}.` : permissionHint(`--allow-env=${needed}`),
  });
}

function absolute(host: Host, path: string, configFile: string | undefined): string {
  if (isAbsolute(path)) return normalizePath("/", path);
  const own = host.files.workingDirectory();
  // A test's host may have no working directory of its own.
  const start = isAbsolute(own) ? own : systemHost.files.workingDirectory();
  return normalizePath(configFile ? normalizePath(start, dirname(configFile)) : start, path);
}

/**
 * A param's value, with each path in it resolved. `configFile` is the file that gave the value. The
 * framework's own flags only have their `~` expanded, so that messages show what was typed.
 */
export function withPathsResolved(
  value: unknown,
  param: Param,
  { host, configFile }: { host: Host; configFile?: string },
): unknown {
  if (param.type !== PATH) return value;
  const resolve = (path: unknown) => {
    // By convention, "-" stands for stdin or stdout.
    if (typeof path !== "string" || path === "-") return path;
    const expanded = expandHome(host, path);
    if (param.isBuiltin) return expanded;
    const whole = absolute(host, expanded, configFile);
    // A test's path, such as "/project/a", has no drive, and is the same on every system.
    return rootOf(whole) ? toNative(whole) : whole;
  };
  return Array.isArray(value) ? value.map(resolve) : resolve(value);
}
