// The size or count that a bounded call was given, and how it compares with the room at its destination.
import { smaller } from "./amounts";
import { STRSAFE_MAX_CCH } from "../../catalog/strsafe";
import type { Unit } from "../../catalog/types";
import type { IntegerValue } from "../../model/facts";
import type { LinearExpr } from "../../semantics/linear";
import type { FileEdit } from "../fix";
import { type Refusal, isRefusal } from "../capacity/destination";
import type { Room } from "../capacity/room";
import { atom, plus, shifted } from "../edit/code";
import { removal } from "../edit/sequence";
import type { LegacyCall, LibrarySite } from "./legacy-call";
import { withClampMacro } from "./readable-size";
import { type Terminator, paddingMatters, terminatorOf, unboundedTerminator } from "./terminator";

/** The old call's own limit: `size` or `count`, in characters. */
export class Limit {
  constructor(
    private readonly legacy: LegacyCall,
    readonly index: number,
    private readonly valueAt: (site: LibrarySite) => IntegerValue | undefined,
  ) {}

  holds(test: (site: LibrarySite, amount: LinearExpr) => boolean): boolean {
    return this.legacy.sites.every((site) => {
      const value = this.valueAt(site);
      return value !== undefined && test(site, value.amount);
    });
  }

  /** Such as -1, which means "no limit" to the old function and is an error to strsafe. */
  get isUnlimited(): boolean {
    return this.holds((_, { value }) => value !== undefined && (value < 0 || value >= STRSAFE_MAX_CCH));
  }

  get measuresAPointer(): boolean {
    return this.legacy.sites.some((site) => this.valueAt(site)?.pointerSize);
  }

  get terminator(): Terminator {
    const each = this.legacy.sites.map((site) => {
      const value = this.valueAt(site);
      return value ? terminatorOf(site, value.amount) : "none";
    });
    return each.every((terminator) => terminator === each[0]) ? (each[0] ?? "none") : "none";
  }

  /** Removes a NUL that is stored by hand where it would overflow behind a text that is now cut and terminated. */
  get terminatorRemoval(): FileEdit[] {
    const {
      unit,
      sites,
      function: { pads },
    } = this.legacy;
    const [first, ...others] = sites.map((site) => {
      const value = this.valueAt(site);
      return value && (pads === true || !paddingMatters(site, value.amount))
        ? unboundedTerminator(site, value.amount)
        : undefined;
    });
    return first && others.every((other) => other?.start === first.start) ? [removal(unit, first)] : [];
  }

  /** The smaller of the room and this limit plus `extra` characters. Where the room is not known, the limit. */
  size(extra: number, unit: Unit): Room | Refusal {
    const { legacy } = this;
    const written = legacy.code(this.index);
    if (!written) return { reason: "The size argument cannot be copied." };
    // `32 + 1` shows where the size comes from, and 33 does not.
    const isNumber = /^\d+$/.test(written.text);
    const own = legacy.inUnit(isNumber && extra > 0 ? plus(written, atom(extra)) : shifted(written, extra), unit);
    const mayBeEmpty = !this.holds(({ call }, amount) => call.point.proves(amount.plus(extra - 1)));
    const kept: Room = { ...own, unit, edits: [], mayBeEmpty };
    const spare = ({ library }: LibrarySite, amount: LinearExpr): LinearExpr | undefined =>
      library.room?.minus(amount.plus(extra).times(library.width));
    const fits = this.holds((site, amount) => proves(site, spare(site, amount))) && !this.isUnlimited;
    const mayBeRoom = isNumber && this.holds((site, amount) => spare(site, amount)?.value === 0);
    if (fits && unit === "characters" && !mayBeRoom) return kept;
    const room = legacy.room(unit);
    if (isRefusal(room)) return this.isUnlimited ? room : kept;
    if (mayBeRoom && (room.caveat !== undefined || room.edits.length > 0)) return kept;
    if (!legacy.repeatable(this.index))
      return fits
        ? kept
        : { reason: "The size argument has side effects, so it cannot be compared with the room left." };
    if (this.isUnlimited || this.holds((site, amount) => proves(site, spare(site, amount)?.times(-1)))) return room;
    if (fits || room.caveat || room.text === own.text) return kept;
    const short = withClampMacro(legacy, room, 2);
    return { ...short, ...smaller(legacy, own, short), clamp: undefined, mayBeEmpty: true };
  }
}

export const proves = ({ call }: LibrarySite, amount: LinearExpr | undefined): boolean =>
  amount !== undefined && call.point.proves(amount);
