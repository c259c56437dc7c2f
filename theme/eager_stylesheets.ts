// `Theme.fromCss` and its kin are synchronous. See base/on_demand.ts.
import * as css from "./css.ts";
import { CSS_PARSER, YAML_PARSER } from "./on_demand.ts";
import * as yamlSheet from "./yaml_sheet.ts";

CSS_PARSER.provide(css);
YAML_PARSER.provide(yamlSheet);
