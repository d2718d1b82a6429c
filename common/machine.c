#include "common/machine.h"

#include <fcntl.h>
#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

static size_t least(size_t a, size_t b) { return a < b ? a : b; }

/* Leaves an empty text when the file cannot be read. */
static void read_text(const char *path, char *text, size_t size) {
    int file = open(path, O_RDONLY | O_CLOEXEC);
    ssize_t length = file < 0 ? 0 : read(file, text, size - 1);
    text[length > 0 ? length : 0] = '\0';
    if (file >= 0)
        close(file);
}

/* In a container, the mount may start at any ancestor. */
static size_t limit_along(const char *mount, const char *controller, char *group,
                          const char *file) {
    size_t limit = SIZE_MAX;
    for (char *end = group + strlen(group); end; end = strrchr(group, '/')) {
        char path[PATH_MAX], text[32], *after = text;
        *end = '\0';
        if (snprintf(path, sizeof path, "%s%s%s/%s", mount, controller, group, file) >= PATH_MAX)
            continue;
        read_text(path, text, sizeof text);
        unsigned long long bytes = strtoull(text, &after, 10);
        if (after != text)
            limit = least(limit, (size_t)bytes);
    }
    return limit;
}

size_t machine_cgroup_limit(const char *membership, const char *mount) {
    char lines[PATH_MAX], *rest = NULL;
    size_t limit = SIZE_MAX;
    read_text(membership, lines, sizeof lines);
    for (char *line = strtok_r(lines, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        char *first_version = strstr(line, ":memory:");
        if (first_version)
            limit = least(limit, limit_along(mount, "/memory", first_version + strlen(":memory:"),
                                             "memory.limit_in_bytes"));
        else if (strncmp(line, "0::", strlen("0::")) == 0)
            limit = least(limit, limit_along(mount, "", line + strlen("0::"), "memory.max"));
    }
    return limit;
}

size_t machine_memory(void) {
    return least((size_t)sysconf(_SC_PHYS_PAGES) * (size_t)sysconf(_SC_PAGESIZE),
                 machine_cgroup_limit("/proc/self/cgroup", "/sys/fs/cgroup"));
}

size_t machine_default_cap(void) {
    size_t memory = machine_memory();
    struct rlimit limit;
    if (!getrlimit(RLIMIT_DATA, &limit))
        memory = least(memory, limit.rlim_cur);
    if (!getrlimit(RLIMIT_AS, &limit))
        memory = least(memory, limit.rlim_cur);
    return memory / 2;
}
