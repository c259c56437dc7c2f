// The app that output_file_test.ts bundles, and runs on Deno and on Node.
import { chdir } from "node:process";
import { App, arg, command, outcome } from "@standout/core";

await App.builder({ name: "fix" })
  .commands(command({
    name: "put",
    args: { times: arg.integer({ positional: true, default: 1 }), cd: arg.string() },
    handler({ times, cd }) {
      console.error("ran");
      if (cd) chdir(cd);
      return outcome.text("new\n".repeat(times));
    },
  }))
  .command("broken", async function* () {
    yield "x".repeat(100_000);
    await new Promise((resolve) => setTimeout(resolve, 50));
    throw new Error("boom");
  })
  .command("code", (_, ctx) => ctx.open("in").text().catch((error) => error.code))
  .build()
  .run();
