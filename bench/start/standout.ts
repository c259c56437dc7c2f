import { App, arg, command } from "@standout/core";
import { rows } from "../data.ts";

const template = `{% table row in items, border: "light" %}
  {% column "ID", style: "muted" %}{{ row.id }}
  {% column "Title" %}[title]{{ row.title }}[/title]
  {% column "Status" %}[{{ row.status }}]{{ row.status }}[/{{ row.status }}]
{% endtable %}`;
const css = ".title { font-weight: bold } .open { color: yellow } .done { color: green }";

const list = command({
  name: "list",
  args: { count: arg.integer({ default: 10 }) },
  handler: ({ count }) => rows(count),
});
export const app = App.builder({ name: "app" }).commands(list).templates({ list: template })
  .styles({ default: css }).build();
if (import.meta.main) await app.run();
