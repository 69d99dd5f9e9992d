import type { FileModel } from "../model/facts";
import { cursorAt } from "./cursor";
import { declared, signatureHead, strsafeParameters } from "./functions/parameters";
import { strsafeSummary } from "./functions/strsafe-card";
import { rowsNamed } from "./sites";

export interface Signature {
  readonly label: string;
  /** Markdown, here and in each parameter. */
  readonly documentation: string;
  /** Each label is a start and an end in the signature's label. */
  readonly parameters: readonly { readonly label: [number, number]; readonly documentation: string }[];
  readonly activeParameter: number;
}

/** The signature of the innermost strsafe call that is open at the offset. */
export function signatureAt(model: FileModel, offset: number): Signature | undefined {
  for (const { callee, args } of cursorAt(model.unit, offset).calls) {
    const [row] = rowsNamed(model, callee);
    if (!row?.strsafe) continue;
    let label = signatureHead(row);
    const parameters = strsafeParameters(row).map((parameter, at) => {
      const start = label.length + (at === 0 ? 0 : ", ".length);
      label += (at === 0 ? "" : ", ") + declared(parameter);
      return { label: [start, label.length] as [number, number], documentation: parameter.meaning };
    });
    const activeParameter = Math.min(args.length - 1, row.firstValue ?? Infinity);
    return { label: `${label})`, documentation: strsafeSummary(row.strsafe.family), parameters, activeParameter };
  }
  return undefined;
}
