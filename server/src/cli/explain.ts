import { allLibraryFunctions } from "../catalog/functions";
import { explainFunction } from "../explain/function-page";
import { isSourceFile } from "../syntax/extensions";
import { didYouMean } from "../source/spelling";
import { RULES } from "../rules";
import { rulePage } from "../rules/page";
import { CommandError } from "./exit";
import type { SharedOptions } from "./options";
import { print } from "./output";
import { PLACE } from "./positions";

export async function explain(name: string, options: SharedOptions): Promise<void> {
  const [, file, line] = PLACE.exec(name) ?? [];
  if (file !== undefined) return (await import("./explain-line")).explainPlace(file, Number(line), options);
  if (isSourceFile(name)) throw new CommandError(`a file needs a line, as in ${name}:12`);
  const rule = RULES.find(({ id }) => id === name);
  const page = rule ? rulePage(rule) : explainFunction(name);
  if (page === undefined) {
    const ids = RULES.map(({ id }) => id);
    const advice =
      didYouMean(name, [...ids, ...allLibraryFunctions().map((row) => row.name)]) ||
      `; the rules are ${ids.join(", ")}`;
    throw new CommandError(`"${name}" is neither a rule nor a known function${advice}`);
  }
  print(`${page.trimEnd()}\n`);
}
