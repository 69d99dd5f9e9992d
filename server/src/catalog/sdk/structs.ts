// Structs of the SDK of which only some members are known. A line has the name and those members, in C.
import { inForm } from "../prelude/structs";
import { LineTable } from "./lines";
import { STRUCT_LINES } from "./struct-lines";

/** The structs of ../members.ts that the prelude lacks. */
const CARRIERS = `
URL_COMPONENTS# LPTSTR lpszScheme, lpszHostName, lpszUserName, lpszPassword, lpszUrlPath, lpszExtraInfo; DWORD dwSchemeLength, dwHostNameLength, dwUserNameLength, dwPasswordLength, dwUrlPathLength, dwExtraInfoLength
TVITEMEX# LPTSTR pszText; int cchTextMax
TBBUTTONINFO# LPTSTR pszText; int cchText
NMTOOLBAR# LPTSTR pszText; int cchText
NMHDDISPINFO# LPTSTR pszText; int cchTextMax
REBARBANDINFO# LPTSTR lpText; UINT cch
WSABUF ULONG len; CHAR *buf
FILE_NOTIFY_INFORMATION DWORD FileNameLength; WCHAR FileName[1]
FILE_NAME_INFO DWORD FileNameLength; WCHAR FileName[1]
FILE_RENAME_INFO DWORD FileNameLength; WCHAR FileName[1]
FILE_NAME_INFORMATION ULONG FileNameLength; WCHAR FileName[1]
FILE_NAMES_INFORMATION ULONG FileNameLength; WCHAR FileName[1]
FILE_RENAME_INFORMATION ULONG FileNameLength; WCHAR FileName[1]
FILE_LINK_INFORMATION ULONG FileNameLength; WCHAR FileName[1]
FILE_DIRECTORY_INFORMATION ULONG FileNameLength; WCHAR FileName[1]
FILE_FULL_DIR_INFORMATION ULONG FileNameLength; WCHAR FileName[1]
FILE_BOTH_DIR_INFORMATION ULONG FileNameLength; WCHAR ShortName[12]; WCHAR FileName[1]
KEY_BASIC_INFORMATION ULONG NameLength; WCHAR Name[1]
KEY_NAME_INFORMATION ULONG NameLength; WCHAR Name[1]
KEY_VALUE_BASIC_INFORMATION ULONG NameLength; WCHAR Name[1]
KEY_VALUE_FULL_INFORMATION ULONG NameLength, DataLength; WCHAR Name[1]
MOUNTDEV_NAME USHORT NameLength; WCHAR Name[1]
FILE_OBJECT UNICODE_STRING FileName
KEY_VALUE_PARTIAL_INFORMATION ULONG DataLength; UCHAR Data[1]
PS_CREATE_NOTIFY_INFO PFILE_OBJECT FileObject; PCUNICODE_STRING ImageFileName, CommandLine
REG_CREATE_KEY_INFORMATION PUNICODE_STRING CompleteName
REG_DELETE_VALUE_KEY_INFORMATION PUNICODE_STRING ValueName
REG_QUERY_VALUE_KEY_INFORMATION PUNICODE_STRING ValueName
REG_SET_VALUE_KEY_INFORMATION PUNICODE_STRING ValueName
IO_STACK_LOCATION PFILE_OBJECT FileObject
FLT_RELATED_OBJECTS PFILE_OBJECT FileObject
FLT_FILE_NAME_INFORMATION UNICODE_STRING Name, Volume, Share, Extension, Stream, FinalComponent, ParentDir
tm int tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst
`;

const TABLE = new LineTable(STRUCT_LINES + CARRIERS);

/** A bit-field hides the layout, so nothing is concluded from the order or the sizes of the members that are listed. */
const UNLISTED_MEMBERS = "unsigned unlisted_members : 1";

/** C text that declares the struct of this name, or the one that this name points to. */
export function sdkStructSource(name: string): string | undefined {
  for (const struct of [name, name.replace(/^(?:L?P|_)/, "")]) {
    const line = TABLE.find(struct);
    if (!line) continue;
    const body = `{ ${UNLISTED_MEMBERS}; ${inForm(line.text, line.suffix ?? "")}; }`;
    if (/^[_a-z]/.test(struct)) return `struct ${struct} ${body};`;
    return `typedef struct _${struct} ${body} ${struct}, *P${struct}, *LP${struct};`;
  }
  return undefined;
}

export const sdkStructNames = (): string[] => TABLE.names();
