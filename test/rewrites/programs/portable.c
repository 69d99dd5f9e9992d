/* Code that is built without the Windows SDK, and gets the ISO functions. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>
#include "harness.h"

/* fits 11 */
static void percent_in_the_source(Text in)
{
    char b[12], c[12];
    strcpy(b, "100%s");
    strcpy(c, in.a);
    SHOW(b, 12);
    SHOW(c, 12);
}

/* fits 8 */
static void wide_copy_and_append(Text in)
{
    wchar_t b[12];
    wcscpy(b, in.w);
    wcscat(b, L"end");
    SHOW(b, 12);
}

static int format_list(char *out, size_t size, const char *format, ...)
{
    va_list values;
    int length;
    va_start(values, format);
    length = vsprintf(out, format, values);
    va_end(values);
    return size ? length : 0;
}

/* fits 10 */
static void length_of_a_list(Text in)
{
    char b[12];
    within(format_list(b, sizeof b, "%s!", in.a), 12);
    SHOW(b, 12);
}

/* fits 11 */
static void read_line(Text in)
{
    char b[12];
    type_line(in.a);
    if (gets(b))
        SHOW(b, 12);
}

/* fits 11 */
static void never_terminated(Text in)
{
    char b[12];
    strncpy(b, in.a, sizeof b);
    within(strlen(b), 12);
}

/* fits 8 */
static void counted_append(Text in)
{
    char b[12] = "abc";
    strncat(b, in.a, 10);
    SHOW(b, 12);
}

/* fits 3 */
static void cursor_that_passes_the_end(Text in)
{
    char b[12], *p = b;
    int turn;
    for (turn = 0; turn < 3; turn++) {
        strcpy(p, in.a);
        p += strlen(in.a);
    }
    SHOW(b, 12);
}

/* fits 5 */
static void append_at_an_offset_that_passes_the_end(Text in)
{
    char b[12] = "";
    strcpy(b, in.a);
    strcat(b + strlen(in.a), in.a);
    SHOW(b, 12);
}

/* fits 4 */
static void running_cursor(Text in)
{
    char b[16], *p = b;
    int turn;
    for (turn = 0; turn < 3; turn++)
        p += sprintf(p, "%s,", in.a);
    SHOW(b, 16);
    within(p - b, 16);
}
