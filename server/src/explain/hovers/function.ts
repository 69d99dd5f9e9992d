import type { LibraryFunction } from "../../catalog/types";
import type { FileModel, FunctionFacts } from "../../model/facts";
import type { CallExpr } from "../../syntax/ast";
import { describeAmount, inElements, linePerBuild } from "../amounts";
import type { Word } from "../cursor";
import { libraryCard } from "../functions/library-card";
import { signatureBlock, strsafeCard } from "../functions/strsafe-card";
import { bold, paragraphs, sections } from "../markdown";
import { rowsNamed, sitesOf, type Site } from "../sites";
import { callOutcome } from "../strsafe/outcome";

const VERDICTS = { fits: "fits", certain: "overflows", possible: "can overflow" } as const;

/** A macro that stands for the function counts as its name. */
const isNamedBy = ({ callee }: CallExpr, word: Word): boolean =>
  callee.kind === "member" ? callee.nameSpan.start === word.start : callee.origin === "source" ? callee.end === word.end : callee.start === word.start;

/** The other functions need no explaining where buffers are concerned. */
const concernsBuffers = (row: LibraryFunction): boolean =>
  row.strsafe !== undefined || row.replacedBy !== undefined || row.operation === "scan" || (row.destination !== undefined && !row.operation.endsWith("memory"));

function writeVerdict({ call: { point, reachable }, library: { write, room, width } }: Site): string | undefined {
  if (!write || !room || !reachable || write.verdict === "unknown") return undefined;
  const written = inElements(write.end.minus(write.start), width);
  const available = inElements(room, width);
  const amounts = [written, available].map((amount) => amount && describeAmount(amount, point, "character"));
  const figures = amounts.every(Boolean) && write.start.equals(write.buffer.size?.minus(room) ?? write.end);
  return `${bold("This call")} ${VERDICTS[write.verdict]}${figures ? `: it writes ${amounts.join(", and there is room for ")}` : ""}.`;
}

export function functionHover(model: FileModel, facts: readonly FunctionFacts[], word: Word): string | undefined {
  const sites = sitesOf(facts, ({ node }) => isNamedBy(node, word));
  const isOtherCall = sites.length === 0 && facts.some(({ calls }) => calls.some(({ node }) => isNamedBy(node, word)));
  const isCalled = /^\s*\(/.test(model.unit.text.slice(word.end, word.end + 40));
  const row = sites[0]?.library.function ?? (isOtherCall ? undefined : rowsNamed(model, word).find((named) => isCalled || named.strsafe));
  if (!row || !concernsBuffers(row)) return undefined;
  if (!row.strsafe) return paragraphs(libraryCard(row, model.target), linePerBuild(sites, writeVerdict));
  return sections(paragraphs(signatureBlock(row), linePerBuild(sites, callOutcome)), strsafeCard(row, row.strsafe.family, model.target));
}
