import process from "node:process";
import { buildApplication, buildCommand, buildRouteMap, numberParser, run } from "@stricli/core";
import { printTable } from "./print_table.ts";

const list = buildCommand({
  func: ({ count }: { count: number }) => printTable(count),
  parameters: {
    flags: { count: { kind: "parsed", parse: numberParser, brief: "", default: "10" } },
  },
  docs: { brief: "" },
});
const routes = buildRouteMap({ routes: { list }, docs: { brief: "" } });
await run(buildApplication(routes, { name: "app" }), Deno.args, { process });
