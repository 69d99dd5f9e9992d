// Capacities that the text does not show: of writable character arrays, and at the destination of a call that takes no size.
import type { FileModel, FunctionFacts } from "../model/facts";
import { characterKindOf, type CType } from "../semantics/types";
import { contains, touches, type Span } from "../source/span";
import type { Declaration } from "../syntax/ast";
import type { FunctionHandle } from "../syntax/types";
import { withinLimits } from "../syntax/limits";
import { exactly, inElements } from "./amounts";
import { code, plural } from "./markdown";
import { factsAt } from "./sites";

export interface InlayHint {
  readonly offset: number;
  readonly label: string;
  /** Markdown. */
  readonly tooltip: string;
}

function declarationHint({ unit }: FileModel, declaration: Declaration, type: CType): InlayHint[] {
  if (type.kind !== "array" || !characterKindOf(type) || type.element.const || declaration.origin !== "source")
    return [];
  const length = type.length?.value;
  if (length === undefined) return [];
  const tooltip = `${code(declaration.name)} holds ${plural(length, "character")}, NUL included.`;
  const { nameSpan } = declaration;
  const size =
    type.sizeExpr?.path === unit.path && contains(declaration, type.sizeExpr.expr) ? type.sizeExpr.expr : undefined;
  if (size && (size.origin === "inside-macro" || (size.origin === "source" && size.kind === "number"))) return [];
  // Inside the brackets, a hint would read as a part of the size.
  const from = size?.end ?? nameSpan.end;
  const closing = (size ? /^[^\]]*\]/ : /^\s*\[\s*\]/).exec(unit.text.slice(from, declaration.end));
  return [{ offset: from + (closing?.[0].length ?? 0), label: `holds ${length}`, tooltip }];
}

function functionHints(model: FileModel, { arrays, calls }: FunctionFacts): InlayHint[] {
  const destinations = calls.flatMap(({ node, point, library }): InlayHint[] => {
    if (!library?.room || library.function.size || library.function.operation.endsWith("memory")) return [];
    const argument = node.args[library.function.destination ?? -1];
    // A local array has its hint, or its size, a few lines up.
    if (
      argument?.kind === "name" &&
      arrays.some(({ buffer }) => buffer === library.destination?.buffer && buffer.name === argument.name)
    )
      return [];
    const characters = inElements(library.room, library.width);
    const room = characters && exactly(characters, point);
    if (room === undefined || !argument || argument.origin === "inside-macro") return [];
    return [
      {
        offset: argument.end,
        label: `holds ${room}`,
        tooltip: `From here the buffer holds ${plural(room, "character")}, NUL included.`,
      },
    ];
  });
  return [
    ...arrays.flatMap(({ variable }) => declarationHint(model, variable.declaration, variable.type)),
    ...destinations,
  ];
}

/** A hint is shown only if it holds in every character set. */
function agreed(charsets: readonly InlayHint[][]): InlayHint[] {
  const key = ({ offset, label }: InlayHint): string => `${offset} ${label}`;
  const others = charsets.slice(1).map((hints) => new Set(hints.map(key)));
  return (charsets[0] ?? []).filter((hint) => others.every((keys) => keys.has(key(hint))));
}

function withMembers(declaration: Declaration): Declaration[] {
  const members = declaration.type.kind === "record-type" ? (declaration.type.definition?.members ?? []) : [];
  return [declaration, ...members.flatMap(withMembers)];
}

function fileLevelHints(model: FileModel, item: Span): InlayHint[] {
  return model.unit
    .declarationsAt(item.start)
    .flatMap(withMembers)
    .filter(({ role, type }) => role !== "function" && (type.kind === "array-type" || type.kind === "named-type"))
    .flatMap((declaration) =>
      agreed(model.inspect(declaration.nameSpan.start).map(({ type }) => declarationHint(model, declaration, type))),
    );
}

export const hintsOfFunction = (model: FileModel, { bodySpan }: FunctionHandle): InlayHint[] =>
  agreed(factsAt(model, bodySpan.start).map((facts) => functionHints(model, facts)));

export function inlayHints(
  model: FileModel,
  span: Span,
  hintsOf = (handle: FunctionHandle): InlayHint[] => hintsOfFunction(model, handle),
): InlayHint[] {
  const isVisible = ({ start, end }: Span): boolean => start <= span.end && span.start <= end;
  const functions = model.unit.functions.filter(isVisible);
  const functionEnds = new Set(functions.map(({ end }) => end));
  const hints = [
    ...functions.flatMap(hintsOf),
    ...model.unit.items
      .filter((item) => isVisible(item) && !functionEnds.has(item.end))
      .flatMap((item) => withinLimits(() => fileLevelHints(model, item)) ?? []),
  ];
  const byOffset = new Map(hints.filter(({ offset }) => touches(span, offset)).map((hint) => [hint.offset, hint]));
  return [...byOffset.values()].sort((a, b) => a.offset - b.offset);
}
