// What the name of a function or a macro suggests when its body is not in sight. No error and no safe fix rests on it.

const ASSERTION = /assert|^VERIFY|^D?CHECK(?:_[A-Z]{2})?$|assume/i;
const FATAL = /error|fatal|abort|panic|throw|raise|exit|quit|fail|assert|bug_?check|^bomb|(?:^|_)(?:die|errx?|BUG)$/i;
const ONLY_REPORTS = /^(?:perror|(?:WSA)?[GS]etLastError)$/;

const EXCHANGE = /swap|exchange|^tie$|^ref$/i;
const RESIZE = /ALLOC|GROW|RESIZE|RENEW|EXPAND|ENSURE/i;

/** A macro such as `Q_ASSERT` or `DebugAssert`. */
export const soundsLikeAssertion = (name: string): boolean => ASSERTION.test(name);

/** A function such as `Sys_Error` or `ThrowRangeException`, which may not return though nothing declares that. */
export const soundsFatal = (name: string): boolean => FATAL.test(name) && !ONLY_REPORTS.test(name);

/** It may assign a pointer that it is given without `&`. Other functions with no prototype are taken to get it by value. */
export const soundsLikeExchange = (name: string): boolean => EXCHANGE.test(name);

export const soundsLikeResize = (name: string): boolean => RESIZE.test(name);

/** A `%s` in its format is then written and not read. */
export const soundsLikeScan = (name: string): boolean => /scan|parse/i.test(name);

/** With an address and a fixed size, it fills that variable from a file or a connection. */
export const soundsLikeRead = (name: string): boolean =>
  /(?:^|_)(?:read|recv|receive)|Read(?![a-z])|Recv|Receive/.test(name);

/** It changes the byte order of a number, and so limits nothing. */
export const soundsLikeByteSwap = (name: string): boolean =>
  /^ntoh|swap|^(?:Little|Big)(?:Long|Short)$|^[lb]e\d\dtoh$/i.test(name);

/** An attribute or a macro before a prototype, such as `DECLSPEC_NORETURN`. */
export const meansNoReturn = (word: string): boolean => /no_?return/i.test(word);

/** `_In_z_` and its kin. */
export const statesTermination = (annotation: string): boolean => /^_+(?:In|Inout)(?:_opt)?_z/i.test(annotation);

/** The arguments of a program have a NULL after the last one that their count includes. */
export const soundsLikeArgumentVector = (name: string, owner: string): boolean =>
  /arg[a-z]?[vs]|^av$/i.test(name) || /^(?:w|_t)?main$/.test(owner);
