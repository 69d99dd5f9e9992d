import { homedir } from "node:os";
import path from "node:path";

/** Names the cache's folder, or turns the cache off with `off`. */
const CACHE_VARIABLE = "STRSAFE_LENS_CACHE";

/** Where the cache lives unless the command line says otherwise. Undefined when it is off, or the user has no home. */
export function defaultCacheFolder(env = process.env, platform = process.platform): string | undefined {
  const chosen = env[CACHE_VARIABLE];
  if (chosen) return chosen === "off" ? undefined : path.resolve(chosen);
  const ofSystem = platform === "win32" ? env.LOCALAPPDATA : env.XDG_CACHE_HOME;
  const inHome = platform === "win32" ? "AppData/Local" : platform === "darwin" ? "Library/Caches" : ".cache";
  // A relative folder would put the cache into whichever project is being checked.
  const caches = [ofSystem, path.join(home(), inHome)].find((folder) => folder && path.isAbsolute(folder));
  return caches && path.join(caches, "strsafe-lens");
}

function home(): string {
  try {
    return homedir();
  } catch {
    // A container may run as a user that has no account.
    return "";
  }
}
