import { program } from "commander";
import { printTable } from "./print_table.ts";

program.command("list").option("--count <count>", "", Number, 10)
  .action(({ count }: { count: number }) => printTable(count));
program.parse();
