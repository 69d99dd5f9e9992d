// Functions that move, set, allocate or duplicate memory.
import { aw, crt, narrow, table, wide, type Group } from "../rows";

const HEAP_ZERO_MEMORY = 0x8;
/** GlobalAlloc and LocalAlloc share these values. */
const MOVEABLE = 0x2;
const ZEROINIT = 0x40;

const move = table("crt", "move-memory", { terminates: "never" });
const set = table("crt", "set-memory", { terminates: "never" });
const allocate = table("crt", "allocate");
const allocateInWindows = table("win32", "allocate");
const allocateInKernel = table("kernel", "allocate");
const duplicate = table("crt", "duplicate", { terminates: "always" });

export const MEMORY: readonly Group[] = [
  move(narrow("memcpy _fmemcpy __builtin_memcpy"), "dest src nb", { result: "destination" }),
  move(narrow("memmove _fmemmove __builtin_memmove"), "dest src nb", { result: "destination", allowsOverlap: true }),
  move(wide("wmemcpy"), "dest src n", { result: "destination" }),
  move(wide("wmemmove"), "dest src n", { result: "destination", allowsOverlap: true }),
  move(narrow("CopyMemory RtlCopyMemory RtlCopyBytes"), "dest src nb", { library: "win32" }),
  move(narrow("MoveMemory RtlMoveMemory"), "dest src nb", { library: "win32", allowsOverlap: true }),
  move(
    narrow("NdisMoveMemory StorPortCopyMemory StorPortMoveMemory ScsiPortMoveMemory VideoPortMoveMemory"),
    "dest src nb",
    { library: "kernel", allowsOverlap: true },
  ),
  move(narrow("mempcpy"), "dest src nb", { library: "posix" }),
  move(narrow("bcopy"), "src dest nb", { library: "posix", allowsOverlap: true }),

  set(narrow("memset _fmemset __builtin_memset"), "dest value nb", { result: "destination" }),
  set(wide("wmemset"), "dest value n", { result: "destination" }),
  set(narrow("FillMemory RtlFillMemory RtlFillBytes"), "dest nb value", { library: "win32" }),
  set(narrow("ZeroMemory RtlZeroMemory RtlZeroBytes SecureZeroMemory RtlSecureZeroMemory"), "dest nb", {
    library: "win32",
  }),
  set(narrow("NdisZeroMemory VideoPortZeroMemory"), "dest nb", { library: "kernel" }),
  set(narrow("NdisFillMemory"), "dest nb value", { library: "kernel" }),
  set(narrow("bzero explicit_bzero"), "dest nb", { library: "posix" }),

  allocate(narrow("malloc __builtin_malloc"), "cb"),
  allocate(narrow("calloc __builtin_calloc"), "cb times", { zeroes: true }),
  allocate(narrow("realloc"), "old cb"),
  allocate(narrow("_recalloc"), "old cb times"),
  allocate(narrow("alloca _alloca __builtin_alloca _malloca"), "cb", { onStack: true }),
  allocate(narrow("_aligned_malloc"), "cb _"),
  allocate(narrow("_aligned_realloc"), "old cb _"),
  allocate(narrow("aligned_alloc memalign"), "_ cb"),
  allocate(narrow("_malloc_dbg"), "cb _ _ _"),
  allocate(narrow("g_malloc g_try_malloc"), "cb", { library: "posix" }),
  allocate(narrow("g_malloc0 g_try_malloc0"), "cb", { library: "posix", zeroes: true }),
  allocate(narrow("reallocarray"), "old cb times", { library: "posix" }),
  allocateInWindows(narrow("HeapAlloc RtlAllocateHeap"), "_ _ cb", { zeroes: { index: 1, bit: HEAP_ZERO_MEMORY } }),
  allocateInWindows(narrow("HeapReAlloc RtlReAllocateHeap"), "_ _ old cb"),
  allocateInWindows(narrow("LocalAlloc GlobalAlloc"), "_ cb", {
    zeroes: { index: 0, bit: ZEROINIT },
    handleWhen: { index: 0, bit: MOVEABLE },
  }),
  allocateInWindows(narrow("GlobalAllocPtr"), "_ cb", { zeroes: { index: 0, bit: ZEROINIT } }),
  allocateInWindows(narrow("CoTaskMemAlloc MIDL_user_allocate midl_user_allocate CryptMemAlloc SHAlloc"), "cb"),
  allocateInWindows(narrow("CoTaskMemRealloc CryptMemRealloc"), "old cb"),
  allocateInWindows(narrow("LocalReAlloc GlobalReAlloc"), "old cb _"),
  allocateInKernel(narrow("ExAllocatePool ExAllocatePoolWithQuota"), "_ cb"),
  allocateInKernel(narrow("ExAllocatePoolWithTag ExAllocatePoolWithQuotaTag ExAllocatePoolUninitialized"), "_ cb _"),
  allocateInKernel(narrow("ExAllocatePoolWithTagPriority"), "_ cb _ _"),
  allocateInKernel(narrow("ExAllocatePool2 ExAllocatePoolZero ExAllocatePoolQuotaZero"), "_ cb _", { zeroes: true }),
  allocateInKernel(narrow("ExAllocatePool3"), "_ cb _ _ _", { zeroes: true }),
  allocateInKernel(narrow("EngAllocMem"), "_ cb _"),
  allocateInKernel(narrow("NdisAllocateMemoryWithTagPriority"), "_ cb _ _"),
  allocateInKernel(narrow("FltAllocatePoolAlignedWithTag"), "_ _ cb _"),

  duplicate(crt("_strdup _wcsdup _tcsdup _mbsdup", "strdup wcsdup"), "src"),
  duplicate(aw("StrDup"), "src", { library: "shell" }),
  duplicate(narrow("g_strdup"), "src", { library: "posix", toleratesNull: true }),
  duplicate(narrow("strdupa"), "src", { library: "posix", onStack: true }),
];
