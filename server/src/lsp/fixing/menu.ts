import { basename } from "node:path";
import { type CodeAction, CodeActionKind, type CodeActionParams } from "vscode-languageserver";
import { listed } from "../../explain/markdown";
import type { FileEdit, Fix, FixOutcome } from "../../fixes/fix";
import { suppressionEdits } from "../../fixes/suppress";
import { SETTINGS_FILE } from "../../project/file-kinds";
import { memo } from "../../project/memo";
import type { Finding } from "../../rules/rule";
import type { TextEdit } from "../../source/edits";
import type { Steps } from "../../source/steps";
import { findingDiagnostic } from "../diagnostics";
import { FIX_ALL_KIND } from "../protocol";
import type { OpenFile, Session } from "../session";
import { COMMANDS } from "./commands";
import { pathsOf, planOf } from "./plans";
import { type Destination, type Route, routeTo, savingNote } from "./routes";
import { settingsFileFor } from "./rule-switch";

/** An action, and the edits that become its `edit` when that is needed. */
export interface Offer {
  readonly action: CodeAction;
  readonly edits?: () => readonly FileEdit[];
  /** Finds it again in either kind of menu, if it still has the same grade and reaches the same files. */
  readonly identity?: string;
  /** It has neither edits nor a command. Those of the checked menu's fix with the same identity take their place. */
  readonly isForeseen?: boolean;
}

/** `foreseen` runs no function whose facts are kept, and checks no fix on its result. */
export type MenuKind = "checked" | "foreseen";

const NOT_YET_CHECKED = "checked when you pick it";

const MOST_NAMED_FILES = 3;

const inFile = (path: string, edits: readonly TextEdit[]): FileEdit[] => edits.map((edit) => ({ ...edit, path }));

const identityOf = ({ span, rule }: Finding, title: string): string => `${span.start} ${rule} ${title}`;

/** The actions at one place of an open file. */
export class Menu {
  private readonly path: string;
  private readonly destinations = new Map<string, Destination>();

  constructor(
    private readonly session: Session,
    private readonly file: OpenFile,
    private readonly kind: MenuKind,
  ) {
    this.path = file.analysis.input.path;
  }

  *offers({ range, context: { only } }: CodeActionParams): Steps<Offer[]> {
    const { session, file } = this;
    const { analysis, kept } = file;
    const isAskedFor = (kind: string): boolean => only?.some((asked) => `${kind}.`.startsWith(`${asked}.`)) ?? false;
    const wantsQuickFixes = !only || isAskedFor(CodeActionKind.QuickFix);
    if (wantsQuickFixes) yield* analysis.results.checkAll();
    const findings = wantsQuickFixes
      ? findingsAt(file, file.document.offsetAt(range.start), file.document.offsetAt(range.end))
      : [];
    const oneOfEachRule = new Map(findings.map((finding) => [finding.rule, finding]));
    const fixes: Offer[] = [];
    for (const finding of findings) {
      const isForeseen = this.kind === "foreseen" && !analysis.knowsQuickFixesFor(finding);
      const outcome = isForeseen ? kept.foreseeFixes(analysis, finding) : yield* analysis.quickFixesInSteps(finding);
      session.logFaultsOf(analysis);
      fixes.push(...(session.guard("Fixing", () => this.fixes(finding, outcome, isForeseen)) ?? []));
      if (findings.length > 1) yield;
    }
    return [
      ...fixes,
      ...this.suppressions(findings),
      ...[...oneOfEachRule.values()].flatMap((finding) => this.ruleSwitch(finding)),
      // Editors ask for actions at every move of the cursor, and this one is dear.
      ...(isAskedFor(FIX_ALL_KIND) ? this.fixAll() : []),
    ];
  }

  private fixes(finding: Finding, { fixes, noFixReason }: FixOutcome, isForeseen: boolean): Offer[] {
    if (fixes.length === 0 && noFixReason !== undefined) return this.refusal(finding, noFixReason);
    const preferred = isForeseen ? undefined : fixes.find(({ grade, manual }) => grade === "safe" && !manual);
    const reasons = new Set<string>();
    const offers = fixes.flatMap((fix) => {
      const title = fix.grade === "review" ? `Review: ${fix.title}` : fix.title;
      const offer = isForeseen ? this.foreseenChange(finding, title, fix) : this.change(finding, title, fix.edits);
      if (typeof offer !== "string") return [{ ...offer, action: { ...offer.action, isPreferred: fix === preferred } }];
      reasons.add(offer);
      return [];
    });
    return [...offers, ...[...reasons].flatMap((reason) => this.refusal(finding, reason))];
  }

  private suppressions(findings: readonly Finding[]): Offer[] {
    // Findings of one rule on one line are suppressed by the same comment.
    const byEdits = new Map<string, Offer | string>();
    for (const finding of findings)
      for (const { title, edits } of suppressionEdits(this.file.analysis.model.unit, finding))
        memo(byEdits, JSON.stringify(edits), () => this.change(finding, title, inFile(this.path, edits)));
    return [...byEdits.values()].filter((offer) => typeof offer !== "string");
  }

  private ruleSwitch(finding: Finding): Offer[] {
    if (settingsFileFor(this.path, this.session.roots) === undefined) return [];
    const title = `Turn off ${finding.rule} in ${SETTINGS_FILE}`;
    const command = { title, command: COMMANDS.turnRuleOff, arguments: [this.file.document.uri, finding.rule] };
    return [{ action: { ...this.quickFix(finding, title), command } }];
  }

  /** Editors run it while they save, so it has to be an edit. */
  private fixAll(): Offer[] {
    const destination = this.destination(this.path);
    if (destination.hazard === "misread" || this.file.analysis.findings.length === 0) return [];
    const title = withNotes("Apply all safe Strsafe Lens fixes", [savingNote(destination)]);
    const edits = (): FileEdit[] =>
      this.session.project
        .fixAll([this.path], { includeReview: false, onlyTheseFiles: true })
        .changes.flatMap((change) => inFile(change.path, change.edits));
    return [{ action: { title, kind: FIX_ALL_KIND }, identity: title, edits }];
  }

  /** The offer to make some edits, or why they cannot be made. */
  private change(finding: Finding, bareTitle: string, edits: readonly FileEdit[]): Offer | string {
    const { route, notes } = this.routeOf(edits);
    if (route.kind === "refused") return route.reason;
    const title = withNotes(bareTitle, notes);
    const action = this.quickFix(finding, title);
    const identity = identityOf(finding, title);
    if (route.kind === "edit") return { action, identity, edits: () => edits };
    const command = { title, command: route.command, arguments: [planOf(this.session, edits)] };
    return { action: { ...action, command }, identity };
  }

  private foreseenChange(finding: Finding, bareTitle: string, { edits, grade }: Fix): Offer | string {
    const { route, notes } = this.routeOf(edits);
    if (route.kind === "refused") return route.reason;
    const title = withNotes(bareTitle, grade === "safe" ? [...notes, NOT_YET_CHECKED] : notes);
    const identity = identityOf(finding, withNotes(bareTitle, notes));
    return { action: this.quickFix(finding, title), identity, isForeseen: true };
  }

  /** The way by which edits reach their files, and what a title must say of that. */
  private routeOf(edits: readonly FileEdit[]): { route: Route; notes: (string | undefined)[] } {
    const paths = pathsOf(edits);
    const route = routeTo(
      this.session,
      paths.map((path) => this.destination(path)),
    );
    const others = paths.filter((path) => path !== this.path);
    return { route, notes: [alsoChanges(others), route.kind === "refused" ? undefined : route.note] };
  }

  private refusal(finding: Finding, reason: string): Offer[] {
    const { textDocument, workspace } = this.session.capabilities;
    const action = this.quickFix(finding, `No fix: ${reason}`);
    if (textDocument?.codeAction?.disabledSupport) return [{ action: { ...action, disabled: { reason } } }];
    const command = { title: action.title, command: COMMANDS.showReason, arguments: [reason] };
    return workspace?.executeCommand ? [{ action: { ...action, command } }] : [];
  }

  private quickFix(finding: Finding, title: string): CodeAction {
    const diagnostics = [findingDiagnostic(this.session, this.file.document, finding)];
    return { title, kind: CodeActionKind.QuickFix, diagnostics };
  }

  private destination(path: string): Destination {
    return memo(this.destinations, path, () => ({ path, ...this.session.standingOf(path) }));
  }
}

/** The findings underlined there, or else those of the call around it. */
function findingsAt({ analysis }: OpenFile, start: number, end: number): Finding[] {
  const underlined = analysis.findings.filter(({ span }) => span.start <= end && start <= span.end);
  return underlined.length > 0
    ? underlined
    : analysis.findings.filter(({ call }) => call && call.start <= end && start <= call.end);
}

function alsoChanges(others: readonly string[]): string | undefined {
  if (others.length === 0) return undefined;
  const names = others.map((path) => basename(path));
  return `also changes ${names.length > MOST_NAMED_FILES ? `${names.length} other files` : listed(names, "and")}`;
}

function withNotes(title: string, notes: readonly (string | undefined)[]): string {
  const text = notes.filter(Boolean).join("; ");
  return text ? `${title} (${text})` : title;
}
