// Reads answers from a terminal. Neither runtime can flush a terminal's input, or ask whether there is
// any. So a read is started, and what it gives at once was typed earlier.
import type { Host } from "./host.ts";
import { attempt } from "./system_error.ts";

/** Milliseconds within which a read gives what was already typed. */
const EARLIER_INPUT_TIME = 100;
/** A program that types without end must not keep the question from being asked. */
const MAX_DISCARDS = 100;

export function typedInput(
  read: () => Promise<string | undefined>,
  { setRaw, os }: { setRaw(isRaw: boolean): void; os: string },
): Pick<Host, "readTypedLine" | "discardTypedInput"> {
  /** The read that found nothing typed, and now waits for the answer. */
  let waiting: Promise<string | undefined> | undefined;

  async function readEarlierInput(): Promise<string | undefined> {
    waiting ??= read();
    let timer: ReturnType<typeof setTimeout>;
    const timeout = new Promise<undefined>((resolve) =>
      timer = setTimeout(() => resolve(undefined), EARLIER_INPUT_TIME)
    );
    const text = await Promise.race([waiting, timeout]).finally(() => clearTimeout(timer));
    if (text !== undefined) waiting = undefined;
    return text;
  }

  async function discardBeforeQuestion(showQuestion: () => void): Promise<void> {
    // On Linux, a change of mode makes a line readable that still lacks its Enter. No read may start
    // in raw mode, since it would then miss Ctrl-D.
    attempt(() => setRaw(true));
    attempt(() => setRaw(false));
    for (let count = 0; count < MAX_DISCARDS; count++) {
      if (await readEarlierInput() === undefined) break;
    }
    showQuestion();
  }

  /** A Windows console echoes from where the cursor was when the read started. */
  async function discardAfterQuestion(showQuestion: () => void): Promise<void> {
    for (let count = 0; count < MAX_DISCARDS; count++) {
      showQuestion();
      if (await readEarlierInput() === undefined) break;
    }
  }

  return {
    readTypedLine() {
      const line = waiting ?? read();
      waiting = undefined;
      return line;
    },
    discardTypedInput: os === "windows" ? discardAfterQuestion : discardBeforeQuestion,
  };
}
