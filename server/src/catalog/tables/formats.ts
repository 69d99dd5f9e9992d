// The printf and scanf families.
import { aw, crt, narrow, table, wide, type Group } from "../rows";

const format = table("crt", "format", { terminates: "always", result: "length" });
const print = table("crt", "format");
const scan = table("crt", "scan");
const scanWithSizes = table("crt-secure", "scan", { takesSizes: true });

const PRINTF = { replacedBy: "Printf" } as const;
const VPRINTF = { replacedBy: "VPrintf" } as const;
const WSPRINTF = { library: "win32", formatDialect: "wsprintf", outputLimit: 1024 } as const;
const WNSPRINTF = { library: "shell", formatDialect: "wnsprintf" } as const;

export const FORMATS: readonly Group[] = [
  format(crt("sprintf swprintf _stprintf", "- _swprintf"), "dest fmt ...", PRINTF),
  format(crt("vsprintf vswprintf _vstprintf", "- _vswprintf"), "dest fmt va", VPRINTF),
  format(crt("- swprintf _stprintf"), "dest cch fmt ..."),
  format(crt("- vswprintf _vstprintf"), "dest cch fmt va"),
  format(crt("_snprintf _snwprintf _sntprintf"), "dest cch fmt ...", { ...PRINTF, terminates: "if-room" }),
  format(crt("_vsnprintf _vsnwprintf _vsntprintf"), "dest cch fmt va", { ...VPRINTF, terminates: "if-room" }),
  format(crt("_sprintf_l __swprintf_l _stprintf_l"), "dest fmt _ ...", { unbounded: true }),
  format(crt("_vsprintf_l __vswprintf_l _vstprintf_l"), "dest fmt _ va", { unbounded: true }),
  format(crt("- _swprintf_l"), "dest cch fmt _ ..."),
  format(crt("- _vswprintf_l"), "dest cch fmt _ va"),
  format(crt("_snprintf_l _snwprintf_l _sntprintf_l"), "dest cch fmt _ ...", { terminates: "if-room" }),
  format(crt("_vsnprintf_l _vsnwprintf_l _vsntprintf_l"), "dest cch fmt _ va", { terminates: "if-room" }),
  format(narrow("snprintf __builtin_snprintf g_snprintf"), "dest cch fmt ...", { result: "wanted-length" }),
  format(narrow("vsnprintf g_vsnprintf"), "dest cch fmt va", { result: "wanted-length" }),
  format(aw("wsprintf"), "dest fmt ...", { ...WSPRINTF, ...PRINTF }),
  format(aw("wvsprintf"), "dest fmt va", { ...WSPRINTF, ...VPRINTF }),
  format(aw("wnsprintf"), "dest cch fmt ...", { ...WNSPRINTF, ...PRINTF }),
  format(aw("wvnsprintf"), "dest cch fmt va", { ...WNSPRINTF, ...VPRINTF }),

  print(crt("printf wprintf _tprintf", "printf_s wprintf_s _tprintf_s", "_cprintf _cwprintf _tcprintf"), "fmt ..."),
  print(crt("vprintf vwprintf _vtprintf", "vprintf_s vwprintf_s _vtprintf_s"), "fmt va"),
  print(crt("fprintf fwprintf _ftprintf", "fprintf_s fwprintf_s _ftprintf_s"), "_ fmt ..."),
  print(crt("vfprintf vfwprintf _vftprintf", "vfprintf_s vfwprintf_s _vftprintf_s"), "_ fmt va"),
  print(crt("_scprintf _scwprintf _sctprintf"), "fmt ...", { result: "wanted-length" }),
  print(crt("_vscprintf _vscwprintf _vsctprintf"), "fmt va", { result: "wanted-length" }),
  print(narrow("dprintf syslog"), "_ fmt ...", { library: "posix" }),
  print(narrow("asprintf"), "out fmt ...", { library: "posix" }),
  print(narrow("DbgPrint"), "fmt ...", { library: "kernel" }),
  print(narrow("DbgPrintEx"), "_ _ fmt ...", { library: "kernel" }),
  print(wide("NKDbgPrintfW"), "fmt ...", { library: "win32" }),

  scan(crt("scanf wscanf _tscanf", "_cscanf _cwscanf _tcscanf"), "fmt ..."),
  scan(crt("fscanf fwscanf _ftscanf"), "_ fmt ..."),
  scan(crt("sscanf swscanf _stscanf"), "src fmt ..."),
  scan(crt("_snscanf _snwscanf _sntscanf"), "_ _ fmt ..."),
  scan(crt("_sscanf_l _swscanf_l _stscanf_l"), "src fmt _ ..."),
  scan(crt("_fscanf_l _fwscanf_l _ftscanf_l"), "_ fmt _ ..."),
  scanWithSizes(crt("_sscanf_s_l _swscanf_s_l _stscanf_s_l"), "src fmt _ ..."),
  scanWithSizes(crt("_fscanf_s_l _fwscanf_s_l _ftscanf_s_l"), "_ fmt _ ..."),
  scanWithSizes(crt("_snscanf_s _snwscanf_s _sntscanf_s"), "_ _ fmt ..."),
  scanWithSizes(crt("_cscanf_s _cwscanf_s _tcscanf_s"), "fmt ..."),
  scanWithSizes(crt("scanf_s wscanf_s _tscanf_s"), "fmt ..."),
  scanWithSizes(crt("fscanf_s fwscanf_s _ftscanf_s"), "_ fmt ..."),
  scanWithSizes(crt("sscanf_s swscanf_s _stscanf_s"), "src fmt ..."),
];
