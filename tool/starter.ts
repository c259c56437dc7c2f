import { embedModule } from "./embed_module.ts";
import { VERSION } from "./version.ts";

const LOGIC = `export interface Greeting {
  name: string;
  text: string;
}

/** Plain logic. It knows nothing of the command line. */
export function greet(names: string[], loud: boolean): Greeting[] {
  return names.map((name) => ({ name, text: loud ? "HELLO" : "Hello" }));
}
`;

const COMMANDS = `import { arg, command, flag } from "@standout/core";
import { greet } from "./logic.ts";

export const hello = command({
  name: "hello",
  about: "Greet some people",
  args: {
    names: arg.string({
      positional: true,
      repeated: true,
      default: ["world"],
      help: "Whom to greet",
    }),
    loud: flag({ short: "l", help: "Shout" }),
  },
  // templates/hello.liquid shows this data. Rename "greetings" here, and "deno task check" reports
  // the template that still reads it.
  handler: ({ names, loud }) => ({ greetings: greet(names, loud) }),
});
`;

const mainModule = (name: string) =>
  `import { App } from "@standout/core";
import { hello } from "./commands.ts";
import styles from "./styles.ts";
import templates from "./templates.ts";
import topics from "./topics.ts";

const here = (path: string) => new URL(path, import.meta.url);

export const app = App.builder({
  name: ${JSON.stringify(name)},
  version: "0.1.0",
})
  .commands(hello)
  .templates(templates, { reloadFrom: here("./templates/") })
  .styles(styles, { reloadFrom: here("./styles/") })
  .topics(topics, { reloadFrom: here("./topics/") })
  .build();

if (import.meta.main) await app.run();
`;

const TEST = `import assert from "node:assert/strict";
import { checkApp, runApp } from "@standout/core/testing";
import { hello } from "./commands.ts";
import { app } from "./main.ts";

Deno.test("hello returns a greeting for each name", async () => {
  const { greetings } = await hello.run({ names: ["Ada"], loud: true });
  assert.deepEqual(greetings, [{ name: "Ada", text: "HELLO" }]);
});

Deno.test("hello shows its greetings", async () => {
  const { stdout } = await runApp(app, ["hello", "Ada"]);
  assert.equal(stdout, "Hello, Ada!\\n");
});

Deno.test("templates and styles have no problems", () => {
  assert.deepEqual(checkApp(app), []);
});
`;

/** The one file that each folder starts with. */
const RESOURCES = {
  templates: {
    file: "hello.liquid",
    text: `{% for greeting in greetings %}
{{ greeting.text }}, [name]{{ greeting.name }}[/name]!
{% endfor %}
`,
  },
  styles: { file: "default.css", text: ".name {\n  color: cyan;\n  font-weight: bold;\n}\n" },
  topics: {
    file: "scripting.md",
    text: `# Use from scripts

Add \`--output json\` to any command to get its **data** instead of its view.
`,
  },
};

/** The files of a new project, by path. `link` is a local copy of the library. */
export function starter(name: string, link: string | undefined): Record<string, string> {
  const embeds = Object.keys(RESOURCES).map((directory) => `deno task standout embed ${directory}`);
  const manifest = {
    tasks: {
      dev: "deno run --allow-read=. --allow-env main.ts",
      test: "deno test",
      standout: "deno run -A @standout/core/tool",
      embed: embeds.join(" && "),
      check: "deno task standout check main.ts",
      build: "deno task standout build main.ts --allow env",
    },
    exclude: ["dist"],
    imports: { "@standout/core": `jsr:@standout/core@^${VERSION}` },
    links: link === undefined ? undefined : [link],
  };
  return {
    "deno.json": `${JSON.stringify(manifest, null, 2)}\n`,
    "main.ts": mainModule(name),
    "commands.ts": COMMANDS,
    "logic.ts": LOGIC,
    "main_test.ts": TEST,
    ...Object.fromEntries(
      Object.entries(RESOURCES).flatMap(([directory, { file, text }]) => [
        [`${directory}/${file}`, text],
        [`${directory}.ts`, embedModule(`./${directory}`, [{ name: file }])],
      ]),
    ),
  };
}
