import { quote } from "../base/inert.ts";
import { CliError } from "../cli/mod.ts";

const PERMISSIONS = ["read", "write", "net", "env", "run", "sys", "ffi", "import"];

/** Deno's flags for permissions that are written as "env", "read=/etc,/tmp" or "all". */
export function permissionFlags(permissions: readonly string[]): string[] {
  const flags = permissions.map((permission) => {
    const name = /^(\w+)(=[^,]+(,+[^,]+)*)?$/.exec(permission)?.[1] ?? "";
    if (permission === "all" || PERMISSIONS.includes(name)) return `--allow-${permission}`;
    throw new CliError(`${quote(permission)} is not a permission`, {
      hint: `Give each --allow one of ${PERMISSIONS.join(", ")} or all. ` +
        "Narrow one with a list, as in read=/etc,/tmp.",
    });
  });
  // Deno refuses any other permission beside this one.
  return flags.includes("--allow-all") ? ["--allow-all"] : [...new Set(flags)];
}
