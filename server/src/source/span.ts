/** A half-open range of UTF-16 offsets into a file's text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A span in a named file. Paths are absolute and in the platform's form. */
export interface Location extends Span {
  readonly path: string;
}

export const spanOf = ({ start, end }: Span): Span => ({ start, end });

export const contains = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

export const touches = (span: Span, offset: number): boolean => span.start <= offset && offset <= span.end;

export const sameSpan = (a: Span, b: Span): boolean => a.start === b.start && a.end === b.end;

export const overlaps = (a: Span, b: Span): boolean => a.start < b.end && b.start < a.end;
