/* Runs each program of programs.h on every input, in a process of its own, and prints one line for it:
   "clean", "read" or "write"; the line of the library call at fault, or 0; and each marked line that ran. */
#include <limits.h>
#include <sanitizer/asan_interface.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

struct program {
    void (*run)(int x, const char *s, int any);
    int reads_x, reads_s, reads_any;
};

static int line_of_call;
static char reached[1000];
volatile int sink;

const char *__asan_default_options(void)
{
    return "detect_leaks=0:redzone=1024:quarantine_size_mb=1:malloc_context_size=0:symbolize=0";
}

static void finish(const char *outcome)
{
    printf("%s %d", outcome, line_of_call);
    for (size_t line = 0; line < COUNT(reached); line++)
        if (reached[line])
            printf(" %zu", line);
    printf("\n");
    fflush(stdout);
    _exit(0);
}

void __asan_on_error(void)
{
    finish(__asan_get_report_access_type() ? "write" : "read");
}

#define TRACKED(call) (line_of_call = __LINE__, call, line_of_call = 0)
#define strcpy(...) TRACKED(strcpy(__VA_ARGS__))
#define strcat(...) TRACKED(strcat(__VA_ARGS__))
#define strncpy(...) TRACKED(strncpy(__VA_ARGS__))
#define strncat(...) TRACKED(strncat(__VA_ARGS__))
#define sprintf(...) TRACKED(sprintf(__VA_ARGS__))
#define memset(...) TRACKED(memset(__VA_ARGS__))
#define memcpy(...) TRACKED(memcpy(__VA_ARGS__))
#define memmove(...) TRACKED(memmove(__VA_ARGS__))

#include "programs.h"

static void run_on_every_input(const struct program *program)
{
    static const char longest[] = "abcdefghijklmnopqrstuvwx";
    static const int extremes[] = {0, -1, -99, SHRT_MIN, INT_MIN, INT_MIN + 255, INT_MAX};
    for (int x = -4; x <= (program->reads_x ? 24 : -4); x++)
        for (size_t length = 0; length < (program->reads_s ? sizeof longest : 1); length++)
            for (size_t any = 0; any < (program->reads_any ? COUNT(extremes) : 1); any++)
                program->run(x, longest + sizeof longest - 1 - length, extremes[any]);
    finish("clean");
}

int main(void)
{
    for (size_t at = 0; at < COUNT(programs); at++) {
        int status;
        pid_t child = fork();
        if (child == 0)
            run_on_every_input(&programs[at]);
        if (child < 0 || waitpid(child, &status, 0) < 0 || status != 0)
            return 1;
    }
    return 0;
}
