// How long the texts are that some library functions give, however much room they are offered.

/** The room that a path is expected to need, with its NUL. */
export const MAX_PATH = 260;

const LONGEST: readonly (readonly [RegExp, number])[] = [
  // A resource, or the name of a month, is a constant that is not in sight.
  [/^LoadString|^GetLocaleInfo/, 0],
  [/^GetVolumeInformation/, 32],
  [/^StringFromGUID2$/, 38],
  [/^Get(?:(?:Date|Time|Number|Currency)Format|KeyNameText)/, 80],
  [/^GetComputerName[AW]?$/, 15],
  [
    /^Get(?:Module|Mapped|Temp|Current|System|Windows|Dll|Full|Short|Long)\w*(?:Path|Directory|Name)|getcwd$/,
    MAX_PATH - 1,
  ],
];

/** The most characters that a function is expected to give. Longer text can exist, so this proves nothing. */
export const longestExpectedFrom = (name: string): number | undefined =>
  LONGEST.find(([names]) => names.test(name))?.[1];

const RETURNED = new Map([
  ["inet_ntoa", { min: 7, max: 15 }],
  ["ctime", { min: 25, max: 25 }],
  ["asctime", { min: 25, max: 25 }],
  ["__DATE__", { min: 11, max: 11 }],
  ["__TIME__", { min: 8, max: 8 }],
]);

/** The lengths of the narrow text that a function returns in a buffer of its own, or that a predefined macro gives. */
export const lengthsReturnedBy = (name: string): { readonly min: number; readonly max: number } | undefined =>
  RETURNED.get(name);
