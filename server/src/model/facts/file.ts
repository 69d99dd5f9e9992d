// The questions that can be asked of a whole file.
import type { PointerSize } from "../../program/build";
import type { Linked } from "../../program/linked-files";
import type { Unit } from "../../catalog/types";
import type { Declaration } from "../../syntax/ast";
import type { FunctionHandle, TranslationUnit } from "../../syntax/types";
import type { CharacterSet, ModelOptions, Target } from "../options";
import type { Variable } from "../../semantics/typing/scope";
import type { Access, CallFact } from "./calls";
import type { FunctionFacts } from "./function";
import type { Evaluated, ProgramPoint } from "./values";

/** An expression or a declared name under the cursor. */
export interface Inspection extends Evaluated {
  readonly charset: CharacterSet | undefined;
  /** Before the statement's own effects; for a declaration, after it. */
  readonly point: ProgramPoint;
  readonly declaration?: Declaration;
}

/** What every caller in this file passes for a pointer parameter. */
export interface CallerSizes {
  /** No other caller can exist: the function is static, its address is not taken, and every call was analysed. */
  readonly complete: boolean;
  /** Another parameter in which every caller passes the room, or less. */
  readonly sizeParameter?: { readonly variable: Variable; readonly unit: Unit; readonly exact: boolean };
  /** The least and the most room that callers pass, when it is constant for each. */
  readonly room?: { readonly min: number; readonly max: number };
}

export interface FileModel {
  readonly unit: TranslationUnit;
  readonly options: ModelOptions;
  /** The other source files of its program. `callersOf` in call-graph.ts finds the calls in them. */
  readonly linked: Linked<FileModel>;
  readonly target: Target;
  /** Absent until the project settles it. */
  readonly characterSet: CharacterSet | undefined;
  /** That of tchar.h, when only one of UNICODE and _UNICODE is defined. */
  readonly crtCharacterSet: CharacterSet | undefined;
  /** Those that the project is known to have. */
  readonly pointerSizes: readonly PointerSize[];
  /**
   * One set of facts for each character set and each `#if` variant of the function, memoised.
   * @throws LimitError
   */
  analyze(handle: FunctionHandle): readonly FunctionFacts[];
  /** The same file with every guess treated as unknown. What holds there is proven. */
  readonly proven: FileModel;
  /** The accesses outside a buffer that the initialisers of globals make. */
  faultsOutsideFunctions(): readonly Access[];
  functionAt(offset: number): FunctionHandle | undefined;
  /** The name or member at an offset (also in a declaration outside functions), once for each character set. */
  inspect(offset: number): readonly Inspection[];
  /** A point outside any function, for evaluating constants and globals at an offset. */
  pointAt(offset: number, charset: CharacterSet): ProgramPoint;
  /** The calls in this file to a name: for each call, its fact in every set of facts that has it. */
  callsTo(name: string): readonly (readonly { readonly facts: FunctionFacts; readonly call: CallFact }[])[];
  callerSizes(handle: FunctionHandle, parameterIndex: number): CallerSizes;
}
