import { OnDemand } from "../base/on_demand.ts";

export const CSS_PARSER: OnDemand<typeof import("./css.ts")> = new OnDemand(
  "The CSS parser",
  () => import("./css.ts"),
);

export const YAML_PARSER: OnDemand<typeof import("./yaml_sheet.ts")> = new OnDemand(
  "The YAML parser",
  () => import("./yaml_sheet.ts"),
);
