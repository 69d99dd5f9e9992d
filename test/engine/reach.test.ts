import { expect, test } from "vitest";
import { affectedByEdits } from "../../server/src/engine/result-check/reach";
import type { Model } from "../../server/src/model/file-model";
import { analyze } from "../support/analyze";

const PADDING = "g(n); ".repeat(20);
const source = (statement: string) => `
  void put(char *to, int n) { ${PADDING} ${statement} }
  void runs(void) { char b[8]; put(b, 1); }
  void onlyAsks(char *p) { char b[8]; put(p, 1); }
  void apart(void) { char b[8]; b[0] = 0; }`;

/** The functions to check again after the last statement of `put` is replaced. */
function affected(statement: string): string[] {
  const [before, after] = [analyze(source('strcpy(to, "a");')), analyze(source(statement))];
  expect(before.skipped).toEqual([]);
  const isAffected = affectedByEdits(before.model as Model, after.model as Model, new Set([0]));
  return before.model.unit.functions.filter((_, position) => isAffected(position)).map(({ name }) => name);
}

test("a caller that did not run the edited function is passed over while its summary stays", () =>
  expect(affected('strcpy(to, "a longer text");')).toEqual(["put", "runs"]));

test("every caller is checked when the summary changes", () =>
  expect(affected("memset(to, 0, n + 1);")).toEqual(["put", "runs", "onlyAsks"]));

test("every caller is checked when the body gets shorter", () =>
  expect(affected("*to = 0;")).toEqual(["put", "runs", "onlyAsks"]));
