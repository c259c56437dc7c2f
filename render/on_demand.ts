import { OnDemand } from "../internal/on_demand.ts";

export const LIQUID: OnDemand<typeof import("./liquid/mod.ts")> = new OnDemand(
  "Liquid",
  () => import("./liquid/mod.ts"),
);

export const SANDBOX: OnDemand<typeof import("./liquid/sandbox.ts")> = new OnDemand(
  "The sandbox",
  () => import("./liquid/sandbox.ts"),
);
