import { RULES, helpUri } from "../../server/src/rules";
import { ruleIndexPage, rulePage } from "../../server/src/rules/page";

export const RULE_PAGES_FOLDER = "docs/rules";

/** The text of each page about the rules, by its path from the root of the package. */
export function rulePages(): Map<string, string> {
  const pages = new Map(RULES.map((rule) => [helpUri(rule.id), rulePage(rule)]));
  return pages.set(`${RULE_PAGES_FOLDER}/README.md`, ruleIndexPage(RULES));
}
