// What the check makes of each part of Liquid. Every case gets the same data.
import { checkCases } from "./support.ts";

const mainModule = (names) =>
  `import { App, arg, command, flag } from "@standout/core";

interface Task {
  id: number;
  title: string;
  state: "open" | "closed";
  done: boolean;
  tags: ("bug" | "idea")[];
  owner: { name: string } | null;
  due?: Date;
  note?: string;
  subtasks: Task[];
}
type Event = { kind: "push"; commits: number } | { kind: "tag"; tag: string };
class Repo {
  name = "";
  stars?: number;
  get slug(): string { return this.name; }
  describe(): string { return this.name; }
  toJSON() { return { url: "" }; }
}
interface Data {
  tasks: Task[];
  task: Task;
  maybe?: Task[];
  total: number;
  events: Event[];
  repo: Repo;
  byName: Map<string, Task>;
  byState: Map<Task["state"], number>;
  labels: Set<string>;
  counts: Record<string, number>;
  pair: [string, Task];
  at: Date;
  id: string & { brand: "id" };
  later: Promise<Task>;
  loose: any;
  opaque: unknown;
}
const args = { all: flag(), by: arg.choice(["id", "title"]), pin: arg.integer({ secret: true }) };
const handler = () => ({}) as Data;
export const app = App.builder({ name: "a", options: { org: arg.string() } })
  .commands(${names.map((name) => `command({ name: "${name}", args, handler })`).join(", ")})
  .templateDir("t")
  .styles({ default: ".open, .closed, .is-open, .level-1 { color: red }" })
  .context({ version: "1", debug: false, tick: ({ width }) => ({ width }) })
  .filters({ owner: (task: Task) => task.owner, anything: (value: any) => value })
  .build();`;

const field = (name, type = "Task") => `Unknown field "${name}" of ${type}`;
const variable = (name) => `Unknown variable "${name}"`;
const absent = (name) => `warning: "${name}" of `;

/** By name: the template, or the template and its partials, and then what is said at each mark. */
const CASES = {
  "a misspelt field is named with its type and the nearest name": [
    "{{ task.‸titel }} {{ ‸totl }} {{ task.‸heading }}",
    'Unknown field "titel" of Task. Did you mean "title"?',
    'Unknown variable "totl" in Data. Did you mean "total"?',
    'Unknown field "heading" of Task. Valid names: id, title, state,',
  ],
  "a name is found where rendering would pass over it": [
    `{% if task.‸a %}{% elsif ‸b %}{% endif %}{% unless task.done and task.‸c %}{% endunless %}
     {{ task.‸d | default: 1 }}{% assign x = task.‸e %}{% case task.‸f %}{% when ‸g %}{% endcase %}`,
    ...[field("a"), variable("b"), field("c"), field("d"), field("e"), field("f"), variable("g")],
  ],
  "a name is found in arguments, ranges, brackets and other tags": [
    `{{ "" | append: ‸a | default: ‸b }}{% for i in (1..‸c) limit: ‸d %}{% endfor %}{{ task["‸e"] }}
     {{ counts[‸f] }}{% echo ‸g %}{% cycle 1, ‸h %}{% panel ‸i %}{{ ‸j }}{% endpanel %}`,
    ...[..."abcd"].map(variable),
    field("e"),
    ...[..."fghij"].map(variable),
  ],
  "the liquid tag is read line by line": [
    `{% liquid
      # a.b
      comment
        echo c
      endcomment
      for t in tasks
        echo t.‸nope
      endfor %}{% raw %}{{ d }}{% endraw %}{% comment %}{{ e }}{% endcomment %}{% # f %}`,
    field("nope"),
  ],
  "a missing name is reported once, not again for what is read from it": [
    "{% for t in ‸taks %}{{ t.a.b }}{% endfor %}{% assign x = task.‸ownr %}{{ x.name }}",
    variable("taks"),
    field("ownr"),
  ],
  "getters, maps, sets, records, tuples and brands are read as the renderer reads them": [
    `{{ repo.slug }} {{ repo.stars }} {{ byName.x.title }} {{ byName.size }} {{ byState.open }}
     {{ labels.size }} {{ labels.first.size }} {{ counts.x }} {{ counts.size }} {{ pair[1].title }}
     {{ pair.last.id }} {{ id.size }} {{ tasks[0].subtasks.first.subtasks[-1].id }} {{ data.total }}
     {{ byName.x.‸a }} {{ byState.‸opne }} {{ pair[0].‸b }} {{ pair[‸2] }} {{ at.‸year }} {{ id.‸first }}`,
    ...[field("a"), field("opne", "Map"), field("b", "string"), field("2", "[string, Task]")],
    ...[field("year", "Date"), field("first", "string")],
  ],
  "a method, a promise and a field of toJSON cannot be read": [
    "{{ repo.‸describe }} {{ at.‸getTime }} {{ ‸later.title }} {{ repo.‸url }}",
    '"describe" of Repo is a method',
    '"getTime" of Date is a method',
    '"later" is a promise',
    field("url", "Repo"),
  ],
  "all that comes from an unknown type passes": [
    `{{ loose.a.b | bytes }}{% for x in opaque %}{{ x.y }}{% endfor %}{% if loose == "a" %}{% endif %}
     {% assign z = task | anything %}{{ z.a }}{{ loose | map: "a" | sort: "b" }}{% if opaque %}{% endif %}`,
  ],
  "a loop gives items, pairs and forloop": [
    `{% for t in tasks reversed offset: continue %}{{ forloop.index }}{{ forloop.‸idx }}
       {% for s in t.subtasks %}{{ forloop.parentloop.last }}{{ s.‸a }}{% endfor %}
     {% else %}{{ ‸t }}{% endfor %}
     {% for p in byName %}{{ p[0].size }}{{ p[1].‸b }}{% endfor %}
     {% for p in counts %}{{ p.first }}{{ p.‸name }}{% endfor %}{{ ‸forloop }}`,
    ...[field("idx", "forloop"), field("a"), variable("t"), field("b"), field("name", "a [key")],
    variable("forloop"),
  ],
  "a table's cells see its row, and its options do not": [
    `{% table t in tasks, border: ‸a %}{% column "A", width: ‸t.id %}{{ t.‸b }}{{ forloop.first }}{% endtable %}`,
    ...[variable("a"), variable("t"), field("b")],
  ],
  "the text below a row sees the row, and what follows the table does not": [
    `{% table t in tasks, indent: ‸a %}{% column "A", shrink: false %}{{ t.id }}
     {% below %}{{ t.‸b }}{{ forloop.last }}{{ t.subtasks | table: "‸c", indent: 2 }}
       {% table s in t.subtasks %}{% column %}{% below %}{{ s.‸d }}{{ t.id }}{% endtable %}
     {% endtable %}{{ ‸t }}`,
    ...[variable("a"), field("b"), field("c"), field("d"), variable("t")],
  ],
  "number needs a number, and number and ansi give a string": [
    `{{ task | ‸number }}{{ total | number: decimals: 2, compact: true }}{{ task.title | number }}
     {% assign n = total | number %}{{ n.size }}{{ n.‸a }}{% assign s = task.title | ansi %}{{ s.‸b }}`,
    ...['"number" needs a number, not Task', field("a", "string"), field("b", "string")],
  ],
  "a variable may be assigned in one branch, or later in a loop": [
    `{% if task.done %}{% assign x = task %}{% endif %}{{ x.‸a }}
     {% for t in tasks %}{{ older.‸b }}{% assign older = old %}{% assign old = t %}{% endfor %}{{ old.id }}
     {% capture c %}{{ total }}{% endcapture %}{{ c.size }}{{ c.‸c }}{% increment n %}{{ n }}
     {{ ‸early }}{% assign early = 1 %}`,
    ...[field("a"), field("b"), field("c", "string"), variable("early")],
  ],
  "each filter gives its type": [
    `{% assign a = tasks | where: "done" | sort: "id" | reverse | uniq | slice: 0, 2 | first %}{{ a.‸a }}
     {% assign b = tasks | map: "owner" | compact | last %}{{ b.name }}{{ b.‸b }}
     {% assign c = tasks | group_by: "state" %}{{ c[0].name }}{{ c[0].items[0].‸c }}{{ c[0].‸key }}
     {% assign d = tasks | find: "id", 1 %}{{ d.‸d }}{% assign e = total | plus: 1 %}{{ e.‸size }}
     {% assign f = "" | split: "," | push: task | concat: tasks %}{{ f.first.‸f }}
     {% assign g = task | owner %}{{ g.‸g }}{% assign h = maybe | default: tasks %}{{ h[0].‸h }}`,
    ...[field("a"), field("b", "{ name }"), field("c"), field("key", "a group"), field("d")],
    ...[field("size", "number"), field("f"), field("g", "{ name }"), field("h")],
  ],
  "a key in quotes is a field": [
    `{{ tasks | where: "‸a" | reject: "‸b", 1 | sort: "owner.‸c" | sort_natural: "‸d" | map: "‸e" }}
     {{ tasks | sum: "‸f" }}{{ tasks | has: "‸g" }}{{ tasks | group_by: "‸h" | map: "name" }}
     {{ tasks | table: "id", "‸i", "owner.name" }}{{ task | detail: "‸j" }}{{ tasks | tree: "‸k", "subtasks" }}
     {% assign keys = "id,‸l" | split: "," %}{{ tasks | table: columns: keys }}{{ repo | detail: "url" }}`,
    ...[
      field("a"),
      field("b"),
      field("c", "{ name }"),
      ...[..."defghijkl"].map((one) => field(one)),
    ],
  ],
  "an expression in quotes is checked too": [
    `{{ tasks | where_exp: "t", "t.‸a > total" | find_exp: "t", "t.state == ‸'opne'" }}
     {% assign g = tasks | group_by_exp: "t", "t.owner" %}{{ g.first.name.‸b }}`,
    ...[field("a"), '"opne" is never', field("b", "{ name }")],
  ],
  "a literal that the type can never equal is a problem": [
    `{% if task.state == ‸"opne" or ‸"1" != total or task.tags contains ‸"bgu" or task.done == ‸"true" %}{% endif %}
     {% case task.state %}{% when "open", ‸"done" %}{% endcase %}{{ tasks | where: "state", ‸"x" }}`,
    '"opne" is never the value of task.state. It is "open" or "closed"',
    '"1" is never the value of total. It is a number',
    '"bgu" is never an item of task.tags',
    '"true" is never the value of task.done',
    '"done" is never',
    '"x" is never the value of state',
  ],
  "a literal is checked on either side, and beside not": [
    `{% if ‸"opne" == task.state or not task.‸a or task.id > task.‸b %}{% endif %}
     {% case task.state %}{% when "open" or ‸"x" %}{% endcase %}{% if not ‸tasks %}{% endif %}
     {% if at == ‸true or task.state == nil or task.title == "x" %}{% endif %}`,
    ...['"opne" is never', field("a"), field("b"), '"x" is never', "warning: tasks is always true"],
    "true is never",
  ],
  "each form of condition narrows the branch that it should, and no other": [
    `{% for e in events %}
       {% unless total > 0 %}{% elsif e.kind == "tag" %}{{ e.tag }}{% else %}{{ e.commits }}{% endunless %}
       {% if e.kind != "tag" %}{{ e.commits }}{% else %}{{ e.tag }}{{ e.‸commits }}{% endif %}
       {% if "tag" == e.kind %}{{ e.tag }}{% endif %}{% if not e.tag %}{% else %}{{ e.tag }}{% endif %}
       {% if e.kind == "tag" or total > 0 %}{% else %}{{ e.commits }}{% endif %}
       {% if e.kind == "tag" and total > 0 %}{{ e.tag }}{% endif %}
       {% if 0 < e.commits %}{{ e.commits }}{% endif %}
       {% if e.kind == "push" %}{% break %}{% endif %}{{ e.tag }}
     {% endfor %}
     {% if task.note == empty %}{{ task.note }}{% endif %}{% if task.note == blank %}{{ task.‸note }}{% endif %}
     {% if task.note != empty %}{{ task.‸note }}{% endif %}{% if task.note == nil %}{% else %}{{ task.note }}{% endif %}`,
    'warning: "commits" is always absent here',
    ...["note", "note"].map(absent),
  ],
  "counters, quoted captures and named cycles are read": [
    `{% decrement d %}{{ d }}{% capture "q" %}{{ ‸a }}{% endcapture %}{{ q }}{% cycle "g": 1, ‸b %}
     {% case total %}{% when 1 %}{{ ‸c }}{% else %}{{ ‸e }}{% endcase %}{% panel title: ‸f %}{% endpanel %}`,
    ...[..."abcef"].map(variable),
  ],
  "a comparison that can hold passes": [
    `{% assign mode = "a" %}{% if mode == "b" or at == "2026-01-01" or task.owner == nil or debug == true %}{% endif %}
     {% if task.title contains "x" or tasks == empty or task.note == blank or version == "2" %}{% endif %}
     {% if task.state == "open" %}{% elsif task.state == "open" %}{% endif %}`,
  ],
  "a loop or a filter on the wrong kind of value is a problem": [
    `{% for x in ‸total %}{% endfor %}{% table x in ‸task %}{% column "A" %}{% endtable %}
     {{ task | ‸bytes }}{{ task.done | ‸relative_time }}{{ task | ‸table }}{{ tasks | ‸detail }}{{ at | ‸plural: "a" }}
     {{ task.title | bytes }}{{ labels | plural: "a" }}{{ task.owner | detail }}`,
    '"for" needs a list, not number',
    '"table" needs a list, not Task',
    '"bytes" needs a number, not Task',
    '"relative_time" needs a time, not boolean',
    '"table" needs a list',
    '"detail" needs a record',
    '"plural" needs a number or a list, not Date',
  ],
  "a field that may be absent gets a warning where it would fail": [
    `{{ task.‸due }}{% for t in ‸maybe %}{% endfor %}{{ tasks | table: "‸note" }}
     {% if task.due %}{% else %}{{ task.‸due }}{% endif %}{% for e in events %}{{ e.‸tag }}{% endfor %}
     {{ task.‸note | upcase | default: "" }}{% if task.note != "" %}{{ task.‸note }}{% endif %}`,
    ...["due", "maybe", "note", "due", "tag", "note", "note"].map(absent),
  ],
  "a guard silences that warning": [
    `{% if task.due %}{{ task.due }}{% endif %}{{ task.note | default: "" }}{{ task.owner.name }}
     {% unless task.note == nil %}{{ task.note }}{% endunless %}{% if maybe.size > 0 %}{{ maybe[0].id }}{% endif %}
     {% if task.note != blank and total > 0 %}{{ task.note }}{% endif %}{{ tasks | table: "note", placeholder: "" }}
     {% for t in tasks %}{% unless t.due %}{% continue %}{% endunless %}{{ t.due }}{% endfor %}
     {% assign dated = tasks | where: "due" %}{% for t in dated %}{{ t.due }}{% endfor %}
     {% for e in events %}{% case e.kind %}{% when "tag" %}{{ e.tag }}{% else %}{{ e.commits }}{% endcase %}{% endfor %}
     {% if task.done %}{{ task.due }}{% endif %}`,
  ],
  "a field of another member of a union is only a warning": [
    `{% for e in events %}{% if e.kind == "push" %}{{ e.‸tag }}{{ e.‸nope }}{% endif %}{% endfor %}`,
    'warning: "tag" is always absent here, where the value is { kind, commits }. Valid names: ',
    field("nope", "{ kind, commits } | { kind, tag }"),
  ],
  "a guard does not hide a field that the branch has ruled out": [
    `{% for e in events %}{% case e.kind %}{% when "push" %}{{ e.‸tag | default: "-" }}{% if e.‸tag %}{% endif %}
     {% else %}{{ e.tag | default: "-" }}{% endcase %}{{ e.tag | default: "-" }}{% if e.tag %}{% endif %}{% endfor %}`,
    ...Array(2).fill('warning: "tag" is always absent here'),
  ],
  "a condition that is always true gets a warning with the test that was meant": [
    `{% if ‸tasks %}{% endif %}{% unless ‸task.title %}{% endunless %}{% if task.done or ‸total %}{% endif %}
     {% if ‸tasks.size %}{% endif %}{% if maybe or task.note or task.owner or counts.x or tasks.first %}{% endif %}`,
    "warning: tasks is always true, since [] is true in Liquid. Write tasks.size > 0.",
    'warning: task.title is always true, since "" is true in Liquid. Write task.title != "".',
    "warning: total is always true, since 0 is true in Liquid. Write total != 0.",
    "warning: tasks.size is always true, since 0 is true in Liquid. Write tasks.size > 0.",
  ],
  "size on a record that lost that field gets a warning": [
    "{{ task.‸size }}",
    'warning: Task has no field "size"',
  ],
  "the names of styles are checked where they are known": [
    `{% assign s = "‸opne" %}{% if task.done %}{% assign s = "closed" %}{% endif %}{{ 1 | style: s }}
     [‸lvl-{{ total }}]x[/lvl-{{ total }}] [‸is-{{ task.state }}]x[/is-{{ task.state }}]
     [{{ task.state }}]x[/{{ task.state }}] [level-{{ total }}]x[/level-{{ total }}] {{ 1 | style: task.title }}
     {% assign c = task.note | default: "‸mutd" %}{% panel style: c %}{% endpanel %} [n{{ total }}]`,
    'Unknown style "opne". Did you mean "open"?',
    `No style's name starts with "lvl-"`,
    'warning: task.state can be "closed", and there is no style "is-closed"',
    'Unknown style "mutd"',
  ],
  "the context, args and options are typed": [
    `{{ version }}{{ tick.width }}{{ tick.‸a }}{% if args.all %}{{ options.org }}{% endif %}{{ args.‸b }}
     {{ options.‸output }}{% if args.by == ‸"name" or args.pin == ‸1 or ‸args %}{% endif %}`,
    ...[field("a", "{ width }"), field("b", "args"), field("output", "options")],
    ...['"name" is never', "1 is never the value of args.pin. It is a string", variable("args")],
  ],
  "a partial is checked with the arguments of each call": [
    {
      "":
        `{% render "@/row", t: task %}{% render "@/row", t: repo %}{% render "@/each" for tasks as t %}
           {% render "@/each" with task as t %}`,
      row: "{{ t.‸title }}{{ version }}{{ args.all }}",
      each: "{{ t.‸a }}{{ ‸total }}",
    },
    ...[field("title", "Repo"), field("a"), `${variable("total")} in the call from `],
  ],
  "a partial's guarded argument need be given by only one call": [
    {
      "": `{% render "@/row", t: task, big: true %}{% render "@/row" %}`,
      row: `{% if big %}{{ t.id }}{% endif %}{{ t.title | default: "" }}{% if ‸small %}{% endif %}`,
    },
    variable("small"),
  ],
  "a partial may guard a field that only some of its calls have ruled out": [
    {
      "": `{% for e in events %}{% if e.kind == "push" %}{% render "@/row", e: e %}
           {% else %}{% render "@/row", e: e %}{% endif %}{% endfor %}`,
      row: `{% if e.tag %}{{ e.tag }}{% endif %}{{ e.commits | default: 0 }}`,
    },
  ],
  "a guard at the call counts inside the partial": [
    {
      "": `{% if task.due %}{% render "@/row", t: task %}{% render "@/row", t: repo %}{% endif %}`,
      row: "{{ t.‸due }}",
    },
    field("due", "Repo"),
  ],
  "a recursive partial ends": [
    {
      "": `{% render "@/node", n: task %}`,
      node: `{{ n.‸a }}{% for s in n.subtasks %}{% render "@/node", n: s %}{% endfor %}`,
    },
    field("a"),
  ],
  "include shares its caller's variables": [
    {
      "": `{% for t in tasks %}{% include "@/row", n: 1 %}{% endfor %}{{ made.‸a }}{{ ‸n }}`,
      row: "{{ t.id }}{{ n }}{{ total }}{% assign made = t %}",
    },
    ...[field("a"), variable("n")],
  ],
  "a layout and its blocks are checked together": [
    {
      "": `{% layout "@/frame", heading: task %}{% assign early = 1 %}
           {% block body %}{{ t.‸a }}{{ block.super }}{{ heading.id }}{% endblock %}`,
      frame:
        `{{ heading.‸b }}{{ early }}{% for t in tasks %}{% block body %}{{ t.‸c }}{% endblock %}{% endfor %}`,
    },
    ...[field("a"), field("b"), field("c")],
  ],
  "a partial's name may be computed": [
    {
      "":
        `{% for e in events %}{% render "@/{{ e.kind }}", e: e %}{% endfor %}{% render ‸task.title %}`,
      push: "{{ e.commits }}{{ e.‸a }}",
      tag: "{{ e.tag }}",
    },
    'warning: The template that "render" names here is not checked',
    field("a", "{"),
  ],
  "standout-ignore silences the next line only": [
    "{% # standout-ignore %}\n{{ task.a }}{{ task.due }}\n{{ task.‸b }}",
    field("b"),
  ],
};

Deno.test("check reads Liquid as the renderer does", (t) => {
  const names = Object.keys(CASES).map((_, index) => `c${index}`);
  const cases = Object.entries(CASES).map(([name, [given, ...says]], index) => {
    const templates = Object.entries(typeof given === "string" ? { "": given } : given);
    const files = templates.map(([partial, text]) => [
      `t/${names[index]}${partial && `/${partial}`}.liquid`,
      text.replaceAll("@/", `${names[index]}/`),
    ]);
    return { name, says, files: Object.fromEntries(files) };
  });
  return checkCases(t, cases, { "main.ts": mainModule(names) });
});
