// Regenerates the grammar that lists the catalog's names.
import { writeFileSync } from "node:fs";
import path from "node:path";
import { ROOT } from "./lib/paths";
import { STRSAFE_GRAMMAR_FILE, strsafeGrammar } from "./lib/strsafe-grammar";

writeFileSync(path.join(ROOT, STRSAFE_GRAMMAR_FILE), strsafeGrammar());
