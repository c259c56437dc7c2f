import { arg, CliError, command, type Mountable } from "../../cli/mod.ts";
import { dirname, joinPath } from "../../internal/host/path.ts";
import { quote } from "../../internal/inert.ts";
import { checkModule } from "../check/check.ts";
import { createFile, realPath } from "../files.ts";
import { bundle } from "./bundle.ts";
import { describeBundle } from "./describe_bundle.ts";
import { replaceBuild } from "./folder.ts";
import { writeDenoEntry, writeNodePackage, writeRecord } from "./launcher.ts";
import { collectLicenses } from "./licenses.ts";
import { checkPermissionFlags, permissionFlags } from "./permission_flags.ts";
import { refuseStaleEmbeds } from "./stale_embeds.ts";
import { configWarnings, denoUseWarnings, unsplitWarning } from "./warnings.ts";

async function refuseProblems(module: string): Promise<void> {
  const problems = await checkModule(module);
  if (problems.length === 0) return;
  const lines = problems.map(({ file, line, column, message, hint }) =>
    `  ${file}:${line}:${column}: ${message}${hint ? `. ${hint}` : ""}`
  );
  throw new CliError([`${quote(module)} does not pass "standout check":`, ...lines].join("\n"));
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
  async handler({ module, out, target, allow }, ctx) {
    const permissions = permissionFlags(allow);
    if (target === "node" && permissions.length > 0) {
      ctx.warn(
        "--allow does not apply to --target node. There the app may do whatever its user may.",
      );
    }
    if (target === "deno") await checkPermissionFlags(permissions);
    await refuseProblems(module);
    const { signal } = ctx;
    const built = await replaceBuild(out, async (folder) => {
      const source = realPath(module);
      const outDir = joinPath(folder, "lib");
      const cwd = dirname(source);
      const { main, sources, graph, orderRisk } = await bundle({ entry: source, outDir, cwd });
      refuseStaleEmbeds(sources, ctx.warn);
      const app = await describeBundle(main, module);
      writeRecord(main, app.record);
      const warnings = [
        ...(orderRisk ? [unsplitWarning(orderRisk)] : []),
        ...(target === "node" ? denoUseWarnings(graph) : []),
        ...(target === "deno" && app.readsConfig ? configWarnings(permissions) : []),
      ];
      for (const warning of warnings) ctx.warn(warning);
      const { name, completions } = app;
      const manPage = `share/man/man1/${name}.1`;
      const files = {
        [manPage]: app.manPage,
        [`share/bash-completion/completions/${name}`]: completions.bash,
        [`share/zsh/site-functions/_${name}`]: completions.zsh,
        [`share/fish/vendor_completions.d/${name}.fish`]: completions.fish,
        "LICENSES.txt": await collectLicenses(sources, source, ctx.warn),
      };
      for (const [file, text] of Object.entries(files)) createFile(joinPath(folder, file), text);
      const entry = target === "node"
        ? writeNodePackage(folder, { app, main, manPage })
        : writeDenoEntry(folder, { name, main, permissions });
      signal.throwIfAborted();
      return { name, entry: joinPath(out, entry) };
    });
    return { ...built, directory: out, path: realPath(out), target, permissions };
  },
});
