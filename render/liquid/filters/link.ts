import { toText } from "../../../internal/data/to_text.ts";
import { linked, plain } from "../../../internal/text/styled.ts";
import { type LiquidFilter, valueFilter } from "../filter.ts";

export const link: LiquidFilter = valueFilter(["url"], (label, { url }, { limits }) => {
  const address = typeof url === "string" ? url : plain(toText(url, limits));
  return linked(address.trim(), toText(label, limits));
});
