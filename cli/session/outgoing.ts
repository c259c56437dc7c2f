// All that a run tells its user or its caller, apart from the handler's data, is made here: failures,
// warnings, remarks, questions and the labels of progress. So this is where secrets are masked.
import { mapStrings } from "../../internal/data/map_strings.ts";
import { normalize, type Plain } from "../../internal/data/normalize.ts";
import { attempt } from "../../internal/host/system_error.ts";
import type { AllLimits } from "../../internal/limits.ts";
import type { FinishOptions, Progress, ProgressOptions } from "../define/context.ts";
import { causesOf, type Failure, type Stage } from "../define/failure.ts";
import type { Secrets } from "../parse/secrets.ts";

export interface ShownFailure {
  readonly kind: Stage;
  readonly exitCode: number;
  readonly message: string;
  readonly hint: string | undefined;
  readonly excerpt: string | undefined;
  readonly causes: string[];
  readonly details: Plain;
}

export class Outgoing {
  readonly #secrets: Secrets;
  readonly #limits: AllLimits;

  constructor(secrets: Secrets, limits: AllLimits) {
    this.#secrets = secrets;
    this.#limits = limits;
  }

  text(text: unknown): string {
    return this.#secrets.hide(String(text));
  }

  #withoutSecretNumbers(value: Plain): Plain {
    if (Array.isArray(value)) return value.map((item) => this.#withoutSecretNumbers(item));
    if (typeof value === "object" && value !== null) {
      const entries = Object.entries(value);
      return Object.fromEntries(
        entries.map(([key, one]) => [key, this.#withoutSecretNumbers(one)]),
      );
    }
    const isNumber = typeof value === "number" || typeof value === "bigint";
    return isNumber && this.text(value) !== String(value) ? this.text(value) : value;
  }

  /** Data for scripts. It is null if it cannot be serialised, so that the message still goes out. */
  details(details: unknown): Plain {
    const plain = attempt(() => normalize(details, this.#limits)) ?? null;
    return this.#withoutSecretNumbers(mapStrings(plain, (text) => this.text(text)));
  }

  /** `note` is added to the hint. */
  failure(failure: Failure, note?: string): ShownFailure {
    const { kind, exitCode, message, excerpt, cause, details } = failure;
    const hint = [failure.hint, note].filter(Boolean).join(" ") || undefined;
    return {
      kind,
      exitCode,
      message: this.text(message),
      hint: hint && this.text(hint),
      excerpt: excerpt && this.text(excerpt),
      causes: causesOf(cause).map((one) => this.text(one)),
      details: this.details(details),
    };
  }

  #labelled<T extends { readonly label?: string } | undefined>(options: T): T {
    return options?.label === undefined ? options : { ...options, label: this.text(options.label) };
  }

  progress(start: (options: ProgressOptions) => Progress, options: ProgressOptions = {}): Progress {
    const progress = start(this.#labelled(options));
    return {
      advance: progress.advance,
      update: (changes) => progress.update(this.#labelled(changes)),
      // As a callback, as in `fetch(url).then(bar.finish)`, this may be given any value.
      finish: (result?: FinishOptions) =>
        progress.finish(typeof result?.label === "string" ? this.#labelled(result) : result),
    };
  }
}
