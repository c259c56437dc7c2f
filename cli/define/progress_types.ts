/** What a piece of work is called and how much of it there is. */
export interface ProgressOptions {
  /** What is being done. */
  readonly label?: string;
  /** With a total there is a bar; without, a spinner. */
  readonly total?: number;
  /** Show the counts as sizes. */
  readonly unit?: "bytes";
}

export type ProgressStatus = NonNullable<FinishOptions["status"]>;

/** The line that a piece of work leaves behind. */
export interface FinishOptions {
  /** Marks the line with ✓ or ✗. Default `"success"`, if there is a label. */
  readonly status?: "success" | "failure";
  /** What the line says. Default: the label that the work had. */
  readonly label?: string;
}

/** Work under way. It is finished for you when the run ends. */
export interface Progress {
  /** Adds to what is done. Cheap enough to call for every item. */
  advance(count?: number): void;
  /** Changes the label, the total or what is done. */
  update(changes: ProgressOptions & { readonly done?: number }): void;
  /** Takes it off the screen. */
  finish(): void;
  /** Takes it off the screen, and leaves a line that says how it ended. */
  finish(options?: FinishOptions): void;
}
