// Templates, views, styles and themes, with no app.
import * as core from "@standout/core";
import {
  type DetailView,
  detailView,
  type DetailViewOptions,
  type DirectoryOptions,
  type EmbeddedFiles,
  type EmbedOptions,
  type ErrorDetails,
  type ErrorKind,
  type Filter,
  type Format,
  type Limits,
  type ListView,
  listView,
  type ListViewOptions,
  type OutputMode,
  render,
  Renderer,
  type RenderOptions,
  type SourceLocation,
  StandoutError,
  type TagIssue,
  type TemplateContext,
  type TerminalFacts,
  validateTemplate,
  type ViewMessage,
  type ViewOptions,
} from "@standout/core/render";
import {
  type AdaptiveStyle,
  type ApplyOptions,
  type Color,
  type ColorDepth,
  type ColorMode,
  DEFAULT_MISSING_STYLE_INDICATOR,
  detectColorMode,
  type Rgb,
  rgbToAnsi256,
  setThemeDetector,
  Style,
  type StyleAttributes,
  Styles,
  type StylesheetOptions,
  Theme,
} from "@standout/core/theme";

const same: Record<string, unknown> = {};

const orange: Rgb = [255, 107, 53];
const colors: Color[] = [
  "bright_red",
  "bright-blue",
  "default",
  208,
  "#f80",
  "#ff6b35",
  "rgb(1, 2, 3)",
  "teal",
  orange,
];
const depths: ColorDepth[] = ["ansi16", "ansi256", "truecolor"];
for (const colorDepth of depths) {
  const options: ApplyOptions = { colorDepth };
  same[colorDepth] = colors.map((color) => new Style().fg(color).bg(color).apply("x", options));
}
const plain = new Style();
same.named = [
  plain.black(),
  plain.red(),
  plain.green(),
  plain.yellow(),
  plain.blue(),
  plain.magenta(),
  plain.cyan(),
  plain.white(),
  plain.gray(),
].map((style) => style.apply("x"));
const attributes: StyleAttributes = {
  fg: "red",
  bg: 0,
  bold: true,
  dim: false,
  italic: true,
  underline: false,
  blink: false,
  reverse: true,
  hidden: false,
  strikethrough: false,
};
const everything: Style = plain.bold().dim().italic().underline().blink().reverse().hidden()
  .strikethrough();
same.attributes = [
  everything.apply("x"),
  everything.bold(false).attributes.bold,
  everything.merge(new Style(attributes)).apply("x"),
];
same.rgbToAnsi256 = [rgbToAnsi256(orange), core.rgbToAnsi256([128, 128, 128])];

const styles: Styles = new Styles().add("loud", plain.bold()).add("alias", "loud");
styles.validate();
const resolved: Map<string, Style> = styles.toResolvedMap();
same.styles = [
  styles.apply("alias", "x", { colorDepth: "ansi16" }),
  styles.applyPlain("alias", "x"),
  styles.applyWithMode("loud", "x", true),
  styles.applyDebug("alias", "x"),
  styles.apply("typo", "x"),
  styles.missingIndicator("??").apply("typo", "x"),
  styles.has("loud"),
  styles.size,
  [...resolved.keys()],
  DEFAULT_MISSING_STYLE_INDICATOR,
];

const limits: Limits = { fileSize: 10_000, depth: 8, width: 200 };
const sheet: StylesheetOptions = { file: "own.css", limits };
const adaptive: AdaptiveStyle = { base: "loud", light: plain.black(), dark: plain.white() };
const theme: Theme = new Theme().add("loud", plain.bold()).addAdaptive("panel", adaptive)
  .merge(Theme.fromCss(".count { color: cyan }", sheet)).merge(
    Theme.fromYaml("note: yellow italic"),
  );
theme.validate();
const modes: ColorMode[] = ["light", "dark"];
same.adaptive = modes.map((mode) => theme.styles(mode).apply("panel", "x"));
setThemeDetector(() => "light");
same.detected = [
  detectColorMode(),
  core.detectColorMode(),
  render("[panel]x[/panel]", {}, theme, { output: "term" }),
];
core.setThemeDetector(undefined);

interface Task {
  id: number;
  title: string;
}
const tasks: Task[] = [{ id: 1, title: "Tea" }, { id: 2, title: "=A1" }];
const context: TemplateContext = {
  app: "demo",
  facts: (
    terminal: TerminalFacts,
  ) => [
    terminal.isTerminal,
    terminal.color,
    terminal.colorDepth,
    terminal.colorMode,
    terminal.width,
  ],
};
const options: RenderOptions = {
  colorMode: "dark",
  colorDepth: "ansi256",
  width: 40,
  context,
  limits,
};
const formats: Format[] = ["json", "ndjson", "yaml", "csv", "xml"];
const outputs: OutputMode[] = ["auto", "term", "text", "term-debug", ...formats];
for (const output of outputs) {
  same[output] = render(
    "[count]{{ items | plural: 'task' }}[/count] [note]{{ app }}[/note] {{ facts }}",
    tasks,
    theme,
    { ...options, output },
  );
}
const text: core.RenderOptions = { output: "text" satisfies core.OutputMode };
same.columns = core.render("", tasks, undefined, {
  output: "csv",
  columns: [{ key: "title", header: "Name" }],
  escapeFormulas: false,
});
same.values = render(
  "",
  {
    at: new Date(0),
    big: 2n ** 70n,
    bytes: new Uint8Array([1]),
    set: new Set([1]),
    map: new Map([["a", null]]),
  },
  undefined,
  { output: "json" },
);

const repeat: Filter = (value: string, times: number, named: { between: string }) =>
  Array(times).fill(value).join(named.between);
const embedded: EmbeddedFiles = { "parts/row.liquid": "{{ title | repeat: 2, between: '-' }}" };
const reload: EmbedOptions = { reloadFrom: new URL("./absent/", import.meta.url) };
const optional: DirectoryOptions = { optional: true };
const renderer: Renderer = new core.Renderer(theme).addFilter("repeat", repeat).addTemplates(
  embedded,
  reload,
)
  .addTemplateDir(new URL("./absent/", import.meta.url), optional)
  .addTemplate(
    "all",
    "{% for task in items %}\n{% render 'parts/row', title: task.title %}\n{% endfor %}",
  );
same.renderer = renderer.render("all", tasks, text);

const message: ViewMessage = { level: "warning", text: "One is late" };
const around: ViewOptions = {
  intro: "Tasks",
  ending: "That is all",
  messages: [message, "A note"],
};
const listOptions: ListViewOptions<Task> = {
  ...around,
  empty: "None",
  total: 9,
  filterSummary: "open",
  columns: ["title"],
  border: "ascii",
};
const list: ListView<Task> = listView(tasks, listOptions);
const detailOptions: DetailViewOptions<Task> = {
  ...around,
  columns: [{ key: "id", format: (id) => `#${id}` }, "title"],
};
const detail: DetailView<Task> = detailView(tasks[0], detailOptions);
same.views = [
  list,
  detail,
  core.listView([], { empty: "None" }),
  core.detailView(tasks[1]),
  tasks,
  ["a", "b"],
].map((view) => renderer.renderView(view, text));
same.listFields = [
  list.items,
  list.total,
  list.empty,
  list.filterSummary,
  list.messages,
  list.intro,
  list.ending,
  list.table.border,
];
same.detailFields = [
  detail.item,
  detail.messages,
  detail.intro,
  detail.ending,
  detail.columns?.length,
];

const issues: TagIssue[] = validateTemplate("[cuont]x[/cuont]\n[loud]", theme, { limits });
same.issues = issues.map((
  { kind, name, line, column, suggestion, message },
) => [kind, name, line, column, suggestion, message.includes(name)]);
same.noIssues = core.validateTemplate(
  "[bold]x[/bold]",
  new core.Theme().add("own", new core.Style()),
);

function failure(work: () => unknown): unknown {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof core.StandoutError)) throw error;
    const kind: ErrorKind = error.kind;
    return [kind, error.location?.file, error.location?.line, error.path];
  }
}
same.failures = [
  () => render("\n{{ nope }}", {}),
  () => Theme.fromCss(".a {\n  colour: red }", sheet),
  () => new core.Styles().add("a", "b").add("b", "a").validate(),
  () => render(" ".repeat(10_001), {}, theme, { limits }),
].map(failure);
const location: SourceLocation = { file: "a.txt", line: 1, column: 2, excerpt: "1 | abc" };
const details: ErrorDetails = {
  hint: "Mend it.",
  location,
  path: ["a"],
  problems: [new StandoutError("file", "Inner", {})],
  cause: 1,
};
const own = new StandoutError("data", "Wrong", details);
same.ownError = [
  own.name,
  own.kind,
  own.summary,
  own.hint,
  own.location,
  own.path,
  own.problems?.length,
  own.cause,
];

console.log(JSON.stringify({ same }));
