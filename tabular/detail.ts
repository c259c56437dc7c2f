import { join, styled, type Text } from "../internal/text/styled.ts";
import { bodyCell, emptyColumn } from "./cells.ts";
import { checkColumns, InferredFields } from "./columns.ts";
import { layOut, type Surface } from "./engine.ts";

/** Shows one record as aligned labels and values, with one line for each of `columns`. */
export function detail(item: unknown, columns: unknown, surface: Surface): Text {
  const { limits } = surface;
  const settings = { limits, ambiguousWide: false, markdown: false, placeholder: undefined };
  const rows = checkColumns(columns ?? new InferredFields([item]).columns(), limits).map((spec) => {
    const { text, lines, style } = bodyCell(item, emptyColumn(spec), settings);
    return { label: spec.header, value: styled(style, lines ? join(lines, "\n") : text) };
  });
  return layOut(rows, {
    header: false,
    columns: [
      { key: "label", style: "detail-label", overflow: "wrap" },
      { key: "value", align: "left", overflow: "wrap" },
    ],
  }, surface);
}
