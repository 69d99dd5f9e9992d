// The SDK's structs that hold text, and those that they contain. Callbacks and pointers to other structs are PVOID.
import type { Suffix } from "../sdk/lines";

export interface SdkStruct {
  readonly name: string;
  /** C member declarations, without the last semicolon. */
  readonly members: string;
}

const PLAIN: Readonly<Record<string, string>> = {
  POINT: "LONG x, y",
  POINTL: "LONG x, y",
  SIZE: "LONG cx, cy",
  RECT: "LONG left, top, right, bottom",
  FILETIME: "DWORD dwLowDateTime, dwHighDateTime",
  SYSTEMTIME: "WORD wYear, wMonth, wDayOfWeek, wDay, wHour, wMinute, wSecond, wMilliseconds",
  GUID: "DWORD Data1; WORD Data2, Data3; BYTE Data4[8]",
  NMHDR: "HWND hwndFrom; UINT_PTR idFrom; UINT code",
  UNICODE_STRING: "USHORT Length, MaximumLength; PWSTR Buffer",
  ANSI_STRING: "USHORT Length, MaximumLength; PCHAR Buffer",
  OFSTRUCT: "BYTE cBytes, fFixedDisk; WORD nErrCode, Reserved1, Reserved2; CHAR szPathName[OFS_MAXPATHNAME]",
  TIME_ZONE_INFORMATION: `LONG Bias; WCHAR StandardName[32]; SYSTEMTIME StandardDate; LONG StandardBias;
    WCHAR DaylightName[32]; SYSTEMTIME DaylightDate; LONG DaylightBias`,
  DYNAMIC_TIME_ZONE_INFORMATION: `LONG Bias; WCHAR StandardName[32]; SYSTEMTIME StandardDate; LONG StandardBias;
    WCHAR DaylightName[32]; SYSTEMTIME DaylightDate; LONG DaylightBias; WCHAR TimeZoneKeyName[128]; BOOLEAN DynamicDaylightTimeDisabled`,
  CONSOLE_FONT_INFOEX:
    "ULONG cbSize; DWORD nFont; struct { SHORT X, Y; } dwFontSize; UINT FontFamily, FontWeight; WCHAR FaceName[LF_FACESIZE]",
  WSADATA: `WORD wVersion, wHighVersion, iMaxSockets, iMaxUdpDg; PCHAR lpVendorInfo;
    CHAR szDescription[WSADESCRIPTION_LEN + 1]; CHAR szSystemStatus[WSASYS_STATUS_LEN + 1]`,
  IP_ADDRESS_STRING: "CHAR String[16]",
  IP_ADDR_STRING: "PVOID Next; IP_ADDRESS_STRING IpAddress, IpMask; DWORD Context",
  IP_ADAPTER_INFO: `PVOID Next; DWORD ComboIndex; CHAR AdapterName[MAX_ADAPTER_NAME_LENGTH + 4]; CHAR Description[MAX_ADAPTER_DESCRIPTION_LENGTH + 4];
    UINT AddressLength; BYTE Address[MAX_ADAPTER_ADDRESS_LENGTH]; DWORD Index; UINT Type, DhcpEnabled; PVOID CurrentIpAddress;
    IP_ADDR_STRING IpAddressList, GatewayList, DhcpServer; BOOL HaveWins; IP_ADDR_STRING PrimaryWinsServer, SecondaryWinsServer;
    LONGLONG LeaseObtained, LeaseExpires`,
  STRRET: "UINT uType; union { LPWSTR pOleStr; UINT uOffset; CHAR cStr[MAX_PATH]; }",
  SHSTOCKICONINFO: "DWORD cbSize; HICON hIcon; int iSysImageIndex, iIcon; WCHAR szPath[MAX_PATH]",
  THUMBBUTTON: "UINT dwMask, iId, iBitmap; HICON hIcon; WCHAR szTip[260]; UINT dwFlags",
  LITEM: "UINT mask; int iLink; UINT state, stateMask; WCHAR szID[48]; WCHAR szUrl[2084]",
};

const VERSION =
  "DWORD dwOSVersionInfoSize, dwMajorVersion, dwMinorVersion, dwBuildNumber, dwPlatformId; TCHAR szCSDVersion[128]";
const WINDOW_CLASS = `UINT style; PVOID lpfnWndProc; int cbClsExtra, cbWndExtra; HINSTANCE hInstance; HICON hIcon; HCURSOR hCursor;
  HBRUSH hbrBackground; LPCTSTR lpszMenuName; LPCTSTR lpszClassName`;
const CHARACTER_FORMAT = `UINT cbSize; DWORD dwMask, dwEffects; LONG yHeight, yOffset; COLORREF crTextColor; BYTE bCharSet, bPitchAndFamily;
  TCHAR szFaceName[LF_FACESIZE]`;
const DEVICE_CAPS = "WORD wMid, wPid; UINT vDriverVersion; TCHAR szPname[MAXPNAMELEN]";

/** Each has an A, a W and a TCHAR form. A `#` after a type's name stands for the same form of that type. */
const TEXTUAL: Readonly<Record<string, string>> = {
  WIN32_FIND_DATA: `DWORD dwFileAttributes; FILETIME ftCreationTime, ftLastAccessTime, ftLastWriteTime;
    DWORD nFileSizeHigh, nFileSizeLow, dwReserved0, dwReserved1; TCHAR cFileName[MAX_PATH]; TCHAR cAlternateFileName[14]`,
  OSVERSIONINFO: VERSION,
  OSVERSIONINFOEX: `${VERSION}; WORD wServicePackMajor, wServicePackMinor, wSuiteMask; BYTE wProductType, wReserved`,
  HW_PROFILE_INFO:
    "DWORD dwDockInfo; TCHAR szHwProfileGuid[HW_PROFILE_GUIDLEN]; TCHAR szHwProfileName[MAX_PROFILE_LEN]",
  STARTUPINFO: `DWORD cb; LPTSTR lpReserved, lpDesktop, lpTitle; DWORD dwX, dwY, dwXSize, dwYSize, dwXCountChars, dwYCountChars,
    dwFillAttribute, dwFlags; WORD wShowWindow, cbReserved2; LPBYTE lpReserved2; HANDLE hStdInput, hStdOutput, hStdError`,
  CPINFOEX:
    "UINT MaxCharSize; BYTE DefaultChar[2]; BYTE LeadByte[12]; WCHAR UnicodeDefaultChar; UINT CodePage; TCHAR CodePageName[MAX_PATH]",

  LOGFONT: `LONG lfHeight, lfWidth, lfEscapement, lfOrientation, lfWeight; BYTE lfItalic, lfUnderline, lfStrikeOut, lfCharSet,
    lfOutPrecision, lfClipPrecision, lfQuality, lfPitchAndFamily; TCHAR lfFaceName[LF_FACESIZE]`,
  ENUMLOGFONT: "LOGFONT# elfLogFont; TCHAR elfFullName[LF_FULLFACESIZE]; TCHAR elfStyle[LF_FACESIZE]",
  ENUMLOGFONTEX:
    "LOGFONT# elfLogFont; TCHAR elfFullName[LF_FULLFACESIZE]; TCHAR elfStyle[LF_FACESIZE]; TCHAR elfScript[LF_FACESIZE]",
  NONCLIENTMETRICS: `UINT cbSize; int iBorderWidth, iScrollWidth, iScrollHeight, iCaptionWidth, iCaptionHeight; LOGFONT# lfCaptionFont;
    int iSmCaptionWidth, iSmCaptionHeight; LOGFONT# lfSmCaptionFont; int iMenuWidth, iMenuHeight;
    LOGFONT# lfMenuFont, lfStatusFont, lfMessageFont; int iPaddedBorderWidth`,
  ICONMETRICS: "UINT cbSize; int iHorzSpacing, iVertSpacing, iTitleWrap; LOGFONT# lfFont",
  CHARFORMAT: CHARACTER_FORMAT,
  CHARFORMAT2: `${CHARACTER_FORMAT}; WORD wWeight; SHORT sSpacing; COLORREF crBackColor; LCID lcid; DWORD dwReserved;
    SHORT sStyle; WORD wKerning; BYTE bUnderlineType, bAnimation, bRevAuthor, bUnderlineColor`,
  DEVMODE: `TBYTE dmDeviceName[CCHDEVICENAME]; WORD dmSpecVersion, dmDriverVersion, dmSize, dmDriverExtra; DWORD dmFields;
    union {
      struct { short dmOrientation, dmPaperSize, dmPaperLength, dmPaperWidth, dmScale, dmCopies, dmDefaultSource, dmPrintQuality; };
      struct { POINTL dmPosition; DWORD dmDisplayOrientation, dmDisplayFixedOutput; };
    };
    short dmColor, dmDuplex, dmYResolution, dmTTOption, dmCollate; TBYTE dmFormName[CCHFORMNAME]; WORD dmLogPixels;
    DWORD dmBitsPerPel, dmPelsWidth, dmPelsHeight; union { DWORD dmDisplayFlags, dmNup; };
    DWORD dmDisplayFrequency, dmICMMethod, dmICMIntent, dmMediaType, dmDitherType, dmReserved1, dmReserved2, dmPanningWidth, dmPanningHeight`,
  DISPLAY_DEVICE:
    "DWORD cb; TCHAR DeviceName[32]; TCHAR DeviceString[128]; DWORD StateFlags; TCHAR DeviceID[128]; TCHAR DeviceKey[128]",
  MONITORINFOEX: "DWORD cbSize; RECT rcMonitor, rcWork; DWORD dwFlags; TCHAR szDevice[CCHDEVICENAME]",
  DOCINFO: "int cbSize; LPCTSTR lpszDocName, lpszOutput, lpszDatatype; DWORD fwType",

  WNDCLASS: WINDOW_CLASS,
  WNDCLASSEX: `UINT cbSize; ${WINDOW_CLASS}; HICON hIconSm`,
  MENUITEMINFO: `UINT cbSize, fMask, fType, fState, wID; HMENU hSubMenu; HBITMAP hbmpChecked, hbmpUnchecked; ULONG_PTR dwItemData;
    LPTSTR dwTypeData; UINT cch; HBITMAP hbmpItem`,
  OPENFILENAME: `DWORD lStructSize; HWND hwndOwner; HINSTANCE hInstance; LPCTSTR lpstrFilter; LPTSTR lpstrCustomFilter;
    DWORD nMaxCustFilter, nFilterIndex; LPTSTR lpstrFile; DWORD nMaxFile; LPTSTR lpstrFileTitle; DWORD nMaxFileTitle;
    LPCTSTR lpstrInitialDir, lpstrTitle; DWORD Flags; WORD nFileOffset, nFileExtension; LPCTSTR lpstrDefExt; LPARAM lCustData;
    PVOID lpfnHook; LPCTSTR lpTemplateName; PVOID pvReserved; DWORD dwReserved, FlagsEx`,
  FINDREPLACE: `DWORD lStructSize; HWND hwndOwner; HINSTANCE hInstance; DWORD Flags; LPTSTR lpstrFindWhat, lpstrReplaceWith;
    WORD wFindWhatLen, wReplaceWithLen; LPARAM lCustData; PVOID lpfnHook; LPCTSTR lpTemplateName`,
  LVITEM: `UINT mask; int iItem, iSubItem; UINT state, stateMask; LPTSTR pszText; int cchTextMax, iImage; LPARAM lParam;
    int iIndent, iGroupId; UINT cColumns; PUINT puColumns; PINT piColFmt; int iGroup`,
  LVCOLUMN:
    "UINT mask; int fmt, cx; LPTSTR pszText; int cchTextMax, iSubItem, iImage, iOrder, cxMin, cxDefault, cxIdeal",
  TVITEM: `UINT mask; HTREEITEM hItem; UINT state, stateMask; LPTSTR pszText; int cchTextMax, iImage, iSelectedImage, cChildren;
    LPARAM lParam`,
  TCITEM: "UINT mask; DWORD dwState, dwStateMask; LPTSTR pszText; int cchTextMax, iImage; LPARAM lParam",
  NMLVDISPINFO: "NMHDR hdr; LVITEM# item",
  NMTVDISPINFO: "NMHDR hdr; TVITEM# item",
  NMTTDISPINFO: "NMHDR hdr; LPTSTR lpszText; TCHAR szText[80]; HINSTANCE hinst; UINT uFlags; LPARAM lParam",
  HDITEM:
    "UINT mask; int cxy; LPTSTR pszText; HBITMAP hbm; int cchTextMax, fmt; LPARAM lParam; int iImage, iOrder; UINT type; PVOID pvFilter; UINT state",
  COMBOBOXEXITEM:
    "UINT mask; INT_PTR iItem; LPTSTR pszText; int cchTextMax, iImage, iSelectedImage, iOverlay, iIndent; LPARAM lParam",
  NMLVGETINFOTIP: "NMHDR hdr; DWORD dwFlags; LPTSTR pszText; int cchTextMax, iItem, iSubItem; LPARAM lParam",
  NMTVGETINFOTIP: "NMHDR hdr; LPTSTR pszText; int cchTextMax; HTREEITEM hItem; LPARAM lParam",
  NMTBGETINFOTIP: "NMHDR hdr; LPTSTR pszText; int cchTextMax, iItem; LPARAM lParam",
  NMCBEENDEDIT: "NMHDR hdr; BOOL fChanged; int iNewSelection; TCHAR szText[CBEMAXSTRLEN]; int iWhy",

  NOTIFYICONDATA: `DWORD cbSize; HWND hWnd; UINT uID, uFlags, uCallbackMessage; HICON hIcon; TCHAR szTip[128]; DWORD dwState, dwStateMask;
    TCHAR szInfo[256]; union { UINT uTimeout, uVersion; }; TCHAR szInfoTitle[64]; DWORD dwInfoFlags; GUID guidItem; HICON hBalloonIcon`,
  SHFILEINFO: "HICON hIcon; int iIcon; DWORD dwAttributes; TCHAR szDisplayName[MAX_PATH]; TCHAR szTypeName[80]",
  BROWSEINFO:
    "HWND hwndOwner; PVOID pidlRoot; LPTSTR pszDisplayName; LPCTSTR lpszTitle; UINT ulFlags; PVOID lpfn; LPARAM lParam; int iImage",
  FILEDESCRIPTOR: `DWORD dwFlags; GUID clsid; SIZE sizel; POINTL pointl; DWORD dwFileAttributes;
    FILETIME ftCreationTime, ftLastAccessTime, ftLastWriteTime; DWORD nFileSizeHigh, nFileSizeLow; TCHAR cFileName[MAX_PATH]`,
  RASENTRYNAME:
    "DWORD dwSize; TCHAR szEntryName[RAS_MaxEntryName + 1]; DWORD dwFlags; TCHAR szPhonebookPath[MAX_PATH + 1]",
  RASCREDENTIALS:
    "DWORD dwSize, dwMask; TCHAR szUserName[UNLEN + 1]; TCHAR szPassword[PWLEN + 1]; TCHAR szDomain[DNLEN + 1]",
  NETRESOURCE: "DWORD dwScope, dwType, dwDisplayType, dwUsage; LPTSTR lpLocalName, lpRemoteName, lpComment, lpProvider",
  WAVEINCAPS: `${DEVICE_CAPS}; DWORD dwFormats; WORD wChannels, wReserved1`,
  WAVEOUTCAPS: `${DEVICE_CAPS}; DWORD dwFormats; WORD wChannels, wReserved1; DWORD dwSupport`,
  MIDIINCAPS: `${DEVICE_CAPS}; DWORD dwSupport`,
  MIDIOUTCAPS: `${DEVICE_CAPS}; WORD wTechnology, wVoices, wNotes, wChannelMask; DWORD dwSupport`,
  MIXERCAPS: `${DEVICE_CAPS}; DWORD fdwSupport, cDestinations`,
  AUXCAPS: `${DEVICE_CAPS}; WORD wTechnology, wReserved1; DWORD dwSupport`,
};

/** The structs of tlhelp32.h have no A form: without UNICODE the bare name is narrow. */
const TOOL_HELP: Readonly<Record<string, string>> = {
  PROCESSENTRY32: `DWORD dwSize, cntUsage, th32ProcessID; ULONG_PTR th32DefaultHeapID; DWORD th32ModuleID, cntThreads, th32ParentProcessID;
    LONG pcPriClassBase; DWORD dwFlags; TCHAR szExeFile[MAX_PATH]`,
  MODULEENTRY32: `DWORD dwSize, th32ModuleID, th32ProcessID, GlblcntUsage, ProccntUsage; PBYTE modBaseAddr; DWORD modBaseSize;
    HMODULE hModule; TCHAR szModule[MAX_MODULE_NAME32 + 1]; TCHAR szExePath[MAX_PATH]`,
};

const foundFile = (character: string): string =>
  `unsigned attrib; LONGLONG time_create, time_access, time_write; DWORD size; ${character} name[260]`;

/** Structs that are known by their tag. Where systems differ, as for `sun_path`, the array has its largest size. */
export const TAGGED_STRUCTS: readonly SdkStruct[] = [
  { name: "_finddata_t", members: foundFile("CHAR") },
  { name: "_wfinddata_t", members: foundFile("WCHAR") },
  { name: "_tfinddata_t", members: foundFile("TCHAR") },
  { name: "sockaddr_un", members: "USHORT sun_family; CHAR sun_path[108]" },
];

const OLD_NAMES: Readonly<Record<string, string>> = {
  NMTTDISPINFO: "TOOLTIPTEXT",
  LVITEM: "LV_ITEM",
  LVCOLUMN: "LV_COLUMN",
  TVITEM: "TV_ITEM",
  HDITEM: "HD_ITEM",
  TCITEM: "TC_ITEM",
  NMLVDISPINFO: "LV_DISPINFO",
  NMTVDISPINFO: "TV_DISPINFO",
};

/** Other names for the structs above. */
export const STRUCT_ALIASES: Readonly<Record<string, string>> = {
  GUID: "IID CLSID UUID",
  "const UNICODE_STRING *": "PCUNICODE_STRING",
  "const ANSI_STRING *": "PCANSI_STRING PCOEM_STRING",
  "ANSI_STRING *": "PSTRING POEM_STRING",
  OSVERSIONINFOW: "RTL_OSVERSIONINFOW",
  OSVERSIONINFOEXW: "RTL_OSVERSIONINFOEXW",
  "NMTTDISPINFO *": "LPTOOLTIPTEXT",
  ...Object.fromEntries(
    Object.entries(OLD_NAMES).flatMap(([name, old]) => ["", "A", "W"].map((suffix) => [name + suffix, old + suffix])),
  ),
};

const TEXT_TYPES: Readonly<Record<Suffix, Readonly<Record<string, string>>>> = {
  A: { TCHAR: "CHAR", TBYTE: "BYTE", LPTSTR: "LPSTR", LPCTSTR: "LPCSTR" },
  W: { TCHAR: "WCHAR", TBYTE: "WCHAR", LPTSTR: "LPWSTR", LPCTSTR: "LPCWSTR" },
  "": {},
};

/** Member declarations with the text types of one form. */
export const inForm = (members: string, suffix: Suffix): string =>
  members.replace(/\b(?:TCHAR|TBYTE|LPC?TSTR)\b/g, (type) => TEXT_TYPES[suffix][type] ?? type).replaceAll("#", suffix);

function inForms(structs: Readonly<Record<string, string>>, suffixes: readonly Suffix[]): SdkStruct[] {
  return Object.entries(structs).flatMap(([name, members]) =>
    suffixes.map((suffix) => ({ name: name + suffix, members: inForm(members, suffix) })),
  );
}

export const STRUCTS: readonly SdkStruct[] = [
  ...inForms(PLAIN, [""]),
  ...inForms(TEXTUAL, ["A", "W", ""]),
  ...inForms(TOOL_HELP, ["W", ""]),
];
