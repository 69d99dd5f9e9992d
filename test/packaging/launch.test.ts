import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { Bundle } from "../../server/src/launch/bundles";
import { Tree } from "../project/tree";

const saying = (word: string) => `exports.say = () => "${word}";`;
const compiledForms = (tree: Tree) => readdirSync(tree.root).filter((name) => name.endsWith(".code"));
const say = (tree: Tree, mayCompile: boolean) =>
  (new Bundle(tree.root, "a").run({ mayCompile }) as { say: () => string }).say();

describe("a bundle's compiled form", () => {
  it("is made only where that is allowed", () => {
    const tree = new Tree({ "a.bundle.js": saying("one") });
    expect([say(tree, false), compiledForms(tree).length]).toEqual(["one", 0]);
    expect([say(tree, true), compiledForms(tree).length]).toEqual(["one", 1]);
  });

  it("does not serve another source of the same length", () => {
    const tree = new Tree({ "a.bundle.js": saying("one") });
    say(tree, true);
    writeFileSync(tree.path("a.bundle.js"), saying("two"));
    expect(say(tree, false)).toBe("two");
  });

  it("is made again when it is damaged", () => {
    const tree = new Tree({ "a.bundle.js": saying("one") });
    say(tree, true);
    const file = tree.path(compiledForms(tree)[0] ?? "");
    const damaged = readFileSync(file).fill(0xff, 80);
    writeFileSync(file, damaged);
    expect(say(tree, true)).toBe("one");
    expect(readFileSync(file).equals(damaged)).toBe(false);
  });

  it("clears away those of other versions of V8 once there are several", () => {
    const tree = new Tree({ "a.bundle.js": saying("one"), "a.1.code": "", "a.2.code": "", "a.3.code": "" });
    say(tree, true);
    expect(compiledForms(tree)).toHaveLength(1);
  });
});
