// How functions relate to each other: the forms of one strsafe function, and what replaces a legacy one.
import { allLibraryFunctions } from "../../catalog/functions";
import { strsafeName, type StrsafeForm } from "../../catalog/strsafe";
import type { LibraryFunction, StrsafeFamily } from "../../catalog/types";
import type { Target } from "../../model/options";

/** Another form of a strsafe function. */
export function siblingName(row: LibraryFunction, change: Partial<StrsafeForm>): string | undefined {
  if (!row.strsafe) return undefined;
  const { family, unit, ex } = row.strsafe;
  const library = row.library === "ntstrsafe" ? "ntstrsafe" : "strsafe";
  return strsafeName({ library, family, unit, ex: ex !== undefined, width: row.width, ...change });
}

export const withoutWidth = (row: LibraryFunction): string => (row.width === "generic" ? row.name : row.name.slice(0, -1));

export function replacementName({ replacedBy, width }: LibraryFunction, target: Target): string | undefined {
  const library = target === "kernel" ? "ntstrsafe" : "strsafe";
  return replacedBy && strsafeName({ library, family: replacedBy, unit: "characters", ex: false, width });
}

/** The first legacy function of a family and a width in each library. */
export function replacedNames(family: StrsafeFamily, width: LibraryFunction["width"]): string[] {
  const rows = allLibraryFunctions().filter((row) => row.replacedBy === family && row.width.startsWith(width));
  return rows.filter((row, at) => rows.findIndex(({ library }) => library === row.library) === at).map(({ name }) => name);
}

/** Microsoft has a page for each A and W form, and none for the bare name. */
export function referenceUrl(row: LibraryFunction): string {
  const page = `${withoutWidth(row)}${row.width === "narrow" ? "a" : "w"}`.toLowerCase();
  const area = row.library === "ntstrsafe" ? "windows-hardware/drivers/ddi" : "windows/win32/api";
  return `https://learn.microsoft.com/${area}/${row.library}/nf-${row.library}-${page}`;
}
