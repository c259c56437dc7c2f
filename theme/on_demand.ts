import { OnDemand } from "../internal/on_demand.ts";

export const CSS_PARSER: OnDemand<typeof import("./sheet/css.ts")> = new OnDemand(
  "The CSS parser",
  () => import("./sheet/css.ts"),
);

export const YAML_PARSER: OnDemand<typeof import("./sheet/yaml_sheet.ts")> = new OnDemand(
  "The YAML parser",
  () => import("./sheet/yaml_sheet.ts"),
);
