// The issues example on its stored files (format 1), as a process.
import { fileURLToPath } from "node:url";

const pathOf = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const folder: string = await Deno.makeTempDir();
const same: Record<string, unknown> = {};
const atLeast: Record<string, unknown> = {};

const copy = (name: string, to: string): Promise<void> =>
  Deno.copyFile(pathOf(`../stored/issues/${name}`), `${folder}/${to}`);

async function issues(...args: string[]): Promise<{ code: number; data: unknown }> {
  const { code, stdout } = await new Deno.Command(Deno.execPath(), {
    args: [
      ...["run", "-A", "--quiet", "--config", pathOf("../../../deno.json")],
      ...[pathOf("../../../examples/issues/main.ts"), ...args, "--output", "json"],
    ],
    cwd: folder,
    env: { XDG_CONFIG_HOME: folder },
    stdin: "null",
    stderr: "inherit",
    signal: AbortSignal.timeout(120_000),
  }).output();
  return { code, data: JSON.parse(new TextDecoder().decode(stdout)) };
}

try {
  await copy("project.toml", ".issues.toml");
  for (const file of ["sample.json", "written.json", "notepad.json", "empty.json"]) {
    await copy(file, file);
    atLeast[file] = await issues("list", "--all", "--store", file);
  }

  // A change keeps the fields that the app does not know.
  await copy("notepad.json", "issues.json");
  same.changes = [
    (await issues("create", "Buy tea", "--body", "Green")).code,
    (await issues("close", "7", "--yes")).code,
  ];
  const saved = JSON.parse(await Deno.readTextFile(`${folder}/issues.json`));
  const created = saved.issues.at(-1);
  created.createdAt = /^\d{4}-\d\d-\d\dT[\d:.]+Z$/.test(created.createdAt) ? "an instant" : "other";
  atLeast.saved = saved;
} finally {
  await Deno.remove(folder, { recursive: true });
}

console.log(JSON.stringify({ same, atLeast }, null, 2));
