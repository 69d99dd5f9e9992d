// Loads a bundle from dist/ with V8's compiled form of it, which is quicker than compiling each function on first use.
import { createHash } from "node:crypto";
import { accessSync, constants, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { cachedDataVersionTag, setFlagsFromString } from "node:v8";
import { Script } from "node:vm";

type ModuleFunction = (
  exports: object,
  require: NodeJS.Require,
  module: { exports: object },
  filename: string,
  dirname: string,
) => void;

const SUFFIX = ".code";
const CHECKSUM_BYTES = 20;
/** Of one bundle. Each build of Node, and each set of its flags, needs its own. */
const MOST_COMPILED_FORMS = 3;

/** V8 itself checks only the source's length, and may crash on damaged data. */
const checksumOf = (source: Buffer, code: Buffer): Buffer => createHash("sha1").update(source).update(code).digest();

/** V8's own tag is the same on every system, but code that was compiled on another crashes it. */
function engineTag(): string {
  const engine = JSON.stringify([process.platform, process.arch, process.versions, cachedDataVersionTag()]);
  return createHash("sha1").update(engine).digest("hex").slice(0, 12);
}

export class Bundle {
  private readonly file: string;
  private readonly codeFile: string;
  private readonly source: Buffer;

  constructor(
    private readonly folder: string,
    private readonly name: string,
  ) {
    this.file = path.join(folder, `${name}.bundle.js`);
    this.codeFile = path.join(folder, `${name}.${engineTag()}${SUFFIX}`);
    this.source = readFileSync(this.file);
  }

  /** Gives the bundle's exports. With `mayCompile`, a missing compiled form is made for the next start. */
  run({ mayCompile }: { readonly mayCompile: boolean }): object {
    const code = this.savedCode();
    const script = !code && mayCompile && isWritable(this.folder) ? this.compileAndSave() : this.script(code);
    const module = { exports: {} };
    const body = script.runInThisContext() as ModuleFunction;
    body(module.exports, createRequire(this.file), module, this.file, this.folder);
    return module.exports;
  }

  compileAndSave(): Script {
    setFlagsFromString("--no-lazy");
    const script = this.script();
    // The compiled form records the flags, so they must be the usual ones again.
    setFlagsFromString("--lazy");
    const code = script.createCachedData();
    const temporary = `${this.codeFile}.${process.pid}.tmp`;
    try {
      this.prune();
      writeFileSync(temporary, Buffer.concat([checksumOf(this.source, code), code]));
      renameSync(temporary, this.codeFile);
    } catch {
      // A full disk costs only the quick start.
      rmSync(temporary, { force: true });
    }
    return script;
  }

  private script(cachedData?: Buffer): Script {
    const wrapped = `(function (exports, require, module, __filename, __dirname) {${this.source.toString()}\n})`;
    return new Script(wrapped, { filename: this.file, cachedData });
  }

  private savedCode(): Buffer | undefined {
    try {
      const saved = readFileSync(this.codeFile);
      const code = saved.subarray(CHECKSUM_BYTES);
      return checksumOf(this.source, code).equals(saved.subarray(0, CHECKSUM_BYTES)) ? code : undefined;
    } catch {
      return undefined;
    }
  }

  private prune(): void {
    const forms = readdirSync(this.folder).filter((file) => file.startsWith(`${this.name}.`) && file.endsWith(SUFFIX));
    if (forms.length >= MOST_COMPILED_FORMS) for (const file of forms) rmSync(path.join(this.folder, file));
  }
}

function isWritable(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
