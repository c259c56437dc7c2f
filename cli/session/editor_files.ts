/** A temporary file in which the user edits an `arg.text` value. */
interface EditorFile {
  /** A sentence that tells the user where the file is. */
  readonly note: string;
  /** Whether the file has any text that the user typed. */
  hasText(): boolean;
  remove(): void;
}

/** A run's editor files. They are kept if the run fails, so that nobody loses what they typed. */
export class EditorFiles {
  #files: EditorFile[] = [];

  add(file: EditorFile): void {
    this.#files.push(file);
  }

  /**
   * Keeps the files that have text, and removes the others. Returns the notes of the kept files.
   */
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
