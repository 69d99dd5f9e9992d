// An `#if` in a derived class's list of bases or in one of its methods makes variants of it that all have the same fields.
import { contains, type Span } from "../../source/span";
import type { Declaration, RecordDefinition } from "../ast";

interface Variant {
  readonly records: readonly RecordDefinition[];
}

const fieldsOf = ({ records }: Variant): Declaration[] =>
  records.flatMap(({ members }) => members.filter(({ role }) => role === "variable"));

const placesOf = (variant: Variant): string =>
  fieldsOf(variant)
    .map(({ start, end }) => `${start}-${end}`)
    .join();

const baseCount = ({ records }: Variant): number => records.reduce((sum, { bases }) => sum + bases.length, 0);

/** One of such variants, since a class with two definitions has no known members. */
export function withoutRepeatedClass<Read extends Variant>(
  variants: readonly Read[],
  directives: readonly Span[],
): readonly Read[] {
  const [first] = variants;
  if (variants.length < 2 || !first || fieldsOf(first).length === 0) return variants;
  const isSame = variants.every((variant) => placesOf(variant) === placesOf(first));
  const splitsField = fieldsOf(first).some((field) => directives.some((line) => contains(field, line)));
  // A class with a base has no known layout, which is right for one whose layout differs between builds.
  const derived = variants.filter((variant) => baseCount(variant) > 0).sort((a, b) => baseCount(a) - baseCount(b));
  return isSame && !splitsField && derived.length > 0 ? derived.slice(0, 1) : variants;
}
