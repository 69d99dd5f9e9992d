// Every way to bound a call that strsafe replaces, in the order that the target prefers.
import { type Capacity, type Refusal, isRefusal } from "../capacity/destination";
import { type Fix, type FixOutcome, type FixProvider, NO_FIXES } from "../fix";
import {
  nameTakenFromStrsafe,
  obstaclesInIncluders,
  whyNoCLibrary,
  whyNotStdio,
  whyNotWindowsOnly,
} from "./availability";
import { dialectCaveat } from "./format-dialect";
import { onRequest } from "./graded";
import { emptiesAtEndOfInput, hazardsOf } from "./hazards";
import { rewriteInMacro } from "./in-macro";
import { LegacyCall, type RewriteRequest } from "./legacy-call";
import { toLstrcpyn } from "./targets/lstrcpyn";
import { toPortable } from "./targets/portable";
import { toSecureCrt } from "./targets/secure-crt";
import { toStrsafe } from "./targets/strsafe";
import { toWnsprintf } from "./targets/wnsprintf";

const refused = ({ reason }: Refusal): FixOutcome => ({ fixes: [], noFixReason: reason });

type Rewrites = readonly Fix[] | Refusal;

/** The first of some rewrites, for a person to pick. */
const asAlternative = (rewrites: Rewrites): Fix[] => (isRefusal(rewrites) ? [] : rewrites.slice(0, 1).map(onRequest));

const outcomeOf = (preferred: Rewrites, others: readonly Fix[] = []): FixOutcome =>
  isRefusal(preferred) ? { fixes: others, noFixReason: preferred.reason } : { fixes: [...preferred, ...others] };

/** Picks the target that exists in every build and link of the call. */
function rewritesOf(legacy: LegacyCall, hazards: readonly string[]): FixOutcome {
  const { model, unit, written, family, function: called } = legacy;
  const { start } = written.node;
  const caveats = [...hazards, dialectCaveat(legacy), whyNotStdio(unit)];
  const bare = called.library === "crt" ? undefined : whyNoCLibrary(model);
  if (bare !== undefined) {
    const isBounded = called.size !== undefined || called.count !== undefined || family === "Length";
    const target = called.formatDialect ? toWnsprintf : toLstrcpyn;
    const preferred = isBounded ? { reason: `strsafe cannot take its place: ${bare}.` } : target(legacy, hazards);
    return outcomeOf(preferred, asAlternative(toStrsafe(legacy, caveats)));
  }
  if (model.target === "kernel") return outcomeOf(toStrsafe(legacy, caveats));
  const above = obstaclesInIncluders(model, legacy.project, start);
  const elsewhere = whyNotWindowsOnly(model, start) ?? above.elsewhere;
  const isStandard = called.library === "crt" && !called.name.startsWith("_");
  const isShared = model.target === "portable" || (isStandard && elsewhere !== undefined);
  // gets_s ends the program on a long line.
  if (model.options.target === "secure-crt")
    return outcomeOf(
      isShared || family === "Gets" ? toPortable(legacy, caveats) : toSecureCrt(legacy, [...caveats, elsewhere]),
    );
  const taken = nameTakenFromStrsafe(unit) ?? above.taken;
  const portable = toPortable(legacy, caveats);
  if (isShared || taken !== undefined) {
    const obstacle = taken === undefined ? "needs the Windows SDK's strsafe.h" : `strsafe.h defines ${taken} too`;
    return outcomeOf(portable, asAlternative(toStrsafe(legacy, [...caveats, obstacle])));
  }
  // fgets, like gets, leaves the buffer alone at the end of the input.
  const others = emptiesAtEndOfInput(legacy) && !isRefusal(portable) ? portable : asAlternative(portable);
  return outcomeOf(toStrsafe(legacy, [...caveats, elsewhere]), others);
}

/** The preferred rewrite comes first, and the rest are manual. `capacity` stands for a size that the model does not know. */
export function rewriteCall(request: RewriteRequest, capacity?: Capacity): FixOutcome {
  const legacy = LegacyCall.of(request, capacity);
  if (!legacy) return NO_FIXES;
  if (isRefusal(legacy)) return refused(legacy);
  const hazards = hazardsOf(legacy);
  const fatal = hazards.find((hazard) => isRefusal(hazard));
  return fatal
    ? refused(fatal)
    : rewritesOf(
        legacy,
        hazards.flatMap((hazard) => (isRefusal(hazard) ? [] : [hazard.caveat])),
      );
}

export const rewriteFixes: FixProvider = (request) => {
  const { finding, sites } = request;
  const measures = sites[0]?.call.library?.function.replacedBy === "Length";
  if (
    finding.rule === "size-plus-one" ||
    (measures && finding.rule !== "unsafe-call" && finding.rule !== "banned-call")
  )
    return NO_FIXES;
  const outcome = rewriteCall(request);
  const inMacro = outcome.fixes.length === 0 ? rewriteInMacro(request) : undefined;
  return inMacro ? { fixes: [inMacro] } : outcome;
};
