// A program may link its own version of a library function in place of the library's.
import { publicDefinitionsOf } from "../../program/symbols";
import type { Statement } from "../../syntax/ast";
import { stripCasts } from "../../syntax/walk";
import type { Machine } from "../interpreter/machine";
import { variantsOf } from "../summary/summaries";

/** Whether another source of the program defines the function, and stores a NUL on every run, as some own `strncpy`s do. */
export function isReplacedByTerminating(m: Machine, name: string): boolean {
  const home = m.definerOf(name);
  if ("reason" in home) return false;
  m.consulted.add(name);
  const definitions = publicDefinitionsOf(home.unit, name).flatMap(variantsOf);
  return definitions.length > 0 && definitions.every(({ body }) => body.body.some(storesNul));
}

function storesNul(statement: Statement): boolean {
  const store = statement.kind === "expression" ? statement.expression : undefined;
  if (store?.kind !== "assign" || store.operator || store.target.kind === "name") return false;
  const value = stripCasts(store.value);
  return (value.kind === "number" || value.kind === "character") && value.value === 0;
}
