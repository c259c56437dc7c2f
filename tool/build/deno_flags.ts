// The flags that a built app gives to Deno: its permissions and its unstable features.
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

/** What `--allow-<name>` is narrowed to in these flags; `undefined` if it is not narrowed. */
export function grantedValues(flags: readonly string[], name: string): string[] | undefined {
  if (flags.includes("--allow-all") || flags.includes(`--allow-${name}`)) return undefined;
  const prefix = `--allow-${name}=`;
  return flags.filter((flag) => flag.startsWith(prefix))
    .flatMap((flag) => flag.slice(prefix.length).split(","));
}

/** Why Deno refuses to start with a flag; `undefined` if it accepts the flag. */
async function refusalOf(flag: string): Promise<string | undefined> {
  const args = ["run", "--quiet", "--no-config", flag, "data:text/javascript,"];
  const { success, stderr } = await runDeno(args, ".");
  return success ? undefined : stderr.trim().split("\n")[0].replace(/^error: /, "");
}

/** Throws if Deno would refuse to start with these flags, as it does for `net=http://a.example`. */
export async function checkPermissionFlags(flags: readonly string[]): Promise<void> {
  for (const flag of flags.filter((one) => one.includes("="))) {
    const reason = await refusalOf(flag);
    if (reason !== undefined) throw new CliError(`Deno does not accept ${quote(flag)}: ${reason}`);
  }
}

/** The flags for the features under "unstable" in deno.json. Some, like "fmt-sql", have no flag. */
export async function unstableFlags(features: readonly string[]): Promise<string[]> {
  const flags: string[] = [];
  for (const flag of features.map((feature) => `--unstable-${feature}`)) {
    if (await refusalOf(flag) === undefined) flags.push(flag);
  }
  return flags;
}
