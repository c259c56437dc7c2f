import { join, type Text } from "../internal/text/styled.ts";
import { bodyCell, emptyColumn, inStyleOf } from "./cells.ts";
import { checkColumns, InferredFields } from "./columns.ts";
import { layOut, type Surface } from "./engine.ts";

/** Shows one record as aligned labels and values, with one line for each of `columns`. */
export function detail(item: unknown, columns: unknown, surface: Surface): Text {
  const { limits } = surface;
  const settings = { limits, ambiguousWide: false, markdown: false, placeholder: undefined };
  const rows = checkColumns(columns ?? new InferredFields([item]).columns(), limits).map((spec) => {
    const cell = bodyCell(item, emptyColumn(spec), settings);
    const text = cell.lines ? join(cell.lines, "\n") : cell.text;
    return { label: spec.header, value: inStyleOf(cell, text) };
  });
  return layOut(rows, {
    header: false,
    columns: [
      { key: "label", style: "detail-label", overflow: "wrap" },
      { key: "value", align: "left", overflow: "wrap" },
    ],
  }, surface);
}
