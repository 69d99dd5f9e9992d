// Which functions some edits can have given other findings.
import type { Model } from "../../model/file-model";
import { cached } from "../../syntax/collections";

/**
 * Tells, by a function's position, whether it must be checked again once the functions at `touched` are edited. A caller
 * that only read a summary need not be, as long as the summary is the same.
 */
export function affectedByEdits(
  before: Model,
  after: Model,
  touched: ReadonlySet<number>,
): (position: number) => boolean {
  const changes = new Map<number, boolean>();
  const looksDifferent = (position: number): boolean =>
    cached(changes, position, () => {
      const [old, fresh] = [before.unit.functions[position], after.unit.functions[position]];
      // A body that got shorter may now be run for its callers.
      if (!old || fresh?.name !== old.name || fresh.tokenCount() < old.tokenCount()) return true;
      return before.runs.summaries.outwardOf(old) !== after.runs.summaries.outwardOf(fresh);
    });
  return (position) => {
    const { functions } = before.unit;
    const handle = functions[position];
    const reliance = handle && before.runs.reliances.get(handle);
    if (!reliance || touched.has(position)) return true;
    return [...touched].some((callee) => {
      const name = functions[callee]?.name ?? "";
      return reliance.inlined.has(name) || (reliance.consulted.has(name) && looksDifferent(callee));
    });
  };
}
