// Paths that leave the straight line, and where they come back to it.
import type { LabelStatement, Statement } from "../../syntax/ast";
import { walk } from "../../syntax/walk";
import type { Machine } from "../machine";
import { joinAll } from "../memory/join";
import { Reach, type State } from "../memory/state";
import { forgetChanges } from "./changes";

const LAST_GOTOS = new WeakMap<Statement, ReadonlyMap<string, number>>();

/** Ends this path and returns its state. What follows is still walked, as dead code. */
export function jumpAway(m: Machine): State {
  const { state } = m;
  if (state.live) m.pendingJumps++;
  m.state = state.copy();
  m.state.reach = Reach.Jumped;
  return state;
}

/** Merges paths that jumped into the present one. */
export function arrive(m: Machine, states: readonly State[]): void {
  for (const state of states) if (state.live) m.pendingJumps--;
  m.state = joinAll(m.state, states.map((state) => state.copy()));
}

export function reachLabel(m: Machine, label: LabelStatement): void {
  const { gotos, definition } = m.frame;
  arrive(m, gotos.filter((jump) => jump.label === label.name).map(({ state }) => state));
  const end = definition && lastGotos(definition.body).get(label.name);
  if (end === undefined || end <= label.start) return;
  // A jump back makes a loop with no shape to reason from.
  forgetChanges(m, definition?.body ?? label, { start: label.start, end });
  m.state.reach = Reach.Live;
  m.state.addGuard();
}

/** Where the last `goto` to each label ends. */
function lastGotos(body: Statement): ReadonlyMap<string, number> {
  const known = LAST_GOTOS.get(body);
  if (known) return known;
  const ends = new Map<string, number>();
  walk(body, (node) => {
    if (node.kind === "goto") ends.set(node.name, node.end);
    return node.kind !== "expression" && node.kind !== "declaration";
  });
  LAST_GOTOS.set(body, ends);
  return ends;
}
