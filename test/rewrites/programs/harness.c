/* Prints one line for each case and length. With an argument, it also tries texts that did not fit. */
#include <stdio.h>
#include "harness.h"

enum { PAST_THE_END = 24, LONGEST = 256 };

void run_programs(void);

static int tries_long_texts;

void show_text(const void *text, size_t width, size_t capacity)
{
    size_t at;
    for (at = 0; at < capacity; at++) {
        int unit = width == 1 ? ((const char *)text)[at] : (int)((const wchar_t *)text)[at];
        putchar(unit ? unit : '|');
        if (!unit)
            return;
    }
    printf("OVERFLOW");
}

void within(size_t length, size_t capacity)
{
    printf("%d|%s", (int)length, length < capacity ? "" : "OVERFLOW");
}

void show_bytes(const void *bytes, size_t count)
{
    size_t at;
    for (at = 0; at < count; at++)
        printf("%02x", ((const unsigned char *)bytes)[at]);
}

void show_number(long value)
{
    printf("%ld|", value);
}

int opaque(int value)
{
    return value;
}

void type_line(const char *line)
{
    FILE *file = fopen("stdin.txt", "w");
    fprintf(file, "%s\n", line);
    fclose(file);
    freopen("stdin.txt", "r", stdin);
}

void run_case(const char *name, void (*run)(Text), int fits, int cuts)
{
    int length, last = tries_long_texts && cuts ? fits + PAST_THE_END : fits;
    for (length = 0; length <= last; length++) {
        char narrow[LONGEST] = {0};
        wchar_t wide[LONGEST] = {0};
        Text text;
        int at;
        for (at = 0; at < length; at++)
            wide[at] = narrow[at] = (char)('a' + at % 26);
        text.a = narrow;
        text.w = wide;
        printf("%s %s %d: ", length > fits ? "long" : "fits", name, length);
        run(text);
        putchar('\n');
    }
    fflush(stdout);
}

int main(int argc, char **argv)
{
    (void)argv;
    tries_long_texts = argc > 1;
    run_programs();
    puts("done");
    return 0;
}
