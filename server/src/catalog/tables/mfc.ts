// Methods of MFC classes. Their CString overloads have fewer arguments, and so match no row.
import { generic, narrow, table, type Group } from "../rows";

const cutting = table("mfc", "fill", { terminates: "always", result: "below-size" });
const data = table("mfc", "fill", { terminates: "never", result: "up-to-size" });
const read = table("mfc", "read");

export const MFC_METHODS: readonly Group[] = [
  cutting(generic("GetWindowText"), "dest cch"),
  cutting(generic("GetDlgItemText"), "_ dest cch"),
  cutting(generic("GetItemText"), "_ _ dest cch"),
  cutting(generic("GetMenuString"), "_ dest cch _"),
  cutting(generic("ReadString"), "dest cch", { result: "destination" }),
  cutting(generic("GetErrorMessage"), "dest cch", { result: "other" }),
  cutting(generic("GetErrorMessage"), "dest cch out", { result: "other" }),
  cutting(generic("GetText GetLBText"), "_ dest", { terminates: "on-success", result: "other" }),
  data(generic("GetLine"), "_ dest cch"),
  data(narrow("Read"), "dest cb"),
  data(narrow("Receive"), "dest cb", { result: "up-to-size-or-error" }),
  data(narrow("Receive"), "dest cb _", { result: "up-to-size-or-error" }),
  read(generic("SetWindowText AddString WriteString"), "str"),
  read(generic("MessageBox"), "str ..."),
  read(generic("SetDlgItemText InsertString"), "_ str"),
  read(generic("SetItemText"), "_ _ str"),
];
