/* Many tests compile the same sources. $PTDB_JAVAC_CACHE may name a directory that keeps the
 * classes, for as long as javac stays the same. */
#include "common/hash.h"
#include "tests/support/command.h"
#include "tests/support/memory.h"
#include "tests/support/scratch.h"

#include <criterion/criterion.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void run_javac(const char *classes, const char *debug, test_lines sources) {
    /* The -J options shorten the start of a JVM that lives for under a second. */
    test_lines arguments = lines_split(
        "javac -J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC -proc:none -encoding UTF-8 -d", " ");
    lines_add(&arguments, classes);
    lines_add(&arguments, debug);
    for (size_t i = 0; i < sources.count; i++)
        lines_add(&arguments, sources.items[i]);
    lines_add(&arguments, NULL);
    command_result javac = command_run(NULL, arguments.items);
    cr_assert_eq(javac.exit_code, 0, "javac failed:\n%s", javac.err);
}

/* NULL when there are options among the sources, which may name further inputs. */
static const char *cache_key(const char *debug, test_lines sources) {
    test_blob inputs = {0};
    blob_printf(&inputs, "%s\n", debug);
    for (size_t i = 0; i < sources.count; i++) {
        if (sources.items[i][0] != '/')
            return NULL;
        test_blob text = scratch_read(sources.items[i]);
        blob_printf(&inputs, "%s %zu\n%s", strrchr(sources.items[i], '/'), text.size,
                    blob_text(&text));
    }
    digest key = digest_bytes(inputs.data, inputs.size);
    return test_format("%016" PRIx64 "%016" PRIx64, key.high, key.low);
}

void command_javac(const char *classes, const char *debug, test_lines sources) {
    const char *cache = getenv("PTDB_JAVAC_CACHE"), *key = cache_key(debug, sources);
    if (!cache || !key) {
        run_javac(classes, debug, sources);
        return;
    }
    const char *kept = scratch_path(cache, key);
    if (!scratch_exists(kept)) {
        char *fresh = test_format("%s.XXXXXX", kept);
        cr_assert(mkdtemp(fresh), "cannot write to %s", cache);
        run_javac(fresh, debug, sources);
        /* Another test may have been quicker. */
        if (rename(fresh, kept))
            scratch_remove(fresh);
    }
    command_result copy = RUN("cp", "-RT", kept, classes);
    cr_assert_eq(copy.exit_code, 0, "%s", copy.err);
}
