// Win32 and shell functions that fill a buffer with text or data of unknown length.
import { aw, generic, narrow, table, wide, type Group } from "../rows";

const MAX_PATH = 260;
const GUID_CHARACTERS = 39;
const FORMAT_MESSAGE_ALLOCATE_BUFFER = 0x100;

/** Rows for functions that cut the text to fit, terminate it and return its length. */
const cutting = table("win32", "fill", { terminates: "always", result: "below-size" });
const text = table("win32", "fill", { terminates: "on-success" });
const measured = table("win32", "fill", { terminates: "on-success", returnsLength: true });
const data = table("win32", "fill", { terminates: "never" });
const shell = table("shell", "fill", { terminates: "on-success" });
const path = table("shell", "fill", { terminates: "on-success", needs: MAX_PATH });

const WINDOWS_AND_RESOURCES = [
  cutting(aw("GetWindowText GetClassName RealGetWindowClass GetKeyNameText GetClipboardFormatName"), "_ dest cch"),
  cutting(aw("GetAtomName GlobalGetAtomName"), "_ dest cch"),
  cutting(wide("InternalGetWindowText"), "_ dest cch"),
  cutting(generic("Edit_GetText Static_GetText Button_GetText ComboBox_GetText"), "_ dest cch"),
  data(generic("Edit_GetLine"), "_ _ dest cch", { result: "up-to-size" }),
  cutting(aw("GetDlgItemText"), "_ _ dest cch"),
  cutting(aw("LoadString"), "_ _ dest cch"),
  cutting(aw("GetMenuString"), "_ _ dest cch _"),
  cutting(aw("GetConsoleTitle GetConsoleOriginalTitle"), "dest cch", { result: "other" }),
  measured(aw("GetWindowModuleFileName"), "_ dest cch"),
  text(aw("GetTextFace"), "_ cch dest"),
  text(aw("GetKeyboardLayoutName"), "dest", { needs: 9 }),
  text(aw("GetFileTitle"), "str dest cch"),
  text(aw("DlgDirSelectEx DlgDirSelectComboBoxEx"), "_ dest cch _"),
  text(generic("ListView_GetItemText"), "_ _ _ dest cch"),
  text(aw("GetUserObjectInformation"), "_ _ dest cb out"),
  text(aw("GetObject"), "_ cb dest"),
  text(aw("DdeQueryString"), "_ _ dest cch _"),
  text(aw("ImmGetDescription ImmGetIMEFileName"), "_ dest cch"),
  data(aw("ImmGetCompositionString"), "_ _ dest cb"),
  text(wide("GetCurrentThemeName"), "dest cch dest2 cch out _"),
];

const FILES_AND_PROCESSES = [
  cutting(aw("GetModuleFileName"), "_ dest cch", { result: "up-to-size" }),
  cutting(aw("GetModuleFileNameEx GetModuleBaseName GetMappedFileName"), "_ _ dest cch", { result: "up-to-size" }),
  measured(aw("GetProcessImageFileName"), "_ dest cch"),
  text(aw("QueryFullProcessImageName"), "_ _ dest &cch"),
  measured(aw("GetTempPath GetTempPath2 GetCurrentDirectory GetDllDirectory GetLogicalDriveStrings"), "cch dest"),
  measured(aw("GetSystemDirectory GetWindowsDirectory GetSystemWindowsDirectory GetSystemWow64Directory"), "dest cch"),
  text(aw("FindFirstVolume"), "dest cch"),
  measured(aw("GetFullPathName"), "str cch dest out"),
  measured(aw("SearchPath"), "str str str cch dest out"),
  measured(aw("GetShortPathName GetLongPathName"), "str dest cch"),
  text(aw("GetVolumePathName GetVolumeNameForVolumeMountPoint QueryDosDevice"), "str dest cch"),
  measured(aw("GetEnvironmentVariable ExpandEnvironmentStrings"), "str dest cch"),
  text(aw("FindNextVolume"), "_ dest cch"),
  measured(aw("GetFinalPathNameByHandle"), "_ dest cch _"),
  text(aw("GetVolumeInformation"), "str dest cch out out out dest2 cch"),
  text(aw("GetTempFileName"), "str _ _ dest", { needs: MAX_PATH }),
  text(aw("GetVolumePathNamesForVolumeName"), "str dest cch out"),
  text(aw("ExpandEnvironmentStringsForUser"), "_ str dest cch"),
  text(aw("GetDeviceDriverBaseName GetDeviceDriverFileName"), "_ dest cch"),
  text([...narrow("UnDecorateSymbolName"), ...wide("UnDecorateSymbolNameW")], "str dest cch _"),
  text([...narrow("SymGetSearchPath"), ...wide("SymGetSearchPathW")], "_ dest cch"),
  cutting(aw("GetPrivateProfileString"), "str str str dest cch str"),
  cutting(aw("GetProfileString"), "str str str dest cch"),
  cutting(aw("GetPrivateProfileSection"), "str dest cch str"),
  cutting(aw("GetProfileSection"), "str dest cch"),
  cutting(aw("GetPrivateProfileSectionNames"), "dest cch str"),
  data(narrow("ReadFile"), "_ dest cb written out"),
  data(narrow("TransactNamedPipe"), "_ _ _ dest cb written out"),
  data(aw("CallNamedPipe"), "str _ _ dest cb written _"),
  data(narrow("PeekNamedPipe"), "_ dest cb written out out"),
  data(narrow("ReadProcessMemory"), "_ _ dest cb written"),
  data(narrow("_lread"), "_ dest cb", { result: "up-to-size-or-error" }),
  data(aw("ReadConsole"), "_ dest cch written _"),
  data(aw("ReadConsoleOutputCharacter"), "_ dest cch _ written"),
];

const NAMES_AND_REGISTRY = [
  text(
    aw("GetComputerName GetUserName GetDefaultPrinter GetProfilesDirectory GetAllUsersProfileDirectory"),
    "dest &cch",
  ),
  text(aw("GetComputerNameEx GetUserNameEx GetUserProfileDirectory"), "_ dest &cch"),
  text(aw("WNetGetConnection WNetGetUser"), "str dest &cch"),
  text(aw("LookupAccountSid"), "str _ dest &cch dest2 &cch out"),
  text(aw("LookupPrivilegeName"), "str _ dest &cch"),
  text(aw("LookupAccountName"), "str str out out dest &cch out"),
  text(aw("LookupPrivilegeDisplayName"), "str str dest &cch out"),
  text(aw("CertGetNameString"), "_ _ _ _ dest cch"),
  text(aw("CertNameToStr"), "_ _ _ dest cch"),
  text(aw("CryptBinaryToString"), "_ _ _ dest &cch"),
  text(aw("GetServiceDisplayName GetServiceKeyName"), "_ str dest &cch"),
  data(aw("RegQueryValueEx"), "_ str _ out dest &cb", { setsSizeOnZero: true }),
  text(aw("RegQueryValue"), "_ str dest &cb"),
  text(aw("RegGetValue"), "_ str str _ out dest &cb"),
  text(aw("RegEnumKey"), "_ _ dest cch"),
  text(aw("RegEnumKeyEx"), "_ _ dest &cch _ dest2 &cch out"),
  text(aw("RegEnumValue"), "_ _ dest &cch _ out dest2 &cb", { others: [{ terminates: "never" }] }),
  text(aw("RegQueryInfoKey"), "_ dest &cch _ out out out out out out out out"),
  text(aw("RegLoadMUIString"), "_ str dest cb out _ str"),
];

const TEXT_AND_LOCALES = [
  measured(aw("FormatMessage"), "_ _ _ _ dest cch _", {
    allocatesWhen: { index: 0, bit: FORMAT_MESSAGE_ALLOCATE_BUFFER },
  }),
  data(wide("MultiByteToWideChar"), "_ _ _ _ dest cch", { terminatesWhenMinusOne: 3, result: "up-to-size" }),
  data(narrow("WideCharToMultiByte"), "_ _ _ _ dest cb _ out", { terminatesWhenMinusOne: 3, result: "up-to-size" }),
  measured([...aw("GetLocaleInfo"), ...wide("GetLocaleInfoEx")], "_ _ dest cch"),
  measured([...aw("GetDateFormat GetTimeFormat"), ...wide("GetTimeFormatEx")], "_ _ _ str dest cch"),
  measured(wide("GetDateFormatEx"), "_ _ _ str dest cch _"),
  measured(aw("GetNumberFormat GetCurrencyFormat"), "_ _ str _ dest cch"),
  text(aw("GetGeoInfo"), "_ _ dest cch _"),
  text(aw("VerLanguageName mciGetErrorString waveOutGetErrorText waveInGetErrorText"), "_ dest cch"),
  text(aw("mciSendString"), "str dest cch _"),
  text(wide("GetUserDefaultLocaleName GetSystemDefaultLocaleName"), "dest cch"),
  text(wide("LCIDToLocaleName"), "_ dest cch _"),
  text(wide("StringFromGUID2"), "_ dest cch"),
  text(aw("GetCalendarInfo"), "_ _ _ dest cch out"),
  text(wide("GetNumberFormatEx GetCurrencyFormatEx"), "str _ str _ dest cch"),
  data(aw("FoldString"), "_ _ _ dest cch", { terminatesWhenMinusOne: 2, result: "up-to-size" }),
];

const NETWORK = [
  text(aw("InetNtop"), "_ _ dest cch"),
  text(aw("WSAAddressToString"), "_ _ _ dest &cch"),
  text(aw("InternetCanonicalizeUrl"), "str dest &cch _"),
  text(aw("InternetCombineUrl"), "str str dest &cch _"),
  text(aw("InternetGetLastResponseInfo"), "out dest &cch"),
  text(aw("HttpQueryInfo"), "_ _ dest &cb out"),
  text(aw("InternetCreateUrl"), "_ _ dest &cch"),
  text(aw("FtpGetCurrentDirectory"), "_ dest &cch"),
  text(aw("InternetTimeFromSystemTime"), "_ _ dest cb"),
  text(aw("GetNameInfo"), "_ _ dest cch dest2 cch _"),
  text(aw("RasGetErrorString"), "_ dest cch"),
  text(wide("WinHttpQueryHeaders"), "_ _ str dest &cb out"),
  data(narrow("InternetReadFile WinHttpReadData"), "_ dest cb written"),
];

const INSTALLERS_AND_DEVICES = [
  text(aw("MsiGetProperty MsiGetProductProperty MsiGetSourcePath MsiGetTargetPath"), "_ str dest &cch"),
  text(aw("MsiGetProductInfo MsiGetComponentPath"), "str str dest &cch"),
  text(aw("MsiRecordGetString MsiFormatRecord"), "_ _ dest &cch"),
  text(aw("MsiGetProductCode"), "str dest", { needs: GUID_CHARACTERS }),
  text(aw("MsiEnumProducts MsiEnumComponents"), "_ dest", { needs: GUID_CHARACTERS }),
  text(aw("MsiEnumRelatedProducts"), "str _ _ dest", { needs: GUID_CHARACTERS }),
  text(aw("SetupGetStringField SetupGetMultiSzField SetupDiGetDeviceInstanceId"), "_ _ dest cch out"),
  text(aw("SetupGetLineText"), "_ _ str str dest cch out"),
  text(aw("SetupDiGetClassDescription SetupDiClassNameFromGuid"), "_ dest cch out"),
  text(aw("SetupDiGetDeviceRegistryProperty"), "_ _ _ out dest cb out"),
  text(aw("CM_Get_Device_ID"), "_ dest cch _"),
  text(aw("GetPrinterDriverDirectory GetPrintProcessorDirectory"), "str str _ dest cb out"),
  text(wide("RtlStringCchCopyUnicodeString"), "dest cch _", { library: "kernel", terminates: "always" }),
  text(wide("RtlStringCbCopyUnicodeString"), "dest cb _", { library: "kernel", terminates: "always" }),
];

const SHELL = [
  shell(aw("DragQueryFile"), "_ _ dest cch"),
  shell(aw("StrFormatByteSize StrFormatKBSize"), "_ dest cch"),
  shell(aw("StrRetToBuf"), "out _ dest cch"),
  shell(aw("PathCompactPathEx"), "dest str cch _"),
  shell(aw("PathUnExpandEnvStrings"), "str dest cch"),
  shell([...wide("SHAnsiToUnicode"), ...narrow("SHUnicodeToAnsi")], "_ dest cch"),
  shell(wide("SHLoadIndirectString"), "str dest cch _"),
  shell(aw("PathCreateFromUrl UrlCreateFromPath UrlCanonicalize UrlEscape"), "str dest &cch _"),
  shell(aw("UrlCombine"), "str str dest &cch _"),
  shell(aw("UrlGetPart"), "str dest &cch _ _"),
  shell(aw("UrlApplyScheme"), "str dest &cch _"),
  shell(aw("PathSearchAndQualify"), "str dest cch"),
  shell(aw("StrFromTimeInterval"), "dest cch _ _"),
  shell(narrow("StrFormatByteSize64A"), "_ dest cch"),
  shell(wide("SHGetPathFromIDListEx"), "_ dest cch _"),
  shell(wide("PathCchCombineEx"), "dest cch str str _"),
  shell(wide("PathCchAppendEx PathCchCanonicalizeEx"), "dest cch str _"),
  shell(aw("AssocQueryString"), "_ _ str str dest &cch"),
  shell(aw("SHGetValue"), "_ str str out dest &cb"),
  shell(wide("PathCchCombine"), "dest cch str str"),
  shell(wide("PathCchAppend PathCchCanonicalize PathCchAddExtension PathCchRenameExtension"), "dest cch str"),
  shell(wide("PathCchAddBackslash PathCchRemoveBackslash PathCchRemoveFileSpec PathCchRemoveExtension"), "dest cch"),
  shell(aw("PathAddBackslash"), "dest", { terminates: "always", path: "with-backslash", result: "end" }),
  shell(aw("PathQuoteSpaces"), "dest", { terminates: "always", path: "quoted" }),
  path(aw("SHGetFolderPath"), "_ _ _ _ dest"),
  path(aw("SHGetFolderPathAndSubDir"), "_ _ _ _ str dest"),
  path(aw("SHGetSpecialFolderPath"), "_ dest _ _"),
  path(aw("SHGetPathFromIDList"), "_ dest"),
  path(aw("FindExecutable"), "str str dest"),
  path(aw("PathCombine"), "dest str str", { result: "destination" }),
  path(aw("PathCanonicalize"), "dest str"),
  path(aw("PathRelativePathTo"), "dest str _ str _"),
  path(aw("SHRegGetPath"), "_ str str dest _"),
  path(aw("PathAppend PathAddExtension PathRenameExtension"), "dest str", { readsStrings: [0, 1] }),
];

export const WINDOWS_FILLS: readonly Group[] = [
  WINDOWS_AND_RESOURCES,
  FILES_AND_PROCESSES,
  NAMES_AND_REGISTRY,
  TEXT_AND_LOCALES,
  NETWORK,
  INSTALLERS_AND_DEVICES,
  SHELL,
].flat();
