import Table from "cli-table3";
import colors from "picocolors";
import { rows } from "../data.ts";

export function printTable(count: number): void {
  const table = new Table({ head: ["ID", "Title", "Status"], style: { compact: true } });
  for (const { id, title, status } of rows(count)) {
    const color = status === "open" ? colors.yellow : colors.green;
    table.push([colors.dim(id), colors.bold(title), color(status)]);
  }
  console.log(table.toString());
}
