import type { AppFacts } from "../../cli/inspection.ts";
import { arg, CliError, command, type Mountable } from "../../cli/mod.ts";
import { basename, joinPath, toNative } from "../../internal/host/path.ts";
import { quote } from "../../internal/inert.ts";
import { checkModule, type CheckOptions, describeProblem, TYPES_FLAG } from "../check/check.ts";
import { createFile, realPath } from "../files.ts";
import { Project } from "../project.ts";
import { bundle } from "./bundle.ts";
import { checkPermissionFlags, permissionFlags, unstableFlags } from "./deno_flags.ts";
import { describeBundle } from "./describe_bundle.ts";
import { replaceBuild } from "./folder.ts";
import { writeDenoEntry, writeNodePackage } from "./launcher.ts";
import { collectLicenses } from "./licenses.ts";
import { bundledPackages } from "./packages.ts";
import { refuseStaleEmbeds } from "./stale_embeds.ts";
import { bundlingWarnings, configWarnings, nodeWarnings } from "./warnings.ts";

interface BuildOptions extends CheckOptions {
  readonly module: string;
  readonly target: "deno" | "node";
  /** Deno's `--allow-…` flags. */
  readonly permissions: readonly string[];
}

/** Stops at a fault. An app with any other finding may work, so that is only a warning. */
async function refuseFaults(options: BuildOptions): Promise<void> {
  const { module, warn } = options;
  const { findings } = await checkModule(module, options);
  const faults = findings.filter(({ severity }) => severity === "fault");
  for (const finding of findings) if (!faults.includes(finding)) warn(describeProblem(finding));
  if (faults.length === 0) return;
  const lines = faults.map((fault) => `  ${describeProblem(fault)}`);
  throw new CliError([`${quote(module)} does not pass "standout check":`, ...lines].join("\n"));
}

function refuseBadName({ executable }: AppFacts): void {
  if (/^\w[\w.-]*$/.test(executable)) return;
  throw new CliError(`${quote(executable)} will not do as the name of an executable`, {
    hint: "Name the app with letters, digits, spaces, dots, dashes and underscores.",
  });
}

/** Writes the man page and the completions, and returns the man page's path in the folder. */
function writeShare(folder: string, app: AppFacts): string {
  const { executable: name, completions } = app;
  const manPage = `share/man/man1/${name}.1`;
  const files = {
    [manPage]: app.manPage,
    [`share/bash-completion/completions/${name}`]: completions.bash,
    [`share/zsh/site-functions/_${name}`]: completions.zsh,
    [`share/fish/vendor_completions.d/${name}.fish`]: completions.fish,
    [`share/powershell/${name}.ps1`]: completions.powershell,
  };
  for (const [file, text] of Object.entries(files)) createFile(joinPath(folder, file), text);
  return manPage;
}

/** Fills an empty folder. Returns the executable's name, and its path in the folder. */
async function writeBuild(
  folder: string,
  { module, target, permissions, signal, warn }: BuildOptions,
): Promise<{ name: string; entry: string }> {
  const source = realPath(module);
  const project = new Project(source);
  const main = joinPath(folder, `lib/${basename(source).replace(/\.\w+$/, "")}.js`);
  const files = await bundle(source, main, project);
  refuseStaleEmbeds(files, warn);
  const packages = bundledPackages(files, source);
  for (const warning of bundlingWarnings(packages, source)) warn(warning);

  const unstable = await unstableFlags(await project.unstableFeatures());
  const app = await describeBundle({ main, module, unstable, signal, warn });
  refuseBadName(app);
  const name = app.executable;
  const manPage = writeShare(folder, app);
  const licenses = await collectLicenses(packages, { project, signal, warn });
  createFile(joinPath(folder, "LICENSES.txt"), licenses);
  signal.throwIfAborted();

  if (target === "node") {
    const { warnings, version: nodeVersion } = nodeWarnings(packages);
    for (const warning of warnings) warn(warning);
    return { name, entry: writeNodePackage(folder, { app, main, manPage, nodeVersion }) };
  }
  for (const warning of configWarnings(app, permissions)) warn(warning);
  const flags = [...unstable, ...permissions];
  return { name, entry: writeDenoEntry(folder, { name, main, flags }, warn) };
}

export const build: Mountable = command({
  name: "build",
  about: "Make a folder to ship: the bundled app, its completions, man page and licences",
  args: {
    module: arg.string({
      positional: true,
      required: true,
      help: "The module that exports the app and runs it",
    }),
    out: arg.string({ short: "o", valueName: "dir", default: "dist", help: "The folder to write" }),
    target: arg.choice(["deno", "node"], { default: "deno", help: "What will run the app" }),
    allow: arg.string({
      repeated: true,
      valueName: "permission",
      help: "A Deno permission for the app, such as env or read=/etc",
    }),
    types: TYPES_FLAG,
  },
  examples: [
    "standout build main.ts --allow env --allow net=example.com",
    "standout build main.ts --target node",
  ],
  inlineTemplate: `[success]Built[/success] {{ name }} in {{ directory }}
{% if target == "node" %}
Install it with [code]npm install -g --install-links {{ path }}[/code]
{% else %}
Run it as [code]{{ entry }}[/code] [muted]({{ permissions | join: " " | default: "no permissions" }})[/muted]
{% endif %}`,
  async handler({ module, out, target, allow, types }, ctx) {
    const permissions = permissionFlags(allow);
    if (target === "node" && permissions.length > 0) {
      ctx.warn(
        "--allow does not apply to --target node. There the app may do whatever its user may.",
      );
    }
    if (target === "deno") await checkPermissionFlags(permissions);
    const warn = (message: string) => ctx.warn(message);
    const options = { module, target, permissions, types, signal: ctx.signal, warn };
    await refuseFaults(options);
    const built = await replaceBuild(out, (folder) => writeBuild(folder, options));
    const entry = toNative(joinPath(out, built.entry));
    return { name: built.name, entry, directory: out, path: realPath(out), target, permissions };
  },
});
