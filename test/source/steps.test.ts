import { afterEach, expect, it, vi } from "vitest";
import { inAttempts, pausePoint, runToEnd } from "../../server/src/source/steps";

afterEach(() => void vi.restoreAllMocks());

/** A search that needs five parts, and remembers each. By the clock, every attempt is overdue at once. */
function slowSearch() {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => (now += 1000));
  const done = new Set<number>();
  const search = () => {
    for (let part = 0; part < 5; part++) {
      pausePoint();
      done.add(part);
    }
    return "found";
  };
  return { done, search };
}

it("gets further with each attempt at a search, however late it is", () => {
  const { done, search } = slowSearch();
  expect(Array.from(inAttempts(search), () => done.size)).toEqual([0, 0, 1, 2, 3, 4]);
  expect(done.size).toBe(5);
});

it("does not pause a search that runs between two attempts at another", () => {
  const { search } = slowSearch();
  const steps = inAttempts(search);
  steps.next();
  steps.next();
  expect([search(), runToEnd(steps)]).toEqual(["found", "found"]);
});

it("passes on the search's own errors", () =>
  expect(() => runToEnd(inAttempts(() => JSON.parse("{") as unknown))).toThrow(SyntaxError));
