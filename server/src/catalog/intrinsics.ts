import type { Intrinsic } from "./types";
import { wordTable } from "./word-table";

const INTRINSICS = wordTable<Intrinsic>({
  count: `ARRAYSIZE _ARRAYSIZE _countof __crt_countof ARRAY_SIZE RTL_NUMBER_OF RTL_NUMBER_OF_V1 RTL_NUMBER_OF_V2
    countof COUNTOF NUMELMS G_N_ELEMENTS std::size std::ssize`,
  "field-size": "RTL_FIELD_SIZE",
  "offset-of": "offsetof __builtin_offsetof FIELD_OFFSET UFIELD_OFFSET",
  min: "min MIN __min std::min",
  max: "max MAX __max std::max",
  succeeded: "SUCCEEDED NT_SUCCESS",
  failed: "FAILED IS_ERROR",
  assert:
    "assert ASSERT _ASSERT _ASSERTE ATLASSERT NT_ASSERT VERIFY ATLVERIFY __assume __analysis_assume _Analysis_assume_",
  identity: "likely unlikely __builtin_expect",
  lock: "GlobalLock LocalLock",
  "block-size": "LocalSize GlobalSize _msize",
});

export const intrinsicOf = (name: string): Intrinsic | undefined => INTRINSICS.get(name);
