// The app that input_test.ts runs on a terminal, under Deno and Node.
import { spawnSync } from "node:child_process";
import { text } from "@clack/prompts";
import { App, arg, command, flag } from "@standout/core";
import "../support/never_idle.ts";

const pause = (millis) => new Promise((resolve) => setTimeout(resolve, millis));

await App.builder({ name: "fix" }).commands(
  command({
    name: "close",
    effect: "destructive",
    hooks: { after: () => console.error("after") },
    async handler(_, ctx) {
      ctx.progress({ label: "Closing", total: 9 });
      await pause(100);
      return `answer ${await ctx.confirm("Really?")}`;
    },
  }),
  command({
    name: "login",
    effect: "destructive",
    async handler(_, ctx) {
      ctx.progress({ label: "One", total: 9 });
      ctx.progress({ label: "Two", total: 9 });
      const first = await ctx.confirm("First?");
      const name = await ctx.suspend(() => text({ message: "Your name?" }));
      const child = 'echo "Child asks"; read word; echo "child got $word"';
      await ctx.suspend(() => spawnSync("sh", ["-c", child], { stdio: "inherit" }));
      return `${first} ${name} ${await ctx.confirm("Last?")}`;
    },
  }),
  command({
    name: "create",
    args: { body: arg.text({ from: ["file", "editor"], default: "draft" }), fail: flag() },
    handler({ body, fail }) {
      if (fail) throw new Error("offline");
      return JSON.stringify(body);
    },
  }),
  command({
    name: "note",
    args: { body: arg.text({ from: ["stdin"] }) },
    handler: ({ body }) => body,
  }),
).build().run();
