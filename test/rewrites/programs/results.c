/* Results that are used, in the places where a statement cannot simply be added. */
#include <windows.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "harness.h"

static char *stored(const char *text)
{
    static char b[12];
    return strcpy(b, text);
}

/* fits 11 */
static void returned(Text in)
{
    SHOW(stored(in.a), 12);
}

/* fits 8 */
static void chain_of_three(Text in)
{
    WCHAR b[12];
    wcscat(wcscat(wcscpy(b, L"a/"), in.w), L"!");
    SHOW(b, 12);
}

/* fits 11 */
static void as_a_source(Text in)
{
    char b[12], c[20];
    strcpy(c, strcpy(b, in.a));
    SHOW(b, 12);
    SHOW(c, 20);
}

/* fits 11 */
static void length_among_declarations(Text in)
{
    char b[12];
    int length = sprintf(b, "%s", in.a), twice = 2 * length;
    int other = 1;
    SHOW(b, 12);
    within(length, 12);
    show_number(twice + other);
}

/* fits 5 */
static void two_lengths_in_one_sum(Text in)
{
    char b[12], c[6];
    int total;
    total = sprintf(b, "<%s>", in.a) + sprintf(c, "%s", in.a);
    SHOW(b, 12);
    SHOW(c, 6);
    show_number(total);
}

/* fits 4 */
static void running_total(Text in)
{
    char b[16];
    int at = 0, turn;
    for (turn = 0; turn < 3; turn++)
        at += sprintf(b + at, "%s,", in.a);
    SHOW(b, 16);
    within(at, 16);
}

/* fits 4 */
static void wide_cursor_in_a_loop(Text in)
{
    WCHAR b[16], *p = b;
    int turn = 3;
    while (turn--)
        p += wsprintfW(p, L"%s,", in.w);
    SHOW(b, 16);
    within(p - b, 16);
}

/* fits 11 */
static void length_in_a_condition(Text in)
{
    char b[12] = "";
    if (in.a[0] && sprintf(b, "%s", in.a) > 3)
        show_number(1);
    else if (sprintf(b, "%s", in.a))
        show_number(2);
    SHOW(b, 12);
}

/* fits 11 */
static void pointer_in_a_condition(Text in)
{
    char b[12];
    if (!lstrcpyA(b, in.a))
        show_number(-1);
    SHOW(b, 12);
}

/* fits 30 */
static void bounded_length_tested(Text in)
{
    char b[12];
    if (_snprintf(b, sizeof b - 1, "%s", in.a) < 0)
        show_number(-1);
    b[sizeof b - 1] = '\0';
    SHOW(b, 12);
}

/* fits 30 */
static void bounded_length_kept(Text in)
{
    char b[12];
    int length;
    length = _snprintf(b, sizeof b - 1, "%s", in.a);
    b[sizeof b - 1] = '\0';
    SHOW(b, 12);
    show_number(length);
}

/* fits 10 */
static void after_labels(Text in)
{
    char b[12] = "";
    int length = 0;
    switch (strlen(in.a) % 2) {
    case 0: length = sprintf(b, "%s.", in.a); break;
    default: goto odd;
    }
    goto out;
odd:
    length = sprintf(b, "%s!", in.a);
out:
    SHOW(b, 12);
    within(length, 12);
}

/* fits 11 */
static void length_into_a_moving_row(Text in)
{
    char rows[2][12];
    int row = 0, length;
    length = sprintf(rows[row++], "%s", in.a);
    SHOW(rows[0], 12);
    within(length, 12);
    show_number(row);
}

/* fits 11 */
static void pointer_into_a_moving_row(Text in)
{
    char rows[2][12];
    int row = 0;
    char *p;
    p = strcpy(rows[row++], in.a);
    SHOW(p, 12);
    show_number(row);
}

/* fits 11 */
static void copy_into_a_new_block(Text in)
{
    char *p;
    p = strcpy(malloc(12), in.a);
    SHOW(p, 12);
    free(p);
}

/* fits 11 */
static void arms_of_a_choice(Text in)
{
    char b[12];
    in.a[0] ? strcpy(b, in.a) : strcpy(b, "none");
    SHOW(b, 12);
}

/* fits 11 */
static void names_already_taken(Text in)
{
    char b[12];
    int end = 3, remaining = 4;
    end += sprintf(b, "%s", in.a);
    SHOW(b, 12);
    show_number(end + remaining);
}

/* fits 8 */
static void pointer_with_an_offset(Text in)
{
    char b[12] = "abc";
    show_number(*strcpy(b + 3, in.a));
    SHOW(b, 12);
}

/* fits 10 */
static void line_kept(Text in)
{
    char b[12];
    char *line;
    type_line(in.a);
    line = gets(b);
    SHOW(line, 12);
    show_number(line == b);
}
