// How functions relate to each other: the forms of one strsafe function, and what replaces a legacy one.
import { strsafeName } from "../../catalog/strsafe";
import type { LibraryFunction, StrsafeFamily } from "../../catalog/types";
import { REPLACED } from "../../catalog/counterparts";
import type { Target } from "../../model/options";

export const withoutWidth = (row: LibraryFunction): string =>
  row.width === "generic" ? row.name : row.name.slice(0, -1);

export function replacementName({ replacedBy, width }: LibraryFunction, target: Target): string | undefined {
  const library = target === "kernel" ? "ntstrsafe" : "strsafe";
  return replacedBy && strsafeName({ library, family: replacedBy, unit: "characters", ex: false, width });
}

export const replacedNames = (family: StrsafeFamily, width: LibraryFunction["width"]): string[] =>
  REPLACED[family].filter((form) => form.width.startsWith(width)).map(({ name }) => name);

/** Microsoft has a page for each A and W form, and none for the bare name. */
export function referenceUrl(row: LibraryFunction): string {
  const page = `${withoutWidth(row)}${row.width === "narrow" ? "a" : "w"}`.toLowerCase();
  const area = row.library === "ntstrsafe" ? "windows-hardware/drivers/ddi" : "windows/win32/api";
  return `https://learn.microsoft.com/${area}/${row.library}/nf-${row.library}-${page}`;
}
