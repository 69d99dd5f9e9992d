// Where a buffer's size comes from, or why it is not known.
import { basename, isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import { DIALECT } from "../../catalog/dialect";
import type { BufferOrigin, CallerSizes, FileModel } from "../../model/facts";
import { type ArrayType, type CType, elementOf } from "../../semantics/types";
import { lineNumberAt } from "../../source/lines";
import type { Span } from "../../source/span";
import type { Declaration, Expr } from "../../syntax/ast";
import { walk } from "../../syntax/walk";
import { withinLimits } from "../../syntax/limits";
import { asSentence, code, link, listed, plain, plural, sentences } from "../markdown";
import type { BufferView, ReadFile } from "./buffer-view";

type ParameterOrigin = Extract<BufferOrigin, { kind: "parameter" }>;

/** What has changed around a function, when the model is of an earlier version of the file. */
export interface Present {
  /** The one-based line on which one of the model's offsets now lies. */
  lineOf(offset: number): number;
  callerSizes(parameterIndex: number): CallerSizes;
}

const TO_MAKE_KNOWN =
  "To make it known, point it at an array or a new block in this function. `.strsafe-lens.json` can name your own allocators.";

export class Provenance {
  constructor(
    private readonly model: FileModel,
    private readonly readFile: ReadFile | undefined,
    private readonly present?: Present,
  ) {}

  describe(view: BufferView, declaration: Declaration | undefined, offset: number): string {
    const buffer = view.pointer?.buffer;
    if (!buffer) {
      if (view.type.kind === "array") return this.ofArray(view, view.type, declaration);
      return `What it points to is not known here. ${TO_MAKE_KNOWN}`;
    }
    const { origin } = buffer;
    const { path } = this.model.unit;
    switch (origin.kind) {
      case "declared":
        return this.ofArray(view, buffer.type, origin.declaration);
      case "allocated":
        return sentences(
          `Allocated by ${code(this.source(path, origin.site) ?? buffer.name)} ${this.place(path, origin.site)}.`,
          !buffer.size &&
            "The size that it asks for cannot be worked out; keeping it in a variable would make it known.",
        );
      case "parameter":
        return this.ofParameter(view, origin, offset);
      case "literal":
        return "It must not be written to.";
      case "unknown":
        return sentences(asSentence(plain(origin.reason)), !buffer.size && TO_MAKE_KNOWN);
    }
  }

  private ofArray(view: BufferView, type: CType, declaration: Declaration | undefined): string {
    const declared =
      declaration &&
      (declaration.path === ""
        ? "Declared by the Windows SDK."
        : `Declared ${this.place(declaration.path, declaration.nameSpan)}.`);
    if (type.kind !== "array") return declared ?? "";
    if (!view.size) {
      const reason =
        declaration?.storage === "extern"
          ? "This declaration gives no size; writing it between the brackets would make it known."
          : "A last member of length 0 or 1, or none, is as long as its struct's allocation makes it.";
      return sentences(reason, declared);
    }
    if (view.pointer?.buffer.parent && !view.point.sizeOf(type)?.equals(view.size))
      return sentences("It ends its struct, so it has the rest of the block.", declared);
    const derivations = [];
    for (let level: CType = type; level.kind === "array"; level = level.element)
      derivations.push(this.derivation(view, level));
    return sentences(...derivations, declared);
  }

  private derivation({ point }: BufferView, { sizeExpr, length }: ArrayType): string | undefined {
    if (!sizeExpr) return "Sized by its initialiser.";
    const { expr, path } = sizeExpr;
    if (expr.kind === "number" && expr.origin === "source") return undefined;
    const written = (expr.origin === "inside-macro" ? undefined : this.source(path, expr)) ?? expr.macro;
    if (length?.value !== undefined) return written && `Size: ${code(`${written} = ${length.value}`)}.`;
    const missing = new Set<string>();
    walk(expr, (node) => {
      if (node.kind === "name" && !point.lookup(node.name) && isOpen(node, point)) missing.add(node.name);
      return node.kind !== "call" && node.kind !== "sizeof";
    });
    const isTemplateParameter = (name: string): boolean =>
      new RegExp(String.raw`\btemplate\s*<[^<>]*\b${name}\b`).test(this.textOf(path) ?? "");
    if ([...missing].every(isTemplateParameter)) return written && `Size: ${code(written)}.`;
    return `No single value is in sight for ${listed([...missing].map(code), "and")}: set \`includePaths\` or \`defines\` in \`.strsafe-lens.json\`.`;
  }

  private ofParameter(
    { element, size, type, charset }: BufferView,
    { annotation, variable }: ParameterOrigin,
    offset: number,
  ): string {
    const { path } = variable.declaration;
    if (annotation && size) {
      const written = this.source(path, annotation);
      const stated = written?.startsWith(annotation.name)
        ? `${code(written)} ${this.place(path, annotation)}`
        : `${code(annotation.name)} on its declaration`;
      return `Stated by ${stated}.`;
    }
    const handle = this.model.functionAt(offset);
    const index = variable.parameterIndex;
    const callers =
      handle && index !== undefined
        ? withinLimits(() => this.present?.callerSizes(index) ?? this.model.callerSizes(handle, index))
        : undefined;
    const who = callers?.complete ? "Every caller" : "Every caller in this file";
    // The callers' least room is over all builds, so it says nothing of this build's characters.
    const passed = (bytes: number): string =>
      element.size === undefined || (charset && callers?.room?.min !== callers?.room?.max)
        ? plural(bytes, "byte")
        : `${plural(Math.floor(bytes / element.size), element.noun)} (${plural(bytes, "byte")})`;
    const room = callers?.room;
    const sizeParameter = callers?.sizeParameter?.exact ? callers.sizeParameter : undefined;
    const decayed = variable.type.kind === "pointer" ? variable.type.decayedFrom?.length?.value : undefined;
    const annotationName = elementOf(type)?.const ? "_In_reads_" : "_Out_writes_";
    return sentences(
      "A parameter does not carry its size.",
      decayed !== undefined &&
        `The ${code(`[${decayed}]`)} in its declaration is not enforced, and \`sizeof\` gives the size of a pointer.`,
      sizeParameter && `${who} passes it in ${code(sizeParameter.variable.name)}, in ${sizeParameter.unit}.`,
      room &&
        `${sizeParameter ? "That is" : `${who} passes`} ${room.min === room.max ? "" : "at least "}${passed(room.min)}.`,
      sizeParameter
        ? `${code(`${annotationName}${sizeParameter.unit === "bytes" ? "bytes_" : ""}(${sizeParameter.variable.name})`)} would state that.`
        : `A size parameter with ${code(`${annotationName}(size)`)} would make it known.`,
    );
  }

  private textOf(path: string): string | undefined {
    if (path === this.model.unit.path) return this.model.unit.text;
    return path === "" ? DIALECT.prelude : this.readFile?.(path);
  }

  private source(path: string, { start, end }: Span): string | undefined {
    return this.textOf(path)?.slice(start, end);
  }

  private lineOf(path: string, offset: number): number | undefined {
    if (this.present && path === this.model.unit.path) return this.present.lineOf(offset);
    const text = this.textOf(path);
    return text === undefined ? undefined : lineNumberAt(text, offset);
  }

  /** Such as "on line 12" or "in types.h:40", as a link. */
  private place(path: string, { start }: Span): string {
    const line = this.lineOf(path, start);
    // A document that has no file is known by its URI.
    const url = (isAbsolute(path) ? pathToFileURL(path).href : path) + (line === undefined ? "" : `#L${line}`);
    if (path === this.model.unit.path) return `on ${link(`line ${line}`, url)}`;
    return `in ${link(plain(basename(path)) + (line === undefined ? "" : `:${line}`), url)}`;
  }
}

function isOpen(name: Expr, point: BufferView["point"]): boolean {
  const { value } = point.evaluate(name);
  return value.kind !== "integer" || value.amount.value === undefined;
}
