import { homedir } from "node:os";
import path from "node:path";

export const ROOT = path.resolve(__dirname, "..", "..");
export const DIST = path.join(ROOT, "dist");
export const EXAMPLE = path.join(ROOT, "docs", "example");

/** For large downloads, which outlive a checkout. */
export const CACHE = path.join(process.env.XDG_CACHE_HOME ?? path.join(homedir(), ".cache"), "strsafe-lens");
