// A parameter that one loop advances and another then uses, beside one that is named as its count: `f(T *fields, int fieldCount)`.
import { countsElementsOf } from "../../catalog/size-names";
import type { LocalVariable } from "../../semantics/body/events";
import type { ResolvedBody } from "../../semantics/body/resolved-body";

/** Only such a walk shows that the count is all there is. An array that is indexed may have room to grow. */
export function countOfWalked(
  body: ResolvedBody,
  { declaration, writes, uses, parameterIndex }: LocalVariable,
): LocalVariable | undefined {
  if (parameterIndex === undefined || writes.length === 0) return undefined;
  const count = body.variables.find(
    (other) => other.parameterIndex !== undefined && countsElementsOf(other.declaration.name, declaration.name),
  );
  const steps = count ? writes.filter(({ isWhole, how }) => isWhole && how === "update") : [];
  const [first] = steps;
  const later = first ? uses.filter(({ node }) => node.start > first.node.end) : [];
  const loops = [...steps, ...later].flatMap(
    ({ node }) => body.ancestorsOf(node).find(({ kind }) => kind === "loop") ?? [],
  );
  return new Set(loops).size > 1 ? count : undefined;
}
