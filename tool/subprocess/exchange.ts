// The other files in this folder are programs that the tool runs in a subprocess. Each reads one
// question and writes one answer, as JSON files in a temporary folder. They do not use stdout,
// because an app may print anything there.

/** The environment variable that names the temporary folder. */
export const FOLDER_VARIABLE = "STANDOUT_TOOL_FOLDER";
export const QUESTION_FILE = "question.json";
export const ANSWER_FILE = "answer.json";

/** Reads the question. `answer` writes the answer and exits, whatever timers an app has started. */
export function receive<Question, Answer>(): {
  question: Question;
  answer: (value: Answer) => never;
} {
  const folder = Deno.env.get(FOLDER_VARIABLE);
  return {
    question: JSON.parse(Deno.readTextFileSync(`${folder}/${QUESTION_FILE}`)),
    answer(value) {
      Deno.writeTextFileSync(`${folder}/${ANSWER_FILE}`, JSON.stringify(value));
      Deno.exit(0);
    },
  };
}
