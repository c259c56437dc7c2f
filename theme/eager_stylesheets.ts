// `Theme.fromCss` and its kin are synchronous. See internal/on_demand.ts.
import { CSS_PARSER, YAML_PARSER } from "./on_demand.ts";
import * as css from "./sheet/css.ts";
import * as yamlSheet from "./sheet/yaml_sheet.ts";

CSS_PARSER.provide(css);
YAML_PARSER.provide(yamlSheet);
