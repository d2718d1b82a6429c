#include "console.h"

#include "escape.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define ERASE_LINE "\r\033[K"

enum { PROGRESS_INTERVAL_MS = 100 };

void console_clear_progress(console *c) {
    if (c->progress_shown)
        fputs(ERASE_LINE, stderr);
    c->progress_shown = false;
}

void console_say(console *c, const char *format, ...) {
    char *message = NULL;
    va_list list;
    va_start(list, format);
    int size = vasprintf(&message, format, list);
    va_end(list);
    if (size < 0)
        exit_out_of_memory();
    char *shown = escape_text(message, KEEP_LINES);
    console_clear_progress(c);
    fprintf(stderr, "ptdb: %s\n", shown);
    free(shown);
    free(message);
}

static void show_warning(void *data, const char *message) {
    console_say(data, "warning: %s", message);
}

static uint64_t clock_ms(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
}

static void show_progress(void *data, const char *stage, uint64_t done, uint64_t total) {
    console *c = data;
    uint64_t now = clock_ms();
    if (c->progress_shown && now < c->next_progress_ms)
        return;
    if (total)
        fprintf(stderr, ERASE_LINE "%" PRIu64 " of %" PRIu64 " %s", done, total, stage);
    else
        fprintf(stderr, ERASE_LINE "%" PRIu64 " %s", done, stage);
    c->progress_shown = true;
    c->next_progress_ms = now + PROGRESS_INTERVAL_MS;
}

ptdb_listener console_listener(console *c) {
    const char *terminal = getenv("TERM");
    bool can_erase = isatty(STDERR_FILENO) && !(terminal && !strcmp(terminal, "dumb"));
    return (ptdb_listener){show_warning, can_erase ? show_progress : NULL, c};
}
