import type { CallExpr, Declaration, Expr, FunctionDefinition, LoopStatement, Statement } from "../../syntax/ast";
import type { NotFollowed } from "../../program/linked-files";
import { type FunctionHandle, LimitError, type TranslationUnit } from "../../syntax/types";
import { FactLog } from "./fact-log";
import type { Access, Evaluated, Inspection, ProgramPoint } from "../facts";
import type { LoopPlan } from "./flow/loop-plan";
import type { LinearExpr, Range, SymbolicInt } from "../../semantics/linear";
import { type AbstractValue, type Pointer, Region } from "../domain/region";
import { State } from "../domain/state";
import type { Environment } from "../../semantics/typing/environment";
import { type NameContext, Scope, type Constant, NOT_CONSTANT } from "../../semantics/typing/scope";
import { type CType, UNKNOWN_TYPE } from "../../semantics/types";
import { Resolver } from "../../semantics/typing/resolver";
import type { ModelOptions } from "../options";
import type { Summaries } from "../summary/summaries";
import { evaluate, typeOf } from "./evaluation/expressions";
import { product } from "./evaluation/products";

/** A loop whose body is being run. */
export interface ActiveLoop {
  /** Counts the iterations from 0. Absent when the loop is unrolled. */
  readonly iteration: SymbolicInt | undefined;
  /** The last iteration, when the condition alone tells it. */
  last: LinearExpr | undefined;
  /** A path with more guards than this need not run on every iteration. */
  guards: number;
  /** Faults that are certain only if the loop has no other way out. */
  readonly presumed: { verdict: Access["verdict"] }[];
  inCondition: boolean;
  /** The characters that it reads at a moving position. */
  readonly characters: { readonly pointer: Pointer; readonly width: number; readonly code: LinearExpr }[];
  /** An access in it was not settled for all iterations at once, so running them one by one may tell more. */
  doubtful: boolean;
  /** It leaves an array on purpose, which single iterations would not show. */
  overruns: boolean;
  /** The most that each counter holds after a `++` that a test stands before. */
  ceilings: Map<Region, Range> | undefined;
}

export interface JumpTargets {
  breaks?: State[];
  continues?: State[];
  leaves?: State[];
  cases?: {
    readonly entry: State;
    readonly value: Evaluated & { readonly value: AbstractValue };
    readonly matched: boolean;
    hasDefault: boolean;
  };
}

/** One activation: the analysed function, or a callee that is being inlined from it. */
export interface Frame {
  readonly definition: FunctionDefinition | undefined;
  readonly returnType: CType;
  readonly returns: { readonly state: State; readonly value: AbstractValue }[];
  readonly gotos: { readonly label: string; readonly state: State }[];
  targets: JumpTargets;
  self: Region | undefined;
  /** The plans of its inner loops, kept from one pass of an outer loop to the next. */
  plans: Map<LoopStatement, LoopPlan> | undefined;
  /** Present in a callee. `call` is in the analysed function, however deep we are. */
  readonly caller?: {
    readonly call: CallExpr;
    readonly args: readonly { readonly expr: Expr; readonly value: AbstractValue }[];
    readonly name: string;
    readonly guards: number;
    readonly calledAt: number;
    readonly point: ProgramPoint;
    /** The callees so far, each with the model of its own file. */
    readonly chain: readonly { readonly handle: FunctionHandle; readonly services: Services }[];
  };
}

export const newFrame = (
  definition?: FunctionDefinition,
  returnType = UNKNOWN_TYPE,
  caller?: Frame["caller"],
): Frame => ({
  definition,
  returnType,
  returns: [],
  gotos: [],
  targets: {},
  self: undefined,
  plans: undefined,
  caller,
});

/** What a machine asks of the file's model. */
export interface Services {
  readonly options: ModelOptions;
  readonly summaries: Summaries;
  /** The faults that a function has whoever calls it. */
  ownFaults(handle: FunctionHandle): readonly Access[];
  /** Whether a function is known to hand a buffer of the size that it states back without a NUL. */
  leavesUnterminated(handle: FunctionHandle): boolean;
  /** The other source file that defines a symbol, in the same world as `env`. */
  definerOf(symbol: string, env: Environment): Pick<FileState, "env" | "services"> | NotFollowed;
  unitAt(path: string): TranslationUnit | undefined;
}

/** What a run keeps apart for each source file that it enters, since a name means something else in each. */
export type FileState = Pick<Machine, "env" | "services" | "globals" | "undeclared">;

/** The working state of one run through one function. The modules around it give it behaviour. */
export class Machine extends Resolver {
  state = new State();
  frame = newFrame();
  statement: Statement | undefined;
  loops: ActiveLoop[] = [];
  readonly log = new FactLog();
  /** `faults` while a loop is unrolled, and `nothing` while a question is answered. */
  recording: "everything" | "faults" | "nothing" = "everything";
  /** Inside an assertion, whose bounds hold but are not expected to be reached. */
  asserting = false;
  /** How many live paths have jumped to a target that is not reached yet. */
  pendingJumps = 0;
  globals = new Map<Declaration, Region>();
  undeclared = new Map<string, Region>();
  /** The analysed function's file, and those that the run has looked into. */
  readonly files = new Map<Environment, FileState>();
  /** Becomes `FunctionFacts.followed`. */
  readonly followed = new Map<CallExpr, FunctionHandle | NotFollowed>();
  /** Results that must be the same object each time: products, quotients, what an unknown number points to. */
  readonly amounts = new Map<string, LinearExpr>();
  readonly pointees = new Map<object, Region>();
  /** The functions whose bodies this run's results depend on. */
  readonly consulted = new Set<string>();
  /** Those of them that it ran. */
  readonly inlined = new Set<string>();
  /** Becomes `FunctionFacts.escapedByReference`. */
  readonly escapedByReference = new Set<string>();
  /** The structs with buffers that this function sets up and does not own. */
  readonly carriers = new Set<Region>();
  /** The sizes that only a declaration or a struct's contract states, each finishing "This assumes that …". */
  readonly statedSizes = new Set<string>();
  /** Whether this run gives buffers those sizes. Fixes must never rest on them, so the ordinary run only notes them. */
  takesStatedSizes = false;
  /** How many more tokens of other functions this run may inline. */
  calleeBudget = 0;
  /** How many more statements may be run in loops that are unrolled. */
  unrollBudget = 0;
  stepsLeft = Infinity;
  /** A question about an offset: the name there, and the state before its statement. */
  probe: { readonly offset: number; found?: Inspection; before?: ProgramPoint } | undefined;
  /** False while the run is outside the text that the cursor is in, or in one iteration of a loop. */
  probing = true;

  constructor(
    env: Environment,
    public services: Services,
    /** The analysed function. */
    readonly handle?: FunctionHandle,
  ) {
    super(env);
    this.files.set(env, { env, services, globals: this.globals, undeclared: this.undeclared });
  }

  get options(): ModelOptions {
    return this.services.options;
  }

  /** Inside a function an array's length may be a variable, so the path is asked. */
  override numberOf(expr: Expr): Constant {
    if (!this.names.scope?.isInFunction) return super.numberOf(expr);
    const { value } = evaluate(this, expr);
    return value.kind === "integer" ? value : NOT_CONSTANT;
  }

  override typeOf(expr: Expr): CType {
    return this.names.scope?.isInFunction ? typeOf(this, expr) : super.typeOf(expr);
  }

  override product(a: LinearExpr, b: LinearExpr): LinearExpr {
    return product(this, a, b);
  }

  /** Whether facts about the analysed function's own text are wanted now. */
  get recordsSites(): boolean {
    return this.recording === "everything" && !this.frame.caller;
  }

  /** The file of the code that is running, which for a callee may be another. */
  get path(): string {
    return this.frame.definition?.declaration.path ?? this.env.unit.path;
  }

  /** Notes a stated size, and tells whether to use it. */
  takesStatedSize(guess: string): boolean {
    this.statedSizes.add(guess);
    return this.takesStatedSizes;
  }

  /** False inside a callee from another source file. */
  get isInOwnFile(): boolean {
    return this.env === this.files.keys().next().value;
  }

  /** The environment of the other source file that defines a symbol, for `inFile`. */
  definerOf(symbol: string): Environment | NotFollowed {
    const file = this.services.definerOf(symbol, this.env);
    if ("reason" in file) return file;
    if (!this.files.has(file.env)) this.files.set(file.env, { ...file, globals: new Map(), undeclared: new Map() });
    return file.env;
  }

  /** Works with the macros, types and globals of another source file. */
  inFile<T>(env: Environment | undefined, run: () => T): T {
    const file = env && env !== this.env ? this.files.get(env) : undefined;
    if (!file) return run();
    const outer = this.env;
    Object.assign(this, file);
    try {
      return outer.borrowing(file.env, run);
    } finally {
      Object.assign(this, this.files.get(outer));
    }
  }

  step(): void {
    if (--this.stepsLeft < 0) throw new LimitError("its loops are nested too deeply to analyse");
  }

  /** The object of the method being run. */
  self(): Region {
    return (this.frame.self ??= Region.symbol("*this", "the object is not declared in this function"));
  }

  inScope<T>(run: () => T): T {
    const outer = this.names;
    this.names = { scope: new Scope(outer.scope), horizon: outer.horizon, records: outer.records, path: outer.path };
    const result = run();
    this.names = outer;
    return result;
  }

  /** Evaluates something that was written elsewhere, leaving no trace. */
  override inContext<T>(names: NameContext, run: () => T): T {
    const { names: outer, probing } = this;
    this.names = names;
    this.probing = false;
    try {
      return this.quietly(run);
    } finally {
      this.names = outer;
      this.probing = probing;
    }
  }

  /** Runs on a copy of the state and records nothing. */
  quietly<T>(run: () => T): T {
    const { state, recording, pendingJumps } = this;
    this.state = state.copy();
    this.recording = "nothing";
    try {
      return run();
    } finally {
      this.state = state;
      this.recording = recording;
      this.pendingJumps = pendingJumps;
    }
  }

  /** An assertion is expected to hold, so it guards nothing. */
  asAssertion(run: () => void): void {
    const {
      asserting,
      pendingJumps,
      state: { guards, tests, doubts },
    } = this;
    this.asserting = true;
    run();
    Object.assign(this, { asserting, pendingJumps });
    Object.assign(this.state, { guards, tests, doubts });
  }

  /** Runs a construct whose paths meet again, after which its conditions no longer guard anything. */
  rejoining<T>(run: () => T): T {
    const { guards, tests } = this.state;
    const { pendingJumps } = this;
    const result = run();
    if (this.pendingJumps === pendingJumps) {
      this.state.guards = guards;
      this.state.tests = tests;
    }
    return result;
  }
}
