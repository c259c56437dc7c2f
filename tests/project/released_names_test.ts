// Checks that released names are still exported. tests/released/names.txt lists them, one a line,
// as "<export path> <kind> <name>". Each line becomes a statement that uses the name, and the type
// checker judges it. So a member may move to a base type, and optional things may be added.
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import manifest from "../../deno.json" with { type: "json" };
import { argv, inFolder, ROOT, run } from "../support/process.ts";

/** `_` stands for any argument or type argument. */
const PRELUDE = "declare const _: never; type _ = any;";

function statement(api, kind, name) {
  const [owner, member] = name.split(".");
  switch (kind) {
    case "value": // App, App.builder(_), render(_, _)
      return `${api}.${name};`;
    case "new": // CliError(_)
      return `new ${api}.${name};`;
    case "type": // Hooks<_, _>
      return `_ as ${api}.${name};`;
    case "member": // Topic.title, Renderer.render(_)
      return `(_ as ${api}.${owner}).${member};`;
    case "optional": // Limits.depth
      return `({}) satisfies Pick<${api}.${owner}, "${member}">;`;
    case "choice": // Border.ascii, a string in a union
      return `"${member}" satisfies ${api}.${owner};`;
    default:
      throw new Error(`Unknown kind "${kind}" for the name "${name}"`);
  }
}

function releasedNames() {
  return Deno.readTextFileSync(`${ROOT}/tests/released/names.txt`).trimEnd().split("\n");
}

/** The lines of `names` that no longer hold. */
async function brokenNames(names) {
  const paths = Object.keys(manifest.exports);
  const imports = paths.map((path, index) =>
    `import * as api${index} from "${pathToFileURL(`${ROOT}/${manifest.exports[path]}`)}";`
  );
  const statements = names.map((line) => {
    const [, path, kind, name] = /^(\S+) (\S+) (.+)$/.exec(line);
    // For an export path that is gone this is `undefined`, which has no names.
    const api = paths.includes(path) ? `api${paths.indexOf(path)}` : "undefined";
    return statement(api, kind, name);
  });
  // The imports come last, so that statement N is on line N.
  const files = { "uses.ts": [...statements, PRELUDE, ...imports].join("\n") };
  let broken;
  await inFolder(files, async (folder) => {
    const { code, stderr } = await run(
      argv`deno check --quiet --config deno.json ${folder}/uses.ts`,
      {
        env: { NO_COLOR: "1" },
      },
    );
    const lines = new Set(Array.from(stderr.matchAll(/uses\.ts:(\d+):/g), ([, n]) => Number(n)));
    broken = names.filter((_, index) => lines.has(index + 1));
    if (code !== 0 && broken.length === 0) {
      throw new Error(`The released names could not be checked:\n${stderr}`);
    }
  });
  return broken;
}

Deno.test("every released name and member is still exported", async () => {
  assert.deepEqual(await brokenNames(releasedNames()), []);
});
