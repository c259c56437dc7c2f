import assert from "node:assert/strict";
import { argv, inFolder, run } from "../../support/process.ts";
import { STANDOUT } from "../../support/tool.ts";

/** Runs `standout check main.ts`. Each finding has its file, line, column, and `text`. */
export async function check(cwd, { env } = {}) {
  const { code, stdout, stderr } = await run(argv`${STANDOUT} check main.ts --output json`, {
    cwd,
    env,
  });
  assert(stdout, stderr);
  const problems = JSON.parse(stdout).map(({ message, hint, ...place }) => (
    { ...place, text: hint ? `${message}. ${hint}` : message }
  ));
  const warnings = stderr.split("\n").filter(Boolean).map((one) => {
    const { message, details } = JSON.parse(one);
    return {
      ...details,
      isWarning: true,
      text: `warning: ${message.replace(/^.*?:\d+:\d+: /, "")}`,
    };
  });
  return { code, findings: [...problems, ...warnings] };
}

/** `‸` stands where a finding is expected. Gives the text without it, and those places. */
function readMarks(marked) {
  const places = marked.split("\n").flatMap((line, index) =>
    Array.from(line.matchAll(/‸/g), (match, before) => `${index + 1}:${match.index - before + 1}`)
  );
  return { text: marked.replaceAll("‸", ""), places };
}

/**
 * Checks many small cases in one run, since the compiler is slow to start. A case has `files`, in
 * which each `‸` marks a finding, and `says`, the start of each finding's text, in the same order.
 * `main` makes the files that join the cases into one app.
 */
export function checkCases(t, cases, main) {
  const marked = cases.map(({ files }) =>
    Object.entries(files).map(([path, text]) => ({ path, ...readMarks(text) }))
  );
  const files = {
    ...main,
    ...Object.fromEntries(marked.flat().map((one) => [one.path, one.text])),
  };
  return inFolder(files, async (cwd) => {
    const { findings } = await check(cwd);
    const byPlace = (a, b) => a.line - b.line || a.column - b.column;
    for (const [index, { name, says = [] }] of cases.entries()) {
      await t.step(name, () => {
        const places = marked[index].flatMap(({ path, places }) =>
          places.map((at) => `${path}:${at}`)
        );
        const found = marked[index].flatMap(({ path }) =>
          findings.filter(({ file }) => file === path).sort(byPlace)
        );
        assert.equal(places.length, says.length, "The case needs a text for each mark");
        assert.deepEqual(
          found.map(({ file, line, column, text }, i) =>
            `${file}:${line}:${column} ${text.startsWith(says[i]) ? says[i] : text}`
          ),
          places.map((place, i) => `${place} ${says[i]}`),
        );
      });
    }
    const paths = marked.flat().map(({ path }) => path);
    assert.deepEqual(findings.filter(({ file }) => !paths.includes(file)), []);
  });
}

/** The source of an app whose one command, `go`, returns the expression `result`. */
export const appWith = (result, imports = "") =>
  `import { App } from "@standout/core"; ${imports}
export const app = App.builder({ name: "a" }).templateDir("t", { optional: true })
  .command("go", () => (${result})).build();
if (import.meta.main) await app.run();`;
