import {
  arg,
  type ArgValues,
  command,
  type Context,
  flag,
  type Mountable,
  outcome,
} from "../cli/mod.ts";
import { messageOf, printingOnce, type Warn } from "../internal/error.ts";
import { readText } from "../internal/files/text_file.ts";
import { toBytes } from "../internal/host/bytes.ts";
import { dirname } from "../internal/host/path.ts";
import { systemHost as host } from "../internal/host/system.ts";
import { COLOR_MODES, type ColorChoice } from "../internal/host/terminal.ts";
import { inert } from "../internal/inert.ts";
import { DEFAULT_LIMITS as limits } from "../internal/limits.ts";
import { endLine } from "../internal/text/styled.ts";
import { appTemplates } from "../render/app_templates.ts";
import { isFormat, type OutputMode } from "../render/formats/modes.ts";
import { serialize } from "../render/serialize.ts";
import { RenderTarget } from "../render/target.ts";
import { sheetOf, Theme } from "../theme/theme.ts";
import { readData } from "./data_file.ts";
import { toSvg } from "./svg.ts";

/** The tool's own `--output` and `--color`, which a preview has to know. */
export interface OutputOptions {
  readonly output?: OutputMode;
  readonly color?: ColorChoice;
}

const args = {
  template: arg.string({ positional: true, required: true, help: "The template's file" }),
  data: arg.string({ short: "d", valueName: "file", help: "JSON or YAML for it to show" }),
  style: arg.string({ short: "s", valueName: "file", help: "A CSS or YAML stylesheet" }),
  templateDir: arg.string({ valueName: "dir", help: "Where partials are; by default beside it" }),
  colorMode: arg.choice(COLOR_MODES, { valueName: "mode", help: "The background to show it for" }),
  width: arg.integer({ min: 1, max: limits.width, help: "The room for tables and wrapping" }),
  watch: flag({ short: "w", conflicts: ["svg"], help: "Show it again whenever it changes" }),
  svg: flag({ help: "Write a picture of it" }),
};

const POLL_MILLIS = 150;
const SVG_WIDTH = 80;
const CLEAR_SCREEN = "\x1b[H\x1b[2J";

async function renderPreview(
  given: ArgValues<typeof args>,
  { output = "auto", color }: OutputOptions,
  warn: Warn,
): Promise<string> {
  const { template: file, svg, colorMode, width } = given;
  const data = given.data === undefined ? {} : readData(given.data);
  if (isFormat(output) && !svg) return serialize(data, output, { limits });
  const text = readText(host, file, limits, warn);
  const templates = appTemplates();
  // The folder may be large, so it is searched only if the template might use a partial.
  if (/\b(render|include|layout)\b/.test(text)) {
    templates.registry.addDirectory(given.templateDir ?? dirname(file));
  }
  const theme = given.style === undefined ? new Theme() : Theme.fromFile(given.style);
  for (const warning of sheetOf(theme).warnings) warn(warning);
  const target = new RenderTarget({
    host,
    output,
    color,
    colorMode,
    width: width ?? (svg ? SVG_WIDTH : undefined),
    limits,
    templates,
    theme: () => theme,
    warn,
  });
  const painter = target.painter();
  const template = { file, text };
  await target.templates().prepare(template);
  const view = target.templates().render(template, data);
  return svg ? toSvg(view, painter, target.facts.colorMode) : painter.paint(endLine(view));
}

/**
 * Renders again and again, and prints the result whenever it differs. Unlike a file watcher, this
 * notices every kind of change: an edited partial, a file saved by renaming, a resized terminal.
 */
async function watch(render: () => Promise<string>, signal: AbortSignal): Promise<void> {
  let shown: string | undefined;
  while (!signal.aborted) {
    let text: string;
    try {
      text = await render();
    } catch (error) {
      text = `error: ${inert(messageOf(error))}\n`;
    }
    if (text !== shown) {
      host.writeSync("stdout", toBytes((host.isTerminal("stdout") ? CLEAR_SCREEN : "") + text));
    }
    shown = text;
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLIS));
  }
}

export const preview: Mountable<unknown, OutputOptions> = command({
  name: "preview",
  about: "Show a template with sample data",
  args,
  examples: [
    "standout preview templates/list.liquid -d sample.json -s styles/default.css --watch",
    "standout preview list.liquid -d sample.yaml --color-mode light --svg > list.svg",
  ],
  async handler(given, ctx: Context<unknown, OutputOptions>) {
    const warn = printingOnce(ctx.warn);
    if (!given.watch) return outcome.text(await renderPreview(given, ctx.options, warn));
    await watch(() => renderPreview(given, ctx.options, warn), ctx.signal);
    return outcome.silent();
  },
});
