#include <stdlib.h>
#include <string.h>

int sink;

void counting(void)
{
    int b[100], i, *p;
    for (i = 0; i <= 100; i++) b[i] = 0; // certain
    for (i = 0; i < 100; i++) b[i] = 0;
    b[i] = 0; // certain
    for (i = 99; i >= -1; i--) b[i] = 0; // certain
    for (i = 99; i >= 0; i--) b[i] = 0;
    for (i = 100; i > 0; i--) b[i] = 0; // certain
    for (i = 0; i < 100; i += 2) b[i + 1] = 0;
    for (i = 0; i < 100; i++) sink = b[i + 1]; // certain
    for (i = 0; i != 101; i++) b[i] = 0; // certain
    for (p = b; p <= b + 100; p++) *p = 0; // certain
    for (p = b; p < b + 100; p++) *p = 0;
    for (i = 0, p = b; i < 101; i++) *p++ = 0; // certain
    i = 0;
    do b[i] = 0; while (++i <= 100); // certain
    i = 0;
    do b[i] = 0; while (++i < 100);
    i = 100;
    while (i--) b[i] = 0;
    i = 101;
    while (i-- > 0) b[i] = 0; // certain
}

void unsigned_countdown(void)
{
    char b[100];
    size_t n = sizeof b;
    unsigned u;
    while (n--) b[n] = 0;
    for (u = 99; u < 100; u--) b[u] = 0;
    for (u = 99; u != (unsigned)-1; u--) b[u] = 0;
}

void nested(void)
{
    int grid[50][60], i, j;
    for (i = 0; i <= 50; i++) for (j = 0; j < 60; j++) grid[i][j] = 0; // certain
    for (i = 0; i < 50; i++) for (j = 0; j <= 60; j++) grid[i][j] = 0; // certain
    for (i = 0; i < 50; i++) for (j = i; j < 60; j++) grid[i][j] = 0;
}

void rows_of_blocks(void)
{
    int **rows = calloc(5, sizeof(int *)), i, j;
    for (i = 0; i < 5; i++) rows[i] = calloc(5, sizeof(int));
    rows[4][4] = 1;
    rows[4][5] = 1; // certain
    for (i = 0; i < 5; i++) for (j = 0; j <= 5; j++) rows[i][j] = 1; // certain
}

void symbolic(int n)
{
    char *b = malloc(n);
    int i;
    for (i = 0; i < n; i++) b[i] = 0;
    for (i = 0; i <= n; i++) b[i] = 0; // certain
}

void other_ways_out(const char *s, int n)
{
    char b[8];
    int i, used = 0;
    for (i = 0; i < 20; i++) {
        if (i == 8) break;
        b[i] = 0;
    }
    for (i = 0; ; i++) {
        if (i > 8) break;
        b[i] = 0; // certain
    }
    for (i = 0; i < 20; i++) if (i < 8) b[i] = 0;
    for (i = 0; i < 8; i++) if (s[i] != ' ') b[used++] = s[i];
    for (i = 0; i < 8 && s[i]; i++) b[i] = s[i];
    b[i] = 0; // possible
    for (i = 0; i < 7 && s[i]; i++) b[i] = s[i];
    b[i] = 0;
    for (i = 0; i < n; i++) b[i] = 0;
}

int search(int wanted)
{
    static int keys[8], values[8];
    int i;
    for (i = 0; i < 8; i++) if (keys[i] == wanted) break;
    return values[i];
}

void walking_strings(const char *s)
{
    char small[4], enough[6], *d = small, *copy = malloc(strlen(s));
    const char *from = "hello";
    size_t i;
    while ((*d++ = *from++)) {} // certain
    for (d = enough, from = "hello"; (*d = *from) != 0; d++, from++) {}
    for (i = 0; s[i]; i++) copy[i] = s[i];
    copy[i] = 0; // certain
}

void growing_text(int n)
{
    char b[16] = "";
    int i;
    for (i = 0; i < 5; i++) strcat(b, "abc");
    b[0] = 0;
    for (i = 0; i < 6; i++) strcat(b, "abc"); // certain
    b[0] = 0;
    for (i = 0; i < n; i++) strcat(b, "abc"); // unproven
}

struct stack { int depth; int items[4]; };

void members_that_change(struct stack *s, int n)
{
    s->depth = 0;
    while (n-- > 0) s->depth++;
    s->items[s->depth - 1] = 0;
}

void jumping_back(void)
{
    char b[4];
    int i = 9, first = 1;
again:
    if (!first) b[i] = 0;
    first = 0;
    i = 1;
    if (more()) goto again;
}

void pointer_changes_buffer(int n)
{
    char small[2], large[20], *p = small;
    int i;
    for (i = 0; i < n; i++) {
        if (i > 0) p[10] = 0;
        p = large;
    }
}
