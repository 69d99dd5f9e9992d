// The other functions that one finding's risk is worked out from, within a budget.
import type { CallFact, FileModel, FunctionFacts } from "../../model/facts";
import { pausePoint } from "../../source/steps";
import { type FunctionHandle, LimitError } from "../../syntax/types";
import { calleesOf, callersOf } from "../../model/call-graph";

export interface Site {
  readonly facts: FunctionFacts;
  readonly call: CallFact;
}

/** The names of the functions that were read, and of the functions and globals whose uses were sought. */
export interface Consulted {
  readonly bodies: Set<string>;
  readonly uses: Set<string>;
}

/** How many look-ups one finding may make, and how many calls or functions one of them may give. */
const MOST_LOOK_UPS = 12;
const MOST_RESULTS = 16;
/** Each other file that is read for its callers has to be opened with its headers. */
const MOST_CALLING_FILES = 6;

export class Neighbours {
  private lookUpsLeft = MOST_LOOK_UPS;
  /** The file of each function that was found in another. */
  private readonly models = new Map<FunctionFacts, FileModel>();

  constructor(
    private readonly model: FileModel,
    private readonly consulted: Consulted,
  ) {}

  /** Undefined when there are too many to read. */
  callersOf(facts: FunctionFacts): readonly Site[] | undefined {
    const { handle } = facts;
    const model = this.modelOf(facts);
    if (!this.asks(handle.name) || model.unit.occurrences(handle.name).length > MOST_RESULTS) return undefined;
    const { calls, hasTooMany } = callersOf(model, handle, MOST_CALLING_FILES, this.model);
    for (const { model: home, caller, sites } of calls) {
      this.consulted.bodies.add(caller.name);
      for (const site of sites) this.models.set(site.facts, home);
    }
    const sites = calls.flatMap((call) => call.sites).filter(({ call }) => call.reachable);
    return hasTooMany ? undefined : sites;
  }

  calleeOf({ facts, call }: Site): FunctionFacts | undefined {
    if (!this.asks(call.name, "bodies")) return undefined;
    const {
      model,
      handles: [handle, overload],
    } = calleesOf(this.modelOf(facts), call.name, this.model);
    return handle && !overload ? this.factsOf(model, handle) : undefined;
  }

  /** The other functions of the same file that name a global. */
  usersOf(facts: FunctionFacts, name: string): FunctionFacts[] {
    const model = this.modelOf(facts);
    const mentions = this.asks(name) ? model.unit.occurrences(name) : [];
    const users = [...new Set(mentions.map(({ start }) => model.functionAt(start)))].slice(0, MOST_RESULTS);
    return users.flatMap((user) => (user && user !== facts.handle && this.factsOf(model, user)) || []);
  }

  private modelOf(facts: FunctionFacts): FileModel {
    return this.models.get(facts) ?? this.model;
  }

  private asks(name: string, kind: keyof Consulted = "uses"): boolean {
    this.consulted[kind].add(name);
    return this.lookUpsLeft-- > 0;
  }

  private factsOf(model: FileModel, handle: FunctionHandle): FunctionFacts | undefined {
    this.consulted.bodies.add(handle.name);
    pausePoint();
    try {
      const [facts] = model.analyze(handle);
      if (facts) this.models.set(facts, model);
      return facts;
    } catch (error) {
      if (error instanceof LimitError) return undefined;
      throw error;
    }
  }
}
