import assert from "node:assert/strict";
import { readdirSync, statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { argv, inFolder, ok, ROOT, run, sh } from "../support/process.ts";
import { IS_WINDOWS, stepWith } from "../support/systems.ts";
import { launcher, linkedTest, STANDOUT } from "../support/tool.ts";
import { sideBySide } from "../support/waiting.ts";

// The check of types takes half of a build's time, and has its own tests.
const build = argv`${STANDOUT} build --no-types`;
const read = Deno.readTextFileSync;
const app = (cwd, name) => launcher(`${cwd}/dist/bin/${name}`);

/** Every path in a folder, with the bytes of each file. */
const snapshot = (folder) =>
  readdirSync(folder, { recursive: true }).sort().map((path) => [
    path,
    statSync(`${folder}/${path}`).isFile() && Deno.readFileSync(`${folder}/${path}`),
  ]);

/** Runs a test in a project from `standout new`, whose path has a space in it. */
const inProject = (test) =>
  inFolder({ "my work/.keep": "" }, async (folder, write) => {
    await ok(argv`${STANDOUT} new demo --link ${ROOT}`, { cwd: `${folder}/my work` });
    const cwd = `${folder}/my work/demo`;
    await test({ folder, cwd, write: (path, text) => write(`my work/demo/${path}`, text) });
  });

async function refusal(words, cwd) {
  const { code, stderr } = await run(argv`${build} ${words.split(" ")}`, { cwd });
  assert.equal(code, 1, stderr);
  return stderr;
}

const PROBE = `import { App, command } from "@standout/core";
const state = (name, path) => Deno.permissions.querySync({ name, path }).state;
const handler = () => [state("env"), state("read", "/it's $here"), state("read", "/else")];
export const app = App.builder({ name: "probe" }).main(command({ name: "probe", handler })).build();
if (import.meta.main) await app.run();
`;

linkedTest(
  "the build task of a new project writes a folder that stands alone",
  (t) =>
    inProject(async ({ folder, cwd }) => {
      const built = await run(argv`deno task -q build`, { cwd });
      assert.equal(built.code, 0, built.stderr);
      assert.doesNotMatch(built.stderr, /warning/);
      const dist = `${folder}/moved here`;
      await Deno.rename(`${cwd}/dist`, dist);
      await Deno.remove(cwd, { recursive: true });

      await t.step("it runs from another folder", async () => {
        const demo = launcher(`${dist}/bin/demo`);
        assert.equal(await ok([...demo, "hello", "A  b"], { cwd: folder }), "Hello, A  b!\n");
      });

      await stepWith(t, "a Unix shell")("it runs through links, from any directory", async () => {
        await ok(
          `mkdir links && ln -s "../moved here/bin/demo" links/a && ln -s "$PWD/links/a" b`,
          {
            cwd: folder,
          },
        );
        await ok(`ln -s "moved here/bin" linked-bin && echo broken > deno.json`, { cwd: folder });
        for (const entry of ["./b", "links/a", "linked-bin/demo", "sh b"]) {
          assert.equal(await ok(`${entry} hello "A  b"`, { cwd: folder }), "Hello, A  b!\n");
        }
        assert.match(await ok(`${folder}/b help scripting`, { cwd: "/" }), /get its data/);
        assert.equal((await sh("./b nonsense", { cwd: folder })).code, 2);
      });

      await stepWith(t, "a Unix shell")(
        "it finds a Deno that is not on PATH, or says what to install",
        async () => {
          const line = `PATH=/nowhere DENO_INSTALL= HOME="$PWD/home" "${dist}/bin/demo" hello`;
          const { code, stderr } = await sh(line, { cwd: folder });
          assert.equal(code, 127);
          assert.match(stderr, /^demo needs Deno.*Install it/);
          await ok(`mkdir -p home/.deno/bin && ln -s ${Deno.execPath()} home/.deno/bin`, {
            cwd: folder,
          });
          assert.equal(await ok(line, { cwd: folder }), "Hello, world!\n");
        },
      );

      await t.step("it has completions and a man page, though the app has no such commands", () => {
        for (
          const file of [
            "bash-completion/completions/demo",
            "zsh/site-functions/_demo",
            "fish/vendor_completions.d/demo.fish",
            "man/man1/demo.1",
          ]
        ) assert.match(read(`${dist}/share/${file}`), /loud/);
      });

      await t.step("it has the licences of what is bundled, and of nothing else", () => {
        const licenses = read(`${dist}/LICENSES.txt`);
        assert.match(licenses, /^liquidjs [\d.]+ \(MIT\)$/m);
        assert(licenses.includes(read(`${ROOT}/LICENSE`).trim()));
        // liquidjs depends on commander, for its own command alone.
        assert.doesNotMatch(licenses, /commander/);
      });
    }),
);

linkedTest(
  "the dev task of a new project reads variables",
  () =>
    inProject(async ({ cwd, write }) => {
      write("main.ts", PROBE);
      const [env] = JSON.parse(await ok(argv`deno task -q dev --output json`, { cwd }));
      assert.equal(env, "granted");
    }),
);

linkedTest(
  "a built app has the permissions that were named, and none by default",
  () =>
    inProject(async ({ cwd, write }) => {
      write("probe.ts", PROBE);
      const states = async (...allowed) => {
        await ok(argv`${build} probe.ts ${allowed.flatMap((one) => ["--allow", one])}`, { cwd });
        return JSON.parse(await ok(argv`${app(cwd, "probe")} --output json`, { cwd }));
      };
      await Deno.mkdir(`${cwd}/dist`);
      assert.deepEqual(await states(), ["prompt", "prompt", "prompt"]);
      assert.deepEqual(await states("env", "read=/it's $here"), [
        "granted",
        "granted",
        "prompt",
      ]);
      assert.deepEqual(await states("read", "read=/etc"), [
        "prompt",
        "granted",
        "granted",
      ]);
      assert.match(
        await refusal("probe.ts --allow net=http://a.example", cwd),
        /Deno does not accept/,
      );
    }),
);

linkedTest("a failed build leaves the last one whole", (t) =>
  inProject(async ({ cwd, write }) => {
    await ok(argv`${build} main.ts`, { cwd });
    const refusedWith = async (file, text, words, message) => {
      write(file, text);
      const before = snapshot(cwd);
      assert.match(await refusal(words, cwd), message);
      assert.deepEqual(snapshot(cwd), before);
      await Deno.remove(`${cwd}/${file}`);
    };
    await t.step("a problem that check finds", () =>
      refusedWith("templates/spare.liquid", "x", "main.ts", /spare.liquid:1:1: Unused template/));
    await t.step("a file that is not embedded", () =>
      refusedWith("topics/new.md", "# New\n", "main.ts", /"topics.ts" is stale/));
    await t.step("a module that never runs its app", () => {
      const idle = PROBE.replace("await app.run()", 'console.error("x")');
      return refusedWith("idle.ts", idle, "idle.ts", /would not run its app/);
    });
    await t.step("a file of the user's in the last build", () =>
      refusedWith("dist/lib/notes.txt", "mine", "main.ts", /lib\/notes.txt.*no build wrote/));
    await t.step("a folder that is not a build", () =>
      refusedWith("notes.txt", "mine", "main.ts --out .", /did not write it/));
  }));

/** A module whose app has one job, and these calls of its builder. */
const appWith = (calls, handler = "() => ({ a: 1 })") =>
  `import { App, command } from "@standout/core";
export const app = App.builder({ name: "one" }).main(command({ name: "one", handler: ${handler} }))
  ${calls}.build();
if (import.meta.main) await app.run();
`;

linkedTest(
  "~ in a permission is the home folder of whoever runs the app",
  () =>
    inProject(async ({ cwd, write }) => {
      write("one.ts", appWith("", '() => Deno.readTextFileSync("my home/.notes")'));
      write("my home/.notes", "mine");
      await ok(argv`${build} one.ts --allow read=/etc,~/.notes --allow run=no-such-program`, {
        cwd,
      });
      const runAtHome = (home) =>
        run(app(cwd, "one"), {
          cwd,
          env: {
            DENO_DIR: `${cwd}/cache`,
            [IS_WINDOWS ? "USERPROFILE" : "HOME"]: `${cwd}/${home}`,
          },
        });
      const { stdout, stderr } = await runAtHome("my home");
      assert.deepEqual([stdout, stderr], ["mine\n", ""]);
      assert.equal((await runAtHome("other")).code, 1);
    }),
);

linkedTest(
  "a built app that lacks a permission does not ask its user for a flag of Deno's",
  () =>
    inProject(async ({ cwd, write }) => {
      write("one.ts", appWith(".config()", '() => Deno.writeTextFileSync("a", "")'));
      const built = await run(argv`${build} one.ts`, { cwd });
      assert.match(built.stderr, /config files, but may not read them/);
      assert.match(
        (await run(argv`${app(cwd, "one")}`, { cwd })).stderr,
        /^hint: No flag can add/m,
      );
      for (const words of ["--output-file out.txt", "--show-config"]) {
        const { stderr } = await run(argv`${app(cwd, "one")} ${words.split(" ")}`, { cwd });
        assert.match(stderr, /was built without --allow-(write|read)/);
      }
      assert.match(
        (await run(argv`${build} one.ts --allow read`, { cwd })).stderr,
        /^warning: The app needs XDG_CONFIG_HOME, HOME .*Add --allow env/,
      );
    }),
);

linkedTest(
  "a built app does not reload from a directory that happens to be there",
  () =>
    inProject(async ({ cwd, write }) => {
      write("one.ts", appWith('.templates({ one: "embedded" }, { reloadFrom: "./views" })'));
      await ok(argv`${build} one.ts --allow read`, { cwd });
      write("views/one.liquid", "on disk");
      assert.equal(await ok(argv`deno run -R one.ts`, { cwd }), "on disk\n");
      assert.equal(await ok(app(cwd, "one"), { cwd }), "embedded\n");
    }),
);

linkedTest(
  "a directory that would not go with the app stops the build",
  () =>
    inProject(async ({ cwd, write }) => {
      write("views/one.liquid", "on disk");
      const url = 'new URL("./views/", import.meta.url)';
      const cases = ['.templateDir("views")', `.styleDir(${url})`, '.topicDir("views")'];
      await sideBySide(cases.entries(), async ([i, call]) => {
        write(`${i}.ts`, appWith(call));
        assert.match(
          await refusal(`${i}.ts`, cwd),
          /^error: The \w+ directory "(lib\/)?views\/?" is not part of the built app\nhint: Embed/m,
        );
      });
      write("one.ts", appWith('.templateDir("views", { optional: true })'));
      await ok(argv`${build} one.ts --allow read`, { cwd });
      assert.equal(await ok(app(cwd, "one"), { cwd }), "on disk\n");
    }),
);

linkedTest(
  "check and build do not run the handler of a module that runs its app on import",
  () =>
    inProject(async ({ cwd, write }) => {
      const source = appWith("", '() => Deno.writeTextFileSync("ran", "")')
        .replace(
          "handler:",
          "args: { words: arg.string({ positional: true, repeated: true }) }, $&",
        )
        .replace("App, command", "App, arg, command");
      write("one.ts", source.replace("if (import.meta.main) ", ""));
      assert.equal(await ok(argv`${STANDOUT} check one.ts`, { cwd }), "No faults\n");
      await ok(argv`${build} one.ts --allow write`, { cwd });
      assert.throws(() => Deno.statSync(`${cwd}/ran`));
      await ok(app(cwd, "one"), { cwd });
      assert(Deno.statSync(`${cwd}/ran`).isFile);
    }),
);

linkedTest(
  "a build for Node warns of Deno's global, newer syntax and permissions",
  () =>
    inProject(async ({ cwd, write }) => {
      assert.match(
        (await run(argv`deno task -q build --no-types --target node`, { cwd })).stderr,
        /^warning: --allow does not apply.*\n(?!.)/m,
      );
      const engines = () => JSON.parse(read(`${cwd}/dist/package.json`)).engines;
      assert.deepEqual(engines(), { node: ">=20.19" });
      const handler = "() => { using file = Deno.cwd(); }";
      write("one.ts", `// Deno.exit is not used.\n${appWith("", handler)}`);
      const { code, stderr } = await run(argv`${build} one.ts --target node`, { cwd });
      assert.equal(code, 0);
      assert.match(stderr, /^warning: one.ts:3 uses Deno.cwd,/);
      assert.match(stderr, /^warning: one.ts:3 has "using", so the app needs Node 24/m);
      assert.deepEqual(engines(), { node: ">=24" });
    }),
);

linkedTest(
  "after an embedded file is removed, the error says to embed again",
  () =>
    inProject(async ({ cwd }) => {
      await Deno.remove(`${cwd}/templates/hello.liquid`);
      assert.match(await refusal("main.ts", cwd), /hint: .*"standout embed" again/);
    }),
);

linkedTest("embed writes JavaScript into a JavaScript file", () =>
  inProject(async ({ cwd }) => {
    await ok(argv`${STANDOUT} embed templates --inline --out texts.mjs`, { cwd });
    const { default: texts } = await import(pathToFileURL(`${cwd}/texts.mjs`).href);
    assert.deepEqual(texts, { "hello.liquid": read(`${cwd}/templates/hello.liquid`) });
  }));
