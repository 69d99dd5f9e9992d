// The functions through which data from outside the program arrives, as their result or in a buffer that they fill.
import { wordTable } from "./word-table";

/** The kinds of outside input. Each finishes the sentence "… brings in …". */
export type InputKind =
  | "data from a file or a device"
  | "data from the network"
  | "data from the registry"
  | "text from the environment"
  | "the command line"
  | "text from a window"
  | "a file name";

/** A name stands for its A and W forms too. */
const INPUTS = wordTable<InputKind>({
  "data from a file or a device": `gets gets_s _getws _getws_s _getts _getts_s _cgets _cgetws fgets fgetws _fgetts fread fread_s
    read _read pread getline getdelim fgetc fgetwc _fgettc getc getwc getchar getwchar _getch scanf wscanf _tscanf fscanf fwscanf
    _ftscanf scanf_s wscanf_s _tscanf_s fscanf_s fwscanf_s _ftscanf_s StringCchGets StringCbGets StringCchGetsEx StringCbGetsEx
    ReadFile ReadFileEx ReadConsole _lread _hread mmioRead MapViewOfFile MapViewOfFileEx mmap PeekNamedPipe TransactNamedPipe
    CallNamedPipe DeviceIoControl ZwReadFile NtReadFile GetProfileString GetProfileInt GetProfileSection GetPrivateProfileString
    GetPrivateProfileInt GetPrivateProfileSection GetPrivateProfileSectionNames SetupGetStringField SetupGetLineText ReadString`,
  "data from the network": `recv recvfrom recvmsg WSARecv WSARecvFrom gethostbyaddr gethostbyname getnameinfo GetNameInfo
    InternetReadFile HttpQueryInfo WinHttpReadData WinHttpQueryHeaders SSL_read Receive ReceiveFrom`,
  "data from the registry": `RegQueryValue RegQueryValueEx RegGetValue RegEnumValue RegEnumKey RegEnumKeyEx SHGetValue
    SHQueryValueEx SHRegGetValue SHRegGetUSValue ZwQueryValueKey NtQueryValueKey QueryStringValue`,
  "text from the environment": `getenv _wgetenv _tgetenv getenv_s _wgetenv_s _tgetenv_s _dupenv_s _wdupenv_s _tdupenv_s
    secure_getenv GetEnvironmentVariable GetEnvironmentStrings ExpandEnvironmentStrings GetTempPath`,
  "the command line": "GetCommandLine CommandLineToArgv",
  "text from a window": "GetWindowText GetDlgItemText GetDlgItemInt InternalGetWindowText GetClipboardData GetLBText",
  "a file name": `FindFirstFile FindFirstFileEx FindNextFile _findfirst _findnext _wfindfirst _wfindnext _tfindfirst _tfindnext
    readdir readlink DragQueryFile SHGetPathFromIDList`,
});

/** SendMessage and its kin bring in input only when their message fills a buffer. */
const SENDS_MESSAGE = /^Send(?:DlgItem)?Message(?:Timeout)?[AW]?$/;

export function inputKindOf(name: string, fillsBuffer: boolean): InputKind | undefined {
  if (fillsBuffer && SENDS_MESSAGE.test(name)) return "text from a window";
  return INPUTS.get(name) ?? (/[AW]$/.test(name) ? INPUTS.get(name.slice(0, -1)) : undefined);
}

/** The parameter of each entry point that holds the command line. */
const COMMAND_LINE_PARAMETERS = new Map([
  ["main", 1],
  ["wmain", 1],
  ["_tmain", 1],
  ["WinMain", 2],
  ["wWinMain", 2],
  ["_tWinMain", 2],
]);

export const holdsCommandLine = (entryPoint: string, parameterIndex: number): boolean =>
  COMMAND_LINE_PARAMETERS.get(entryPoint) === parameterIndex;

export const isCommandLineGlobal = (name: string): boolean => /^(?:__[wt]?argv|m_lpCmdLine)$/.test(name);
