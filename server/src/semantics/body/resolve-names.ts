// The one walk that resolves the names in a body and lists what it does.
import type {
  Declaration,
  Expr,
  FunctionDefinition,
  LambdaExpr,
  LoopStatement,
  NameExpr,
  Statement,
} from "../../syntax/ast";
import { childrenOf, stripCasts, type SyntaxNode } from "../../syntax/walk";
import type { BodyEvent, EventRange, LocalVariable, Use, Write } from "./events";
import { isRead } from "./access-paths";

interface Draft extends LocalVariable {
  isDeclaredTwice: boolean;
  readonly uses: Use[];
  readonly writes: Write[];
  /** How many blocks and how many lambdas are open where it is declared. */
  readonly depth: number;
  readonly lambdas: number;
  /** The variable that it hides. */
  readonly hidden: Draft | undefined;
}

const EXITS: ReadonlySet<string> = new Set(["return", "break", "continue", "leave", "throw"]);

export class NameWalk {
  readonly events: BodyEvent[] = [];
  readonly variables: Draft[] = [];
  /** Local typedefs, records, enumerators and prototypes. */
  readonly otherDeclarations: Declaration[] = [];
  readonly exits: SyntaxNode[] = [];
  readonly ranges = new Map<SyntaxNode, EventRange>();
  private readonly inSight = new Map<string, Draft | undefined>();
  private readonly open: Draft[] = [];
  private depth = 0;
  private lambdas = 0;

  constructor({ declaration, memberValues, body }: FunctionDefinition) {
    declaration.type.parameters.forEach((parameter, at) => this.declare(parameter, at));
    for (const value of memberValues?.values() ?? []) this.visit(value);
    this.inRange(body, () => this.visit(body));
  }

  private visit(node: SyntaxNode | undefined): void {
    if (!node) return;
    switch (node.kind) {
      case "number":
      case "string":
        return;
      case "name":
        return this.use(node);
      case "paren":
        return this.visit(node.inner);
      case "member":
        return this.visit(node.object);
      case "expression":
        return this.visit(node.expression);
      case "binary":
        this.visit(node.left);
        return this.visit(node.right);
      case "call":
        this.visit(node.callee);
        for (const arg of node.args) this.visit(arg);
        return void this.events.push({ kind: "call", node });
      case "assign":
        this.visit(node.target);
        this.visit(node.value);
        return this.writeTo(node.target, node.operator ? "update" : "assign", node, node.value);
      case "update":
        this.visit(node.operand);
        return this.writeTo(node.operand, "update", node);
      case "unary":
        this.visit(node.operand);
        return node.operator === "&" ? this.writeTo(node.operand, "address", node) : undefined;
      case "label":
      case "goto":
        if (node.kind === "goto") this.noteExit(node);
        return void this.events.push({ kind: "jump", node });
      case "lambda":
        return this.inBlock(() => this.visitLambda(node));
      default:
        return this.visitOther(node);
    }
  }

  private visitOther(node: SyntaxNode): void {
    switch (node.kind) {
      case "declaration":
        for (const declaration of node.declarations) this.visitDeclaration(declaration, node);
        return;
      case "block":
      case "switch":
        return this.inBlock(() => this.visitChildren(node));
      case "if":
        return this.inBlock(() => this.visitIf(node));
      case "loop":
        return this.inBlock(() => this.visitLoop(node));
      case "try":
        this.inRange(node.body, () => this.visit(node.body));
        for (const { parameter, body } of node.handlers) {
          this.inBlock(() => {
            if (parameter) this.declare(parameter);
            this.visit(body);
          });
        }
        return this.visit(node.finally);
      case "opaque":
        // Of `({ s.p = q; })` only the names are known, and any of them may be written.
        if (node.what === "other")
          for (const part of node.parts) if (part.kind === "name") this.writeUnseen(part.name, node);
        if (EXITS.has(node.what)) this.noteExit(node);
        return this.visitChildren(node);
      case "unparsed":
        for (const name of node.names) this.writeUnseen(name, node);
        return this.visitChildren(node);
      default:
        if (EXITS.has(node.kind)) this.noteExit(node);
        return this.visitChildren(node);
    }
  }

  private noteExit(node: SyntaxNode): void {
    if (this.lambdas === 0) this.exits.push(node);
  }

  private visitChildren(node: SyntaxNode): void {
    for (const child of childrenOf(node)) this.visit(child);
  }

  /** A long `else if` chain is a list, not a nest. */
  private visitIf(first: Statement): void {
    let next: Statement | undefined = first;
    for (; next?.kind === "if"; next = next.else) {
      this.visit(next.init);
      this.visit(next.condition);
      this.visit(next.then);
    }
    this.visit(next);
  }

  private visitLoop(loop: LoopStatement): void {
    const { form, init, condition, step, body } = loop;
    this.visit(init);
    this.inRange(loop, () => {
      for (const part of form === "do" ? [body, condition] : [condition, step, body]) this.visit(part);
      const macroArguments = form === "each" && !init && condition?.kind === "call" ? condition.args : [];
      for (const arg of macroArguments.map(stripCasts)) {
        if (arg.kind === "name") this.writeUnseen(arg.name, loop);
        else if (isRead(arg)) this.writeTo(arg, "address", loop);
      }
    });
  }

  private visitLambda({ ownCaptures, parameters, body }: LambdaExpr): void {
    for (const { initializer } of ownCaptures) {
      this.visit(initializer);
      if (initializer) this.writeTo(initializer, "address", initializer);
    }
    this.lambdas++;
    this.inRange(body, () => {
      for (const declaration of [...ownCaptures, ...parameters]) this.declare(declaration);
      this.visit(body);
    });
    this.lambdas--;
  }

  private visitDeclaration(declaration: Declaration, statement: Statement): void {
    const { role, name, type, initializer: value } = declaration;
    for (let level = type; level.kind === "array-type"; level = level.element) this.visit(level.size);
    if (role !== "variable") {
      this.otherDeclarations.push(declaration);
      return this.visit(value);
    }
    const variable = this.declare(declaration);
    if (!value) return;
    this.visit(value);
    if (type.kind === "reference-type") this.writeTo(value, "address", statement);
    const write = { kind: "write", how: "initialize", node: statement, target: undefined, value } as const;
    this.add({ ...write, name, variable, isWhole: true, isDeferred: false }, variable);
  }

  private declare(declaration: Declaration, parameterIndex?: number): Draft {
    const { depth, lambdas } = this;
    const hidden = this.inSight.get(declaration.name);
    if (hidden?.depth === depth && declaration.name !== "") {
      hidden.isDeclaredTwice = true;
      return hidden;
    }
    const declaredAt = this.events.length;
    const variable = {
      declaration,
      parameterIndex,
      declaredAt,
      isDeclaredTwice: false,
      uses: [],
      writes: [],
      depth,
      lambdas,
      hidden,
    };
    this.inSight.set(declaration.name, variable);
    this.variables.push(variable);
    this.open.push(variable);
    return variable;
  }

  private find({ name, qualifier }: NameExpr): Draft | undefined {
    return qualifier.length === 0 ? this.inSight.get(name) : undefined;
  }

  private use(node: NameExpr): void {
    const variable = this.find(node);
    const use: Use = { kind: "use", node, variable };
    this.events.push(use);
    variable?.uses.push(use);
  }

  /** `(c ? a : b) = 1` writes either name. */
  private writeTo(written: Expr, how: Write["how"], node: SyntaxNode, value?: Expr): void {
    const target = stripCasts(written);
    if (target.kind === "conditional") {
      for (const arm of [target.whenTrue ?? target.condition, target.whenFalse]) this.writeTo(arm, how, node, value);
      return;
    }
    const root = rootOf(target);
    const variable = root && this.find(root);
    const isDeferred = this.lambdas > (variable?.lambdas ?? 0);
    this.add(
      { kind: "write", how, node, target, value, name: root?.name, variable, isWhole: root === target, isDeferred },
      variable,
    );
  }

  private writeUnseen(name: string, node: SyntaxNode): void {
    const variable = this.inSight.get(name);
    const write = { kind: "write", how: "unseen", node, target: undefined, value: undefined } as const;
    this.add(
      { ...write, name, variable, isWhole: true, isDeferred: this.lambdas > (variable?.lambdas ?? 0) },
      variable,
    );
  }

  private add(write: Write, variable: Draft | undefined): void {
    this.events.push(write);
    variable?.writes.push(write);
  }

  private inRange(key: SyntaxNode, visit: () => void): void {
    const from = this.events.length;
    visit();
    this.ranges.set(key, { from, to: this.events.length });
  }

  private inBlock(visit: () => void): void {
    this.depth++;
    visit();
    for (let last = this.open.at(-1); last?.depth === this.depth; last = this.open.at(-1)) {
      this.inSight.set(last.declaration.name, last.hidden);
      this.open.pop();
    }
    this.depth--;
  }
}

/** The name that a target starts at: `p` in `*(p + 1)`, `p[i].x` and `*p++`. */
export function rootOf(target: Expr): NameExpr | undefined {
  for (let expr = stripCasts(target); ;) {
    if (expr.kind === "name") return expr;
    if (expr.kind === "member" || expr.kind === "index") expr = stripCasts(expr.object);
    else if (expr.kind === "update" || (expr.kind === "unary" && "*&".includes(expr.operator)))
      expr = stripCasts(expr.operand);
    else if (expr.kind === "binary" && (expr.operator === "+" || expr.operator === "-")) expr = stripCasts(expr.left);
    else return undefined;
  }
}
