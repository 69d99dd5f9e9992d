// Every place in the project that gives a global, a static or a member a value.
import type { FileModel, ProgramPoint } from "../../model/facts";
import type { CharacterSet } from "../../model/options";
import { contains, type Span } from "../../source/span";
import type { Declaration, Expr } from "../../syntax/ast";
import { cached } from "../../syntax/collections";
import type { FunctionHandle } from "../../syntax/types";
import { resolvedBodyOf } from "../../semantics/body/resolved-body";
import { remembered } from "../edit/remembered";
import { declarationOf } from "./destination";
import { type Surroundings, functionsNaming, modelsNaming } from "./other-files";
import { choicesOf } from "./pointers";
import { hasSideEffects } from "../../syntax/walk";

/** A value other than NULL or 0 that is stored. */
export interface Setting {
  readonly model: FileModel;
  /** Absent for the initialiser of a global. */
  readonly handle: FunctionHandle | undefined;
  /** What is assigned to. Absent for an initialiser. */
  readonly target: Expr | undefined;
  /** For `size *= 2`, the whole assignment. */
  readonly value: Expr;
  /** It is stored by `=` or an initialiser, and not computed from the old value. */
  readonly isPlain: boolean;
  /** Just before its statement. The first call runs the function. */
  point(): ProgramPoint;
}

/** Each place that sets a pointer costs a run of its function. */
const MOST_SETTINGS = 8;

/** A member is the same in every file by its place, and a global by its name. */
const isSame = (a: Declaration, b: Declaration, isGlobal: boolean): boolean =>
  isGlobal
    ? a.name === b.name && a.scope.join() === b.scope.join()
    : a.path === b.path && a.nameSpan.start === b.nameSpan.start;

export interface Lasting {
  readonly declaration: Declaration;
  readonly kind: "global" | "static" | "member";
}

/** The point of the first call in an assignment, which saves a run of the function just to get there. */
function pointOfCallIn(
  model: FileModel,
  handle: FunctionHandle,
  assignment: Span,
  charset: CharacterSet,
): ProgramPoint | undefined {
  const facts = model.analyze(handle).find((each) => (each.charset ?? charset) === charset);
  const call = facts?.calls.find(({ node }) => contains(assignment, node));
  return call && !call.node.args.some(hasSideEffects) ? call.point : undefined;
}

/** Undefined when its address is taken, or there are too many. */
function findSettings(model: FileModel, { declaration, kind }: Lasting, charset: CharacterSet): Setting[] | undefined {
  const { name } = declaration;
  const settings: Setting[] = [];
  const add = (setting: Omit<Setting, "model">): void => {
    for (const value of setting.isPlain ? choicesOf(setting.value) : [setting.value])
      settings.push({ ...setting, model, value });
  };
  const pointAt = (offset: number): Setting["point"] => {
    let point: ProgramPoint | undefined;
    return () => (point ??= model.pointAt(offset, charset));
  };
  const initializers = kind === "global" ? model.unit.lookup(name).filter(({ path }) => path === model.unit.path) : [];
  for (const { initializer: value, end } of initializers)
    if (value) add({ handle: undefined, target: undefined, value, isPlain: true, point: pointAt(end) });
  for (const handle of functionsNaming(model, name)) {
    if (kind === "static" && !contains(handle, declaration)) continue;
    for (const definition of handle.parse().slice(0, 1)) {
      const first = kind === "member" ? definition.memberValues?.get(name) : undefined;
      if (first)
        add({
          handle,
          target: undefined,
          value: first,
          isPlain: true,
          point: pointAt(definition.body.start + 1),
        });
      for (const write of resolvedBodyOf(definition).writes) {
        const { target, how, node, variable } = write;
        const isNamed = target?.kind === "member" ? target.name === name : write.isWhole && write.name === name;
        const isHidden = write.isWhole && variable !== undefined && variable.declaration.storage === undefined;
        if (!isNamed || isHidden || (target?.kind === "member") !== (kind === "member" && !write.isWhole)) continue;
        if (how === "assign" && write.value && choicesOf(write.value).length === 0) continue;
        if (how === "unseen" || settings.length >= MOST_SETTINGS) return undefined;
        let known: ProgramPoint | undefined;
        const point = (): ProgramPoint =>
          (known ??= pointOfCallIn(model, handle, node, charset) ?? model.pointAt(node.start, charset));
        // Outside a class, a name that is no local is the global.
        const mayBeOther = target?.kind === "member" || (!variable && definition.declaration.scope.length > 0);
        const written = target && mayBeOther ? declarationOf(point(), target) : variable?.declaration;
        if (kind === "member" ? !mayBeOther : kind === "global" && variable?.declaration.storage === "static") continue;
        if (written && !isSame(written, declaration, kind === "global")) continue;
        if (how === "address") return undefined;
        const value = how === "update" ? (node as Expr) : write.value;
        if (value) add({ handle, target, value, isPlain: how !== "update", point });
      }
    }
  }
  return settings;
}

const settingsIn = remembered<FileModel, Map<string, Setting[] | null>>(() => new Map());

/** Undefined when they cannot all be listed. */
export function settingsOf(around: Surroundings, lasting: Lasting, charset: CharacterSet): Setting[] | undefined {
  const { declaration, kind } = lasting;
  const home = around.model;
  const isOwn = kind === "static" || declaration.storage === "static";
  const all: Setting[] = [];
  for (const model of isOwn ? [home] : modelsNaming(around, declaration.name)) {
    const isRival =
      kind === "global" &&
      model !== home &&
      model.unit.lookup(declaration.name).some(({ storage }) => storage === "static");
    const key = `${declaration.name} ${declaration.path} ${declaration.nameSpan.start} ${charset}`;
    const found = isRival ? [] : cached(settingsIn(model), key, () => findSettings(model, lasting, charset) ?? null);
    if (!found || all.push(...found) > MOST_SETTINGS) return undefined;
  }
  return all;
}
