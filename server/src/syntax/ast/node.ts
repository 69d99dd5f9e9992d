// What every node has: where it is written, and whether a macro made it.
import type { Span } from "../../source/span";

/**
 * - `source`: the text at the span is this node. It may contain whole macro invocations.
 * - `macro`: the node is the whole expansion of the invocation at the span, so that text can be copied.
 * - `inside-macro`: the node is only part of an expansion. Its span is the outermost invocation.
 */
export type Origin = "source" | "macro" | "inside-macro";

export interface Node extends Span {
  readonly origin: Origin;
  /** The invoked name, when the origin is `macro`. */
  readonly macro?: string;
  /** Written inside the arguments of an expanded macro, which may repeat or stringise it. */
  readonly inMacroArgument?: boolean;
}
