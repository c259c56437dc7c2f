import { OnDemand } from "../../internal/on_demand.ts";

export const YAML_WRITER: OnDemand<typeof import("./yaml.ts")> = new OnDemand(
  "The YAML writer",
  () => import("./yaml.ts"),
);
