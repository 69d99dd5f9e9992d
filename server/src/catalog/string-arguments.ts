// Functions and macros that read some arguments up to their NUL, and may do anything else besides.
import { wordTable } from "./word-table";

/** By the positions of those arguments. A name stands for its A and W forms too. */
const POSITIONS = wordTable<string>({
  "0": `AddAtom GlobalAddAtom FindAtom GlobalFindAtom AddFontResource CreateDC CreateNamedPipe WaitNamedPipe OpenFile
    _lopen _lcreat OpenPrinter PlaySound sndPlaySound InternetOpen SetDllDirectory SHParseDisplayName ILCreateFromPath
    GetFileVersionInfoSize UnregisterClass CharUpper CharLower _strlwr _strupr _wcslwr _wcsupr _tcslwr _tcsupr strlwr strupr
    strtok wcstok _tcstok strtok_s wcstok_s _tcstok_s`,
  "1": `RtlInitUnicodeString RtlInitUnicodeStringEx RtlInitAnsiString RtlInitString RtlCreateUnicodeString
    ComboBox_AddString ComboBox_SetText ListBox_AddString Edit_SetText Edit_ReplaceSel Static_SetText Button_SetText
    InternetConnect InternetOpenUrl SHCreateDirectoryEx ExtractIcon WinHelp HtmlHelp SetProp GetProp`,
  "2": "ComboBox_InsertString ComboBox_FindString ComboBox_FindStringExact ComboBox_SelectString ListBox_InsertString ListBox_FindString",
  "3": "ListView_SetItemText",
  "0 1": "CreateProcess CreateWindow CreateHardLink getaddrinfo GetAddrInfo",
  "1 2": "CreateWindowEx CreateProcessAsUser CreateService HttpOpenRequest URLDownloadToFile",
});

export function readsAsString(name: string, position: number): boolean {
  const positions = POSITIONS.get(name) ?? (/[AW]$/.test(name) ? POSITIONS.get(name.slice(0, -1)) : undefined);
  return positions?.split(" ").includes(String(position)) ?? false;
}

/** A format of WPP tracing as one of printf: `%!FUNC!` takes no argument, and `%!STATUS!` takes a number. */
export const withoutTraceFields = (format: string): string =>
  format.replace(/%!(\w+)!/g, (_, field: string) =>
    /^(?:FUNC|FILE|LINE|LEVEL|FLAGS|COMPNAME)$/.test(field) ? "" : "%d",
  );
