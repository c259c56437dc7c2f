import { StandoutError, type Warn } from "../../internal/error.ts";
import type { FileRegistry, Resource, Resources } from "../../internal/files/registry.ts";
import type { Host } from "../../internal/host/host.ts";
import { quote } from "../../internal/inert.ts";
import type { AllLimits } from "../../internal/limits.ts";
import { chooseFrom } from "../../internal/suggest.ts";
import { parseStylesheet, sheetOf, Theme } from "../../theme/theme.ts";

/** An app's stylesheets, and which of them is the default. */
export class Themes {
  readonly #registry: FileRegistry;
  readonly #preferred: Theme | string | undefined;
  readonly #limits: AllLimits;
  readonly #parsed = new Map<string, { text: string; theme: Theme }>();

  constructor(registry: FileRegistry, preferred: Theme | string | undefined, limits: AllLimits) {
    this.#registry = registry;
    this.#preferred = preferred;
    this.#limits = limits;
  }

  open(host: Host): Resources {
    return this.#registry.open(host, this.#limits);
  }

  #parse({ file, read }: Resource, warn: Warn | undefined): Theme {
    const text = read(warn);
    let known = this.#parsed.get(file);
    if (known?.text !== text) {
      known = { text, theme: parseStylesheet(text, { file, limits: this.#limits }) };
      this.#parsed.set(file, known);
    }
    return known.theme;
  }

  static find(sheets: Resources, name: string): Resource {
    const found = sheets.get(name);
    if (found) return found;
    const hint = chooseFrom(name, sheets.keys(), "themes");
    throw new StandoutError("option", `Unknown theme ${quote(name)}`, { hint });
  }

  isCustom(sheets: Resources): boolean {
    return sheets.size > 0 || this.#preferred !== undefined;
  }

  defaultSheet(sheets: Resources): Resource | undefined {
    if (typeof this.#preferred === "string") return Themes.find(sheets, this.#preferred);
    if (sheets.has("default") || this.#preferred) return sheets.get("default");
    if (sheets.size < 2) return [...sheets.values()][0];
    throw new StandoutError("setup", "There are several stylesheets and no default", {
      hint: 'Call one of them "default", or pick one with .theme(name).',
    });
  }

  /** Throws if the chosen theme is unknown or invalid. */
  check(host: Host, chosen: string | Theme): void {
    const sheets = this.open(host);
    this.compose(sheets, typeof chosen === "string" ? Themes.find(sheets, chosen) : chosen)
      .validate();
  }

  /** The default theme, with the chosen one's styles overriding its own. */
  compose(sheets: Resources, chosen?: Theme | Resource, warn?: Warn): Theme {
    const sheet = this.defaultSheet(sheets);
    const layers: Theme[] = [];
    if (sheet) layers.push(this.#parse(sheet, warn));
    if (this.#preferred instanceof Theme) layers.push(this.#preferred);
    if (chosen instanceof Theme) layers.push(chosen);
    else if (chosen && chosen !== sheet) layers.push(this.#parse(chosen, warn));
    for (const warning of layers.flatMap((layer) => sheetOf(layer).warnings)) warn?.(warning);
    return layers.length > 0 ? layers.reduce((below, above) => below.merge(above)) : new Theme();
  }
}
