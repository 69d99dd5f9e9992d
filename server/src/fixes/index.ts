// The fixes of a finding, from every provider.
import { LimitError } from "../syntax/types";
import { enlargingFixes } from "./capacity/enlarge";
import { editsCollide } from "./edit/edit-set";
import { withLinesWrapped } from "./edit/wrapping";
import type { Fix, FixOutcome, FixProvider, FixRequest } from "./fix";
import { adviceFor, allocationFixes, misuseFixes } from "./misuse";
import { rewriteFixes } from "./rewrite";
import { onRequest, withCaveat } from "./rewrite/graded";
import { checkedFormFixes } from "./rewrite/targets/checked-forms";
import { scanWidthFixes } from "./rewrite/scan-width";
import { sizeParameterFixes } from "./signature/index";
import { terminationFixes } from "./misuse/termination/index";
import { withinBan } from "./within-ban";

/** Within a grade, fixes keep this order. A buffer that is certain to be too small is enlarged rather than its text cut. */
const PROVIDERS: readonly FixProvider[] = [
  allocationFixes,
  enlargingFixes,
  sizeParameterFixes,
  rewriteFixes,
  misuseFixes,
  checkedFormFixes,
  terminationFixes,
  scanWidthFixes,
];

const rankOf = ({ manual, grade }: Fix): number => (manual ? 2 : grade === "review" ? 1 : 0);

/** Safe fixes first, then those for review, then the manual ones. */
export const inOrder = (fixes: readonly Fix[]): Fix[] => fixes.toSorted((a, b) => rankOf(a) - rankOf(b));

/** Most fixes are only listed, so their lines are wrapped when their edits are first asked for. */
function laidOut({ edits, ...fix }: Fix, { model, project }: FixRequest): Fix {
  let wrapped: Fix["edits"] | undefined;
  const get = (): Fix["edits"] =>
    (wrapped ??= withLinesWrapped(edits, (path) => (path === model.unit.path ? model : project.modelOf(path))));
  return Object.defineProperty({ ...fix, edits }, "edits", { get });
}

/** `noFixReason` is there when all fixes are manual, too. A provider that crashes costs only its own fixes. */
export function fixesFor(request: FixRequest, onCrash: (error: unknown) => FixOutcome): FixOutcome {
  const outcomes = PROVIDERS.map((provide) => {
    try {
      return provide(request);
    } catch (error) {
      if (error instanceof LimitError) throw error;
      return onCrash(error);
    }
  });
  // It names the caller that is in the way, and then a size that the plain rewrite took on trust is in doubt too.
  const objection = outcomes[PROVIDERS.indexOf(sizeParameterFixes)]?.noFixReason;
  // The check on its result would find that out too, but only after the fixes are put in order.
  const isCut = outcomes[PROVIDERS.indexOf(enlargingFixes)]?.fixes[0]?.grade === "review";
  const { guess } = request.finding;
  const offered = outcomes
    .flatMap(({ fixes }, at) => (objection && PROVIDERS[at] === rewriteFixes ? fixes.map(onRequest) : fixes))
    .map((fix) => (isCut && fix.grade === "safe" ? withCaveat(fix, "the text is certain to be cut") : fix))
    .map((fix) => (guess && fix.grade === "safe" ? withCaveat(fix, `it assumes that ${guess}`) : fix))
    .filter(({ edits }) => edits.length > 0 && !editsCollide(edits))
    .flatMap((fix) => withinBan(fix, request))
    .map((fix) => laidOut(fix, request));
  const fixes = inOrder(offered.filter((fix, at) => offered.findIndex(({ title }) => title === fix.title) === at));
  if (fixes.some(({ manual }) => !manual)) return { fixes };
  const reasons = outcomes.map(({ noFixReason }) => noFixReason).filter((reason) => reason !== undefined);
  const noFixReason = objection ?? reasons[0];
  return fixes.length > 0 && noFixReason === undefined
    ? { fixes }
    : { fixes, noFixReason: noFixReason ?? adviceFor(request.finding) };
}
