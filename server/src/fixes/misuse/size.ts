// A size that is too large, invalid or in the wrong unit.
import type { Unit } from "../../catalog/types";
import { characterKindOf } from "../../semantics/types";
import { argumentAt, boundOf, limitOf } from "../../rules/shared/arguments";
import { contains } from "../../source/span";
import { unparen } from "../../syntax/walk";
import { callEdits } from "../rewrite/call-edits";
import { gradedFix } from "../rewrite/graded";
import { hidesUnit } from "../rewrite/targets/strsafe";
import { elementSizeAt, isRefusal, isRepeatable } from "../capacity/destination";
import { roomOf } from "../capacity/room";
import { type Code, codeOf, dividedBy, textAt, times } from "../edit/code";
import { characterSizeOf } from "../edit/declarations";
import {
  allArguments,
  type Attempt,
  forCall,
  type MisusedCall,
  NO_LONGER_FAILS,
  replacement,
  siblingOf,
} from "./misused-call";
import { passRoom, reportsRoom, roomAtBuffer } from "./pass-room";

export const sizeFixes = forCall((misused) => {
  const { finding, called, options } = misused;
  if (finding.isAboutAmount && finding.rule === "size-mismatch")
    return [
      { reason: "Test the amount against the size of the buffer first, and decide what too large an amount means." },
    ];
  if (finding.isAboutAmount) return called.count?.unit === "bytes" ? [scaleCountToBytes(misused)] : [];
  if (isAboutCount(misused)) return [finding.rule === "invalid-size" ? dropCount(misused) : scaleCountToBytes(misused)];
  // The rewrite to strsafe, or to a count of the room left, mends an append.
  if (called.operation === "append" && !called.size) return [];
  const resized = passKnownRoom(misused);
  if (finding.rule !== "size-unit") return [resized];
  const switched = switchUnit(misused);
  const prefersSwitch = called.strsafe?.unit === "characters" && options.sizeUnit === "cb";
  return [
    ...(prefersSwitch ? [switched, resized] : [resized, switched]),
    resized && isRefusal(resized) && !switched ? scaleSizeToCharacters(misused) : undefined,
  ];
});

/** Whether the fault is in how much is taken from the source, and not in the size of the destination. */
function isAboutCount({ finding, called, written, sites }: MisusedCall): boolean {
  const size = written.args[called.size?.index ?? -1];
  if (finding.rule === "size-mismatch" || (size && contains(size, finding.span))) return false;
  return sites.some(({ call }) => {
    const [count, source] = [boundOf(call, "count"), argumentAt(call, called.source)];
    if (!count || source?.value.kind !== "pointer") return count !== undefined && size !== undefined;
    const length = call.point.stringAt(source.value, elementSizeAt(call.point, source.type) ?? 1).length;
    const isLengthOfSource = count.unit === "bytes" && [0, 1].includes(count.value.amount.minus(length).value ?? -1);
    return finding.rule === "size-unit" ? isLengthOfSource : contains(count.expr, finding.span);
  });
}

function passKnownRoom(misused: MisusedCall): Attempt {
  const { model, project, options, finding, called, written, sites } = misused;
  const other = called.others?.find(({ size }) => {
    const given = written.args[size?.index ?? -1];
    return given && contains(given, finding.span);
  });
  const [limit, argument] = other
    ? [other.size, other.destination]
    : [called.size ?? called.count, called.destination ?? called.source];
  if (!limit || argument === undefined) return undefined;
  const room = roomOf({ model, project, options, sites, argument, unit: limit.unit });
  return isRefusal(room) ? room : passRoom(misused, limit, argument, room);
}

/** StringCchCopy for StringCbCopy and the reverse, with the same size. */
function switchUnit(misused: MisusedCall): Attempt {
  const { unit, model, called, written, sites } = misused;
  const other: Unit = called.strsafe?.unit === "bytes" ? "characters" : "bytes";
  const name = siblingOf(called, { unit: other });
  // A count and a result would change their unit too.
  const hasOneAmount = !called.count && called.strsafe?.family !== "Length" && !reportsRoom(misused);
  if (name === undefined || !hasOneAmount || hidesUnit(model, written.node.start, other)) return undefined;
  const sizes = sites.map(({ call }) => ({
    call,
    old: limitOf(call)?.bytes,
    bytes: call.library.size?.amount.times(other === "bytes" ? 1 : call.library.width),
  }));
  const fits = sizes.every(({ call, bytes }) =>
    call.library.room ? bytes && call.point.proves(call.library.room.minus(bytes)) : other === "bytes",
  );
  if (!fits) return undefined;
  const keepsResults =
    other === "bytes" &&
    sizes.every(({ call, old, bytes }) => bytes && (old?.equals(bytes) === true || call.library.room?.equals(bytes)));
  const caveat = keepsResults
    ? undefined
    : other === "bytes"
      ? "wide text is now cut sooner"
      : "text that was cut may now be longer";
  return gradedFix(`Replace with ${name}`, callEdits(unit, written, name, allArguments(misused)), [caveat]);
}

function characterSizeAt({ sites: [{ call }] }: MisusedCall, index: number | undefined): Code | undefined {
  const type = argumentAt(call, index)?.type;
  return type && characterKindOf(type) ? characterSizeOf(type) : undefined;
}

/** Where the room is not known, a size in bytes can still be divided. */
function scaleSizeToCharacters(misused: MisusedCall): Attempt {
  const { unit, called, written } = misused;
  const limit = called.size ?? called.count;
  const argument = limit?.unit === "characters" && !limit.byPointer ? written.args[limit.index] : undefined;
  const [size, character] = [argument && codeOf(unit, argument), characterSizeAt(misused, called.destination)];
  if (!argument || !size || !character) return undefined;
  const product = unparen(argument);
  const isScaled =
    product.kind === "binary" && product.operator === "*" && textAt(unit, product.right) === character.text;
  const { text } = (isScaled ? codeOf(unit, unparen(product.left)) : undefined) ?? dividedBy(size, character);
  return gradedFix(`Pass ${text}`, [replacement(unit, argument, text)], ["wide text is now cut sooner"]);
}

function scaleCountToBytes(misused: MisusedCall): Attempt {
  const { unit, called, written, sites } = misused;
  const argument = written.args[called.count?.index ?? -1];
  const [count, character] = [argument && codeOf(unit, argument), characterSizeAt(misused, called.source)];
  if (!argument || !count || !character) return undefined;
  const { text } = times(count, character);
  const fits = sites.every(({ call }) => {
    const [bytes, room] = [call.point.evaluateText(text)?.value, roomAtBuffer(call, called.destination)];
    return bytes?.kind === "integer" && room && call.point.proves(room.minus(bytes.amount));
  });
  if (!fits && !called.size)
    return { reason: "The destination is not proven to hold the whole text, so a count in bytes could overflow it." };
  return gradedFix(`Pass ${text}`, [replacement(unit, argument, text)], ["more of the text is now copied"]);
}

/** A count of -1 was meant to take the whole string. */
function dropCount(misused: MisusedCall): Attempt {
  const { unit, called, written, sites } = misused;
  const name = siblingOf(called, { family: called.operation === "append" ? "Cat" : "Copy" });
  const isConstant = sites.every(({ call }) => {
    const count = boundOf(call, "count");
    return count?.value.amount.value !== undefined && isRepeatable(count.expr, call.point);
  });
  if (name === undefined || !isConstant)
    return { reason: "The count is out of range, and the code does not show what it should be." };
  const args = allArguments(misused).filter((index) => index !== called.count?.index);
  return gradedFix(`Replace with ${name}, which takes the whole string`, callEdits(unit, written, name, args), [
    NO_LONGER_FAILS,
  ]);
}
