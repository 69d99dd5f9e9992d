// What the extension of a file says: whether it is compiled or included, and in which language.
import type { Language } from "./types";

export const IMPLEMENTATIONS = ["c", "cc", "cpp", "cxx", "c++", "cp"];
export const HEADERS = ["h", "hh", "hpp", "hxx", "h++", "inl", "ipp", "tpp"];
/** C code is found under .h and .inl too. */
const ONLY_CPP = ["cc", "cpp", "cxx", "c++", "cp", "hh", "hpp", "hxx", "h++", "ipp", "tpp", "tcc", "ixx", "cppm"];

export const extensionOf = (file: string): string => file.slice(file.lastIndexOf(".") + 1 || file.length).toLowerCase();

export const isImplementationFile = (file: string): boolean => IMPLEMENTATIONS.includes(extensionOf(file));
export const isSourceFile = (file: string): boolean =>
  isImplementationFile(file) || HEADERS.includes(extensionOf(file));

/** Undefined when only the file's content can tell. */
export function languageByExtension(file: string): Language | undefined {
  const extension = extensionOf(file);
  return extension === "c" ? "c" : ONLY_CPP.includes(extension) ? "cpp" : undefined;
}
