// Every buffer that a call is given with a size, each as a call of its own to a function that fills it.
import type { CallFact, FunctionFacts } from "../../model/facts";
import { elementOf } from "../../semantics/types";
import { spanOf } from "../../source/span";
import { isKnown, isLouder, type KnownCall, type Report, type RuleContext, type SizedCall } from "../rule";
import { pointerAt, scannedStrings } from "./arguments";
import { relatedAt } from "./locations";

export function buffersOf(call: CallFact, { faults }: FunctionFacts): SizedCall[] {
  const handovers = (call.handovers ?? []).map((handover): SizedCall => {
    const target = handover.library.destination?.buffer;
    const fault = faults.find(({ inside, buffer }) => inside?.call === call.node && buffer === target);
    return { ...call, ...handover, fault, ...(fault?.verdict === "certain" && { isProven: true, guess: undefined }) };
  });
  return isKnown(call) ? [call, ...handovers, ...scannedBuffers(call)] : handovers;
}

/** `scanf_s` takes a size after each buffer. */
function scannedBuffers(call: KnownCall): SizedCall[] {
  if (!call.library.function.takesSizes) return [];
  return scannedStrings(call, "sScC[").flatMap(({ index, argument, conversion }) => {
    const [character, destination, size] = [
      elementOf(argument.type),
      pointerAt(call, index),
      call.args[index + 1]?.value,
    ];
    if (character?.kind !== "integer" || !destination || size?.kind !== "integer") return [];
    const roles = { destination: index, size: { index: index + 1, unit: "characters" } } as const;
    const room = destination.buffer.size?.minus(destination.offset);
    return {
      ...call,
      library: { function: { ...call.library.function, ...roles }, width: character.size, destination, room, size },
      // `%c` stores no more characters than its width, whatever it is told.
      isProven: conversion.type.toLowerCase() !== "c",
    };
  });
}

/** A context whose reports stand where the size was set, and claim no more than is known of the pairing. */
export function contextFor(
  { node, name, isProven = true, guess, shownAt, sizeSetAt }: SizedCall,
  context: RuleContext,
): RuleContext {
  if (isProven && !sizeSetAt) return context;
  const { path } = context.model.unit;
  const adjusted = (report: Report): Report => ({
    ...report,
    ...(sizeSetAt && { span: spanOf(sizeSetAt), call: undefined }),
    severity: !isProven && isLouder(report.severity, "warning") ? "warning" : report.severity,
    message: guess ? `${report.message} This assumes that ${guess}.` : report.message,
    related: [
      ...(report.related ?? []),
      ...(shownAt ? relatedAt(shownAt.path, shownAt, `${name} relies on the size here.`) : []),
      ...(sizeSetAt && node.args.length > 0 ? relatedAt(path, node, "The struct is passed on here.") : []),
    ],
  });
  return { ...context, report: (report) => context.report(adjusted(report)) };
}
