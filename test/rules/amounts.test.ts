// Amounts that another call has given: a length that was asked for, a count from outside, a count in the other unit.
import { casesFor, CPP, KERNEL } from "./cases";

const overflow = casesFor("overflow");
const overRead = casesFor("over-read");
const mismatch = casesFor("size-mismatch");
const unit = casesFor("size-unit");
const pointer = casesFor("sizeof-pointer");
const unsafe = casesFor("unsafe-call");
const truncation = casesFor("truncation");

const item = (extra: string, index = "i"): string =>
  `char *p = (char *)malloc(SendMessageA(window, CB_GETLBTEXTLEN, i, 0)${extra}); SendMessageA(window, CB_GETLBTEXT, ${index}, ${extra || index !== "i" ? "(LPARAM)p" : "(LPARAM)«p»"});`;

overflow.error("a block that leaves out the NUL", {
  "of a list's item": item(""),
  "of a forwarded format": "char *p = (char *)malloc(_vscprintf(s, args)); vsprintf(«p», s, args);",
  "of a BSTR": ["BSTR name;", "WCHAR *p = (WCHAR *)malloc(SysStringLen(name) * 2); wcscpy(«p», name);"],
});

overflow.quiet("a length that was asked for", {
  "with the NUL": item(" + 1"),
  "of another item": item("", "flag"),
  "of another format": "char *p = (char *)malloc(_vscprintf(s, args)); vsprintf(p, out, args);",
});

unsafe.hint("a block that was measured", {
  "for a forwarded format": "char *p = (char *)malloc(_vscprintf(s, args) + 1); «vsprintf»(p, s, args);",
});

truncation.warning(
  "a size that leaves out the NUL",
  {
    "of a std::basic_string": [
      "typedef std::basic_string<wchar_t> text; text name;",
      "wchar_t *p = new wchar_t[name.length() + 1]; wcscpy_s(p, name.length(), «name.c_str()»);",
    ],
  },
  CPP,
);

overRead.error(
  "a string class takes all of its count",
  {
    "in a constructor": "WCHAR b[6] = {0}; use(CStringW(«b», 12));",
    "in a method": "char b[6] = {0}; std::string text; text.append(«b», 12);",
  },
  CPP,
);

const ENTRY = "struct entry { HIDDEN kind; int used; }; struct entry table[30]; HIDDEN plain[30];";

overflow.warning("elements whose size is not known", {
  "after a test": [ENTRY, "if (i <= 30) «table[i].used» = 1;"],
  "of an undeclared type": [ENTRY, "if (n <= 30) «plain[n].used» = 1;"],
  "in a loop that may end": [ENTRY, "for (i = 0; i < 100; i++) if (flag) «table[i].used» = 1;"],
});

overflow.quiet("elements whose size is not known", {
  "inside the array": [ENTRY, "for (i = 0; i < 30; i++) table[i].used = 1;"],
  "the address of the end": [ENTRY, "use(&table[30]);"],
  "of a last member": ["struct list { int count; HIDDEN items[2]; } *list;", "list->items[5].used = 1;"],
});

overflow.messages([
  [[ENTRY, "table[30].used = 1;"], "'table' holds 30 elements, but this writes at index 30, past its end."],
]);

mismatch.warning("a count that nothing tests", {
  "from a file": "char b[99]; WORD size; fread(&size, 2, 1, f); fread(b, 1, «size», f);",
  "from a header":
    "char b[99]; struct { int kind, size; } h; recv(i, (char *)&h, sizeof h, 0); n = ntohl(h.size); recv(i, b, «n», 0);",
  "from a function that is named for reading": "char b[99]; DWORD size; ReadExact(&size, 4); memcpy(b, s, «size»);",
  "up to a character": "char b[99]; const char *end = strchr(s, ':'); if (end) memcpy(b, s, «end - s»);",
  "beside its source": "char b[99]; OemToCharBuffA(s, b, «strlen(s) + 1»);",
});

mismatch.quiet("a count from outside", {
  "that is tested": "char b[99]; WORD size; fread(&size, 2, 1, f); if (size > n) return; fread(b, 1, size, f);",
  "that a function judges":
    "char b[99]; WORD size; fread(&size, 2, 1, f); if (!valid(size)) return; fread(b, 1, size, f);",
  "that is too small to matter": "char b[256]; BYTE size; fread(&size, 1, 1, f); fread(b, 1, size, f);",
  "that is replaced": "char b[99]; size_t size; fread(&size, 2, 1, f); size = n; fread(b, 1, size, f);",
  "up to a character of a short text":
    "char a[9], b[99], *end; use(a); end = strchr(a, ':'); if (end) memcpy(b, a, end - a);",
});

mismatch.warning(
  "the length of a caller's counted text",
  {
    untested: ["void keep(PUNICODE_STRING name) { WCHAR b[99]; RtlCopyMemory(b, name->Buffer, «name->Length»); }"],
  },
  { ...KERNEL, language: "c" },
);

mismatch.warning("a caller's size after an offset", {
  "of its text": ['void add(char *text, DWORD all) { strcpy_s(text + strlen(text), «all», "!"); }'],
});

unsafe.warning("what the text decides", {
  "a count up to a character": "char b[9]; const char *end = strchr(s, ':'); if (end) «strncpy»(b, s, end - s);",
  "a path in less than _MAX_PATH": 'char b[32]; «_makepath»(b, 0, s, "a", "txt");',
});

unit.warning("wide characters for bytes", {
  "in the registry": 'RegSetValueExW(0, L"a", 0, REG_SZ, (const BYTE *)w, «lstrlenW(w) + 1»);',
  "between two pointers": "const WCHAR *end = wcschr(w, 9); memcpy(out, w, «end - w»);",
});

unit.warning("bytes for wide characters", {
  "in a comparison": "wcsncmp(w, w, «wcslen(w) * sizeof(WCHAR)»);",
  "in a step after a copy": [
    "void add(WCHAR *to, const void *from, int size) { memcpy(to, from, size); to[«size»] = 0; }",
  ],
  "for one scanned character": 'WCHAR c; swscanf_s(w, L"%c", &c, «sizeof(WCHAR)»);',
});

unit.quiet("a number of wide characters", {
  "that is doubled": "DWORD done; n = wcslen(w); WriteFile(0, w, n + n, &done, 0); WriteFile(0, w, n << 1, &done, 0);",
  "for their narrow form": "DWORD done; WriteFile(0, s, wcslen(w), &done, 0);",
});

pointer.error("a pointer's size", { "in a comparison": "strncmp(out, s, «sizeof s»);" });

pointer.warning("a pointer's size", {
  "as the bound of a loop": "for (i = 0; «i < sizeof out»; i++) out[i] = 0;",
  "by a misplaced parenthesis": 'n = «sizeof("prefix" - 1)»;',
});

truncation.warning("an `_s` call that ends the program on long text", {
  "with its size as the count": "char b[9]; strncpy_s(b, sizeof b, s, «sizeof b»);",
  "from a larger buffer that input fills":
    "char a[99], b[9]; GetWindowTextA(window, a, 99); strcpy_s(b, «sizeof b», a);",
});

truncation.quiet("an `_s` call", {
  "that cuts": "char b[9]; strncpy_s(b, sizeof b, s, sizeof b - 1);",
  "whose source is no larger": "char a[9], b[9]; GetWindowTextA(window, a, 9); strncpy_s(b, sizeof b, a, sizeof b);",
});

mismatch.warning("the room after a text that was cut", {
  "by snprintf": 'char b[9]; i = snprintf(b, sizeof b, "%s", s); snprintf(b + i, «sizeof b - i», "%s", s);',
});

overflow.messages([
  ["BYTE b[8]; b[8] = 0;", "'b' holds 8 bytes, but this writes at index 8, past its end."],
  [
    'char *p = (char *)malloc(strlen(s) + 4); sprintf(p, "%s.%X", s, i);',
    "'p' holds strlen(s) + 4 characters, but this may write up to 6 characters past its end.",
  ],
]);

const READ_ALL = `static DWORD read_all(HANDLE file, char *to, DWORD room, DWORD *total) {
  DWORD part;
  for (*total = 0; room; to += part, room -= part, *total += part) {
    if (!ReadFile(file, to, room, &part, 0)) return GetLastError();
    if (!part) break;
  }
  return 0;
}`;

overflow.warning("a helper whose result is an error code", {
  "that fills the buffer": [READ_ALL, "char b[9]; DWORD got; if (!read_all(0, b, 9, &got)) «b[got]» = 0;"],
});

overflow.quiet("a helper whose result is an error code", {
  "that leaves room": [READ_ALL, "char b[9]; DWORD got; if (!read_all(0, b, 8, &got)) b[got] = 0;"],
});

overRead.warning("a count macro that has two definitions", {
  "in a test": [
    "#ifdef HAVE_SDK\n#define countof(a) ARRAYSIZE(a)\n#else\n#define countof(a) (sizeof(a) / sizeof(*(a)))\n#endif\nint tabs[30];",
    "if (n < countof(tabs)) i = «tabs[n + 1]»;",
  ],
});
