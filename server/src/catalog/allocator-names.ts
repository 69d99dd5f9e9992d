// What the name of a function that is not in sight suggests about memory. Whatever rests on it is a guess.

/** Such as xmalloc, Z_TagMalloc, MemAlloc or heap_alloc_zero. A name that mentions strings or arrays may count other than bytes. */
const ALLOCATES_BYTES =
  /^(?!.*(?:str|text|char|arr|vec|list))\w*(?:alloc(?:ate)?(?:_?(?:zero|mem|memory|atomic|buffer|buf|block|x|n))?0?|get_?(?:cleared)?_?mem(?:ory)?)$/i;
const RESIZES_A_BLOCK = /re_?alloc|resize|grow|^_expand/i;
const FLAGS = /^([GL](MEM_\w+|PTR|HND)|\w*ZERO\w*|\w*[Ff]lags|\w*(FLAG|TAG)\w*)$/;

export const soundsLikeAllocator = (name: string): boolean => ALLOCATES_BYTES.test(name);

/** Whether the name suggests a function that gives an existing block another size, as `realloc` does. */
export const soundsLikeResizer = (name: string): boolean => RESIZES_A_BLOCK.test(name);

/** An allocator's argument that chooses a kind of memory, and so is no size. */
export const soundsLikeFlags = (name: string): boolean => FLAGS.test(name);
