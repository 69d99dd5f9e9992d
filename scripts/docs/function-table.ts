// The text of docs/functions.md, from the catalog.
import { allLibraryFunctions, allLibraryMethods } from "../../server/src/catalog/functions";
import { carriers } from "../../server/src/catalog/members";
import { messageNames } from "../../server/src/catalog/messages";
import { sdkFunctionNames } from "../../server/src/catalog/sdk/buffers";
import type { LibraryFunction, SizeParameter } from "../../server/src/catalog/types";
import { terminationOf } from "../../server/src/explain/functions/library-card";
import { strsafeParameters } from "../../server/src/explain/functions/parameters";
import { bullets, code, paragraphs } from "../../server/src/explain/markdown";

type Columns = Readonly<Record<string, (row: LibraryFunction) => string | undefined>>;

const position = (index: number | undefined): string | undefined =>
  index === undefined ? undefined : String(index + 1);

function amount(parameter: SizeParameter | undefined): string | undefined {
  if (!parameter) return undefined;
  const factors = [parameter.times, parameter.index].map(position).filter(Boolean).sort().join(" × ");
  return `${factors}, ${parameter.unit}${parameter.byPointer ? ", by pointer" : ""}`;
}

const WRITING: Columns = {
  Buffer: (row) => position(row.destination),
  Size: (row) => amount(row.size) ?? (row.needs === undefined ? undefined : `needs ${row.needs} characters`),
  Count: (row) => amount(row.count),
  Terminates: (row) => (row.destination === undefined ? undefined : terminationOf(row)),
};

/** A name that also exists with A and W stands for all three. */
function nameList(rows: readonly LibraryFunction[]): string {
  const names = new Set(rows.map(({ name }) => name));
  const hasForms = (name: string): boolean => ["", "A", "W"].every((suffix) => names.has(name + suffix));
  const shown = [...names].filter((name) => !(/[AW]$/.test(name) && hasForms(name.slice(0, -1))));
  return shown.map((name) => code(name) + (hasForms(name) ? "†" : "")).join(", ");
}

/** Functions whose cells are all the same share a line. */
function table(rows: readonly LibraryFunction[], columns: Columns): string {
  const groups = new Map<string, LibraryFunction[]>();
  for (const row of rows) {
    const cells = Object.values(columns)
      .map((cell) => cell(row) ?? "")
      .join(" | ");
    groups.set(cells, [...(groups.get(cells) ?? []), row]);
  }
  const titles = ["Functions", ...Object.keys(columns)];
  const lines = [
    titles.join(" | "),
    titles.map(() => "---").join(" | "),
    ...[...groups].map(([cells, group]) => `${nameList(group)} | ${cells}`),
  ];
  return lines.map((line) => `| ${line} |`).join("\n");
}

function carrierTable(): string {
  const lines = carriers().map(
    ([structs, buffers]) =>
      `| ${structs.map(code).join(", ")} | ${buffers.map(({ buffer, size }) => `${code(buffer)} with ${code(size)}`).join(", ")} |`,
  );
  return ["| Structs | Members |", "| --- | --- |", ...lines].join("\n");
}

export function functionTable(): string {
  const rows = allLibraryFunctions().filter(({ sizedByArray, name }) => !sizedByArray && !name.startsWith("__builtin"));
  const others = rows.filter(({ strsafe, replacedBy }) => !strsafe && !replacedBy);
  const writers = (...libraries: LibraryFunction["library"][]): LibraryFunction[] =>
    others.filter(({ destination, library }) => destination !== undefined && libraries.includes(library));
  const doing = (...operations: LibraryFunction["operation"][]): LibraryFunction[] =>
    others.filter(({ operation, destination }) => destination === undefined && operations.includes(operation));
  return `${paragraphs(
    "# Functions",
    "<!-- Generated from server/src/catalog by scripts/generate-docs.ts. -->",
    "These are the functions that Strsafe Lens knows. `strsafe-lens explain NAME` describes one, and [`.strsafe-lens.json`](settings.md) adds your own.\n" +
      "Numbers are argument positions, from 1. A size is the room in the buffer; a count limits or fixes what is taken from the source.\n" +
      "† also stands for the A and W forms.",
    "## strsafe",
    "Each has a `StringCb` twin that counts bytes. ntstrsafe.h has the A and W forms with the prefix `Rtl`, but no Gets and no `_l` forms.",
    table(
      rows.filter(({ library, strsafe }) => library === "strsafe" && strsafe?.unit === "characters"),
      {
        Arguments: (row) =>
          code(
            strsafeParameters(row)
              .map(({ name }) => name)
              .join(", "),
          ),
      },
    ),
    "## Replaced by strsafe",
    table(
      rows.filter(({ replacedBy }) => replacedBy),
      { ...WRITING, Replacement: (row) => code(`StringCch${row.replacedBy}`) },
    ),
    "## C library and POSIX",
    "Most `_s` functions also have a C++ overload that takes its size from the array.",
    table(writers("crt", "crt-secure", "posix"), WRITING),
    "## Windows",
    table(writers("win32", "shell", "kernel"), WRITING),
    "## Methods of MFC and the standard streams",
    table(
      allLibraryMethods().filter(({ destination }) => destination !== undefined),
      WRITING,
    ),
    "## The rest of the SDK",
    `For ${sdkFunctionNames().length} more names, counting each A and W form, the buffers and their sizes are known from the SDK's annotations, and\n` +
      "nothing else: not whether they terminate their text, nor what they return. A function that your project declares or defines\n" +
      "is never taken for one of these. Their findings have no automatic fix.",
    `Some of the SDK's buffers are left out:

| Left out | Why |
| --- | --- |
| \`Scan\`, \`GetPath\`, \`ReadPort\`, and structs such as \`Adapter\`, \`COMPONENT\` and \`VAL\` | A project may well have its own of that name, in a header that is out of sight |
| \`strnset\`, \`wcsnset\`, \`lsearch\`, \`CMCheckRGBs\`, \`CheckBitmapBits\` | The annotated amount is not the room that the call needs |
| The workers inside strsafe.h and the C library | Programs do not call them |
| \`IMAGEHLP_MODULE\` and three more of dbghelp.h without their \`W\` | A macro of that header decides the width of their text |
| Arrays of padding, and the bytes of a socket address | They hold no text |`,
    "## Messages and structs",
    `A call of \`SendMessage\` or one of its kin is checked when it names one of these messages: ${messageNames().map(code).join(", ")}.`,
    "A struct's buffer is checked against its size when the struct is passed to a function that fills it:",
    carrierTable(),
    "## Your own functions",
    "A function of yours that takes a writable buffer and a number is checked like a library function, with no setting, when:",
    bullets(
      "its body relies on the number: it passes both on, indexes the buffer with it, or counts up to it or down from it while it\n  writes. The body also shows whether bytes or characters are meant, and wins over a name that says otherwise",
      "or the number stands next to the buffer and is named as a size: `cch…` and `count` are characters, `cb…` is bytes, and `len` or\n  `max` is characters unless it has a type of the kernel, such as `ULONG`. A plain `size` for wide text is taken as bytes, the\n  least that it can mean",
    ),
    "A wrong size is then a warning at the call. Inside the function, the buffer is taken to have that size if the name speaks of\n" +
      "all of its room (`size`, `cchDest`, `buf_len`), and not of a length, which may leave out the NUL. A parameter that is written\n" +
      "`key[16]` is taken to have 16 elements. A fault that rests on this is a warning that says so, and no fix rests on it.",
    "## Allocators",
    table(doing("allocate", "duplicate"), { Size: (row) => amount(row.size) ?? "that of the string" }),
    "## Others",
    "What is known about a buffer survives a call to one of these, unless the call writes to it.",
    `- Measure or search: ${nameList(doing("length", "search"))}\n- Print or scan: ${nameList(doing("format", "scan"))}\n` +
      `- Read: ${nameList(doing("read"))}\n- Never return: ${nameList(doing("exit"))}`,
  )}\n`;
}
