// Buffers in messages, in structs, and in the functions that the catalog knows from the SDK's tables.
import { casesFor, CPP, KERNEL } from "./cases";

const unit = casesFor("size-unit");
const mismatch = casesFor("size-mismatch");
const overflow = casesFor("overflow");
const unterminated = casesFor("unterminated");
const pointer = casesFor("sizeof-pointer");

unit.error("bytes for characters", {
  "in a message": "WCHAR b[9]; SendDlgItemMessageW(window, 1, WM_GETTEXT, «sizeof b», (LPARAM)b);",
  "in wParam's place": "WCHAR b[9]; SendMessageA(window, EM_GETCUEBANNER, (WPARAM)b, «sizeof b»);",
  "in a struct":
    "WCHAR b[9]; OPENFILENAMEW o = {0}; o.nMaxFileTitle = «sizeof b»; o.lpstrFileTitle = b; GetSaveFileNameW(&o);",
  "in a struct in a message":
    "WCHAR b[9]; LVITEMW v; v.pszText = b; v.cchTextMax = «sizeof b»; SendMessageW(window, LVM_GETITEMTEXTW, 0, (LPARAM)&v);",
  "in a struct that is known in part":
    "WCHAR b[9]; URL_COMPONENTSW u = {0}; u.lpszHostName = b; u.dwHostNameLength = «sizeof b»; InternetCrackUrlW(w, 0, 0, &u);",
  "in an SDK function": "WCHAR b[9]; GetDurationFormat(0, 0, 0, 0, 0, b, «sizeof b»);",
  "for a later buffer": "WCHAR e[9]; _wsplitpath_s(w, 0, 0, 0, 0, 0, 0, e, «sizeof e»);",
});

mismatch.error("a size above the room", {
  "by pointer": "BYTE b[9]; ULONG size = 100; GetAdaptersInfo((void *)b, «&size»);",
  "for an array of an SDK struct": "SP_DRVINFO_DATA_V2_A d; StringCchCopyA(d.MfgName, «300», s);",
});

mismatch.quiet("where the size is not used, or the name is the project's", {
  "a struct that only gives text":
    'LVITEMA v; char b[4] = ""; v.pszText = b; v.cchTextMax = 260; SendMessageA(window, LVM_SETITEMA, 0, (LPARAM)&v);',
  "a struct that is used again":
    "char a[4], b[40]; OPENFILENAMEA o; o.lpstrFile = b; o.nMaxFile = 40; use(&o); o.lpstrFile = a; o.nMaxFile = 4; use(&o);",
  "a function that the project declares": [
    "int GetDeviceID(char *id, int kind, int a, int b);",
    "char b[4]; GetDeviceID(b, 100, 0, 0);",
  ],
});

overflow.warning("a fixed amount", {
  "of the SDK": "BYTE keys[16]; GetKeyboardState(«keys»);",
  "a part of any path": "char e[8]; _splitpath(s, 0, 0, 0, «e»);",
  "a line that fills its buffer":
    "char b[40]; *(WORD *)b = sizeof b; int got = SendMessageA(window, EM_GETLINE, 0, (LPARAM)b); «b[got]» = 0;",
  "past the room that a control gives": ["void ask(NMLVGETINFOTIPA *t) { «t->pszText[t->cchTextMax]» = 0; }"],
  "a larger array": ["char from[100];", 'char b[20]; sprintf(«b», "%s", from);'],
});

overflow.error("known text", {
  "a part of a path": 'char e[4]; _splitpath("a.b\\\\c.html", 0, 0, 0, «e»);',
  "a path from parts": 'char p[7]; _makepath(«p», "C", "d", "f", "e");',
  "converted text": 'WCHAR b[4]; OemToCharW("four", «b»);',
  "a last member on the stack": ["struct m { int n; char text[1]; };", 'struct m v; strcpy(«v.text», "x");'],
});

overflow.quiet("text that fits", {
  "a path from parts": 'char p[8]; _makepath(p, "C", "d", "f", "e");',
  "a part of a short path": 'char e[5]; _splitpath("some\\\\long\\\\name.txt", 0, 0, 0, e);',
  "a larger array that was measured": ["char from[100];", "char b[20]; if (strlen(from) < 20) strcpy(b, from);"],
  "a date": 'SYSTEMTIME d; char b[11]; GetSystemTime(&d); sprintf(b, "%04d-%02d-%02d", d.wYear, d.wMonth, d.wDay);',
  "a last member in a union": [
    "union m { struct { int n; char text[1]; } head; char room[40]; };",
    'union m v; strcpy(v.head.text, "x");',
  ],
});

unterminated.warning("text without a NUL", {
  "a line": "char b[40]; *(WORD *)b = sizeof b; SendMessageA(window, EM_GETLINE, 0, «(LPARAM)b»); puts(b);",
  "a changed file's name": ["void show(FILE_NOTIFY_INFORMATION *i) { OutputDebugStringW(«i->FileName»); }"],
  "a value's data":
    "char a[9], b[9]; DWORD x = 9, y = 9; RegEnumValueA(0, 0, a, &x, 0, 0, (BYTE *)b, &y); puts(a); puts(«b»);",
});

unterminated.warning(
  "a counted string",
  { "of a file": ['void f(PFILE_OBJECT o) { DbgPrint("%ws", «o->FileName.Buffer»); }'] },
  KERNEL,
);

unterminated.quiet(
  "a counted string",
  {
    "with its length": ['void f(PUNICODE_STRING u) { DbgPrint("%.*ws", u->Length / 2, u->Buffer); }'],
    "that was made here": [
      'void f(void) { UNICODE_STRING u; RtlInitUnicodeString(&u, L"a"); DbgPrint("%ws", u.Buffer); }',
    ],
    "that was terminated here": [
      'void f(PUNICODE_STRING u) { u->Buffer[u->Length / 2] = 0; DbgPrint("%ws", u->Buffer); }',
    ],
  },
  KERNEL,
);

unit.warning("bytes of wide text", {
  "added to a pointer": "use(w + «(wcslen(w) + 1) * sizeof(WCHAR)»);",
  "as an index": ["void f(UNICODE_STRING *u, WCHAR *b) { b[«u->Length»] = 0; }"],
  "as a count": ["void f(UNICODE_STRING *u) { WCHAR b[40]; wmemcpy(b, u->Buffer, «u->Length»); }"],
});

unit.quiet("steps that are right", {
  divided: "size_t c = wcslen(w) * sizeof(WCHAR); use(w + c / 2); use(w + (c >> 1)); use((const char *)w + c);",
  "by a narrow literal's size": 'use(w + sizeof("abc") - 1);',
});

pointer.error(
  "of an object",
  {
    "a vector": "std::vector<char> v(100); GetWindowTextA(window, &v[0], «sizeof v»);",
    "a string": "std::string text; fgets(&text[0], «sizeof(text)», f);",
  },
  CPP,
);

casesFor("truncation").warning("an _s function that ends the program", {
  "for a large number": 'char b[3]; sprintf_s(b, «sizeof b», "%d", (BYTE)i);',
});

casesFor("invalid-size").error("scanf_s without a size", {
  "before another buffer": 'char a[9], b[9]; sscanf_s(s, "%s %s", «a», b);',
});

casesFor("overlap").warning("a shift by one element", { up: "memcpy(out + 1, «out», n);" });

casesFor("charset-mismatch").quiet(
  "a name that the project has taken",
  {
    "by a function": ["void DbgPrint(const WCHAR *format, ...);", 'DbgPrint(L"x");'],
    "by a method": ['struct P { void SetDlgItemTextW(int, const WCHAR *); void f() { SetDlgItemTextW(1, L"x"); } };'],
  },
  CPP,
);

unit.error("a struct that is set up early", {
  "before other calls": [
    "void f(OPENFILENAMEW *o) { WCHAR b[9]; o->lpstrFile = b; o->nMaxFile = «sizeof b»; use(0); GetOpenFileNameW(o); }",
  ],
  "for another function": ["OPENFILENAMEW o; WCHAR b[9];", "o.lpstrFile = b; o.nMaxFile = «sizeof b»;"],
});

mismatch.quiet("a struct that is set up early", {
  "and cleared": ["OPENFILENAMEA o; char b[9];", "o.nMaxFile = 100; memset(&o, 0, sizeof o); o.lpstrFile = b;"],
  "with one of two buffers": [
    "OPENFILENAMEA o; char a[9], b[99];",
    "if (flag) { o.lpstrFile = a; o.nMaxFile = 9; } else { o.lpstrFile = b; o.nMaxFile = 99; }",
  ],
});

unterminated.warning("by way of", {
  "a helper": [
    "static void keep(char *to, const char *s, size_t n) { strncpy(to, s, n); }",
    "char b[9]; keep(«b», s, sizeof b); puts(b);",
  ],
  "a copy of counted text": [
    "void f(ANSI_STRING *a) { char *p = (char *)malloc(a->Length); memcpy(«p», a->Buffer, a->Length); puts(p); }",
  ],
});

const unsafe = casesFor("unsafe-call");
unsafe.warning("an item's text", { "of any length": "char b[9]; «SendMessageA»(window, LB_GETTEXT, 0, (LPARAM)b);" });
unsafe.quiet("an item's text", {
  "that was measured":
    "char b[9]; if (SendMessageA(window, LB_GETTEXTLEN, 0, 0) < 9) SendMessageA(window, LB_GETTEXT, 0, (LPARAM)b);",
});

overflow.error(
  "an object that converts to its text",
  {
    "by an inherited operator": [
      "struct A { operator const char *() const; }; struct B : A {};",
      "B b; char *p = new char[strlen(b)]; strcpy(«p», b);",
    ],
  },
  CPP,
);

unit.error(
  "bytes for characters in a dialog of MFC",
  {
    "by its member":
      "WCHAR b[9]; CFileDialog d(TRUE); d.m_ofn.lpstrFile = b; d.m_ofn.nMaxFile = «sizeof b»; d.DoModal();",
    "by its accessor": "WCHAR b[9]; CFileDialog d(TRUE); d.GetOFN().lpstrFile = b; d.GetOFN().nMaxFile = «sizeof b»;",
  },
  CPP,
);

overflow.warning("a buffer in a caller's struct", {
  "at its size": ["void end(LVITEMW *item) { «item->pszText[item->cchTextMax]» = 0; }"],
});

mismatch.error("a product above the room", { "in qsort": "int v[9]; qsort(v, «sizeof v», sizeof v[0], 0);" });

mismatch.quiet("a size that is a flag", {
  "beside the address of a pointer": "char *p; DWORD size = -1; SCardListReadersA(0, 0, (char *)&p, &size);",
});

const HOST = "struct peer { char magic[32], host[32]; } *peer;";

unterminated.warning("text whose reader is out of sight", {
  "in a member that is named as a string": [HOST, "strncpy(«peer->host», s, sizeof peer->host);"],
  "in a struct of the SDK": "LOGFONTA font; strncpy(«font.lfFaceName», s, LF_FACESIZE);",
  "for a function that is not told its size": 'char b[64]; _snprintf(«b», sizeof b, "%s!", s); Announce(window, b);',
  "for a function of the SDK": "char b[64]; DWORD got; ReadFile(0, «b», 64, &got, 0); ComboBox_AddString(window, b);",
  "in a struct that is received whole":
    "struct { int id; char name[32]; } m; recv(i, «(char *)&m», sizeof m, 0); puts(m.name);",
});

unterminated.quiet("text whose reader is out of sight", {
  "in a field of fixed width": [HOST, "strncpy(peer->magic, s, sizeof peer->magic);"],
  "that is then terminated": [HOST, "strncpy(peer->host, s, 32); peer->host[31] = 0;"],
  "that is short": [HOST, 'strncpy(peer->host, "local", 32);'],
  "for a function that is told its size": "char b[64]; strncpy(b, s, sizeof b); Send(b, 64);",
  "in a struct that is then terminated":
    "struct { char name[32]; } m; recv(i, (char *)&m, sizeof m, 0); m.name[31] = 0; puts(m.name);",
});

const DELETE = "SHFILEOPSTRUCTA op = {0}; op.pFrom = b; SHFileOperationA(&op);";

unterminated.warning("a NUL that no call is to blame for", {
  "under a store": "char b[99]; GetTempPathA(50, b); n = strlen(b); «b[n] = '/'»; puts(b);",
  "of a list of files": `char b[99]; lstrcpynA(b, s, 50); ${DELETE.replace("= b", "= «b»")}`,
  "of a filter": 'OPENFILENAMEA o = {0}; o.lpstrFilter = «"Text\\0*.txt"»; GetOpenFileNameA(&o);',
});

unterminated.quiet("a NUL that no call is to blame for", {
  "that is stored anew": "char b[99]; GetTempPathA(50, b); n = strlen(b); b[n] = '/'; b[n + 1] = 0; puts(b);",
  "in a cleared array": "char b[99] = {0}; GetTempPathA(50, b); b[strlen(b)] = '/'; puts(b);",
  "of a list in a cleared array": `char b[99]; memset(b, 0, 99); lstrcpynA(b, s, 50); ${DELETE}`,
  "of a list that is ended by hand": `char b[99]; lstrcpynA(b, s, 50); b[strlen(b) + 1] = 0; ${DELETE}`,
  "of a whole filter": 'OPENFILENAMEA o = {0}; o.lpstrFilter = "Text\\0*.txt\\0"; GetOpenFileNameA(&o);',
});

unterminated.warning("data that is read as a string", {
  "beside a mode": ["void Open(const char *path, int mode);", "char b[9]; recv(i, «b», 9, 0); Open(b, 1);"],
  "in a wide block":
    "DWORD size = n; WCHAR *v = (WCHAR *)malloc(size); RegQueryValueExW(0, 0, 0, 0, «(BYTE *)v», &size); wcslen(v);",
});

const DRIVER = { ...KERNEL, language: "c" } as const;

unterminated.warning(
  "counted text in a driver",
  {
    "in a trace": ['void f(PUNICODE_STRING path) { TraceEvents(1, "%!FUNC! %!STATUS! %ws", 0, «path->Buffer»); }'],
    "behind a callback's struct": ["void f(PPS_CREATE_NOTIFY_INFO made) { wcslen(«made->ImageFileName->Buffer»); }"],
  },
  DRIVER,
);

mismatch.error(
  "functions of the driver kit",
  {
    "with a sized buffer": ["void f(HANDLE key) { WCHAR b[9]; ULONG got; ZwQueryValueKey(key, 0, 1, b, «99», &got); }"],
  },
  DRIVER,
);

pointer.warning(
  "a constant string",
  {
    "of a member": [
      "struct e { PWSTR name; }; void f(struct e *e) { UNICODE_STRING u = «RTL_CONSTANT_STRING(e->name)»; }",
    ],
  },
  DRIVER,
);

unterminated.warning(
  "counted text that is read again",
  {
    "after a call": ["void f(PUNICODE_STRING path) { wcslen(«path->Buffer»); other(); wcslen(path->Buffer); }"],
  },
  DRIVER,
);

const REUSED = `void f(void) {
  WCHAR large[40]; UNICODE_STRING u; u.Buffer = large; u.MaximumLength = «sizeof large»;
  u.Buffer = (WCHAR *)small; u.Length = 4; open_key(&u);
}`;
mismatch.error("a counted string that is used again", { "for a buffer": [`WCHAR small[3]; ${REUSED}`] }, KERNEL);
mismatch.quiet(
  "a counted string that is used again",
  { "for constant text": [`const WCHAR small[] = L"ab"; ${REUSED.replace(/[«»]/g, "")}`] },
  KERNEL,
);
