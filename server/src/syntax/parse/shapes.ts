// Tree-sitter parses shapes: one level of an expression or declarator, with each operand spelled `x` and each pair of
// brackets emptied. Few shapes make up most code, so their trees are kept, as plain skeletons.
import type { TreeCursor } from "web-tree-sitter";
import { countWhile } from "../collections";
import { parserFor } from "./grammars";
import { checkNesting } from "../limits";
import type { Language } from "../types";

/** A named node of tree-sitter's, from its first part of the shape to its last. */
export interface Skeleton {
  readonly type: string;
  readonly first: number;
  readonly last: number;
  readonly children: readonly Skeleton[];
}

export class Shape {
  /** The parts, each followed by a line end. */
  text = "";
  /** For each part, its first token and the one after its last. */
  private readonly bounds: number[] = [];

  get length(): number {
    return this.bounds.length >> 1;
  }

  add(spelling: string, from: number, to: number): void {
    this.text += spelling + "\n";
    this.bounds.push(from, to);
  }

  from(part: number): number {
    return this.bounds[2 * part] ?? 0;
  }

  to(part: number): number {
    return this.bounds[2 * part + 1] ?? 0;
  }
}

/** The text around a shape that leaves the grammar one way to read it. */
const FRAMES = {
  expression: { before: "return\n", after: ";" },
  declarator: { before: "void f(const int\n", after: ");" },
} as const;

export type ShapeKind = keyof typeof FRAMES;

/** Bounds on the text of one kept shape and of them all. */
const LONGEST_KEPT = 1_000;
const MOST_KEPT = 400_000;

function copyTree(cursor: TreeCursor, depth: number): Skeleton {
  checkNesting(depth, "Operators");
  const { nodeType: type, startPosition, endPosition } = cursor;
  const children: Skeleton[] = [];
  if (cursor.gotoFirstChild()) {
    do if (cursor.nodeIsNamed) children.push(copyTree(cursor, depth + 1));
    while (cursor.gotoNextSibling());
    cursor.gotoParent();
  }
  // Each part has a line of its own, after the frame's.
  return { type, first: startPosition.row - 1, last: endPosition.row - 1, children };
}

/** The outermost node that covers exactly the shape's parts. */
function withoutFrame(root: Skeleton, parts: number): Skeleton | undefined {
  let node: Skeleton | undefined = root;
  while (node && node.first < 0) node = node.children[countWhile(node.children, (child) => child.last < 0)];
  return node?.first === 0 && node.last === parts - 1 ? node : undefined;
}

class ShapeParser {
  private readonly skeletons = new Map<string, Skeleton | null>();
  private kept = 0;

  constructor(
    private readonly language: Language,
    private readonly kind: ShapeKind,
  ) {}

  /** Undefined when the shape is not well formed. @throws LimitError */
  parse(shape: Shape): Skeleton | undefined {
    const { text } = shape;
    let skeleton = this.skeletons.get(text);
    if (skeleton === undefined) this.keep(text, (skeleton = this.parseAfresh(shape) ?? null));
    return skeleton ?? undefined;
  }

  private keep(text: string, skeleton: Skeleton | null): void {
    if (text.length > LONGEST_KEPT) return;
    if (this.kept > MOST_KEPT) {
      this.skeletons.clear();
      this.kept = 0;
    }
    this.kept += text.length;
    this.skeletons.set(text, skeleton);
  }

  private parseAfresh({ text, length }: Shape): Skeleton | undefined {
    const { before, after } = FRAMES[this.kind];
    const tree = parserFor(this.language).parse(before + text + after);
    const cursor = tree && !tree.rootNode.hasError ? tree.walk() : undefined;
    try {
      return cursor && withoutFrame(copyTree(cursor, 0), length);
    } finally {
      cursor?.delete();
      tree?.delete();
    }
  }
}

const parsersOf = (language: Language): Record<ShapeKind, ShapeParser> => ({
  expression: new ShapeParser(language, "expression"),
  declarator: new ShapeParser(language, "declarator"),
});

export const SHAPE_PARSERS: Readonly<Record<Language, Record<ShapeKind, ShapeParser>>> = {
  c: parsersOf("c"),
  cpp: parsersOf("cpp"),
};
