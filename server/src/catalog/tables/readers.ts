// Functions that write to no buffer. Knowing them lets the model keep what it knows across the call.
import { anyWidth, aw, crt, generic, narrow, table, wide, type Group } from "../rows";

const search = table("crt", "search", { finds: "character" });
const read = table("crt", "read");
const readInPosix = table("posix", "read");
const readInWindows = table("win32", "read");
const readInShell = table("shell", "read");
const exit = table("crt", "exit");

const UP_TO_END = { finds: "character-or-end", neverNull: true } as const;

const COMPARES = { compares: true } as const;

const SEARCHES = [
  search(crt("strchr wcschr _tcschr _mbschr", "strrchr wcsrchr _tcsrchr _mbsrchr"), "src sought"),
  search(crt("strstr wcsstr _tcsstr _mbsstr", "strcasestr wcswcs"), "src sought", { readsStrings: [1] }),
  search(crt("strpbrk wcspbrk _tcspbrk _mbspbrk"), "src str"),
  search(narrow("strchrnul"), "src _", { ...UP_TO_END, library: "posix" }),
  search(aw("StrChr StrChrI"), "src sought", { library: "shell" }),
  search(aw("StrRChr StrRChrI"), "src _ sought", { library: "shell" }),
  search(aw("StrStr StrStrI StrPBrk"), "src str", { library: "shell" }),
  search(aw("PathFindFileName PathFindExtension PathGetArgs"), "src", { ...UP_TO_END, library: "shell" }),
  search(aw("PathRemoveBackslash"), "src", { ...UP_TO_END, library: "shell", outputs: [0] }),
  search(aw("CharNext"), "src", { ...UP_TO_END, library: "win32" }),
  search(aw("CharPrev"), "src _", { ...UP_TO_END, library: "win32" }),
  search(aw("PathFindNextComponent PathSkipRoot"), "src", { finds: "character-or-end", library: "shell" }),
];

const C_LIBRARY = [
  read(
    crt(
      "strcmp wcscmp _tcscmp _mbscmp",
      "_stricmp _wcsicmp _tcsicmp _mbsicmp",
      "stricmp wcsicmp",
      "strcmpi",
      "_strcmpi",
    ),
    "str str",
    COMPARES,
  ),
  read(
    crt("strcoll wcscoll _tcscoll", "strspn wcsspn _tcsspn _mbsspn", "strcspn wcscspn _tcscspn _mbscspn"),
    "str str",
  ),
  read(
    crt("strncmp wcsncmp _tcsncmp _mbsncmp", "_strnicmp _wcsnicmp _tcsnicmp _mbsnicmp", "strnicmp wcsnicmp"),
    "_ _ n",
    COMPARES,
  ),
  read(narrow("memcmp _memicmp __builtin_memcmp"), "mem mem lenb"),
  read(wide("wmemcmp"), "mem mem len"),
  // _mbslen counts multibyte characters, which says little about the bytes.
  read(crt("- - _tcsclen _mbslen"), "str", { replacedBy: "Length" }),
  read(
    crt(
      "atoi _wtoi _ttoi",
      "atol _wtol _ttol",
      "atoll _wtoll _ttoll",
      "atof _wtof _ttof",
      "_atoi64 _wtoi64 _ttoi64",
      "- - _tstoi",
    ),
    "str",
  ),
  read(crt("strtol wcstol _tcstol", "strtoul wcstoul _tcstoul", "strtoll wcstoll", "strtoull wcstoull"), "str out _"),
  read(crt("_strtoi64 _wcstoi64 _tcstoi64", "_strtoui64 _wcstoui64 _tcstoui64"), "str out _"),
  read(crt("strtod wcstod _tcstod", "strtof wcstof"), "str out"),
  read(
    crt("puts _putws _putts", "_cputs _cputws _cputts", "perror _wperror _tperror", "system _wsystem _tsystem"),
    "str",
  ),
  read(
    crt("getenv _wgetenv _tgetenv", "remove _wremove _tremove", "_unlink _wunlink _tunlink", "_chdir _wchdir _tchdir"),
    "str",
  ),
  read(crt("_mkdir _wmkdir _tmkdir", "_rmdir _wrmdir _trmdir"), "str"),
  read(crt("fputs fputws _fputts", "_access _waccess _taccess"), "str _"),
  read(crt("fopen _wfopen _tfopen", "rename _wrename _trename", "_popen _wpopen _tpopen"), "str str"),
  read(crt("freopen _wfreopen _tfreopen", "_fsopen _wfsopen _tfsopen"), "str str _"),
  read(crt("fopen_s _wfopen_s _tfopen_s"), "out str str", { library: "crt-secure" }),
  read(crt("_open _wopen _topen"), "str ..."),
  read(narrow("fwrite"), "mem times lenb _"),
  read(crt("_stat _wstat _tstat", "_stat64 _wstat64 _tstat64", "_findfirst _wfindfirst _tfindfirst"), "str out"),
  read(crt("_putenv _wputenv _tputenv"), "str"),
  read(narrow("_write"), "_ mem lenb"),
  read(
    narrow(`free _freea _aligned_free fclose fflush feof ferror clearerr fseek ftell rewind _fileno _close
      putchar putc fputc ungetc _getch _getche _kbhit getwchar fgetwc putwchar fputwc
      srand clock difftime labs llabs fabs floor ceil sqrt pow sin cos tan exp strerror
      isalpha isalnum isdigit isxdigit isspace isblank isupper islower ispunct isprint isgraph iscntrl isascii toupper tolower
      iswalpha iswalnum iswdigit iswxdigit iswspace iswupper iswlower iswpunct iswprint towupper towlower
      _istalpha _istalnum _istdigit _istxdigit _istspace _istupper _istlower _istpunct _istprint _totupper _totlower`),
    "...",
  ),
  read(narrow("getchar getc fgetc"), "...", { resultRange: { min: -1, max: 255 } }),
  read(narrow("abs"), "...", { resultRange: { min: 0, max: 2147483647, isMagnitude: true } }),
  read(narrow("rand"), "...", { resultRange: { min: 0, max: 2147483647, maxOnWindows: 32767 } }),
  read(narrow("time"), "out"),
];

const POSIX = [
  readInPosix(crt("strcasecmp wcscasecmp"), "str str", COMPARES),
  readInPosix(crt("popen"), "str str"),
  readInPosix(crt("strncasecmp wcsncasecmp"), "_ _ n", COMPARES),
  readInPosix(narrow("unlink chdir rmdir opendir inet_addr gethostbyname"), "str"),
  readInPosix(narrow("access chmod dlopen"), "str _"),
  readInPosix(narrow("open mkdir"), "str ..."),
  readInPosix(narrow("stat lstat"), "str out"),
  readInPosix(narrow("write"), "_ mem lenb"),
  readInPosix(narrow("pwrite send"), "_ mem lenb _"),
  readInPosix(narrow("sendto"), "_ mem lenb _ _ _"),
  readInPosix(
    narrow("close closedir pclose fileno isatty lseek sleep usleep getpid htons htonl ntohs ntohl g_free"),
    "...",
  ),
];

const WINDOWS = [
  readInWindows(aw("lstrcmp lstrcmpi"), "str str", COMPARES),
  readInWindows(aw("SetEnvironmentVariable MoveFile"), "str str"),
  readInWindows(
    aw("OutputDebugString LoadLibrary GetModuleHandle DeleteFile RemoveDirectory SetCurrentDirectory"),
    "str",
  ),
  readInWindows(
    aw("GetFileAttributes GetDriveType SetConsoleTitle RegisterWindowMessage RegisterClipboardFormat"),
    "str",
  ),
  readInWindows([...aw("CreateDirectory SetFileAttributes"), ...narrow("WinExec")], "str _"),
  readInWindows([...aw("SetWindowText RegDeleteKey RegDeleteValue"), ...narrow("GetProcAddress")], "_ str"),
  readInWindows(aw("SetDlgItemText"), "_ _ str"),
  readInWindows(narrow("GetLocalTime GetSystemTime"), "out"),
  readInWindows(narrow("FileTimeToSystemTime"), "_ out"),
  readInWindows(aw("LoadLibraryEx"), "str _ _"),
  readInWindows(aw("CopyFile MoveFileEx"), "str str _"),
  readInWindows(aw("MessageBox"), "_ str str _"),
  readInWindows(aw("CreateFile"), "str _ _ _ _ _ _"),
  readInWindows(aw("FindFirstFile"), "str out"),
  readInWindows(aw("FindNextFile"), "_ out"),
  readInWindows(aw("GetFileAttributesEx"), "str _ out"),
  readInWindows(aw("GetDiskFreeSpaceEx"), "str out out out"),
  readInWindows(aw("FindWindow"), "str str"),
  readInWindows(aw("FindWindowEx"), "_ _ str str"),
  readInWindows(aw("CreateMutex OpenMutex OpenEvent OpenFileMapping"), "_ _ str"),
  readInWindows(aw("CreateEvent CreateSemaphore"), "_ _ _ str"),
  readInWindows(aw("OpenSCManager"), "str str _"),
  readInWindows(aw("OpenService"), "_ str _"),
  readInWindows(aw("MessageBoxEx"), "_ str str _ _"),
  readInWindows(aw("WriteProfileString"), "str str str"),
  readInWindows(aw("GetProfileInt"), "str str _"),
  readInWindows(aw("GetTextExtentPoint GetTextExtentPoint32"), "_ mem len out"),
  readInWindows(aw("ExtTextOut"), "_ _ _ _ _ mem len _"),
  readInWindows(wide("CLSIDFromString CLSIDFromProgID IIDFromString"), "str out"),
  readInWindows(aw("WritePrivateProfileString"), "str str str str"),
  readInWindows(aw("GetPrivateProfileInt"), "str str _ str"),
  readInWindows(aw("RegOpenKey RegCreateKey"), "_ str out"),
  readInWindows(aw("RegOpenKeyEx"), "_ str _ _ out"),
  readInWindows(aw("RegCreateKeyEx"), "_ str _ str _ _ _ out out"),
  // RegSetValue measures the text itself, and ignores the size that its annotation names.
  readInWindows(aw("RegSetValue"), "_ str _ str _"),
  readInWindows(aw("RegSetValueEx"), "_ str _ _ mem lenb"),
  readInWindows(aw("WriteConsole"), "_ mem len out _"),
  readInWindows(aw("TextOut"), "_ _ _ mem len"),
  readInWindows(aw("CompareString"), "_ _ _ _ _ _"),
  readInWindows(wide("SysAllocString"), "str"),
  readInWindows(narrow("WriteFile"), "_ mem lenb out out"),
  readInWindows(narrow("RtlCompareMemory RtlEqualMemory"), "_ _ _"),
  readInWindows(
    narrow(`GetLastError SetLastError WSAGetLastError GetProcessHeap GetStdHandle GetCurrentProcess GetCurrentProcessId
      GetCurrentThreadId GetTickCount GetTickCount64 GetSystemMetrics GetACP GetOEMCP GetDlgItem GetParent IsDlgButtonChecked
      CloseHandle FindClose RegCloseKey FreeLibrary closesocket DeleteObject ReleaseDC HRESULT_FROM_WIN32 UNREFERENCED_PARAMETER
      HeapFree RtlFreeHeap LocalFree GlobalFree CoTaskMemFree SysFreeString MIDL_user_free midl_user_free`),
    "...",
  ),
  readInWindows(aw("GetWindowTextLength GetCommandLine IsCharAlpha IsCharAlphaNumeric IsCharUpper IsCharLower"), "..."),
  readInShell(aw("StrCmp StrCmpI"), "str str", COMPARES),
  readInShell(aw("StrSpn StrCSpn PathMatchSpec"), "str str"),
  readInShell(aw("StrCmpN StrCmpNI"), "_ _ n", COMPARES),
  readInShell(aw("StrToInt PathFileExists PathIsDirectory PathIsRelative PathIsRoot PathIsUNC PathIsURL"), "str"),
  readInShell(aw("ShellExecute"), "_ str str str str _"),
  // These functions shorten a string where it stands.
  readInShell(
    aw(
      "PathRemoveFileSpec PathRemoveExtension PathRemoveArgs PathRemoveBlanks PathStripPath PathStripToRoot PathUnquoteSpaces",
    ),
    "str",
    { outputs: [0] },
  ),
  readInShell(aw("StrTrim"), "str str", { outputs: [0] }),
  table("kernel", "read")(narrow("ExFreePool ExFreePoolWithTag"), "..."),
  table("mfc", "read")(generic("AfxMessageBox"), "str ..."),
];

const LOGGING = [
  readInWindows(
    anyWidth(`TRACE TRACE0 TRACE1 TRACE2 TRACE3 ATLTRACE ATLTRACE2 DEBUGMSG RETAILMSG
      WARN ERR FIXME WINE_TRACE WINE_WARN WINE_ERR WINE_FIXME WINE_MESSAGE
      debugstr_a debugstr_w debugstr_an debugstr_wn debugstr_guid wine_dbgstr_a wine_dbgstr_w wine_dbgstr_an wine_dbgstr_wn wine_dbgstr_guid`),
    "...",
  ),
];

const EXITS = [
  exit(narrow("exit _exit _Exit quick_exit abort longjmp __builtin_trap __builtin_unreachable"), "..."),
  exit(narrow("pthread_exit siglongjmp errx"), "...", { library: "posix" }),
  exit(narrow("ExitProcess ExitThread FreeLibraryAndExitThread FatalExit RpcRaiseException __fastfail"), "...", {
    library: "win32",
  }),
  exit(narrow("KeBugCheck KeBugCheckEx ExRaiseStatus"), "...", { library: "kernel" }),
  exit(narrow("AfxThrowMemoryException AfxThrowInvalidArgException AfxThrowUserException AtlThrow"), "...", {
    library: "mfc",
  }),
];

export const READERS: readonly Group[] = [SEARCHES, C_LIBRARY, POSIX, WINDOWS, LOGGING, EXITS].flat();
