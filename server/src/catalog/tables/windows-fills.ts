// Win32 and shell functions that fill a buffer with text or data of unknown length.
import { aw, generic, narrow, table, wide } from "../rows";
import type { LibraryFunction } from "../types";

const MAX_PATH = 260;
const FORMAT_MESSAGE_ALLOCATE_BUFFER = 0x100;

/** They cut the text to fit, terminate it and return its length. */
const cutting = table("win32", "fill", { terminates: "always", result: "below-size" });
const text = table("win32", "fill", { terminates: "on-success" });
const data = table("win32", "fill", { terminates: "never" });
const shell = table("shell", "fill", { terminates: "on-success" });
const path = table("shell", "fill", { terminates: "on-success", needs: MAX_PATH });

const WINDOWS_AND_RESOURCES = [
  cutting(aw("GetWindowText GetClassName RealGetWindowClass GetKeyNameText GetClipboardFormatName"), "_ dest cch"),
  cutting(aw("GetAtomName GlobalGetAtomName"), "_ dest cch"),
  cutting(wide("InternalGetWindowText"), "_ dest cch"),
  cutting(generic("Edit_GetText Static_GetText Button_GetText ComboBox_GetText"), "_ dest cch"),
  cutting(aw("GetDlgItemText"), "_ _ dest cch"),
  cutting(aw("LoadString"), "_ _ dest cch"),
  cutting(aw("GetMenuString"), "_ _ dest cch _"),
  cutting(aw("GetConsoleTitle GetConsoleOriginalTitle"), "dest cch", { result: "other" }),
  text(aw("GetWindowModuleFileName"), "_ dest cch"),
  text(aw("GetTextFace"), "_ cch dest"),
  text(aw("GetKeyboardLayoutName"), "dest", { needs: 9 }),
  text(aw("GetFileTitle"), "str dest cch"),
  text(aw("DlgDirSelectEx DlgDirSelectComboBoxEx"), "_ dest cch _"),
  text(generic("ListView_GetItemText"), "_ _ _ dest cch"),
  text(aw("GetUserObjectInformation"), "_ _ dest cb out"),
  text(aw("GetObject"), "_ cb dest"),
];

const FILES_AND_PROCESSES = [
  cutting(aw("GetModuleFileName"), "_ dest cch", { result: "up-to-size" }),
  cutting(aw("GetModuleFileNameEx GetModuleBaseName GetMappedFileName"), "_ _ dest cch", { result: "up-to-size" }),
  text(aw("GetProcessImageFileName"), "_ dest cch"),
  text(aw("QueryFullProcessImageName"), "_ _ dest &cch"),
  text(aw("GetTempPath GetTempPath2 GetCurrentDirectory GetDllDirectory GetLogicalDriveStrings"), "cch dest"),
  text(aw("GetSystemDirectory GetWindowsDirectory GetSystemWindowsDirectory GetSystemWow64Directory FindFirstVolume"), "dest cch"),
  text(aw("GetFullPathName"), "str cch dest out"),
  text(aw("SearchPath"), "str str str cch dest out"),
  text(aw("GetShortPathName GetLongPathName GetVolumePathName GetVolumeNameForVolumeMountPoint QueryDosDevice"), "str dest cch"),
  text(aw("GetEnvironmentVariable ExpandEnvironmentStrings"), "str dest cch"),
  text(aw("FindNextVolume"), "_ dest cch"),
  text(aw("GetFinalPathNameByHandle"), "_ dest cch _"),
  text(aw("GetVolumeInformation"), "str dest cch out out out dest2 cch"),
  text(aw("GetTempFileName"), "str _ _ dest", { needs: MAX_PATH }),
  cutting(aw("GetPrivateProfileString"), "str str str dest cch str"),
  cutting(aw("GetProfileString"), "str str str dest cch"),
  cutting(aw("GetPrivateProfileSection"), "str dest cch str"),
  cutting(aw("GetProfileSection"), "str dest cch"),
  cutting(aw("GetPrivateProfileSectionNames"), "dest cch str"),
  data(narrow("ReadFile"), "_ dest cb out out"),
  data(narrow("PeekNamedPipe"), "_ dest cb out out out"),
  data(narrow("ReadProcessMemory"), "_ _ dest cb out"),
  data(narrow("_lread"), "_ dest cb", { result: "up-to-size-or-error" }),
  data(aw("ReadConsole"), "_ dest cch out _"),
  data(aw("ReadConsoleOutputCharacter"), "_ dest cch _ out"),
];

const NAMES_AND_REGISTRY = [
  text(aw("GetComputerName GetUserName GetDefaultPrinter GetProfilesDirectory GetAllUsersProfileDirectory"), "dest &cch"),
  text(aw("GetComputerNameEx GetUserNameEx GetUserProfileDirectory"), "_ dest &cch"),
  text(aw("WNetGetConnection WNetGetUser"), "str dest &cch"),
  text(aw("LookupAccountSid"), "str _ dest &cch dest2 &cch out"),
  text(aw("LookupPrivilegeName"), "str _ dest &cch"),
  text(aw("GetServiceDisplayName GetServiceKeyName"), "_ str dest &cch"),
  data(aw("RegQueryValueEx"), "_ str _ out dest &cb"),
  text(aw("RegQueryValue"), "_ str dest &cb"),
  text(aw("RegGetValue"), "_ str str _ out dest &cb"),
  text(aw("RegEnumKey"), "_ _ dest cch"),
  text(aw("RegEnumKeyEx"), "_ _ dest &cch _ dest2 &cch out"),
  text(aw("RegEnumValue"), "_ _ dest &cch _ out dest2 &cb"),
];

const TEXT_AND_LOCALES = [
  text(aw("FormatMessage"), "_ _ _ _ dest cch _", { allocatesWhen: { index: 0, bit: FORMAT_MESSAGE_ALLOCATE_BUFFER } }),
  data(wide("MultiByteToWideChar"), "_ _ _ _ dest cch", { terminatesWhenMinusOne: 3, result: "up-to-size" }),
  data(narrow("WideCharToMultiByte"), "_ _ _ _ dest cb _ out", { terminatesWhenMinusOne: 3, result: "up-to-size" }),
  text([...aw("GetLocaleInfo"), ...wide("GetLocaleInfoEx")], "_ _ dest cch"),
  text([...aw("GetDateFormat GetTimeFormat"), ...wide("GetTimeFormatEx")], "_ _ _ str dest cch"),
  text(wide("GetDateFormatEx"), "_ _ _ str dest cch _"),
  text(aw("GetNumberFormat GetCurrencyFormat"), "_ _ str _ dest cch"),
  text(aw("GetGeoInfo"), "_ _ dest cch _"),
  text(aw("VerLanguageName mciGetErrorString waveOutGetErrorText waveInGetErrorText"), "_ dest cch"),
  text(aw("mciSendString"), "str dest cch _"),
  text(wide("GetUserDefaultLocaleName GetSystemDefaultLocaleName"), "dest cch"),
  text(wide("LCIDToLocaleName"), "_ dest cch _"),
  text(wide("StringFromGUID2"), "_ dest cch"),
];

const NETWORK = [
  text(aw("InetNtop"), "_ _ dest cch"),
  text(aw("WSAAddressToString"), "_ _ _ dest &cch"),
  text(aw("InternetCanonicalizeUrl"), "str dest &cch _"),
  text(aw("InternetCombineUrl"), "str str dest &cch _"),
  text(aw("InternetGetLastResponseInfo"), "out dest &cch"),
  text(aw("HttpQueryInfo"), "_ _ dest &cb out"),
  data(narrow("InternetReadFile WinHttpReadData"), "_ dest cb out"),
];

const SHELL = [
  shell(aw("DragQueryFile"), "_ _ dest cch"),
  shell(aw("StrFormatByteSize StrFormatKBSize"), "_ dest cch"),
  shell(aw("StrRetToBuf"), "out _ dest cch"),
  shell(aw("PathCompactPathEx"), "dest str cch _"),
  shell([...aw("PathUnExpandEnvStrings"), ...wide("SHAnsiToUnicode"), ...narrow("SHUnicodeToAnsi")], "str dest cch"),
  shell(wide("SHLoadIndirectString"), "str dest cch _"),
  shell(aw("PathCreateFromUrl UrlCreateFromPath UrlCanonicalize UrlEscape"), "str dest &cch _"),
  shell(aw("UrlCombine"), "str str dest &cch _"),
  shell(aw("AssocQueryString"), "_ _ str str dest &cch"),
  shell(aw("SHGetValue"), "_ str str out dest &cb"),
  shell(wide("PathCchCombine"), "dest cch str str"),
  shell(wide("PathCchAppend PathCchCanonicalize PathCchAddExtension PathCchRenameExtension"), "dest cch str"),
  shell(wide("PathCchAddBackslash PathCchRemoveBackslash PathCchRemoveFileSpec PathCchRemoveExtension"), "dest cch"),
  path(aw("SHGetFolderPath"), "_ _ _ _ dest"),
  path(aw("SHGetFolderPathAndSubDir"), "_ _ _ _ str dest"),
  path(aw("SHGetSpecialFolderPath"), "_ dest _ _"),
  path(aw("SHGetPathFromIDList"), "_ dest"),
  path(aw("FindExecutable"), "str str dest"),
  path(aw("PathCombine"), "dest str str", { result: "destination" }),
  path(aw("PathCanonicalize"), "dest str"),
  path(aw("PathAppend PathAddExtension PathRenameExtension"), "dest str", { readsStrings: [0, 1] }),
];

export const WINDOWS_FILLS: readonly LibraryFunction[] =
  [WINDOWS_AND_RESOURCES, FILES_AND_PROCESSES, NAMES_AND_REGISTRY, TEXT_AND_LOCALES, NETWORK, SHELL].flat(2);
