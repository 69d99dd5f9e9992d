// Methods of MFC classes and of the standard streams. MFC's CString overloads have fewer arguments, and so match no row.
// A method that shares its name with a Win32 function is renamed by the same macro, and so has A and W forms.
import { anyWidth, aw, generic, type Group, narrow, table } from "../rows";

const cutting = table("mfc", "fill", { terminates: "always", result: "below-size" });
const data = table("mfc", "fill", { terminates: "never", result: "up-to-size" });
const read = table("mfc", "read");
const stream = table("crt", "fill", { terminates: "always" });

export const MFC_METHODS: readonly Group[] = [
  cutting(aw("GetWindowText"), "dest cch"),
  cutting(aw("GetDlgItemText"), "_ dest cch"),
  cutting(generic("GetItemText"), "_ _ dest cch"),
  cutting(aw("GetMenuString"), "_ dest cch _"),
  cutting(generic("ReadString"), "dest cch", { result: "destination" }),
  cutting(generic("GetErrorMessage"), "dest cch", { result: "other" }),
  cutting(generic("GetErrorMessage"), "dest cch out", { result: "other" }),
  cutting(generic("GetText GetLBText"), "_ dest", { terminates: "on-success", result: "other" }),
  data(generic("GetLine"), "_ dest cch"),
  data(narrow("Read"), "dest cb"),
  data(narrow("Receive"), "dest cb", { result: "up-to-size-or-error" }),
  data(narrow("Receive"), "dest cb _", { result: "up-to-size-or-error" }),
  read([...aw("SetWindowText"), ...generic("AddString WriteString")], "str"),
  read(aw("MessageBox"), "str ..."),
  read([...aw("SetDlgItemText"), ...generic("InsertString")], "_ str"),
  read(generic("SetItemText"), "_ _ str"),

  stream(anyWidth("getline get"), "dest cch"),
  stream(anyWidth("getline get"), "dest cch _"),
  stream(anyWidth("read readsome"), "dest cch", { terminates: "never" }),
  read(anyWidth("write"), "mem len", { library: "crt" }),
];
