import { StandoutError } from "../../internal/error.ts";
import type { Host } from "../../internal/host/host.ts";
import { COLOR_CHOICES } from "../../internal/host/terminal.ts";
import { quote } from "../../internal/inert.ts";
import { didYouMean, listNames, oneOf } from "../../internal/suggest.ts";
import { OUTPUT_MODES } from "../../render/formats/modes.ts";
import { Theme } from "../../theme/theme.ts";
import type { Settings } from "../define/app_definition.ts";
import { type Failure, toFailure } from "../define/failure.ts";
import type { Program } from "../program/program.ts";

/** What `.settings()` returned, sorted into what can be used and what cannot. */
interface CheckedSettings {
  /** The settings that are set and valid. */
  readonly settings: Settings;
  /** One for each bad value, or one for what the function threw. */
  readonly failures: readonly Failure[];
  /** One for each unknown key. */
  readonly warnings: readonly string[];
}

function expect(isValid: boolean, key: string, expected: string, value: unknown): void {
  if (isValid) return;
  const summary = `The setting ${quote(key)} must be ${expected}, not ${quote(value)}`;
  throw new StandoutError("option", summary);
}

/** Each throws if the value is bad. */
const CHECKS: Record<keyof Settings, (value: unknown) => void> = {
  theme: (value) =>
    expect(
      typeof value === "string" || value instanceof Theme,
      "theme",
      "a name or a Theme",
      value,
    ),
  output: (value) => oneOf(value, OUTPUT_MODES, "output mode"),
  color: (value) => oneOf(value, COLOR_CHOICES, "colour choice"),
  pager: (value) =>
    expect(
      typeof value === "boolean" || value === "always",
      "pager",
      'true, false or "always"',
      value,
    ),
  escapeFormulas: (value) =>
    expect(typeof value === "boolean", "escapeFormulas", "true or false", value),
};
const KEYS = Object.keys(CHECKS) as (keyof Settings)[];

function unknownKeyWarning(key: string): string {
  const hint = didYouMean(key, KEYS) ?? `Valid settings: ${listNames(KEYS)}.`;
  return `Unknown setting ${quote(key)}. ${hint}`;
}

function check(given: Settings, checkTheme: ((theme: string | Theme) => void) | undefined) {
  const settings: Record<string, unknown> = {};
  const failures: Failure[] = [];
  for (const key of KEYS) {
    const value = given[key];
    // An empty string is most often a variable that was cleared.
    if (value === undefined || value === null || value === "") continue;
    try {
      CHECKS[key](value);
      if (key === "theme") checkTheme?.(value as string | Theme);
      settings[key] = value;
    } catch (error) {
      // Settings usually come from the user's own flags or variables.
      failures.push(toFailure("usage", error));
    }
  }
  const unknownKeys = Object.keys(given).filter((key) => !Object.hasOwn(CHECKS, key));
  return { settings, failures, warnings: unknownKeys.map(unknownKeyWarning) };
}

/**
 * Calls the app's `.settings()` function, and never throws. With `loadTheme`, a theme that is
 * unknown or broken counts as a bad value; without, it fails when it is first used.
 */
export async function readSettings(
  program: Program,
  host: Host,
  { options, loadTheme }: { options: object; loadTheme: boolean },
): Promise<CheckedSettings> {
  try {
    const given = await program.settings?.({ options: options as never, env: host.env }) || {};
    if (typeof given !== "object") {
      throw new StandoutError("setup", `.settings() must return an object, not ${quote(given)}`);
    }
    return check(given, loadTheme ? (theme) => program.themes.check(host, theme) : undefined);
  } catch (error) {
    return { settings: {}, failures: [toFailure("setup", error)], warnings: [] };
  }
}
