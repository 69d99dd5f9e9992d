// Everything in the project that must change with a function's signature, and how sure it is that this is all.
import path from "node:path";
import { keepsLocal, saysEntryPoint, saysVirtual } from "../../catalog/conventions";
import { DIALECT } from "../../catalog/dialect";
import type { FileModel } from "../../model/facts";
import { LineIndex } from "../../source/lines";
import type { TranslationUnit } from "../../syntax/types";
import { codeIn, commentAt } from "../../syntax/comments";
import { isImplementationFile } from "../../syntax/extensions";
import { functionsNaming } from "../capacity/other-files";
import { remembered } from "../edit/remembered";
import type { ProjectView } from "../fix";
import { isRefusal, type Refusal } from "../capacity/destination";
import { classOf, declares, lineageOf, sameScope } from "../../program/classes";
import type { UnseenFile } from "../../program/view";
import { linkageOf } from "../../program/linkage";
import {
  mentionsOf,
  reaches,
  type CallMention,
  type DeclarationMention,
  type FunctionDeclaration,
  type Mention,
} from "../../model/mentions";
import { accepts, differInTypes, isOverload, mayTakeSameCount } from "./overloads";
import { holdingFiles, PerAnalysis } from "./per-analysis";

export interface Family {
  readonly name: string;
  /** Prototypes and definitions. There may be several definitions, one for each platform. */
  readonly declarations: readonly DeclarationMention[];
  readonly calls: readonly CallMention[];
  /** Why there may be callers besides `calls`, as a clause. It may search the whole workspace. */
  doubt(): string | undefined;
  /** Where it is named other than in a call, as a clause. That place would not compile with another signature. */
  readonly addressTaken: string | undefined;
  /** The places where it is named other than in a call. */
  readonly addresses: readonly Mention[];
  /** Why a changed signature could not be made to work. */
  readonly obstacle: Refusal | undefined;
}

/** Every caller is run to learn what it passes, so their tokens are the cost of a family. */
const MOST_CALLER_TOKENS = 100_000;

const families = new PerAnalysis<Family | Refusal>();

export const familyOf = (project: ProjectView, home: FileModel, target: FunctionDeclaration): Family | Refusal =>
  families.get(project, home, String(target.nameSpan.start), () =>
    findFamily(holdingFiles(project, home), home, target),
  );

function findFamily(project: ProjectView, home: FileModel, target: FunctionDeclaration): Family | Refusal {
  const { name } = target;
  const linkage = linkageOf(project, home, target);
  if (isRefusal(linkage)) return linkage;
  const className = classOf(home.unit, target);
  const users = linkage.models.flatMap((model) => functionsNaming(model, name));
  if (users.reduce((sum, handle) => sum + handle.tokenCount(), 0) > MOST_CALLER_TOKENS)
    return { reason: `the ${users.length} functions that name '${name}' are too much code to check` };
  const mentions = linkage.models.flatMap((model) => mentionsOf(model, name));

  const namesakes = mentions.filter((mention) => mention.kind === "declaration");
  const inScope = namesakes.filter(({ declaration }) => sameScope(declaration, target));
  const overloads = inScope.filter((mention) => isOverload(mention, target));
  const declarations = inScope.filter((mention) => !overloads.includes(mention));
  if (overloads.some(({ declaration }) => mayTakeSameCount(declaration, target)) || differInTypes(declarations)) {
    return { reason: `'${name}' has overloads or declarations that cannot be told apart` };
  }

  const calls: CallMention[] = [];
  for (const mention of mentions.filter((candidate) => candidate.kind === "call")) {
    const isOurs = reaches(mention, target, className);
    if (isOurs === undefined) return { reason: `it is not clear which '${name}' is called at ${placeOf(mention)}` };
    if (isOurs && !overloads.some(({ declaration }) => accepts(declaration, mention))) calls.push(mention);
  }

  const isExported = !linkage.isStatic && project.isExported(name);
  const inactive = mentions.find((mention) => mention.kind === "inactive");
  const addresses = mentions.filter((mention) => mention.kind === "other");
  const [address] = addresses;
  const addressTaken = address && `'${name}' is used other than by a plain call at ${placeOf(address)}`;
  const obstacle =
    obstacleInUses(name, mentions, linkage.models) ??
    (className === undefined ? undefined : obstacleInClass(home, target, className, namesakes, calls)) ??
    (linkage.isStatic ? undefined : obstacleOutside(home, target, declarations, calls, isExported));
  const doubts = [
    addressTaken,
    obstacle?.reason,
    (isExported || (!linkage.isStatic && isMarkedForExport(declarations, className))) && `'${name}' may be exported`,
    !linkage.isStatic && calls.length === 0 && `'${name}' is public and has no caller in the project`,
    inactive && `'${name}' is also named in inactive code at ${placeOf(inactive)}`,
    overloads.length > 0 && `'${name}' is overloaded`,
    className !== undefined &&
      lineageOf(home.unit, className).partial &&
      `'${name}' may override a method that is not in sight`,
    linkage.hasRival && `the project has another '${name}'`,
    !linkage.isStatic &&
      !hasPrototype(declarations) &&
      missesOwnHeader(home) &&
      `a missing header may declare '${name}'`,
  ];
  const doubtElsewhere = (): string | undefined => {
    const whyExported = linkage.isStatic ? undefined : home.options.build.whyExported(name);
    if (whyExported !== undefined) return `'${name}' may be called from outside the program, as ${whyExported}`;
    const unseen = unseenUser(project, home, name, linkage.isStatic, className);
    return unseen && `'${name}' may have other callers, as ${unseen.why}`;
  };
  return {
    name,
    declarations,
    calls,
    obstacle,
    addressTaken,
    addresses,
    doubt: () => doubts.find((doubt) => typeof doubt === "string") ?? doubtElsewhere(),
  };
}

function unseenUser(
  project: ProjectView,
  { unit }: FileModel,
  name: string,
  isStatic: boolean,
  className: string | undefined,
): UnseenFile | undefined {
  const files = project.unseenFilesNaming(name);
  const stem = path.parse(unit.path).name;
  // A static function of a source file is in reach only of what that includes, and of what includes it.
  const isPrivate = isStatic && isImplementationFile(unit.path) && /^\w+$/.test(stem);
  const word = isPrivate ? stem : className;
  if (files.length === 0 || word === undefined) return files[0];
  const near = project.unseenFilesNaming(word).map((file) => file.path);
  // A method is reached through an object, whose class a file need not name.
  return files.find(
    (file) =>
      near.includes(file.path) || unit.headers.includes(file.path) || (!isPrivate && /\.c\w*$/i.test(file.path)),
  );
}

const linesOf = remembered(({ text }: TranslationUnit) => new LineIndex(text));

/** Such as `main.c:12`. */
export function placeOf({ model, span }: Pick<Mention, "model" | "span">): string {
  return `${path.basename(model.unit.path)}:${linesOf(model.unit).positionAt(span.start).line + 1}`;
}

function obstacleInUses(name: string, mentions: readonly Mention[], models: readonly FileModel[]): Refusal | undefined {
  const macro = mentions.find((mention) => mention.kind === "macro");
  if (macro) return { reason: `a macro or pragma names '${name}' at ${placeOf(macro)}` };
  // A macro can also paste the name together, which leaves no mention.
  for (const model of models) {
    const pasted = model
      .callsTo(name)
      .flat()
      .find(({ call }) => call.node.origin !== "source" || call.node.callee.origin !== "source");
    if (pasted) return { reason: `a macro calls '${name}' at ${placeOf({ model, span: pasted.call.node })}` };
  }
  const friend = mentions.find((mention) => mention.kind === "declaration" && /\bfriend\b/.test(headerText(mention)));
  return friend && { reason: `'${name}' is declared as a friend at ${placeOf(friend)}` };
}

function obstacleInClass(
  home: FileModel,
  target: FunctionDeclaration,
  className: string,
  namesakes: readonly DeclarationMention[],
  calls: readonly CallMention[],
): Refusal | undefined {
  const { name } = target;
  if (name === className || !/^\w+$/.test(name)) return { reason: `'${name}' is a constructor or an operator` };
  const { classes, partial } = lineageOf(home.unit, className);
  const isVirtual = namesakes.some(
    (mention) =>
      sameScope(mention.declaration, target) &&
      [...(headerText(mention).match(/\w+/g) ?? []), ...decorationsOf(mention)].some(saysVirtual),
  );
  const isInherited = classes.some((record) => record.tag !== className && declares(record, name));
  return isVirtual || isInherited || (partial && calls.length === 0)
    ? { reason: `'${name}' is virtual or may override a method` }
    : undefined;
}

function obstacleOutside(
  home: FileModel,
  target: FunctionDeclaration,
  declarations: readonly DeclarationMention[],
  calls: readonly CallMention[],
  isExported: boolean,
): Refusal | undefined {
  const { name, nameSpan } = target;
  const isSystemFile = (file: string): boolean =>
    file === "" || DIALECT.isSystemHeader(path.basename(file).toLowerCase());
  const paths = [...home.unit.lookup(name), ...declarations.map(({ declaration }) => declaration)].map(
    (declaration) => declaration.path,
  );
  const isLibrary = target.scope.length === 0 && (DIALECT.isLibraryName(name) || paths.some(isSystemFile));
  if (isLibrary) return { reason: `the SDK or the C library declares '${name}'` };
  if (hasPrototype(declarations)) return undefined;
  const isQualified = /::\s*\w+$/.test(home.unit.text.slice(target.start, nameSpan.end));
  const isEntryPoint = declarations.some((mention) => decorationsOf(mention).some(saysEntryPoint));
  const isDeclaredElsewhere =
    isQualified || isExported || (calls.length === 0 && (isEntryPoint || missesOwnHeader(home)));
  return isDeclaredElsewhere ? { reason: `'${name}' seems to be declared outside the project` } : undefined;
}

function isMarkedForExport(declarations: readonly DeclarationMention[], className: string | undefined): boolean {
  const decoratedClass = new RegExp(String.raw`\b(class|struct)\s+\w[\w()]*\s+${className}\b`);
  return declarations.some(
    (mention) =>
      decorationsOf(mention).some((word) => !keepsLocal(word)) ||
      /dll(ex|im)port|visibility/.test(headerText(mention)) ||
      (className !== undefined && decoratedClass.test(codeIn(mention.model.unit))),
  );
}

function missesOwnHeader({ unit }: FileModel): boolean {
  return unit.includes.some(
    ({ header, angled, resolved }) =>
      !angled && resolved === undefined && !DIALECT.isSystemHeader(path.basename(header).toLowerCase()),
  );
}

function hasPrototype(declarations: readonly DeclarationMention[]): boolean {
  return declarations.some(({ definition }) => !definition);
}

function decorationsOf({ declaration }: DeclarationMention): readonly string[] {
  return declaration.decorations ?? [];
}

/** A declaration up to its `;` or its body, without its comments. */
export function headerText({ model, declaration, definition }: DeclarationMention): string {
  const { unit } = model;
  const end = definition?.body.start ?? semicolonAfter(unit, declaration.nameSpan.end);
  return codeIn(unit, { start: declaration.start, end: Math.max(end, declaration.nameSpan.end) });
}

function semicolonAfter(unit: TranslationUnit, offset: number): number {
  let at = unit.text.indexOf(";", offset);
  while (at >= 0 && commentAt(unit, at)) at = unit.text.indexOf(";", at + 1);
  return at;
}

/** The first doubt that there is. The rest are not worked out. */
export function firstOf(doubts: readonly (() => string | undefined)[]): string | undefined {
  for (const find of doubts) {
    const doubt = find();
    if (doubt !== undefined) return doubt;
  }
  return undefined;
}
