/* Each kind of destination. */
#include <windows.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "harness.h"

#define LOOSE 6 + 6
#define COPY(to, from) strcpy(to, from)
#define copy_text strcpy

typedef char Name[12];
typedef struct { int id; struct { Name first; WCHAR last[10]; } person; char spare[64]; } Entry;

static Entry entries[3];

/* fits 9 */
static void nested_member_of_a_moving_pointer(Text in)
{
    Entry *entry = entries;
    wcscpy((entry++)->person.last, in.w);
    SHOW(entries[0].person.last, 10);
    show_number((long)(entry - entries));
}

static Entry *next_entry(void)
{
    static int calls;
    show_number(calls++ > 1000);
    return &entries[1];
}

/* fits 11 */
static void member_of_a_result(Text in)
{
    strcpy(next_entry()->person.first, in.a);
    SHOW(entries[1].person.first, 12);
}

/* fits 11 */
static void pointer_to_a_row(Text in)
{
    char rows[3][12];
    char (*row)[12] = rows + 1;
    strcpy(*row, in.a);
    SHOW(rows[1], 12);
}

/* fits 11 */
static void hidden_array(Text in)
{
    char b[12];
    char *p = b;
    {
        char b[4] = "in";
        strcpy(p, in.a);
        SHOW(b, 4);
    }
    SHOW(b, 12);
}

/* fits 11 */
static void array_out_of_scope(Text in)
{
    char *p;
    {
        static char kept[LOOSE];
        p = kept;
    }
    strcpy(p, in.a);
    SHOW(p, 12);
}

/* fits 23 */
static void alias_pointed_elsewhere(Text in)
{
    char few[4], many[24];
    char *p = few;
    strcpy(p, "abc");
    p = many;
    strcpy(p, in.a);
    SHOW(few, 4);
    SHOW(many, 24);
}

/* fits 11 */
static void bytes_cast_to_wide(Text in)
{
    BYTE raw[24];
    wcscpy((WCHAR *)raw, in.w);
    SHOW((WCHAR *)raw, 12);
}

/* fits 23 */
static void wide_cast_to_bytes(Text in)
{
    WCHAR wide[12];
    strcpy((char *)wide, in.a);
    SHOW((char *)wide, 24);
}

/* fits 8 */
static void offset_with_an_effect(Text in)
{
    char b[12] = "abc";
    int at = 3;
    if (at)
        strcpy(b + at++, in.a);
    SHOW(b, 12);
    show_number(at);
}

/* fits 8 */
static void variable_offset_with_an_effect(Text in)
{
    char b[12] = "abc";
    size_t at = strcspn(b, "?");
    strcpy(&b[at++], in.a);
    SHOW(b, 12);
    show_number((long)at);
}

/* fits 5 */
static void offset_that_passes_the_end(Text in)
{
    char b[12];
    strcpy(b, in.a);
    strcpy(b + strlen(in.a), in.a);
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

/* fits 8 */
static void macro_in_the_size(Text in)
{
    char *p = malloc(LOOSE);
    strcpy(p, "abc");
    strcpy(p + 3, in.a);
    SHOW(p, 12);
    free(p);
}

/* fits 11 */
static void macros_that_rename(Text in)
{
    char b[12], c[12];
    COPY(b, in.a);
    copy_text(c, in.a);
    SHOW(b, 12);
    SHOW(c, 12);
}

/* fits 11 */
static void counted_block(Text in)
{
    int count = 12;
    TCHAR *p = calloc(count, sizeof *p);
    count = 0;
    lstrcpy(p, GENERIC(in));
    SHOW(p, 12);
    show_number(count);
    free(p);
}

/* fits 11 */
static void size_with_an_effect(Text in)
{
    int count = 11;
    WCHAR *p = HeapAlloc(GetProcessHeap(), 0, ++count * sizeof(WCHAR));
    lstrcpyW(p, in.w);
    SHOW(p, 12);
    show_number(count);
    HeapFree(GetProcessHeap(), 0, p);
}

/* fits 30 */
static void sized_by_a_text_that_changes(Text in)
{
    char source[64];
    char *p;
    lstrcpynA(source, in.a, 64);
    p = malloc(strlen(source) + 1);
    source[0] = '\0';
    strcpy(p, in.a);
    SHOW(p, strlen(in.a) + 1);
    free(p);
}

/* fits 23 */
static void grown_block(Text in)
{
    char *p = malloc(4);
    strcpy(p, "");
    p = realloc(p, 24);
    strcat(p, in.a);
    SHOW(p, 24);
    free(p);
}

/* fits 11 */
static void allocated_in_the_call(Text in)
{
    char *p;
    strcpy(p = malloc(12), in.a);
    SHOW(p, 12);
    free(p);
}

/* fits 19 */
static void stack_or_heap(Text in)
{
    char few[6];
    char *p = few;
    if (strlen(in.a) >= sizeof few)
        p = malloc(20);
    strcpy(p, in.a);
    SHOW(p, p == few ? 6 : 20);
    if (p != few)
        free(p);
}

/* fits 19 */
static void either_array(Text in)
{
    WCHAR few[4], many[20];
    WCHAR *p = in.w[0] ? many : few;
    wcscpy(p, in.w);
    SHOW(p, 20);
}

/* fits 7 */
static void grown_in_a_loop(Text in)
{
    size_t size = 2;
    char *text = malloc(size);
    int turn;
    *text = '\0';
    for (turn = 0; turn < 3; turn++) {
        if (turn != 1) {
            char *larger = realloc(text, size += 16);
            if (larger)
                text = larger;
        }
        strcat(text, in.a);
    }
    SHOW(text, 34);
    free(text);
}

static void *checked_alloc(size_t size)
{
    void *block = malloc(size);
    if (!block)
        abort();
    return block;
}

/* fits 11 */
static void member_block_from_a_wrapper(Text in)
{
    struct { WCHAR *text; } holder;
    holder.text = checked_alloc(12 * sizeof(WCHAR));
    wcscpy(holder.text, in.w);
    SHOW(holder.text, 12);
    free(holder.text);
}

struct message { int kind; WCHAR text[1]; };

/* fits 11 */
static void text_behind_a_header(Text in)
{
    struct message *message = malloc(FIELD_OFFSET(struct message, text) + 12 * sizeof(WCHAR));
    wcscpy(message->text, in.w);
    SHOW(message->text, 12);
    free(message);
}

/* fits 11 */
static void text_after_a_struct(Text in)
{
    Entry *entry = malloc(sizeof *entry + 12);
    char *text = (char *)(entry + 1);
    strcpy(text, in.a);
    SHOW(text, 12);
    free(entry);
}

static void fill_annotated(_Out_writes_bytes_(size) WCHAR *out, size_t size, const WCHAR *text)
{
    (void)size;
    wcscpy(out, text);
}

static void fill_in_bytes(WCHAR *out, DWORD size, const WCHAR *text)
{
    if (size)
        wcscpy(out, text);
}

/* fits 11 */
static void sized_parameters(Text in)
{
    WCHAR b[12], c[12];
    fill_annotated(b, sizeof b, in.w);
    fill_in_bytes(c, sizeof c, in.w);
    SHOW(b, 12);
    SHOW(c, 12);
}

static void repeat(char *out, int times, const char *text)
{
    *out = '\0';
    while (times--)
        strcat(out, text);
}

/* fits 5 */
static void number_that_is_no_size(Text in)
{
    char b[12];
    repeat(b, 2, in.a);
    SHOW(b, 12);
}

/* fits 11 */
static void variable_length_array(Text in)
{
    int length = 12;
    char b[length];
    length = 2;
    strcpy(b, in.a);
    SHOW(b, 12);
    show_number(length);
}

static HGLOBAL new_handle(void) { return GlobalAlloc(GMEM_MOVEABLE, opaque(16)); }

static void fill_handle(HGLOBAL handle, const char *text)
{
    char *locked = GlobalLock(handle);
    strcpy(locked + 4, text);
    SHOW(locked + 4, 12);
    GlobalUnlock(handle);
}

/* fits 11 */
static void locked_handle(Text in)
{
    HGLOBAL handle = new_handle();
    fill_handle(handle, in.a);
    GlobalFree(handle);
}

/* fits 15 */
static void chosen_in_the_call(Text in)
{
    char few[4] = "", many[16] = "";
    strcpy(in.a[0] ? many : few, in.a);
    SHOW(many, 16);
}

static void fill_and_count(char *out, DWORD *size, const char *text)
{
    strcpy(out, text);
    *size = lstrlenA(out);
}

/* fits 15 */
static void size_passed_by_address(Text in)
{
    char b[16];
    DWORD size = sizeof b;
    fill_and_count(b, &size, in.a);
    SHOW(b, 16);
    show_number(size);
}

static void wide_into_bytes(char *out, const WCHAR *text) { wcscpy((WCHAR *)out, text); }
static void bytes_into_wide(WCHAR *out, size_t count, const char *text) { strcpy((char *)out, text); show_number((long)count); }

/* fits 7 */
static void parameters_cast_to_another_width(Text in)
{
    char bytes[16];
    WCHAR wide[4];
    wide_into_bytes(bytes, in.w);
    bytes_into_wide(wide, ARRAYSIZE(wide), in.a);
    SHOW((WCHAR *)bytes, 8);
    SHOW((char *)wide, 8);
}

#define ADD_IF(flag, text) if (opaque(flag)) strcat(names, text)

/* fits 13 */
static void written_in_a_macro(Text in)
{
    char names[16] = "";
    ADD_IF(1, in.a);
    ADD_IF(0, "never");
    ADD_IF(2, ", ");
    SHOW(names, 16);
}
