// How the check finds a command's data and its template in the source. Each case is a module.
import { checkCases } from "./support.ts";

const IMPORTS = "import { App, arg, command, detailView, dispatch, flag, group, lazy, listView, " +
  'outcome } from "@standout/core"; import { type Task, task, tasks } from "./task.ts";';

const TASK = `export interface Task { id: number; title: string; tags: string[]; at: Date }
export const task = {} as Task;
export const tasks = [task];`;

const field = (name, type = "Task") => `Unknown field "${name}" of ${type}`;
const variable = (name) => `Unknown variable "${name}"`;

/** By name: the module, or it and other files, and then what is said at each mark. */
const CASES = {
  "command(), with a template in a string or a template literal": [
    `export default App.builder({ name: "a" }).commands(
      command({ name: "a", handler: () => task, inlineTemplate: "\\u{1F600}\\t\\"{{ ‸a }}\\n{{ ‸b }}" }),
      command({ name: "b", async handler() { return { task }; }, inlineTemplate: \`\\
        {{ task.id }}
        {{ task.‸c }} {{ task.id | ‸upcas }}\` }),
    );`,
    ...[variable("a"), variable("b"), field("c"), 'Unknown filter "upcas"'],
  ],
  "a template that is put together from constants": [
    `const ROW = "{{ t.‸a }}";
    const joined = ["{% for t in items %}", \`\${ROW} {{ t.‸b }}\`, "{% endfor %}"].join("\\n") + "{{ ‸c }}";
    const raw = String.raw\`\\[ {{ ‸d }}\`.trim();
    export default App.builder({ name: "a" }).command("a", () => tasks, joined).command("b", () => task, raw);`,
    ...[field("a"), field("b"), variable("c"), variable("d")],
  ],
  "templates given as strings, or embedded from files": [
    {
      "": `import b from "./@b.liquid" with { type: "text" };
        export default App.builder({ name: "a" }).templates({ a: "{{ ‸a }}", "b.liquid": b })
          .command("a", () => task).command("b", () => task);`,
      "b.liquid": "\r\n{{ ‸b }}\r\n",
    },
    ...[variable("a"), variable("b")],
  ],
  ".main(), a group and dispatch": [
    `const table = { addItem: { args: { n: flag() }, inlineTemplate: "{{ args.n }}{{ args.‸a }}{{ ‸b }}" },
      list: { inlineTemplate: "{{ items[0].‸c }}" } };
    const commands = dispatch(table, { addItem: () => task, list: () => tasks });
    export const one = App.builder({ name: "one" })
      .main(command({ name: "m", handler: () => task, inlineTemplate: "{{ ‸d }}" })).build();
    export default App.builder({ name: "a" }).commands(group({ name: "g", commands }));`,
    ...[field("a", "args"), variable("b"), field("c"), variable("d")],
  ],
  "lazy handlers, and their outcomes": [
    {
      "":
        `export default App.builder({ name: "a" }).templates({ other: "{{ count }}{{ ‸a }}" }).commands(
        command({ name: "a", handler: lazy(() => import("./@h.ts")), otherTemplates: ["other"], inlineTemplate: "{{ ‸count }}" }),
        command({ name: "b", handler: lazy(() => import("./@h.ts").then((m) => m.b)), inlineTemplate: "{{ ‸b }}" }));`,
      "h.ts": `import { outcome } from "@standout/core"; import { task } from "./task.ts";
        export const b = () => task;
        export default () => task.id ? task : outcome.data({ count: 0 }, { template: "other" });`,
    },
    ...[variable("a"), variable("count"), variable("b")],
  ],
  "a stream's template gets each item": [
    `export default App.builder({ name: "a" })
      .command("a", function* () { yield task; return outcome.silent(); }, "{{ id }}{{ ‸a }}")
      .command("b", async function* () { yield* tasks; }, "{{ id }}{{ ‸items }}")
      .command("c", () => new ReadableStream<Task>(), "{{ id }}{{ ‸c }}")
      .command("d", () => outcome.data(tasks.values()), "{{ id }}{{ ‸d }}");`,
    ...["a", "items", "c", "d"].map(variable),
  ],
  "each outcome goes to the template that it names, also through a function": [
    `const show = <T>(data: T, template: string) => outcome.data(data, { template });
    const withDb = async <T>(use: () => T) => await use();
    function handler({ n }: { n: number }) {
      if (n === 0) return outcome.silent();
      if (n === 1) return outcome.text("x");
      if (n === 2) return show({ query: "" }, "none");
      return withDb(() => n > 3 ? outcome.data({ tasks }, { template: "many" }) : outcome.data(task, { exitCode: 1 }));
    }
    export default App.builder({ name: "a" })
      .templates({ a: "{{ id }}{{ ‸query }}", none: "{{ query }}{{ ‸id }}", many: "{{ tasks[0].‸a }}" })
      .commands(command({ name: "a", args: { n: arg.integer({ default: 0 }) }, handler, otherTemplates: ["none", "many"] }));`,
    ...[variable("query"), variable("id"), field("a")],
  ],
  "an outcome of onError has its template too": [
    `export default App.builder({ name: "a" }).templates({ failed: "{{ reason }}{{ ‸a }}" })
      .hooks({ onError: () => outcome.data({ reason: "" }, { template: "failed" }) })
      .commands(command({ name: "a", handler: () => task, otherTemplates: ["failed"] }));`,
    variable("a"),
  ],
  "views, with the command's template or in place of the library's": [
    `export default App.builder({ name: "a" })
      .templates({ "standout/list": "{{ intro }}{% for t in items %}{{ t.‸a }}{% endfor %}" })
      .command("a", () => listView(tasks))
      .command("b", () => detailView(task), "{{ item.id }}{{ ending }}{{ ‸id }}");`,
    ...[field("a"), variable("id")],
  ],
  "commands that a generic function makes": [
    `const lister = <T>(name: string, load: () => Promise<T[]>, inlineTemplate: string) =>
      command({ name, inlineTemplate, handler: async () => ({ rows: await load() }) });
    const plain = ({ name, handler }: { name: string; handler: () => unknown }) => command({ name, handler });
    export default App.builder({ name: "a" }).templates({ c: "{{ id }}{{ ‸c }}" }).commands(
      lister("a", async () => tasks, "{{ rows[0].id }}{{ rows[0].‸n }}"),
      lister("b", async () => [{ n: 1 }], "{{ rows[0].n }}{{ rows[0].‸id }}"),
      plain({ name: "c", handler: () => task }));`,
    ...[variable("c"), field("n"), field("id", "{ n }")],
  ],
  "a generic function that adds fields to its type argument": [
    `const counted = <T extends object>(name: string, item: T, view: string) =>
      command({ name, inlineTemplate: view, handler: () => ({ ...item, count: 1 }) });
    export default App.builder({ name: "a" }).commands(counted("a", task, "{{ id }}{{ count }}{{ ‸a }}"));`,
    variable("a"),
  ],
  "a hook that only sometimes adds a field": [
    `export default App.builder({ name: "a" })
      .hooks({ onData(data) { if (data && !Array.isArray(data)) return { ...data, by: "" }; } })
      .command("a", () => task, "{{ by }}{% if ‸tags %}{% endif %}").command("b", () => tasks, "{{ items[0].‸b }}");`,
    "warning: tags is always true",
    field("b"),
  ],
  "a rename that also breaks rows is reported once": [
    `export default App.builder({ name: "a" }).commands(command({ name: "a", rows: "tasks",
      handler: () => ({ all: tasks, total: 1 }), inlineTemplate: "{{ total }}{{ ‸tasks }}" }));`,
    `${variable("tasks")} in { all, total }`,
  ],
  "a group's options and its main command": [
    `const show = command({ name: "show", handler: () => task,
      inlineTemplate: '{{ options.‸a }}{% if options.org == ‸"c" or options.n == ‸"1" %}{% endif %}{{ ‸b }}' });
    export default App.builder({ name: "a", options: { n: arg.integer() } })
      .commands(group({ name: "g", options: { org: arg.choice(["a", "b"]) }, main: show, commands: [] }));`,
    ...[field("a", "options"), '"c" is never', '"1" is never', variable("b")],
  ],
  "commands that a loop makes": [
    `const builder = App.builder({ name: "a" });
    const rows = [
      { name: "a", run: () => ({ x: 1 }), view: "{{ x }}{{ ‸y }}" },
      { name: "b", run: () => ({ x: 1, y: 2 }), view: "{{ x }}{{ y }}" },
    ];
    for (const { name, run, view } of rows) builder.command(name, run, view);
    const handlers = { c: () => ({ c: 1 }), d: () => ({ d: 1 }) };
    Object.entries(handlers).forEach(([name, handler]) => builder.command(name, handler));
    for (const name of "e f".split(" ")) builder.command(name, () => task);
    export default builder.templates({ c: "{{ c }}{{ ‸d }}", d: "{{ d }}", e: "{{ id }}{{ ‸e }}" });`,
    ...["y", "d", "e"].map(variable),
  ],
  "in a shared template, a guarded name is a problem only if no command gives it": [
    `export default App.builder({ name: "a" })
      .templates({ t: "{% if extra %}{{ extra }}{{ more }}{% endif %}{% if ‸a %}{% endif %}{{ ‸more }}" })
      .commands(command({ name: "a", template: "t", handler: () => ({ extra: true, more: 1 }) }),
        command({ name: "b", template: "t", handler: () => task }));`,
    ...[variable("a"), `${variable("more")} in Task`],
  ],
  "onData hooks that watch, extend, change or replace the data": [
    `const of = (name: string, onData: (data: unknown) => unknown, inlineTemplate: string) =>
      command({ name, handler: () => task, hooks: { onData }, inlineTemplate });
    export default App.builder({ name: "a" }).hooks({ onData: (data) => { console.error(data); } }).commands(
      of("a", (data) => data, "{{ id }}{{ ‸a }}"),
      of("b", (data) => ({ ...data as object, extra: 1 }), "{{ id }}{{ extra }}{{ ‸b }}"),
      of("c", (data) => { (data as { extra: number }).extra = 1; }, "{{ id }}{{ extra }}{{ ‸c }}"),
      of("d", (data) => ({ inner: data }), "{{ inner.id }}{{ ‸id }}"),
      of("f", (data: any) => { data.x ??= 1; data["y"] ||= 1; Object.assign(data, { z: 1 }); data.v + 1; },
        "{{ x }}{{ y }}{{ z }}{{ ‸v }}"),
      of("e", (data) => (data as { id: number }[]).slice(1), "‸{{ items[0].title }}"));`,
    ...["a", "b", "c", "id", "v"].map(variable),
    "warning: This template is not checked against types",
  ],
  "a template that cannot be checked gets a warning that says why": [
    `export default App.builder({ name: "a" }).command("a", () => JSON.parse(""), "‸{{ a }}")
      .templates({ b: "‸{{ b }}" }).commands(new Function("command", "return command({ name: 'b', handler() {} })")(command));`,
    'warning: This template is not checked against types, since the result of "a a" is "any"',
    'warning: This template is not checked against types, since "a b" was not found in the source',
  ],
  "data that is a record of any keys, a list, or nothing": [
    `const args = { all: flag() };
    export default App.builder({ name: "a" }).commands(
      command({ name: "a", args, handler: () => ({}) as Record<string, number>,
        inlineTemplate: "{{ x }}{{ args.all }}{% for p in data %}{{ p[1].‸a }}{% endfor %}" }),
      command({ name: "b", handler: () => ({ ...{} as Record<string, number>, n: 1 }), inlineTemplate: "{{ x }}" }),
      command({ name: "c", handler: () => tasks, inlineTemplate: "{{ items.size }}{{ ‸tasks }}" }),
      command({ name: "d", handler() {}, inlineTemplate: "{{ ‸d }}" }));`,
    ...[field("a", "number"), variable("tasks"), `${variable("d")}. There is no data`],
  ],
  "results of different forms need no warning behind a condition": [
    `export default App.builder({ name: "a" }).command("a",
      () => tasks.length ? { found: true, task } : { found: false, query: "" },
      "{% if found %}{{ task.id }}{% else %}{{ query }}{% endif %}{{ ‸query }}");`,
    'warning: "query" of',
  ],
  "types from Zod, an enum, JSON and JavaScript": [
    {
      "":
        `import { z } from "npm:zod@4.6.7"; import data from "./@d.json" with { type: "json" }; import { load } from "./@j.js";
        const User = z.object({ name: z.string(), role: z.enum(["admin"]) });
        enum Level { Low = "low" }
        export default App.builder({ name: "a" })
          .command("a", () => ({ user: User.parse({}), level: Level.Low as Level, data, js: load() }),
            '{{ user.‸a }}{% if user.role == ‸"x" or level == ‸"Low" %}{% endif %}{{ data.‸b }}{{ js.‸c }}{{ js.counts.x }}');`,
      "d.json": '{ "n": 1 }',
      "j.js": "export function load() { const counts = {}; return { counts }; }",
    },
    ...[field("a", "{ name, role }"), '"x" is never', '"Low" is never', field("b", "{ n }")],
    field("c", "{ counts }"),
  ],
  "a result with thousands of fields": [
    `interface Big { ${Array.from({ length: 5000 }, (_, i) => `f${i}: Big`).join("; ")} }
    export default App.builder({ name: "a" }).command("a", () => ({}) as Big, "{{ f1.f4999.f2.‸g }}");`,
    field("g", "Big"),
  ],
  "the keys of query and table.columns are fields of the rows": [
    `const query = { id: "number", ‸titel: "string", tags: "string", at: "timestamp", title: "number" } as const;
    export default App.builder({ name: "a" }).commands(
      command({ name: "a", query, handler: () => ({ tasks, total: 1 }) }),
      command({ name: "b", rows: "tasks", query: { ‸id: "string", ‸total: "number" }, handler: () => ({ tasks, total: 1 }) }),
      command({ name: "c", table: { columns: ["id", ‸"a", { key: ‸"at.b" }, { value: () => 1 }] }, *handler() { yield task; } }),
      command({ name: "d", table: { columns: ["id", ‸"c"] }, handler: () => listView(tasks) }));`,
    field("titel"),
    'The query gives "id" the type "string", which cannot read number',
    ...[field("total"), field("a"), field("b", "Date"), field("c")],
  ],
};

Deno.test("check finds each command's data in the source", (t) => {
  const names = Object.keys(CASES).map((_, index) => `c${index}`);
  const cases = Object.entries(CASES).map(([name, [given, ...says]], index) => {
    const { "": module, ...others } = typeof given === "string" ? { "": given } : given;
    const files = Object.entries({ "app.ts": `${IMPORTS}\n${module}`, ...others })
      .map((
        [path, text],
      ) => [`${names[index]}_${path}`, text.replaceAll("./@", `./${names[index]}_`)]);
    return { name, says, files: Object.fromEntries(files) };
  });
  const main = names.map((name) =>
    `import ${name} from "./${name}_app.ts"; export * from "./${name}_app.ts";
    export const ${name}App = ${name}.build();`
  ).join("\n");
  return checkCases(t, cases, { "main.ts": main, "task.ts": TASK });
});
