// Fixes for calls that are bounded, but used wrongly.
import type { RuleId } from "../../rules/rule";
import type { FixProvider } from "../fix";
import { flagFixes, nullFixes } from "./arguments";
import { charsetFixes } from "./charset";
import { includeOrderFixes } from "./include-order";
import { overlapFixes } from "./overlap";
import { pointerSizeFixes } from "./pointer-size";
import { sizeFixes } from "./size";
import { statusFixes, uncheckedFixes } from "./status";

export { adviceFor } from "./advice";
export { allocationFixes } from "./allocation";

const PROVIDERS: Partial<Record<RuleId, FixProvider>> = {
  "size-mismatch": sizeFixes,
  "size-unit": sizeFixes,
  "invalid-size": sizeFixes,
  "sizeof-pointer": pointerSizeFixes,
  "unchecked-result": uncheckedFixes,
  "result-misuse": statusFixes,
  overlap: overlapFixes,
  "null-argument": nullFixes,
  "invalid-flags": flagFixes,
  "charset-mismatch": charsetFixes,
  "include-order": includeOrderFixes,
};

export const misuseFixes: FixProvider = (request) => PROVIDERS[request.finding.rule]?.(request) ?? { fixes: [] };
