/** A file that holds what the user typed in an editor. */
export interface DraftFile {
  /** Says where the text is kept. */
  readonly note: string;
  /** Whether it holds anything that the user typed. */
  hasText(): boolean;
  remove(): void;
}

/** A run's drafts. They are removed only if it succeeds, so that nobody loses what they typed. */
export class Drafts {
  #files: DraftFile[] = [];

  add(file: DraftFile): void {
    this.#files.push(file);
  }

  /** Keeps those that hold text for good, and gives the words that say where they are. */
  keep(): string | undefined {
    const kept = this.#files.filter((file) => file.hasText());
    this.#files = this.#files.filter((file) => !kept.includes(file));
    this.remove();
    return kept.map(({ note }) => note).join(" ") || undefined;
  }

  remove(): void {
    for (const file of this.#files.splice(0)) file.remove();
  }
}
