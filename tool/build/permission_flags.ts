import { CliError } from "../../cli/mod.ts";
import { quote } from "../../internal/inert.ts";
import { runDeno } from "../run_deno.ts";

const PERMISSIONS = ["read", "write", "net", "env", "run", "sys", "ffi", "import"];

/** Deno's flags for permissions that are written as "env", "read=/etc,/tmp" or "all". */
export function permissionFlags(permissions: readonly string[]): string[] {
  const flags = permissions.map((permission) => {
    const name = /^(\w+)(=[^,]+(,+[^,]+)*)?$/.exec(permission)?.[1] ?? "";
    if (/[=,]\$\{?HOME\b/.test(permission)) {
      throw new CliError(`Variables are not expanded in ${quote(permission)}`, {
        hint: "For the home folder of whoever runs the app, write ~, in quotes: 'read=~/.notes'.",
      });
    }
    if (permission === "all" || PERMISSIONS.includes(name)) return `--allow-${permission}`;
    throw new CliError(`${quote(permission)} is not a permission`, {
      hint: `Give each --allow one of ${PERMISSIONS.join(", ")} or all. ` +
        "Narrow one with a list, as in read=/etc,/tmp.",
    });
  });
  // Deno refuses any other permission beside this one.
  if (flags.includes("--allow-all")) return ["--allow-all"];
  // Given both `read` and `read=/etc`, Deno would grant only the second.
  return [...new Set(flags)].filter((flag) =>
    !flag.includes("=") || !flags.includes(flag.split("=")[0])
  );
}

/** Throws if Deno would refuse to start with these flags, as it does for `net=http://a.example`. */
export async function checkPermissionFlags(flags: readonly string[]): Promise<void> {
  for (const flag of flags.filter((one) => one.includes("="))) {
    const args = ["run", "--quiet", "--no-config", flag, "data:text/javascript,"];
    const { success, stderr } = await runDeno(args, ".");
    if (success) continue;
    const reason = stderr.trim().split("\n")[0].replace(/^error: /, "");
    throw new CliError(`Deno does not accept ${quote(flag)}: ${reason}`);
  }
}
