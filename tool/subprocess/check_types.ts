// Checks an app's templates against its types. Only this program loads the compiler, so nothing may
// import it, not even for a type. It runs without a deno.json, so it imports no package by a bare name.
import { checkAgainstTypes } from "../check/source/check_app.ts";
import { AppSource } from "../check/source/program.ts";
import type { TypesAnswer, TypesQuestion } from "../check/type_question.ts";
import { receive } from "./exchange.ts";

function check({ apps, graph, denoTypes }: TypesQuestion): TypesAnswer {
  try {
    const source = new AppSource(graph, denoTypes);
    const results = apps.map((app) => checkAgainstTypes(source, app));
    return {
      findings: results.flatMap(({ findings }) => findings),
      templateCount: results.reduce((sum, { templateCount }) => sum + templateCount, 0),
    };
  } catch (error) {
    return { error: error instanceof Error ? error.stack ?? error.message : String(error) };
  }
}

const { question, answer } = receive<TypesQuestion, TypesAnswer>();
answer(check(question));
