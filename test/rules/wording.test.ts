import { casesFor } from "./cases";

casesFor("overflow").messages([
  [
    'struct { int a, b; } pair; strcpy((char *)&pair, "12345678");',
    "'pair' holds 8 bytes, but this writes 9 characters, so it runs past its end.",
  ],
  [
    "WCHAR *p = (WCHAR *)malloc(wcslen(w) * sizeof(WCHAR)); wcscpy(p, w);",
    "'p' holds wcslen(w) characters, but this writes wcslen(w) + 1 characters, so it runs past its end.",
  ],
  [
    "TCHAR *p = (TCHAR *)malloc(_tcslen(t) * sizeof(TCHAR)); _tcscpy(p, t);",
    "'p' holds _tcslen(t) characters, but this writes _tcslen(t) + 1 characters, so it runs past its end.",
  ],
  [
    "size_t k = n ^ 1; char *p = (char *)malloc(k); memset(p, 0, k + 2);",
    "'p' was allocated with k bytes, but this writes 2 bytes past its end.",
  ],
]);

casesFor("unterminated").messages([
  [
    "WCHAR b[70]; DWORD got; ReadFile(0, b, sizeof b, &got, 0); OutputDebugStringW(b);",
    "'b' (70 characters) may be left without a NUL by ReadFile, and is then read as a string, which can run past its end.",
  ],
]);

casesFor("unsafe-call").messages([
  [
    "char *p = flag ? getenv(s) : out; strcpy(p, s);",
    "strcpy does not know the size of 'p', so text that is too long overflows it.",
  ],
]);

casesFor("overflow").messages([
  [
    ["struct e { char name[4]; } one;", 'struct e *p = &one; use(one.name); strcpy(p->name, "long");'],
    "'p->name' holds 4 characters, but this writes 5 characters, so it runs past its end.",
  ],
  [
    "char rows[2][4]; i = 0; use(rows[i]); rows[0][4] = 0;",
    "'rows[0]' holds 4 characters, but this writes at index 4, past its end.",
  ],
]);

casesFor("overflow").messages([
  [
    "char b[9], *p = b; GetWindowTextA(window, b, 9); while (*p) p = CharNextA(p); p[1] = 0;",
    "'b' holds 9 characters, but this may write at index 9, past its end.",
  ],
]);
