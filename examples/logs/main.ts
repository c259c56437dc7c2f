import { App } from "@standout/core";
import { filter, summary } from "./commands.ts";
import styles from "./styles.yaml" with { type: "text" };
import summaryTemplate from "./templates/summary.liquid" with { type: "text" };

export const app = App.builder({
  name: "logs",
  version: "1.0.0",
  about: "Filter and summarise JSON Lines logs of any size",
  flags: { fields: true, template: true, quiet: true, verbose: true },
})
  .commands(filter, summary)
  .templates({ summary: summaryTemplate })
  .styles({ default: styles })
  .build();

if (import.meta.main) await app.run();
