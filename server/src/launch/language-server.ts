import type * as Server from "../lsp/main";
import { Bundle } from "./bundles";

/** An editor brings its own version of V8, so the build's compiled form seldom serves. */
export function startServer(folder: string): void {
  (new Bundle(folder, "server").run({ mayCompile: true }) as typeof Server).startServer(folder);
}
