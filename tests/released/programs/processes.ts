// The standout command, and the todo example on its stored files, each as a process.
import { fileURLToPath, pathToFileURL } from "node:url";

const pathOf = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const folder: string = await Deno.makeTempDir();
const same: Record<string, unknown> = {};
const atLeast: Record<string, unknown> = {};

async function run(module: string, ...args: string[]): Promise<{ code: number; stdout: string }> {
  const { code, stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "--quiet", "--config", pathOf("../../../deno.json"), module, ...args],
    cwd: folder,
  }).output();
  return { code, stdout: new TextDecoder().decode(stdout) };
}
const standout = (...args: string[]) => run(import.meta.resolve("@standout/core/tool"), ...args);
const todo = (...args: string[]) => run(pathOf("../../../examples/todo/main.ts"), ...args);

try {
  const preview = [
    "preview",
    pathOf("../stored/templates/page.liquid"),
    "--data",
    pathOf("../stored/data.yaml"),
  ];
  const style = ["--style", pathOf("../stored/styles/default.css")];
  same.preview = await standout(
    ...preview,
    ...style,
    "--template-dir",
    pathOf("../stored/templates"),
    "--output",
    "term-debug",
    "--width",
    "40",
  );
  same.svg = (await standout(...preview, ...style, "--svg", "--color-mode", "light")).stdout
    .includes("<svg");

  const embed = ["embed", pathOf("../stored/topics"), "--out", "topics.ts", "--inline"];
  same.embed = [(await standout(...embed)).code, (await standout(...embed, "--check")).code];
  same.embedded = Object.keys((await import(pathToFileURL(`${folder}/topics.ts`).href)).default)
    .sort();

  for (const tag of ["title", "titel"]) {
    await Deno.writeTextFile(
      `${folder}/${tag}.ts`,
      `import { App } from "@standout/core";
      export const app = App.builder({ name: "a" }).command("go", () => 1, "[${tag}]x[/${tag}]").build();`,
    );
    same[`check ${tag}`] = (await standout("check", `${tag}.ts`)).code;
  }
  same.new = [
    (await standout("new", "fresh", "--link", pathOf("../../.."))).code,
    (await Deno.stat(`${folder}/fresh/deno.json`)).isFile,
  ];

  for (const file of ["plain.json", "notepad.json", "wide.json"]) {
    const { code, stdout } = await todo(
      "--file",
      pathOf(`../stored/todo/${file}`),
      "list",
      "--all",
      "--output",
      "json",
    );
    atLeast[`todo ${file}`] = { code, tasks: JSON.parse(stdout) };
  }
  await Deno.writeFile(
    `${folder}/todo.json`,
    await Deno.readFile(pathOf("../stored/todo/notepad.json")),
  );
  same.todoChanges = [
    (await todo("add", "Buy", "tea", "-p", "low", "--due", "2027-03-04")).code,
    (await todo("done", "2")).code,
  ];
  atLeast.todoFile = JSON.parse(await Deno.readTextFile(`${folder}/todo.json`));
} finally {
  await Deno.remove(folder, { recursive: true });
}

console.log(JSON.stringify({ same, atLeast }));
