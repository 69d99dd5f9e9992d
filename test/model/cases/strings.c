#include <windows.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strsafe.h>

void use(const char *text);
static void *must_alloc(size_t size) { void *p = malloc(size); if (!p) abort(); return p; }
static void stamp(char *out) { strcpy(out, "stamped"); }
static void copy_into(char *out, size_t size, const char *in) { StringCchCopyA(out, size, in); }
void fill_sal(_Out_writes_(count) char *out, size_t count);

void lengths(const char *a, const char *b, int flag)
{
    char text[8], *p = malloc(strlen(a) + strlen(b) + 1), *q = must_alloc(strlen(a));
    strcpy(p, a); // fits
    strcat(p, b); // fits
    strcat(p, "/"); // certain
    strcpy(q, a); // certain
    if (strlen(a) < sizeof text) strcpy(text, a); // fits
    if (strlen(a) <= sizeof text) strcpy(text, a); // possible
    strcpy(text, flag ? "yes" : "no"); // fits
    strcpy(text, flag ? "yes" : "certainly"); // possible
    strcpy(text, "1234567");
    text[3] = 0;
    strcat(text, "4567"); // fits
    use(text);
    strcat(text, "8"); // certain
}

void early_exit(const char *a)
{
    char text[8];
    size_t length = strlen(a);
    if (length >= sizeof text) return;
    strcpy(text, a); // fits
    memcpy(text, a, length + 1); // fits
    use(text);
}

void forgotten_by_calls(void)
{
    char text[8] = "1234567";
    change(text);
    strcat(text, "8"); // unproven
}

void formats(int n, unsigned char byte, const char *s)
{
    char b[8];
    sprintf(b, "%d", byte); // fits
    sprintf(b, "%d", n); // possible
    sprintf(b, "%8d", n); // certain
    sprintf(b, "%.7s", s); // fits
    sprintf(b, "%.8s", s); // possible
    sprintf(b, "%s", s); // unproven
    sprintf(b, "%*d", 8, 1); // certain
    if (n >= 0 && n < 1000) sprintf(b, "n = %d", n); // fits
    sscanf(s, "%7s", b); // fits
    sscanf(s, "%8s", b); // possible
}

void cursors(const char *s)
{
    char b[12], *p = b, *dot;
    p += sprintf(p, "%s", "12345");
    strcpy(p, "123456"); // fits
    strcpy(p, "1234567"); // certain
    strcpy(b, "name.c");
    dot = strchr(b, '.');
    if (dot) strcpy(dot, ".cpp"); // fits
    strcpy(b + strlen(b), s); // unproven
}

void results(FILE *f, SOCKET s, HANDLE h)
{
    char b[16];
    DWORD got;
    int n;
    b[fread(b, 1, sizeof b, f)] = 0; // possible
    b[fread(b, 1, sizeof b - 1, f)] = 0;
    n = recv(s, b, sizeof b, 0);
    if (n > 0) b[n] = 0; // possible
    n = recv(s, b, sizeof b - 1, 0);
    if (n == SOCKET_ERROR) return;
    b[n] = 0;
    use(b);
    if (ReadFile(h, b, sizeof b, &got, NULL)) b[got] = 0; // possible
    if (fgets(b, sizeof b, f)) b[strlen(b) - 1] = 0;
}

void termination(const char *s)
{
    char a[8], b[8], c[8] = { 0 }, d[8], e[8], field[8];
    int n;
    strncpy(a, s, sizeof a); // unterminated
    use(a);
    strncpy(b, s, sizeof b);
    b[sizeof b - 1] = 0;
    use(b);
    strncpy(c, s, sizeof c - 1);
    use(c);
    n = _snprintf(d, sizeof d, "%s", s);
    if (n >= 0 && n < (int)sizeof d) use(d);
    memcpy(e, "abc", 3); // unterminated
    puts(e);
    strncpy(field, s, sizeof field);
    printf("%.8s", field);
}

void across_calls(const char *s)
{
    char tight[4], roomy[8];
    stamp(tight); // certain
    stamp(roomy);
    strcat(roomy, "!"); // certain
    copy_into(tight, 8, s); // certain
    copy_into(roomy, 8, s);
    fill_sal(tight, 5); // certain
    fill_sal(tight, 4);
}

void annotated(_Out_writes_(count) char *out, size_t count)
{
    out[count - 1] = 0;
    out[count] = 0; // certain
}

typedef struct packet { int size; char data[1]; } packet;

void trailing(struct packet *given, const char *s)
{
    struct packet *p = malloc(sizeof *p + strlen(s));
    struct packet *exact = malloc(offsetof(packet, data[strlen(s)]));
    strcpy(given->data, "anything"); // unproven
    strcpy(p->data, s); // fits
    strcpy(exact->data, s); // certain
}

void checked_results(const char *s)
{
    char b[8];
    size_t length;
    if (SUCCEEDED(StringCchLengthA(s, sizeof b, &length))) strcpy(b, s); // fits
    if (FAILED(StringCchLengthA(s, 9, &length))) return;
    b[length] = 0; // possible
}
