#include <string.h>

#ifdef PRECISE
typedef double real;
#else
typedef float real;
#endif

struct shape { int count; int points[4]; };
struct reply { unsigned code; unsigned char data[sizeof(unsigned)]; };
struct tables { short first[4], second[4]; };
void use(const void *);

void through_the_first_row(void)
{
    int cells[2][4];
    int i;
    for (i = 0; i < 8; i++)
        cells[0][i] = 0;
    for (i = 0; i <= 4; i++)
        cells[0][i] = 0; // possible
    for (i = 0; i < 9; i++)
        cells[0][i] = 0; // certain
    for (i = 0; i <= 2; i++)
        use(cells[i]); // certain
    use(cells[2]);
}

void last_members(struct shape *any, struct reply *given, char *out)
{
    struct shape own;
    unsigned storage[8];
    any->points[9] = 0;
    any->points[4] = 0; // possible
    own.points[9] = 0; // certain
    memcpy(out, given->data, 12);
    memcpy(out, ((struct reply *)storage)->data, 28);
    memcpy(out, ((struct reply *)storage)->data, 29); // certain
}

struct picture { int width; unsigned char data[4]; };
struct cached { struct picture picture; unsigned char padding[16]; };
struct texture { int name, left, right; };

void laid_over_a_last_member(struct picture *any, struct cached *cached)
{
    struct picture own;
    ((struct texture *)any->data)->left = 0;
    ((struct texture *)cached->picture.data)->right = 0;
    ((struct texture *)own.data)->left = 0; // certain
}

static void copy_bytes(void *to, const void *from, int count)
{
    int i;
    for (i = 0; i < count; i++)
        ((char *)to)[i] = ((const char *)from)[i];
}

void copied_through_the_first_member(struct tables *all, char *out)
{
    copy_bytes(out, all->first, sizeof *all);
    copy_bytes(out, all->first, sizeof *all + 2); // certain
}

void over_the_next_member(struct tables *all)
{
    short *next = all->first;
    int i;
    for (i = 0; i < 8; i++)
        next[i] = 0; // possible
    for (i = 0; i < 8; i++)
        all->first[i] = 0; // certain
}

void type_that_the_build_chooses(void)
{
    float point[3];
    real *each = (real *)point;
    each[2] = 0;
}

int further_arguments(const char *format, ...)
{
    return *(int *)(&format + 1);
}

void through_the_first_member(struct tables *all)
{
    memset(all->first, 0, sizeof *all);
    memset(all->first, 0, sizeof *all + 2); // certain
}
