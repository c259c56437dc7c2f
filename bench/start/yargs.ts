import yargs from "yargs";
import { printTable } from "./print_table.ts";

const options = { count: { type: "number", default: 10 } };
yargs(Deno.args).command("list", "", options, ({ count }: { count: number }) => printTable(count))
  .parse();
