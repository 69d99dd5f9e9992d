/* Each family of replaced functions, with its own meaning of count, padding and NUL. */
#define _CRT_NON_CONFORMING_SWPRINTFS
#include <windows.h>
#include <shlwapi.h>
#include <mbstring.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tchar.h>
#include "harness.h"

/* fits 11 */
static void generic_copy_and_append(Text in)
{
    TCHAR b[14];
    _tcscpy(b, _T("<"));
    lstrcat(b, GENERIC(in));
    _tcscat(b, _T(">"));
    SHOW(b, 14);
}

/* fits 9 */
static void multibyte(Text in)
{
    unsigned char b[12];
    _mbscpy(b, (const unsigned char *)"m:");
    _mbscat(b, (const unsigned char *)in.a);
    SHOW(b, 12);
}

/* fits 10 */
static void shell_append(Text in)
{
    WCHAR b[12] = L"s";
    StrCatW(b, in.w);
    SHOW(b, 12);
}

/* fits 9 */
static void generic_format(Text in)
{
    TCHAR b[12];
    _stprintf(b, _T("%s:%d"), GENERIC(in), 7);
    SHOW(b, 12);
}

static void format_list(const WCHAR *format, ...)
{
    WCHAR b[12];
    va_list values;
    va_start(values, format);
    wvsprintfW(b, format, values);
    va_end(values);
    SHOW(b, 12);
}

/* fits 10 */
static void wide_format_list(Text in)
{
    format_list(L"%s!", in.w);
}

/* fits 11 */
static void count_above_the_room(Text in)
{
    char b[12];
    lstrcpynA(b, in.a, 30);
    SHOW(b, 12);
}

/* fits 11 */
static void count_in_bytes(Text in)
{
    WCHAR b[12];
    lstrcpynW(b, in.w, sizeof b);
    SHOW(b, 12);
}

/* fits 20 */
static void count_from_a_variable(Text in)
{
    char b[12] = "old";
    int count = (int)(strlen(in.a) % 7);
    lstrcpynA(b, in.a, count);
    SHOW(b, 12);
}

/* fits 20 */
static void shell_prefix(Text in)
{
    WCHAR b[12];
    StrCpyNW(b, in.w, 6);
    SHOW(b, 12);
}

/* fits 20 */
static void shell_counted_append(Text in)
{
    WCHAR b[12] = L"ab";
    StrNCatW(b, in.w, 5);
    SHOW(b, 12);
}

/* fits 20 */
static void shell_sized_append(Text in)
{
    char b[12] = "ab";
    StrCatBuffA(b, in.a, 9);
    SHOW(b, 12);
}

/* fits 30 */
static void terminated_by_hand(Text in)
{
    char b[12];
    strncpy(b, in.a, sizeof b - 1);
    b[sizeof b - 1] = '\0';
    SHOW(b, 12);
}

/* fits 30 */
static void last_character_overwritten(Text in)
{
    WCHAR b[12];
    wcsncpy(b, in.w, 12);
    b[11] = 0;
    SHOW(b, 12);
}

/* fits 30 */
static void spare_character(Text in)
{
    char b[12] = "";
    strncpy(b, in.a, 5);
    SHOW(b, 12);
}

/* fits 30 */
static void prefix_of_a_variable_length(Text in)
{
    char b[12];
    size_t length = strlen(in.a) % 12;
    strncpy(b, in.a, length);
    b[length] = '\0';
    SHOW(b, 12);
}

/* fits 30 */
static void padded_record(Text in)
{
    struct { char name[8]; char after[2]; } record;
    memset(&record, '#', sizeof record);
    strncpy(record.name, in.a, sizeof record.name - 1);
    record.name[sizeof record.name - 1] = '\0';
    show_bytes(&record, sizeof record);
}

/* fits 30, stays */
static void fixed_width_field(Text in)
{
    char field[8];
    strncpy(field, in.a, sizeof field);
    show_bytes(field, sizeof field);
}

/* fits 30, stays */
static void patch_of_a_variable_length(Text in)
{
    char b[16] = "0123456789";
    strncpy(b + 1, in.a, strlen(in.a) % 5);
    SHOW(b, 16);
}

/* fits 30, stays */
static void patch_of_the_start(Text in)
{
    char b[16] = "0123456789";
    strncpy(b, in.a, 3);
    SHOW(b, 16);
}

/* fits 30 */
static void format_terminated_by_hand(Text in)
{
    WCHAR b[12];
    _snwprintf(b, 11, L"[%s]", in.w);
    b[11] = 0;
    SHOW(b, 12);
}

/* fits 30 */
static void format_with_a_smaller_limit(Text in)
{
    char b[12];
    _snprintf(b, 6, "%s", in.a);
    b[6] = 0;
    SHOW(b, 12);
}

/* fits 11 */
static void format_with_a_larger_limit(Text in)
{
    char b[12];
    _snprintf(b, 40, "%s", in.a);
    within(strlen(b), 12);
}

/* fits 30 */
static void shell_format(Text in)
{
    WCHAR b[12];
    b[11] = 0;
    wnsprintfW(b, 11, L"%.6s", in.w);
    SHOW(b, 12);
}

/* fits 8 */
static void append_counted_by_the_capacity(Text in)
{
    char b[12] = "abc";
    strncat(b, in.a, sizeof b);
    SHOW(b, 12);
}

/* fits 30 */
static void append_counted_by_the_room(Text in)
{
    WCHAR b[12] = L"abc";
    wcsncat(b, in.w, 12 - wcslen(b) - 1);
    SHOW(b, 12);
}

/* fits 10 */
static void lines_until_the_end(Text in)
{
    char b[12];
    type_line(in.a);
    while (gets(b))
        SHOW(b, 12);
}

/* fits 30, stays */
static void size_query(Text in)
{
    show_number(_snprintf(NULL, 0, "%s", in.a));
}

/* fits 11 */
static void scanned_word(Text in)
{
    char b[12] = "";
    sscanf(in.a, "%s", b);
    SHOW(b, 12);
}

/* fits 11, stays */
static void null_source(Text in)
{
    char b[12] = "old";
    lstrcatA(b, in.a[0] ? "x" : NULL);
    SHOW(b, 12);
}

/* fits 9, stays */
static void format_that_differs(Text in)
{
    char b[32];
    wsprintfA(b, "%s %+d", in.a, 1);
    SHOW(b, 32);
}

/* fits 30 */
static void compared_by_count(Text in)
{
    char tag[8];
    strncpy(tag, in.a, 8);
    show_number(strncmp(tag, "abcdefgh", 8) == 0);
}

/* fits 15 */
static void terminated_at_the_length_of_the_source(Text in)
{
    char b[16];
    size_t length = strlen(in.a);
    strncpy(b, in.a, length);
    b[length] = '\0';
    SHOW(b, 16);
}

/* fits 15 */
static void format_limited_in_bytes(Text in)
{
    WCHAR b[16];
    _snwprintf(b, sizeof b, L"%s", in.w);
    SHOW(b, 16);
}

/* fits 15 */
static void null_source_keeps_the_text(Text in)
{
    char b[16] = "kept";
    const char *text = in.a[0] ? in.a : NULL;
    lstrcpyA(b, text);
    SHOW(b, 16);
}

/* fits 14 */
static void last_line_after_the_end(Text in)
{
    char b[16];
    type_line(in.a);
    while (gets(b))
        show_number(1);
    SHOW(b, 16);
}
