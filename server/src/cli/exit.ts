export const EXIT = { clean: 0, findings: 1, failure: 2 } as const;

/** The command cannot do its job, for a reason that the user can mend. */
export class CommandError extends Error {}
