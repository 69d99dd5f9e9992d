/* What the programs see of the harness. A case is a function marked with the longest text that it handled before any fix. */
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* One text in both widths. */
typedef struct { const char *a; const wchar_t *w; } Text;

/* Runs a case on texts of every length up to `fits`, and if `cuts` also on longer ones. */
void run_case(const char *name, void (*run)(Text), int fits, int cuts);
/* Prints a string, or OVERFLOW if no NUL lies within `capacity` characters. */
void show_text(const void *text, size_t width, size_t capacity);
/* Prints OVERFLOW unless a text of `length` and its NUL fit. */
void within(size_t length, size_t capacity);
void show_bytes(const void *bytes, size_t count);
void show_number(long value);
/* Returns its argument, which analysis cannot know. */
int opaque(int value);
/* Makes `line` all that is waiting on stdin. */
void type_line(const char *line);

#ifdef __cplusplus
}
#endif

#define SHOW(text, capacity) show_text(text, sizeof *(text), capacity)
#ifdef UNICODE
#define GENERIC(text) ((text).w)
#else
#define GENERIC(text) ((text).a)
#endif
