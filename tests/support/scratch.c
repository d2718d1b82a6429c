#include "tests/support/scratch.h"

#include "tests/support/memory.h"

#include <criterion/criterion.h>
#include <errno.h>
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { ON_DISK, IN_MEMORY, PLACE_COUNT };

/* One root in each place holds all of a test's directories. */
static char roots[PLACE_COUNT][PATH_MAX];

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static int remove_tree(const char *path) {
    return nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

static void remove_roots(void) {
    for (int place = 0; place < PLACE_COUNT; place++)
        if (roots[place][0])
            (void)remove_tree(roots[place]);
}

static const char *unique_directory(const char *parent, const char *prefix) {
    char *path = test_format("%s/%sXXXXXX", parent, prefix);
    cr_assert(mkdtemp(path), "%s: %s", path, strerror(errno));
    return path;
}

static const char *directory_under(int place, const char *parent) {
    char *root = roots[place];
    if (!*root) {
        cr_assert(realpath(unique_directory(parent, "ptdb-test-"), root));
        if (getenv("PTDB_KEEP_SCRATCH"))
            cr_log_warn("keeping %s", root);
        else
            cr_assert_eq(atexit(remove_roots), 0);
    }
    return unique_directory(root, "");
}

const char *scratch_directory(void) {
    const char *parent = getenv("TMPDIR");
    return directory_under(ON_DISK, parent && *parent ? parent : "/tmp");
}

const char *scratch_directory_in_memory(void) {
    bool usable = access("/dev/shm", W_OK | X_OK) == 0;
    return usable ? directory_under(IN_MEMORY, "/dev/shm") : scratch_directory();
}

const char *scratch_path(const char *directory, const char *name) {
    return test_format("%s/%s", directory, name);
}

static void make_parents(const char *path) {
    char *prefix = test_format("%s", path);
    for (char *slash = prefix; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        if (!scratch_exists(prefix) && mkdir(prefix, 0777) != 0)
            cr_assert_fail("%s: %s", prefix, strerror(errno));
        *slash = '/';
    }
}

const char *scratch_subdirectory(const char *directory, const char *name) {
    const char *path = scratch_path(directory, name);
    make_parents(scratch_path(path, ""));
    return path;
}

const char *scratch_write_blob(const char *directory, const char *name, test_blob content) {
    const char *path = scratch_path(directory, name);
    make_parents(path);
    FILE *file = fopen(path, "wb");
    bool written = file && fwrite(blob_text(&content), 1, content.size, file) == content.size;
    if (!file || fclose(file) != 0 || !written)
        cr_assert_fail("%s: %s", path, strerror(errno));
    return path;
}

const char *scratch_write(const char *directory, const char *name, const char *text) {
    test_blob content = {0};
    blob_append(&content, text, strlen(text));
    return scratch_write_blob(directory, name, content);
}

test_blob scratch_read(const char *path) {
    FILE *file = fopen(path, "rb");
    cr_assert(file, "%s: %s", path, strerror(errno));
    test_blob content = {0};
    char chunk[4096];
    for (size_t size; (size = fread(chunk, 1, sizeof chunk, file));)
        blob_append(&content, chunk, size);
    bool failed = ferror(file);
    cr_assert(fclose(file) == 0 && !failed, "cannot read %s", path);
    return content;
}

bool scratch_exists(const char *path) {
    struct stat status;
    return lstat(path, &status) == 0;
}

void scratch_remove(const char *path) {
    if (scratch_exists(path) && remove_tree(path) != 0)
        cr_assert_fail("%s: %s", path, strerror(errno));
}
