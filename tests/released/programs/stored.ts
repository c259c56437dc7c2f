// Stylesheets, templates and topics as users stored them.
import { App, command, Renderer, Theme } from "@standout/core";
import { runApp } from "@standout/core/testing";
import {
  renderTopic,
  renderTopicList,
  Topic,
  type TopicFormat,
  type TopicOptions,
  TopicRegistry,
} from "@standout/core/topics";

const stored = (path: string): URL => new URL(`../stored/${path}`, import.meta.url);
const words = (text: string): string[] => text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
const same: Record<string, unknown> = {};
const atLeast: Record<string, unknown> = {};

for (const file of ["default.css", "windows.css", "sunny.yaml", "wide.yml"]) {
  const theme: Theme = Theme.fromFile(stored(`styles/${file}`));
  for (const mode of ["light", "dark"] as const) {
    const styles = theme.styles(mode);
    same[`${file} ${mode}`] = ["name", "heading", "alias", "late", "faint"].map((name) =>
      styles.apply(name, name, { colorDepth: "truecolor" })
    );
  }
}

const data = {
  title: "Café plan",
  level: "warning",
  note: "[bold]from data[/bold]",
  nothing: null,
  at: new Date("2026-03-01T12:00:00Z"),
  now: new Date("2026-03-04T12:00:00Z"),
  tags: ["b", "a", "b"],
  tasks: [
    { id: 1, title: "Write the 日本語 guide", owner: { name: "Ann" }, isDone: true },
    { id: 12, title: "Fix [urgent] login", owner: { name: "Bo" }, isDone: false },
  ],
  root: {
    name: "src",
    children: [{ name: "cli", children: [{ name: "a.ts" }] }, { name: "b.ts" }],
  },
};
const renderer = new Renderer(Theme.fromFile(stored("styles/default.css"))).addTemplateDir(
  stored("templates/"),
);
for (const name of ["page", "tags", "filters", "layouts", "notepad", "legacy"]) {
  for (const output of ["text", "term-debug"] as const) {
    same[`${name} ${output}`] = renderer.render(name, data, {
      output,
      width: 44,
      colorMode: "dark",
    });
  }
}

const format: TopicFormat = "markdown";
const inline: TopicOptions = {
  title: "In code",
  content: "Some *words*.",
  name: "Own Name",
  format,
};
const registry: TopicRegistry = new TopicRegistry({ limits: { depth: 16 } })
  .addTopicDir(stored("topics/"))
  .addTopicDir(stored("absent/"), { optional: true })
  .addTopic(new Topic(inline))
  .addTopic(
    Topic.fromText("A title\n=======\n\nText.", { name: "underlined", format: "text", limits: {} }),
  )
  .addTopics({ "embedded.md": "# Embedded\n\nText." }, { reloadFrom: stored("absent/") });
for (const topic of registry.list()) {
  same[`topic ${topic.name}`] = [topic.title, topic.format, topic.content];
  const shown: string = await renderTopic(topic, undefined, { output: "text", width: 60 });
  // Markdown keeps its words, but may be laid out in other ways.
  if (topic.format === "text") same[`shown ${topic.name}`] = shown;
  else atLeast[`words of ${topic.name}`] = words(shown);
}
same.get = [registry.get("SYNCING")?.title, registry.get("nope")];
atLeast.topicList = words(renderTopicList(registry, new Theme(), { output: "text" })).filter((
  word,
) => word !== "topics");

const app = App.builder({ name: "app", version: "1.0.0", about: "Plans" })
  .commands(command({ name: "page", about: "Show the plan", handler: () => data }))
  .templateDir(stored("templates/"))
  .templateDir(stored("pages/"))
  .styleDir(stored("styles/"))
  .theme("sunny")
  .topicDir(stored("topics/"))
  .build();
for (const line of ["page --output term", "help", "help page", "help paging", "help topics"]) {
  const { code, stdout } = await runApp(app, line.split(" "), { colorMode: "light" });
  same[`app ${line}`] = { code, stdout };
}

console.log(JSON.stringify({ same, atLeast }));
