import assert from "node:assert/strict";
import { ConfigSearch } from "../../cli/config/places.ts";
import { memoryHost } from "../../internal/host/memory.ts";
import { inFolder, ROOT, sh } from "../support/process.ts";
import { testWith } from "../support/systems.ts";

const ME = 1000;
const OTHER = 1001;
const SHARED = "/tmp/.t.toml";

/** Searches where /tmp and the root folder each have a project file. */
function search({ cwd = "/tmp/work", mode = 0o1777, owner = OTHER, linkOwner = owner, ...rest }) {
  const base = memoryHost({ cwd, files: { [SHARED]: "", "/.t.toml": "" } }).forConfig;
  const details = { "/": { mode: 0o755 }, "/tmp": { mode }, [SHARED]: { owner } };
  const stat = (path) => base.files.stat(path) && { ...base.files.stat(path), ...details[path] };
  const files = { ...base.files, stat, linkOwner: () => linkOwner };
  const { places, warnings } = new ConfigSearch(
    { ...base, files, userId: () => ME, ...rest },
    "t",
    {},
    undefined,
  );
  return { found: places.flatMap(({ found }) => found), warnings };
}

Deno.test("another user's file is skipped in a folder above that anyone may write to", () => {
  for (const world of [{}, { mode: 0o777 }, { owner: 0, linkOwner: OTHER }, { linkOwner: ME }]) {
    const { found, warnings } = search(world);
    assert.deepEqual(found, ["/.t.toml"]);
    assert.match(warnings.join(), /"\/tmp\/.t.toml" is skipped: it belongs to another user/);
  }
});

Deno.test("a file is read in silence if it is the user's or root's, or its folder is closed", () => {
  const unknownUser = { userId: () => undefined };
  const worlds = [{ owner: ME }, { owner: 0, ...unknownUser }, { mode: 0o775 }, { os: "windows" }];
  for (const world of worlds) assert.deepEqual(search(world), { found: [SHARED], warnings: [] });
});

Deno.test("a file is read with a warning in the working directory, or if its owner is unknown", () => {
  const cases = [
    [{ cwd: "/tmp" }, /is read, but it belongs to another user/],
    [{ userId: () => undefined }, /owner cannot be checked.*--allow-sys=uid/],
  ];
  for (const [world, warning] of cases) {
    const { found, warnings } = search(world);
    assert.deepEqual(found, [SHARED]);
    assert.match(warnings.join(), warning);
  }
});

testWith("symbolic links")("a broken link gives a warning that names it", async () => {
  const program = `import { App, arg } from "${ROOT}/mod.ts";
    await App.builder({ name: "t", options: { team: arg.string({ config: true }) } })
      .config().command("show", (_, ctx) => ctx.options.team).build().run();`;
  await inFolder({ "sub/main.ts": program, ".t.toml": "team = 'parent'" }, async (folder) => {
    await Deno.symlink("gone", `${folder}/sub/.t.toml`);
    await Deno.symlink("gone", `${folder}/t`);
    const deno = (words) =>
      sh(`deno run -q -c ${ROOT}/deno.json --allow-read --allow-env main.ts ${words}`, {
        cwd: `${folder}/sub`,
        env: { XDG_CONFIG_HOME: folder },
      });
    const [show, path] = await Promise.all([deno("show"), deno("config path --output csv")]);
    assert.equal(show.stdout, "parent\n");
    for (const link of ["sub/.t.toml", "t"]) {
      assert(show.stderr.includes(`"${folder}/${link}": it is a link`), show.stderr);
    }
    assert(path.stdout.includes(`project,skipped,${folder}/sub/.t.toml`), path.stdout);
  });
});
