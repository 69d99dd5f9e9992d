// Functions that act on a path, a command or a key, so that half of one names something else.
import { words } from "./rows";

const TAKERS = new Set(
  words(`CreateFile CreateDirectory CreateDirectoryEx CreateHardLink DeleteFile RemoveDirectory CopyFile CopyFileEx MoveFile
  MoveFileEx ReplaceFile FindFirstFile FindFirstFileEx GetFileAttributes GetFileAttributesEx SetFileAttributes
  SetCurrentDirectory SetDllDirectory SearchPath OpenFile _lopen _lcreat LoadLibrary LoadLibraryEx SHCreateDirectoryEx
  PathFileExists PathIsDirectory CreateProcess CreateProcessAsUser ShellExecute WinExec SetEnvironmentVariable
  RegOpenKey RegOpenKeyEx RegCreateKey RegCreateKeyEx RegDeleteKey RegDeleteKeyEx RegDeleteTree RegDeleteValue
  RegSetValue RegSetValueEx RegQueryValue RegQueryValueEx RegGetValue SHDeleteKey SHGetValue SHSetValue
  GetPrivateProfileString GetPrivateProfileInt WritePrivateProfileString CreateService OpenService
  CreateMutex OpenMutex CreateEvent OpenEvent CreateFileMapping OpenFileMapping CreateNamedPipe
  InternetOpenUrl HttpOpenRequest URLDownloadToFile SQLExecDirect RtlInitUnicodeString
  fopen _wfopen _tfopen fopen_s _wfopen_s _tfopen_s freopen open _open _wopen _topen creat remove _wremove _tremove
  unlink _unlink _wunlink _tunlink rename _wrename _trename mkdir _mkdir _wmkdir _tmkdir rmdir _rmdir _wrmdir _trmdir
  chdir _chdir _wchdir _tchdir stat _stat _wstat _tstat access _access _waccess _taccess _findfirst _wfindfirst _tfindfirst
  system _wsystem _tsystem popen _popen _wpopen _tpopen putenv _putenv _wputenv _tputenv
  execl execlp execv execvp _execl _execlp _execv _execvp _spawnl _spawnlp _spawnv _spawnvp`),
);

export const needsWholeText = (name: string): boolean => TAKERS.has(name) || TAKERS.has(name.replace(/[AW]$/, ""));

/** `szTip`, `host_name` and `Title` hold strings, where `magic` and `id` may be fields of fixed width. */
export const namesString = (name: string): boolean =>
  /^(?:[mgs]_)?[wt]?sz[A-Z_]/.test(name) ||
  /(?:name|path|file|dir|folder|title|text|caption|host|user|password|passwd|url|cmd|command|message|msg|str|string)$/i.test(
    name,
  );
