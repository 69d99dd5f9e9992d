// An array that ends its struct may be only the start of its text, whatever length it is declared with.
import type { Buffer } from "../../model/facts";
import type { RecordType } from "../../semantics/types";
import type { TranslationUnit } from "../../syntax/types";
import { isPlainAmount, isRawMemory, makerIn, namesOf } from "./longer-structs";
import { type Surroundings, modelsNaming } from "./other-files";

/** A last member of up to this many characters needs no other evidence, as `[1]` needs none. */
export const LONGEST_PLACEHOLDER = 8;

/** The struct or union that ends with this member. */
export function recordEndedBy(unit: TranslationUnit, { origin, parent }: Buffer): RecordType | undefined {
  if (origin.kind !== "declared" || origin.storage !== "member" || !parent) return undefined;
  // The object of a method has no type of its own.
  const name = origin.declaration?.scope.at(-1) ?? "";
  const record: RecordType =
    parent.type.kind === "record" ? parent.type : { kind: "record", name, definition: unit.lookupTag(name)[0] };
  const last = record.definition?.members.findLast(({ role, storage }) => role === "variable" && !storage);
  return record.definition?.keyword === "union" || (last && last === origin.declaration) ? record : undefined;
}

/** The names of a struct, with those that the same `typedef` gives to pointers to it. */
function allNamesOf({ model, project }: Surroundings, record: RecordType): string[] {
  const [member] = record.definition?.members ?? [];
  const home = member && (member.path === model.unit.path ? model : project?.modelOf(member.path));
  const declared = home?.unit.declarationsAt(member?.start ?? 0).filter(({ role }) => role === "type") ?? [];
  return [...new Set([...namesOf(record), ...declared.map(({ name }) => name)])].filter((name) => name !== "");
}

/** What a struct's own definition shows: a union that gives it spare bytes, or an `operator new` that is told how many. */
function lengthenedBy({ definition }: RecordType, { origin }: Buffer): string | undefined {
  const { members = [], keyword } = definition ?? {};
  const own = origin.kind === "declared" ? origin.declaration : undefined;
  const spare = keyword === "union" && members.find((member) => member !== own && member.type.kind === "array-type");
  if (spare) return `shares a union with '${spare.name}'`;
  const takesExtra = members.some(
    ({ name, type }) =>
      /^operator ?new$/.test(name) && type.kind === "function-type" && type.parameters[1]?.type.kind === "named-type",
  );
  return takesExtra ? "has an operator new that may add to its size" : undefined;
}

/** Why the declared length of a member may be less than its room, as a caveat. */
export function whyMayBeLonger(around: Surroundings, buffer: Buffer, width: number): string | undefined {
  const records: RecordType[] = [];
  let whole = buffer;
  for (let record; whole.parent && (record = recordEndedBy(around.model.unit, whole)); whole = whole.parent)
    records.push(record);
  const holder = whole.parent ?? whole;
  if (whole === buffer || (whole.parent && whole.origin.kind === "declared" && whole.origin.storage === "member"))
    return undefined;
  const subject = `'${buffer.name}' ends its struct`;
  if (holder !== whole && isRawMemory(holder.type)) return `${subject}, which is laid over '${holder.name}'`;
  const evidence = records.map((record) => lengthenedBy(record, buffer)).find((each) => each !== undefined);
  if (evidence !== undefined && records.length > Number(records[0]?.definition?.keyword === "union"))
    return `${subject}, which ${evidence}`;
  if (holder.origin.kind === "allocated" && holder.origin.unit === "bytes" && isPlainAmount(holder.origin.factors))
    return `${subject}, which lies in a block of ${holder.size?.describe()} bytes`;
  if (holder.origin.kind === "declared" || (holder.origin.kind === "allocated" && holder.size)) return undefined;
  if ((buffer.size?.value ?? Infinity) <= LONGEST_PLACEHOLDER * width)
    return `${subject}, which may be allocated larger`;
  // The SDK's structs are as long as they say, unless they end in a placeholder.
  if (buffer.origin.kind === "declared" && buffer.origin.declaration?.path === "") return undefined;
  const names = records.flatMap((record) => allNamesOf(around, record));
  for (const other of names.length > 0 ? modelsNaming(around, ...names) : []) {
    const maker = makerIn(other, names);
    if (maker !== "") return `${subject}, which is allocated larger in '${maker}'`;
  }
  return undefined;
}
