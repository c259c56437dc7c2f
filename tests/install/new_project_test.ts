// From an empty folder to a program that runs, as a new user gets there.
import assert from "node:assert/strict";
import { blocks } from "../support/docs.ts";
import { argv, inFolder, ok, ROOT, run } from "../support/process.ts";
import { testWith } from "../support/systems.ts";
import { linkedTest, STANDOUT } from "../support/tool.ts";

const standout = STANDOUT.join(" ");

linkedTest(
  "new makes a project that runs, passes its tests and checks, and overwrites nothing",
  () =>
    inFolder({ "taken/logic.ts": "mine" }, async (cwd) => {
      await ok(argv`${STANDOUT} new demo --link ${ROOT}`, { cwd });
      const inside = { cwd: `${cwd}/demo` };
      assert.equal(await ok(argv`deno task -q dev hello Ada`, inside), "Hello, Ada!\n");
      for (const words of ["task test", "fmt --check", "lint", "task check"]) {
        await ok(["deno", ...words.split(" ")], inside);
      }
      await ok(argv`${STANDOUT} embed templates --check`, inside);
      assert.match(
        (await run(argv`${STANDOUT} new taken`, { cwd })).stderr,
        /logic\.ts.*Nothing was written/s,
      );
      assert.deepEqual(Array.from(Deno.readDirSync(`${cwd}/taken`), ({ name }) => name), [
        "logic.ts",
      ]);
      assert.equal(Deno.readTextFileSync(`${cwd}/taken/logic.ts`), "mine");
      assert.match(
        (await run(argv`${STANDOUT} new other --link taken`, { cwd })).stderr,
        /not a copy of the library/,
      );
    }),
);

testWith("a Unix shell")(
  "the tutorial works from an empty folder, and shows what it says",
  () =>
    inFolder({}, async (folder, write) => {
      let [cwd, output, compared] = [folder, "", 0];
      for (const { file, language, code } of blocks("docs/tutorial.md")) {
        if (language === "sh") {
          output = await ok(`set -e\n${code}`, { cwd, env: { STANDOUT: ROOT } });
          cwd = `${folder}/shelf`;
        } else if (language === "text") {
          assert(output.replaceAll("\r\n", "\n").endsWith(code), output);
          compared++;
        } else write(`shelf/${file}`, code);
      }
      assert.equal(compared, 7);
    }),
);

testWith("a Unix shell", "npm")(
  "npm installs a build for Node",
  () =>
    inFolder({}, async (folder) => {
      await ok(`${standout} new demo --link ${ROOT}`, { cwd: folder });
      const cwd = `${folder}/demo`;
      await ok(`${standout} build main.ts --target node`, { cwd });
      await ok(`npm install -g --install-links --offline --prefix ${folder}/npm ./dist`, { cwd });
      await Deno.remove(cwd, { recursive: true });
      assert.equal(await ok("npm/bin/demo hello Ada", { cwd: folder }), "Hello, Ada!\n");
      assert.match(await ok("npm/bin/demo help scripting", { cwd: folder }), /get its data/);
      assert.match(
        Deno.readTextFileSync(`${folder}/npm/lib/node_modules/demo/LICENSES.txt`),
        /liquidjs/,
      );
    }),
);
