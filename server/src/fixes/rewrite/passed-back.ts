// A caller that passes the very global or member that the function writes, as in `set_path(g_path)`.
import type { Buffer } from "../../model/facts";
import { targetAt } from "../../model/platform";
import type { Declaration } from "../../syntax/ast";
import { functionsNaming } from "../capacity/other-files";
import type { LegacyCall, LibrarySite } from "./legacy-call";
import { type Origin, originsOf } from "./origins";

const declarationOf = (buffer: Buffer | undefined): Declaration | undefined =>
  buffer?.origin.kind === "declared" && buffer.origin.storage !== "local" ? buffer.origin.declaration : undefined;

function bufferAt({ point, expr }: Origin): Buffer | undefined {
  const { value } = point.evaluate(expr);
  return value.kind === "pointer" ? value.buffer : undefined;
}

/** The argument that the old call could take from its own destination and still give the right text, as snprintf cannot. */
function harmlessSource({ model }: LegacyCall, { call: { node }, library }: LibrarySite): number | undefined {
  const { operation, firstValue, source } = library.function;
  if (operation === "format") return library.format?.startsWith("%s") ? firstValue : undefined;
  const isGlobal = library.destination?.buffer.parent === undefined;
  return operation === "copy" && isGlobal && targetAt(model, node.start) === "portable" ? source : undefined;
}

export function passedBack(legacy: LegacyCall): string | undefined {
  const { model, project, first } = legacy;
  const { facts, call, library } = first;
  const written = declarationOf(library.destination?.buffer);
  const argument = written && call.args[harmlessSource(legacy, first) ?? -1];
  if (argument?.value.kind !== "pointer" || argument.value.buffer.origin.kind !== "parameter" || !written)
    return undefined;
  const namesIt = (word: string): boolean => word === written.name;
  const isWorthFollowing = ({ model: home, facts: { handle } }: Origin): boolean =>
    functionsNaming(home, handle.name).some((user) => user !== handle && user.mentions(namesIt)) ||
    project
      .filesMentioning(handle.name)
      .some(
        (path) =>
          path !== home.unit.path && path !== written.path && project.filesMentioning(written.name).includes(path),
      );
  const isFinal = (origin: Origin): boolean => bufferAt(origin)?.origin.kind === "declared";
  const { found } = originsOf({ model, facts, point: call.point, expr: argument.expr }, { isFinal, isWorthFollowing });
  const caller = found.find((origin) => declarationOf(bufferAt(origin))?.name === written.name);
  return caller && `'${caller.facts.handle.name}' may pass '${written.name}' itself as the text, which is then lost`;
}
