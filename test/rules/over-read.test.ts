import { casesFor, CPP } from "./cases";

const { error, warning, quiet, messages } = casesFor("over-read");

error("direct reads", {
  "the low bits of a label": "int a[3] = {0}; switch (i) { case 0x46: case 0x47: use(«a[i & 7]»); }",
  "past the end": "int a[5] = {0}; i = a[4]; i = «a[5]»;",
  "before the start": "int a[5] = {0}; i = «*(a - 1)»;",
  "in a condition": "int a[5] = {0}; if («a[5]») return;",
  "as an argument": `int a[5] = {0}; printf("%d", «a[5]»);`,
  "of a literal": `i = "abc"[3]; i = «"abc"[4]»;`,
  "of a table": ['static const char *const names[] = {"a", "b"};', "puts(«names[2]»);"],
  "of a block": "short *p = (short *)calloc(4, sizeof *p); i = «p[4]»;",
  "of a member of an element": ["struct S { int k; } g[2];", "i = «g[2].k»;"],
  "a sum with one turn too many": "int a[5] = {0}; for (n = 0; n <= 5; n++) i += «a[n]»;",
  "the next element": "int a[5] = {0}; for (n = 0; n < 5; n++) a[n] = «a[n + 1]»;",
  "the previous element": "int a[5] = {0}; for (i = 0; i < 5; i++) a[i] = «a[i - 1]»;",
  "wider than the object": "short v = 0; i = «*(int *)&v»;",
  "in a callee": [
    "static int sum(const int *p, int count) { int all = 0; while (count--) all += *p++; return all; }",
    "int a[4] = {0}; sum(a, 4); sum(«a», 5);",
  ],
  "of a SAL parameter": ["int last(_In_reads_(count) const int *p, int count) { return p[count - 1] + «p[count]»; }"],
  "a search that runs off the front": `char b[] = "  ", *p = b + 1; while («*p» == ' ') p--;`,
});

error("by a call", {
  "a count for a header": 'HttpSendRequestA(0, «"a: b"», 9, 0, 0);',
  "the size of the destination": "char a[8] = {0}, b[16]; memcpy(b, «a», sizeof b);",
  "a short literal": `char b[16]; memcpy(b, "abc", 4); memcpy(b, «"abc"», 5);`,
  "at an offset": "char a[8] = {0}; memmove(a, «a + 1», 8);",
  CopyMemory: "int v = 0; CopyMemory(out, «&v», 8);",
  memcmp: "char a[4] = {0}; i = memcmp(s, «a», 5);",
  fwrite: "int a[4] = {0}; fwrite(a, sizeof(int), 4, f); fwrite(«a», sizeof a, 4, f);",
  WriteFile: "char a[4] = {0}; DWORD done; WriteFile(window, «a», 5, &done, NULL);",
  send: `send(i, «"ok"», 16, 0);`,
  "a string that starts outside": `char a[4] = "abc"; puts(«a + 5»);`,
  "an array that has no NUL": "char a[3] = {'a', 'b', 'c'}; n = strlen(«a»);",
});

warning("a known range allows it", {
  "a guard that is off by one": [
    'static const char *const names[] = {"a", "b"};',
    "if (n <= ARRAYSIZE(names)) puts(«names[n]»);",
  ],
  "a mask": `i = "0123456789abcdef"[n & 15]; i = «"01234567"[n & 15]»;`,
  "a count that is guarded for the destination": "char a[8] = {0}, b[16]; if (n <= sizeof b) memcpy(b, «a», n);",
});

warning("after a call that may not return", {
  "which only a failed allocation leads to":
    'int a[5] = {0}; char *p; if (!flag) return; p = (char *)malloc(4); if (!p) Fatal("no memory"); if (i >= 0 && i <= 5) use(«a[i]»);',
});

quiet("reads that stay inside", {
  "a marker that goes with a missing block":
    "int a[5] = {0}; char *p; if (flag) { p = NULL; i = -1; } else { p = (char *)malloc(4); i = 2; } if (p) use(a[i]);",
  "a count of -1 in a DWORD":
    'DWORD all = -1L; HttpSendRequestA(0, "a: b", all, 0, 0); HttpSendRequestA(0, "a", ~0u, 0, 0);',
  "a counter that wraps to 0": "int a[1] = {0}; unsigned k = -1; while (more(++k)) use(a[k]);",
  "the low bits of a few labels": "int a[3] = {0}; switch (i) { case 0x40: case 0x41: case 0x42: use(a[i & 3]); }",
  "an address": "int a[5]; use(&a[5]); use(a + 5);",
  "the address of a member of the end": ["struct S { int k; } g[2];", "use(&g[2].k);"],
  "a test before the read": "int a[5] = {0}; for (i = 0; i < 5 && a[i]; i++) {} if (i < 5 && a[i]) return;",
  "a search that found something":
    "int a[5] = {0}; for (n = 0; n < 5; n++) if (a[n] == i) break; if (n == 5) return; i = a[n];",
  "a table with an end marker": [
    'static const char *const names[] = {"a", "b", NULL};',
    "for (i = 0; names[i]; i++) puts(names[i]);",
  ],
  "a walk to the NUL": `const char *p = "abc"; while (*p) p++; i = *p;`,
  "a counted copy stops at the NUL": `char b[16]; strncpy(b, "abc", sizeof b); i = strncmp(s, "abc", 16);`,
  "a precision stops before the end": `char a[3] = {'a', 'b', 'c'}; printf("%.3s %.*s", a, 3, a);`,
  "a counted copy of an array without a NUL": "char a[3] = {'a', 'b', 'c'}, b[8]; StringCchCopyNA(b, 8, a, 3);",
  "narrow text for a TCHAR function": `TextOut(GetDC(window), 0, 0, "Offset", 6);`,
  "an even number under a mask": "int a[15] = {0}; flag = a[(i << 1) & 15];",
  "nothing at the end": "char a[4] = {0}; memcpy(out, a + 4, 0);",
  "a length that goes with the text": `const char *p = flag ? "a" : "abcdef"; memcpy(out, p, strlen(p) + 1);`,
  "a wide cursor that steps back to the start":
    "WCHAR b[8], *p = b; for (; *w; w++) if (*w != '-') *p++ = *w; while (p > b && p[-1] == ' ') p--;",
  "a block that is only known not to be empty": "int *p; if (i > 0 && (p = (int *)malloc(i))) { use(p); flag = p[1]; }",
  "the end of a range": [
    "void convert(const char *from, const char *end, char **next);",
    "char c = 'a'; convert(&c, &c + 1, NULL);",
  ],
  "two texts and their count": [
    "int same(const char *a, const char *b, int count);",
    "static const char a[] = {'a', 'b'}; same(a, s, 2);",
  ],
  "a [1] member in the middle of foreign data": [
    "struct item { char name[1]; short after; };",
    "puts(((struct item *)out)->name + 9);",
  ],
  "a literal that is compared with what was read": `char b[64]; n = fread(b, 1, sizeof b, f); flag = memcmp(b, "ok", n);`,
});

error(
  "the initialiser of a global",
  {
    "a number": [
      "const int rates[2] = {300, 1200}; int slow = rates[0], fast = «rates[2]»; const int *end = &rates[2];",
    ],
    "in a list": ["int sides[2]; int both[2] = {sides[1], «sides[2]»};"],
  },
  CPP,
);

warning("a parameter beside its count", {
  "a pointer that was not rewound": [
    `int sum(const int *items, unsigned itemCount) { unsigned k; int total = 0;
for (k = 0; k < itemCount; k++, items++) total += *items;
for (k = 0; k < itemCount; k++, items++) total += «*items»;
return total; }`,
  ],
});

messages([
  [
    "char a[8] = {0}, b[16]; memcpy(b, a, sizeof b);",
    "'a' holds 8 bytes, but this reads 16 bytes, so it runs past its end.",
  ],
  [`i = "abc"[4];`, "The string literal holds 4 characters, but this reads at index 4, past its end."],
  ["int a[5] = {0}; if (n <= 5) i = a[n];", "'a' holds 5 elements, but this may read at index 5, past its end."],
]);
