#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

#define MY_ASSERT(c) do { if (!(c)) abort(); } while (0)
#define BAIL_EXIT(code) (state = (code), (*handler)())

int state;
void (*handler)(void);
int is_valid(int n);
int is_ready(void);
void Sys_Error(const char *text);
void trace(const char *text);
int receive(char *into, unsigned count);

void status_recalls_the_test(unsigned n)
{
    int cells[4];
    HRESULT hr = S_OK;
    int ok = 1;
    if (n > 100)
        return;
    if (n >= 4)
        hr = E_INVALIDARG;
    if (SUCCEEDED(hr))
        cells[n] = 0;
    if (n > 4)
        ok = 0;
    if (ok)
        cells[n] = 0; // possible
}

void status_that_is_not_declared(unsigned n)
{
    int cells[4];
    int status = MY_SUCCESS;
    if (n > 100)
        return;
    if (n >= 4)
        status = MY_FAILURE;
    if (status == MY_SUCCESS)
        cells[n] = 0;
}

void status_of_a_check_out_of_sight(int n)
{
    int cells[4];
    int ok = 1;
    if (n < 0 || n > 100)
        return;
    if (!is_valid(n))
        ok = 0;
    if (ok)
        cells[n] = 0;
}

void one_path(int wide)
{
    char text[8];
    int at = wide ? 20 : 2;
    if (!wide)
        text[at] = 0;
    if (is_ready())
        text[at] = 0;
    text[at] = 0; // possible
}

void assertions_state_no_bound(unsigned n, unsigned k)
{
    char text[8];
    assert(n < 100);
    text[n] = 0;
    MY_ASSERT(k < 100);
    text[k] = 0;
}

void calls_that_may_not_return(unsigned n, unsigned k, unsigned j)
{
    char text[8];
    if (n > 100 || k > 100 || j > 100)
        return;
    if (n >= 8)
        Sys_Error("too long");
    text[n] = 0;
    if (k >= 8)
        BAIL_EXIT(3);
    text[k] = 0;
    if (j >= 8)
        trace("too long");
    text[j] = 0; // possible
}

void another_test_may_be_the_limit(unsigned count)
{
    int cells[10];
    unsigned i;
    for (i = 0; i < 256 && i < count; i++)
        cells[i] = 0;
    for (i = 0; i <= 10 && i < count; i++)
        cells[i] = 0; // possible
    for (i = 0; i <= 10 && i < UNDECLARED_LIMIT; i++)
        cells[i] = 0;
}

void a_count_beside_its_buffer_is_not_checked(unsigned n)
{
    char text[30];
    if (n > sizeof text || !receive(text, n))
        return;
    text[n] = 0; // possible
}

void first_iteration(const char *s)
{
    int cells[80];
    int i, seen = 0;
    for (i = 0; i < 80; i++) {
        if (is_ready())
            cells[i - 1] = 0; // possible
        if (seen)
            cells[i - 1] = 0;
        if (s[i] == ')')
            cells[i - 1] = 0;
        seen = 1;
    }
}

void uneven_steps(const char *s, int doubled)
{
    char text[200];
    int at;
    for (at = 0; at < 200; at++)
        if (doubled)
            text[++at] = 0;
    for (at = 0; at < 200; at++)
        if (*s++ == '"')
            text[++at] = 0; // possible
}

void digits(unsigned value)
{
    char text[12];
    int at;
    for (at = 0; at < 100 && value; at++) {
        text[at] = value % 10;
        value /= 10;
    }
}

void read_until_full(SOCKET from)
{
    char whole[40], spare[40];
    int n, total = 0, left = sizeof spare - 1;
    char *next = spare;
    while ((n = recv(from, whole + total, sizeof whole - total, 0)) > 0)
        total += n;
    whole[total] = 0; // possible
    while (left && (n = recv(from, next, left, 0)) > 0) {
        next += n;
        left -= n;
    }
    next[0] = 0;
    next[1] = 0; // possible
}

void scan_to_the_end(HWND box)
{
    char list[200], *at = list;
    GetWindowTextA(box, list, sizeof list);
    for (; *at; at = CharNextA(at))
        if (*at == '|')
            *at = 0;
    at[0] = 0;
    at[1] = 0; // possible
}

void stop_at_the_nul(char *to)
{
    const char *from = "short";
    int i;
    for (i = 0; i < 300; i++)
        if (!(to[i] = from[i]))
            break;
}

int tested_too_late(int code, int other)
{
    static int seen[12];
    char name[16];
    int i = 0;
    seen[code]++; // possible
    if (code >= 12)
        return 0;
    seen[other]++;
    if (other > 1000)
        return 0;
    receive(name, sizeof name);
    while (name[i] && i < 16)
        i++;
    return i;
}

void flag_that_is_only_cleared(void)
{
    char text[2];
    int wide = 0;
again:
    if (is_ready())
        wide = 0;
    if (wide)
        text[3] = 0;
    if (is_ready())
        goto again;
}

void numbers_that_fill_their_field(int flags, char byte, unsigned char *cells)
{
    static int mix[6];
    char text[4];
    sprintf(text, "%02X", flags); // unproven
    sprintf(text, "%02X", byte); // possible
    sprintf(text, "%X", flags); // possible
    mix[cells[0] & 15] = 0;
    mix[flags & 15] = 0; // possible
    RegSetValueA(HKEY_CLASSES_ROOT, "key", REG_SZ, "text", 21);
}

int get_command(void);
int key_size(void);
void consume(const void *);

static int digit_of(const char *text)
{
    return *text >= 'a' && *text <= 'f' ? *text - 'a' : -1;
}

int marker_chosen_by_text(const char *text)
{
    int names[6] = { 0 };
    return names[digit_of(text)];
}

void codes_of_a_menu(void)
{
    int items[4];
    int command = get_command();
    if (command == 30 || command < 0)
        return;
    if (command < 30)
        items[command] = 0;
    if (command <= 4)
        items[command] = 0; // possible
}

static void fill_key(char *key, int count)
{
    int i;
    if (count > 320)
        return;
    for (i = 0; i < count; i++)
        key[i] = 1;
}

void limit_of_the_callee(int given)
{
    char key[256];
    fill_key(key, key_size());
    fill_key(key, given); // possible
}

void doubling_counters(void (*each)(int *))
{
    int cells[16];
    int i;
    for (i = 2; i < 16; i += i)
        each(&cells[cells[i + 1]]);
    for (i = 2; i < 16; i <<= 1)
        each(&cells[cells[i + 1]]);
}

static void lower_name(const char *in, char *out)
{
    int i, c;
    for (i = 0; i < 16; i++) {
        c = in[i];
        if (!c)
            break;
        if (c >= 'A' && c <= 'Z')
            c += 'a' - 'A';
        out[i] = c;
    }
}

static void copy_up_to(char *to, const char *from, int size)
{
    char *end = to + size - 1;
    while (to < end && *from != 0)
        *to++ = *from++;
    *to = 0;
}

void callees_that_stop_at_the_nul(char *out)
{
    lower_name("disc", out);
    copy_up_to(out, "", 500);
}

void list_of_strings(void)
{
    char drives[256];
    int i;
    consume(drives);
    for (i = 0; i < 256; i += 4) {
        if (drives[i + 3] == 0 && drives[i + 4] == 0)
            break;
        consume(drives);
    }
}

struct mode { int width, height; unsigned short port; };

void numbers_that_only_their_type_bounds(const struct mode *mode, int any, int other)
{
    char text[5];
    char pair[13];
    sprintf(text, "%d", mode->width);
    sprintf(pair, "%dx%d", any, other);
    sprintf(text, "%3d", any);
    sprintf(text, "%d", any); // possible
    sprintf(text, "%d", mode->port); // possible
}

void path_in_a_roomy_buffer(void)
{
    char roomy[MAX_PATH + 100];
    char tight[MAX_PATH];
    char name[64];
    GetModuleFileNameA(NULL, roomy, sizeof roomy);
    strcpy(name, roomy); // possible
    strcat(roomy, ".ini");
    GetModuleFileNameA(NULL, tight, sizeof tight);
    strcat(tight, ".ini"); // possible
}

char *block_of_a_file(FILE *in, size_t count)
{
    char *block = malloc(count);
    fread(block, 1, count, in);
    return block;
}

void size_behind_a_cast(HKEY key)
{
    char text[80];
    int size = sizeof text;
    RegQueryValueExA(key, "Width", NULL, NULL, (BYTE *)text, (DWORD *)&size); // unterminated
    puts(text);
}

void message_recalls_the_test(unsigned n)
{
    int cells[4];
    const char *error = NULL;
    if (n > 100)
        return;
    if (n > 3)
        error = "out of range";
    if (!error)
        cells[n] = 0;
    else
        cells[n] = 1; // certain
}

static int starts_alike(const char *a, const char *b, int count)
{
    int i;
    for (i = 0; i < count; i++) {
        if (a[i] != b[i])
            return 0;
        if (a[i] == 0)
            break;
    }
    return 1;
}

int compared_up_to_the_nul(const char *any)
{
    return starts_alike(any, "abc", 64);
}

void index_after_a_checked_call(FILE *in)
{
    char line[100];
    char name[10];
    fgets(line, sizeof line, in);
    if (memcpy_s(name, sizeof name, line, strlen(line) + 1) == 0)
        name[strlen(line)] = 0;
    fgets(line, sizeof line, in);
    if (sprintf_s(name, sizeof name, "%s", line) >= 0)
        name[strlen(line)] = 0;
}

void step_chosen_before_the_loop(int pairs)
{
    char row[80];
    int step = pairs ? 2 : 1;
    int at;
    for (at = 0; at < 80; at += step)
        if (step == 2)
            row[at + 1] = 1;
}

int test_for_anything(int position)
{
    int samples[100];
    int last = position % 100;
    int count = last + 1;
    samples[last] = 0;
    return count ? 1 : 0;
}

void text_of_an_address(struct in_addr address, const WCHAR *any)
{
    char roomy[32];
    char tight[15];
    WCHAR wide[16];
    _snprintf(roomy, sizeof roomy, "%s.0.111", inet_ntoa(address)); // fits
    puts(roomy);
    strcpy(tight, inet_ntoa(address)); // possible
    lstrcpynW(wide, any, 16);
    wcstombs(roomy, wide, sizeof roomy);
    puts(roomy);
}

static void first_word(char *word, const char *line)
{
    int i = 0;
    if (*line == '"')
        while (i < 16 && *++line != '"')
            word[i++] = *line;
    else
        while (i < 16 && *line != ' ')
            word[i++] = *line++;
    word[i] = 0;
}

void miss_by_one_in_a_callee(const char *line)
{
    char word[16];
    first_word(word, line); // possible
}

void table_that_is_filled_to_its_end(char *next)
{
    char *lines[256];
    int n;
    for (n = 0; n < 255; n++) {
        lines[n] = next;
        if (is_ready())
            break;
    }
    lines[n + 1] = 0; // possible
}

void read_of_a_chosen_size(FILE *in, size_t whole, size_t part)
{
    size_t count = is_ready() ? whole : part;
    char *text = malloc(count);
    fread(text, 1, count, in); // unterminated
    puts(text);
}

struct binding { unsigned char axis; short rate; };

void bounds_that_are_no_limits(const struct binding *key, int number, Str255 unused)
{
    int axes[7];
    char text[5];
    Str255 pascal = "x";
    if (key->axis < 255)
        axes[key->axis] = 0;
    sprintf(text, "%d", key->rate);
    if (number > 99)
        number = 0;
    sprintf(text, "s%02d", number);
    sprintf(text, "shot%d", number); // certain
    sprintf(text, "s: %d", number); // possible
    strcpy(pascal, "longer text");
}

static void with_extension(const char *given)
{
    char name[13];
    strcpy(name, given);
    if (strchr(name, '.') == NULL)
        strcat(name, ".mve");
}

void search_in_known_text(void)
{
    with_extension("intro.mve");
    with_extension("introduction"); // certain
}

void text_of_a_resource(void)
{
    char text[100];
    LoadStringA(NULL, 1, text, sizeof text);
    strcat(text, "\n");
}

static int read_line(int file, char *line, int size)
{
    int i;
    for (i = 0;; i++) {
        if (_read(file, line, size) < 1)
            return -1;
        if (is_ready()) {
            line[size - 1] = 0;
            return i;
        }
    }
}

void terminated_where_it_succeeds(int file)
{
    char line[64];
    if (read_line(file, line, sizeof line) >= 0)
        puts(line);
}

void assertion_that_is_not_in_sight(int number, int kind)
{
    int cells[3];
    int digit = number % 10;
    dbgAssert(digit < 3);
    cells[digit] = 0;
    cells[kind] = 0;
    dbgAssert(kind < 3);
}

void format_that_is_not_in_sight(int file, const char *format, const char *text)
{
    char line[64];
    _write(file, line, snprintf(line, sizeof line, format, 1));
    _write(file, line, snprintf(line, sizeof line, "%s", text)); // possible
}

static char *columns[] = { "N", "SIZE" };

static int index_of(int wanted)
{
    return is_valid(wanted) ? 2 : -1;
}

void what_the_program_chose(const unsigned char *samples, int kind, int offset)
{
    int counts[129];
    char name[16];
    char built[21];
    int index = index_of(kind);
    Assert(index != -1);
    counts[index] = 0;
    counts[abs(samples[0] - 128)] = 0;
    if (offset >= -129 && offset <= 5)
        counts[abs(offset)] = 0; // possible
    strncpy(name, columns[kind], sizeof name);
    puts(name);
    sprintf(built, "%s %s", __DATE__, __TIME__); // fits
}
