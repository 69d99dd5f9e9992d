import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";

export type Files = Readonly<Record<string, string | Uint8Array>>;

/** A temporary folder of files, which goes away with the test. */
export class Tree {
  readonly root = realpathSync(mkdtempSync(path.join(tmpdir(), "strsafe lens é-")));

  constructor(files: Files = {}) {
    onTestFinished(() => rmSync(this.root, { recursive: true, force: true }));
    for (const [name, contents] of Object.entries(files)) this.write(name, contents);
  }

  path(name: string): string {
    return path.join(this.root, name);
  }

  name(file: string): string {
    return path.relative(this.root, file).split(path.sep).join("/");
  }

  write(name: string, contents: string | Uint8Array): void {
    mkdirSync(path.dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), contents);
  }

  link(name: string, target: string): void {
    symlinkSync(target, this.path(name));
  }

  bytes(name: string): Buffer {
    return readFileSync(this.path(name));
  }

  read(name: string): string {
    return this.bytes(name).toString();
  }
}

/** Making links takes a privilege on Windows, and its permissions are not mode bits. */
export const isPosix = process.platform !== "win32";
