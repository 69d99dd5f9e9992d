export interface Row {
  readonly work: string;
  readonly ours: string;
  readonly against: string;
  readonly ratio: number;
  /** The highest ratio that meets the target. */
  readonly target?: number;
}

export const HEADER = "| Work | Strsafe Lens | Against | Ratio | Target | Met |\n| --- | --- | --- | --- | --- | --- |";

export const isMet = ({ ratio, target = Infinity }: Row): boolean => ratio <= target;

const rounded = (value: number): string => (value >= 100 ? value.toFixed(0) : value.toPrecision(3));
export const seconds = (value: number): string => `${rounded(value)} s`;
export const milliseconds = (value: number): string => `${rounded(value)} ms`;
export const megabytes = (value: number): string => `${value.toFixed(0)} MB`;

export function formatRow(row: Row): string {
  const verdict = row.target === undefined ? ["", ""] : [`at most ${row.target}`, isMet(row) ? "yes" : "**no**"];
  return `| ${[row.work, row.ours, row.against, row.ratio.toFixed(3), ...verdict].join(" | ")} |`;
}
