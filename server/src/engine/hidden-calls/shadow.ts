// A shadow is a copy of a file in which hidden calls are ordinary code. Its fixes are carried back to the file.
import type { FileEdit, Fix, ProjectView } from "../../fixes/fix";
import { fixesFor } from "../../fixes/index";
import type { Model } from "../../model/file-model";
import type { Finding } from "../../rules/rule";
import { sameSpan, type Span } from "../../source/span";
import { checkOneFunction } from "../check-function";
import type { Settings } from "../settings";

export interface ShadowHost {
  readonly model: Model;
  readonly project: ProjectView;
  readonly settings: Settings;
  readonly modelOfText: (text: string) => Model;
}

export interface Rewrite {
  readonly finding: Finding;
  readonly fix: Fix;
}

/** Whether an edit only adds lines such as an include, which leave the compiled code as it is. */
export const addsDirectives = ({ start, end, text }: FileEdit): boolean => start === end && /^\s*#/.test(text);

export class Shadow {
  private readonly findings = new Map<number, readonly Finding[]>();

  constructor(
    private readonly host: ShadowHost,
    readonly model: Model,
  ) {}

  /** The preferred fix of the call at a span, among those whose every edit passes the test. */
  rewriteOf(call: Span, isAllowed: (edit: FileEdit) => boolean): Rewrite | undefined {
    const { model, host } = this;
    const handle = model.functionAt(call.start);
    if (!handle) return undefined;
    const findings = this.findings.get(handle.start) ?? checkOneFunction(model, handle, host.settings).findings;
    this.findings.set(handle.start, findings);
    const finding = findings.find((each) => each.call && sameSpan(each.call, call));
    if (!finding) return undefined;
    const sites = model
      .analyze(handle)
      .flatMap((facts) =>
        facts.calls.filter(({ node }) => sameSpan(node, call)).map((each) => ({ facts, call: each })),
      );
    const { fixes } = fixesFor({ finding, model, options: host.settings, project: host.project, sites }, (error) => {
      throw error;
    });
    const fix = fixes.find(
      ({ manual, edits }) => !manual && edits.every((edit) => edit.path === model.unit.path && isAllowed(edit)),
    );
    return fix && { finding, fix };
  }
}
