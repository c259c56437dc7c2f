// `render`, `Renderer` and the checks are synchronous. See internal/on_demand.ts.
import { YAML_WRITER } from "./formats/on_demand.ts";
import * as yamlWriter from "./formats/yaml.ts";
import * as liquid from "./liquid/mod.ts";
import * as sandbox from "./liquid/sandbox.ts";
import { LIQUID, SANDBOX } from "./on_demand.ts";

LIQUID.provide(liquid);
SANDBOX.provide(sandbox);
YAML_WRITER.provide(yamlWriter);
