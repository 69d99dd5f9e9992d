// Well-known headers, by lower-case base name.
import { words } from "./rows";
import { wordTable } from "./word-table";

export type HeaderKind = "windows" | "kernel" | "posix" | "standard";

const withExtension = (stems: string): string =>
  words(stems)
    .map((stem) => `${stem}.h`)
    .join(" ");

const KINDS = wordTable<HeaderKind>({
  windows:
    withExtension(`windows windowsx windef minwindef winbase minwinbase winnt winuser wingdi winreg winnls wincon winerror
    winver winsvc winnetwk winspool wincrypt winioctl wininet winhttp winternl winsock winsock2 ws2tcpip ws2def mswsock iphlpapi
    basetsd guiddef initguid sal specstrings sdkddkver winapifamily ntdef ntstatus excpt
    strsafe intsafe dontuse tchar mbstring mbctype conio direct crtdbg crtdefs corecrt vadefs intrin
    corecrt_io corecrt_malloc corecrt_stdio_config corecrt_wctype corecrt_wdirect corecrt_wio corecrt_wprocess
    corecrt_wstdio corecrt_wstdlib corecrt_wstring corecrt_wtime
    shlwapi shlobj shobjidl shtypes shellapi pathcch commctrl commdlg prsht richedit uxtheme dwmapi
    objbase objidl ole2 oleauto oaidl ocidl oleidl olectl unknwn wtypes combaseapi comdef comutil propidl urlmon rpc rpcndr rpcdce
    psapi tlhelp32 dbghelp imagehlp setupapi cfgmgr32 userenv aclapi sddl lm lmcons mmsystem msi msiquery wtsapi32 imm
    fileapi libloaderapi processenv processthreadsapi stringapiset synchapi sysinfoapi heapapi
    afx afxwin afxext afxcmn afxdisp afxdlgs afxole afxsock afxmt afxtempl afxcoll afxinet afxdb afxdialogex afxcontrolbars
    atlbase atlcom atlstr atlwin atlconv atlapp`),
  kernel: withExtension("ntddk wdm ntifs wdf ndis fltkernel storport portcls ntstrsafe"),
  posix:
    withExtension(`unistd pthread dirent strings syslog netdb dlfcn termios poll pwd grp libgen sched semaphore spawn
    fnmatch langinfo ifaddrs sysexits mman ioctl socket wait inet utsname uio epoll`),
  standard: `${withExtension(`assert ctype errno fcntl fenv float inttypes iso646 limits locale malloc math memory setjmp signal
    stdalign stdarg stdatomic stdbool stddef stdint stdio stdlib stdnoreturn string time uchar wchar wctype alloca io process share search`)}
    cassert cctype cerrno cfloat cinttypes climits clocale cmath csetjmp csignal cstdarg cstddef cstdint cstdio cstdlib cstring
    ctime cwchar cwctype algorithm array atomic chrono deque exception filesystem fstream functional iomanip iostream iterator
    limits list map memory mutex new numeric optional queue set span sstream stack stdexcept string string_view thread tuple
    type_traits unordered_map unordered_set utility vector`,
});

/** They declare names that older versions of strsafe.h redefine, or include tchar.h, which under MinGW refuses to follow it. */
const BEFORE_STRSAFE = new Set(words(withExtension("tchar windows winbase winuser shlwapi afx afxwin atlbase atlstr")));

/** The headers that include windows.h. */
const WITH_WINDOWS = new Set(
  words(
    withExtension(`windows objbase ole2 oleauto oaidl ocidl oleidl olectl objidl unknwn wtypes combaseapi propidl urlmon rpc
    shlobj shobjidl shtypes shlwapi winsock winsock2 ws2tcpip comdef d3d9 d3d11 dxgi d2d1 dshow ddraw dsound mfapi mfidl wbemidl
    msxml2 wincodec dwrite exdisp oledb activeds`),
  ),
);
const IN_WINDOWS = words(withExtension("windows windef winbase winuser winnt"));
const OF_MFC_OR_ATL = /^(?:afx|atl)\w*\.h$/;
/** Windows headers that belong to the C library, and so heed _UNICODE or nothing. */
const OF_C_LIBRARY =
  /^(?:tchar|mb\w+|conio|direct|crt\w+|corecrt\w*|vadefs|intrin|sal|excpt|sdkddkver|winapifamily)\.h$/;

const PRECOMPILED = /^(?:stdafx|pch|precomp|precompiled|stdpch|.+[_-]pch)\.(?:h|hpp|hxx)$/;

export const headerKind = (baseName: string): HeaderKind | undefined =>
  KINDS.get(baseName) ?? (WITH_WINDOWS.has(baseName) ? "windows" : undefined);

export const mustPrecedeStrsafe = (baseName: string): boolean => BEFORE_STRSAFE.has(baseName);

/** A system header, with those that it includes and whose order matters. */
export function withImpliedHeaders(baseName: string): readonly string[] {
  if (!OF_MFC_OR_ATL.test(baseName)) return WITH_WINDOWS.has(baseName) ? [baseName, ...IN_WINDOWS] : [baseName];
  return [
    baseName,
    ...IN_WINDOWS,
    "tchar.h",
    ...(baseName.startsWith("afx") ? ["afx.h"] : baseName === "atlbase.h" ? ["shlwapi.h"] : []),
  ];
}

/** Whether a header chooses between its A and W names by UNICODE, or includes one that does. */
export const readsUnicode = (baseName: string): boolean =>
  (headerKind(baseName) === "windows" && !OF_C_LIBRARY.test(baseName)) || headerKind(baseName) === "kernel";

/** MFC and ATL define both UNICODE and _UNICODE when they see either. */
export const unitesCharacterSets = (baseName: string): boolean => OF_MFC_OR_ATL.test(baseName);

/** The folders of the SDK, the driver kit and the C library, each told by headers that no other has together. */
const SDK_FOLDERS = ["winnt winbase", "windef winerror", "stdio stdlib string", "vadefs excpt", "wdm ntddk"].map(
  (stems) => words(withExtension(stems)),
);

export const isSdkFolder = (holds: (name: string) => boolean): boolean =>
  SDK_FOLDERS.some((names) => names.every(holds));

export const isPrecompiledHeader = (baseName: string): boolean => PRECOMPILED.test(baseName);

const SIGN_OF_WINDOWS =
  /^(?:_?WIN32|_WIN64|_MSC_VER|WINAPI|DWORD|WCHAR|TCHAR|LPC?[WT]?STR|HRESULT|HANDLE|MAX_PATH|StringC(?:ch|b)\w+)$/;

export const isSignOfWindows = (word: string): boolean => SIGN_OF_WINDOWS.test(word);

/** A program may borrow a driver's structs, but a driver cannot include these. */
export const USER_MODE_HEADER = /^(?:windows|winbase|winternl)\.h$/;

export const HEADERS_WITH_SIZE_T: readonly string[] =
  "stddef stdio stdlib string time wchar tchar unistd windows windef afxwin ntddk wdm ntifs"
    .split(" ")
    .map((name) => `${name}.h`);

/** A Windows header that brings in the SDK's names. Those of Microsoft's C library bring none. */
export const bringsSdkNames = (baseName: string): boolean =>
  headerKind(baseName) === "windows" && !/^(?:tchar|conio|direct|mb\w+)\.h$/.test(baseName);

export const bringsStdio = (baseName: string): boolean =>
  /^(?:stdio\.h|cstdio|strsafe\.h|iostream|afx\w*\.h)$/.test(baseName);
