import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { createTwoFilesPatch } from "diff";
import { expect, it, onTestFinished } from "vitest";
import { compareOutcomes } from "../../scripts/compare/differences";
import { digestOfBuild, findingsIn, rewritesIn } from "../../scripts/compare/outcome";

it("lists the findings that were gained, lost and changed", () => {
  const old = findingsIn(
    "a.c:1:2: warning: One. [overflow]\n  1 | x\na.c:10:2: hint: Two. [unsafe-call]\nb.c:1:1: info: Same. [overlap]",
  );
  const current = findingsIn(
    "a.c:1:2: error: One. [overflow]\na.c:9:2: hint: New. [unsafe-call]\nb.c:1:1: info: Same. [overlap]",
  );
  expect(compareOutcomes(old, current).map(({ kind, place }) => `${kind} ${place}`)).toEqual([
    "changed a.c:1:2 overflow",
    "gained a.c:9:2 unsafe-call",
    "lost a.c:10:2 unsafe-call",
  ]);
});

it("does not take a rewrite for changed because a line was added above it", () => {
  const rewrites = (after: string) => rewritesIn(createTwoFilesPatch("a/x.c", "b/x.c", "top\nmiddle\ncall\n", after));
  expect(compareOutcomes(rewrites("top\nmiddle\nfixed\n"), rewrites("top\ninclude\nmiddle\nfixed\n"))).toEqual([
    { kind: "gained", place: "x.c:2", before: undefined, after: "include" },
  ]);
});

it("does not take a rewrite for changed because the call above it was wrapped", () => {
  const rewrites = (after: string) => rewritesIn(createTwoFilesPatch("a/x.c", "b/x.c", 'f(a, ")");\nf(b);\n', after));
  const differences = compareOutcomes(rewrites('g(a, ")", n);\ng(b);\n'), rewrites('g(a, ")",\n  n);\ng(b);\n'));
  expect(differences.map(({ place }) => place)).toEqual(["x.c:1"]);
});

it("tells two builds apart whose cli.js is the same", () => {
  const folder = mkdtempSync(path.join(tmpdir(), "compare-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const cli = path.join(folder, "cli.js");
  writeFileSync(cli, "launcher");
  const [first, second] = ["one", "two"].map((code) => {
    writeFileSync(path.join(folder, "cli.bundle.js"), code);
    return digestOfBuild(cli);
  });
  expect(first).not.toBe(second);
});
