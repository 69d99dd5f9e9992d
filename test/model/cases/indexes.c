#include <stdlib.h>
#include <string.h>

typedef struct { int a; int b; int c; } triple;
typedef struct { int head; int items[5]; int tail; } holder;
enum { SLOTS = 5, LAST = SLOTS - 1 };
int sink;
int table[5];
static triple triples[5];
extern int elsewhere[];

void every_element_type(void)
{
    char c[5]; short s[5]; long l[5]; float f[5]; double d[5]; int *p[5]; triple t[5];
    c[5] = 1; // certain
    s[5] = 1; // certain
    l[5] = 1; // certain
    f[5] = 1; // certain
    d[5] = 1; // certain
    p[5] = 0; // certain
    t[5].a = 1; // certain
    sink = s[-1]; // certain
    c[4] = 1; s[4] = 1; l[0] = 1; f[4] = 1; d[4] = 1; p[4] = 0; t[4].c = 1;
}

void dimensions(void)
{
    int grid[5][6], cube[5][6][7];
    grid[5][5] = 1; // certain
    grid[4][6] = 1; // certain
    cube[5][5][6] = 1; // certain
    cube[4][5][6] = 1;
    int *flat = &grid[0][0];
    flat[29] = 1;
    flat[30] = 1; // certain
    int (*row)[6] = grid;
    *(*(row + 5) + 5) = 1; // certain
    *(*(row + 4) + 5) = 1;
}

void globals_and_members(holder *given)
{
    holder own;
    table[5] = 1; // certain
    table[LAST] = 1;
    triples[SLOTS].b = 1; // certain
    own.items[5] = 1; // certain
    given->items[5] = 1; // certain
    elsewhere[100] = 1;
}

static int five(void) { return 5; }
static int four(void) { return 4; }
static int doubled(int n) { return 2 * n; }

void computed_indexes(void)
{
    int b[5], index = 2, copy, indexes[4] = { 3, 4, 5, 6 };
    b[2 * index + 1] = 1; // certain
    b[index * index + 1] = 1; // certain
    b[index * index] = 1;
    b[five()] = 1; // certain
    b[four()] = 1;
    b[doubled(3)] = 1; // certain
    b[indexes[index]] = 1; // certain
    b[indexes[1]] = 1;
    index = 5;
    copy = index;
    b[copy] = 1; // certain
    b[UNDECLARED] = 1;
    b[rand()] = 1; // possible
    b[rand() % 5] = 1;
    b[rand() % 6] = 1; // possible
}

void pointers(void)
{
    int b[5], other[6], *p = b, *q, **pp = &p;
    int *both[2] = { b, other };
    triple t[5], *pt = t;
    q = p;
    *(q + 5) = 1; // certain
    *(q - 1) = 1; // certain
    (*pp)[5] = 1; // certain
    both[0][5] = 1; // certain
    both[1][5] = 1;
    (pt + 5)->c = 1; // certain
    (pt + 4)->c = 1;
    q = &b[5];
    q[-1] = 1;
    ((char *)b)[19] = 1;
    ((char *)b)[20] = 1; // certain
    p = other;
    p[5] = 1;
}

void blocks(size_t n)
{
    int *b = calloc(5, sizeof(int));
    char *c = malloc(n);
    triple *t = malloc(5 * sizeof *t);
    holder *h = malloc(sizeof(holder));
    char *odd = malloc(10);
    if (!b || !c || !t || !h) return;
    b[5] = 1; // certain
    b[-1] = 1; // certain
    c[n] = 0; // certain
    c[n - 1] = 0;
    t[5].a = 1; // certain
    h->items[5] = 1; // certain
    ((int *)odd)[2] = 1; // certain
    ((int *)odd)[1] = 1;
    b = realloc(b, 6 * sizeof(int));
    b[5] = 1;
}

static void set_at(int index) { int b[5]; b[index] = 1; }
static void set_sixth(int *b) { b[5] = 1; }
static void set_before(int *b) { *(b - 1) = 1; }
static void pass_on(int *b) { set_sixth(b); }
static void clear(int *b, int count) { int i; for (i = 0; i < count; i++) b[i] = 0; }
static void set_checked(int *b, int count, int at) { if (at < count) b[at] = 0; }
static void always_wrong(int *unused) { int b[2]; b[2] = 0; } // certain

void through_helpers(void)
{
    int b[5], roomy[6];
    set_at(5); // certain
    set_at(4);
    set_sixth(b); // certain
    set_sixth(roomy);
    set_before(b); // certain
    set_before(b + 1);
    pass_on(b); // certain
    clear(b, 6); // certain
    clear(b, 5);
    set_checked(b, 5, 7);
    always_wrong(b);
}

void guards(int n, unsigned u)
{
    char b[8];
    if (n >= 0 && n < 8) b[n] = 0;
    if (n >= 0 && n <= 8) b[n] = 0; // possible
    if (u >= sizeof b) b[u] = 0; // certain
    b[u & 7] = 0;
    switch (n) {
    case 7: b[n] = 0; break;
    case 8: b[n] = 0; break; // certain
    default: b[n] = 0;
    }
}

void dead_code(void)
{
    char b[4];
    int n = 9;
    if (n < 4) b[n] = 0;
    if (0) b[9] = 0;
    sink = sizeof b[9];
    goto over;
    b[9] = 0;
over:
    change(&n);
    b[n] = 0;
}

enum code { FIRST = 0xffffff00, END = FIRST + 4 };

int large_enumerators(enum code c)
{
    static const int names[4] = { 1, 2, 3, 4 };
    return c >= FIRST && c < END ? names[c - FIRST] : 0;
}

void memory_functions(const char *in)
{
    char small[8], large[16];
    triple t;
    int n = 4;
    memcpy(small, large, sizeof large); // certain
    memcpy(large, small, sizeof large); // certain
    memmove(large + 9, in, 8); // certain
    memset(&t, 0, sizeof t); // fits
    memset(&t, 0, sizeof t + 1); // certain
    memcpy(&n, in, sizeof n); // fits
    small[n + 4] = 0;
}
