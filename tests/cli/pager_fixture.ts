// The app that pager_test.ts bundles, and runs on Deno and on Node.
import { App, command } from "@standout/core";

const handler = () => Array.from({ length: 99 }, (_, i) => `line ${i}`);
await App.builder({ name: "app" }).commands(command({ name: "show", pager: true, handler })).build()
  .run();
