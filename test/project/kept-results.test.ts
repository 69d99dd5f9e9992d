import { describe, expect, test } from "vitest";
import { callersOf } from "../../server/src/model/call-graph";
import { LruCache } from "../../server/src/project/lru-cache";
import { WordIndex } from "../../server/src/project/word-index";
import { initSyntax } from "../../server/src/syntax/parse/grammars";
import { openProject } from "./open-project";

await initSyntax();

describe("a function is run once", () => {
  const files = {
    "put.c": "void put(char *to, const char *from) { strcpy(to, from); }\n",
    "main.c": 'void put(char *, const char *);\nint main(void) { char b[8]; put(b, "hi"); return b[0]; }\n',
  };

  test.each(["first", "last"])("when its own file is checked %s", (order) => {
    const { tree, project } = openProject(files);
    const own = () => {
      const { model } = project.analyze(tree.path("main.c"));
      return model.unit.functions.flatMap((handle) => model.analyze(handle))[0];
    };
    const asCaller = () => {
      const { model } = project.analyze(tree.path("put.c"));
      return model.unit.functions.flatMap((handle) => callersOf(model, handle).calls)[0]?.sites[0]?.facts;
    };
    const [earlier, later] = order === "first" ? [own(), asCaller()] : [asCaller(), own()];
    expect(earlier?.handle.name).toBe("main");
    expect(later).toBe(earlier);
  });
});

describe("what is kept is bounded by its weight", () => {
  const cacheOf = (...values: string[]) => {
    const cache = new LruCache<string, string>(6, (value) => value.length);
    for (const value of values) cache.set(value, value);
    return cache;
  };

  test("the value that was used longest ago goes first", () => {
    const cache = cacheOf("aa", "bb", "cc");
    cache.get("aa");
    cache.set("ddd", "ddd");
    expect(["aa", "bb", "cc", "ddd"].map((key) => cache.get(key))).toEqual(["aa", undefined, undefined, "ddd"]);
  });

  test("the newest stays, however heavy", () => {
    const cache = cacheOf("aa", "far too heavy");
    expect([cache.get("aa"), cache.get("far too heavy")]).toEqual([undefined, "far too heavy"]);
  });

  test("a value that is replaced or deleted weighs nothing", () => {
    const cache = cacheOf("aaa", "aaa", "bbb");
    cache.deleteWhere((value) => value === "bbb");
    cache.set("ccc", "ccc");
    expect(cache.get("aaa")).toBe("aaa");
  });
});

test("a search for a word reads no file beyond the last that it needs", () => {
  const read: string[] = [];
  const index = new WordIndex({ tryRead: (path) => (read.push(path), "int size;") });
  expect(index.filter(["a", "b", "c"], "size", 2)).toEqual(["a", "b"]);
  expect(read).toEqual(["a", "b"]);
});
