#include "common/machine.h"
#include "tests/java/fixture.h"
#include "tests/support/command.h"
#include "tests/support/memory.h"
#include "tests/support/scratch.h"

#include <criterion/criterion.h>
#include <string.h>

/* Without a cap, each ingest here takes several times this much. */
#define LIMITED "sh", "-c", "ulimit -d 32768 && exec \"$@\"", "sh"

static const char *output_of(command_result result) {
    cr_assert_eq(result.exit_code, 0, "%s", result.err);
    return result.out;
}

Test(memory, every_command_stays_within_the_cap) {
#ifdef __SANITIZE_ADDRESS__
    cr_skip_test("AddressSanitizer cannot start under ulimit -d");
#endif
    java_fixture fixture = fixture_read("shared_work");
    test_lines versions = fixture_compile_all(&fixture, "-g");
    const char *free = scratch_directory(), *capped = scratch_directory();
    for (size_t i = 0; i < 2; i++) {
        output_of(RUN_PTDB(free, "ingest", versions.items[i], "--context", "1-call"));
        /* The second takes its cap from the limit. */
        output_of(RUN(LIMITED, PTDB_BINARY, "--db", capped, "ingest", versions.items[i],
                      "--context", "1-call", i ? NULL : "--memory", "16M"));
    }
    const char *const commands[][3] = {{"diff", "v1", "v2"},
                                       {"export", "calls", "--all"},
                                       {"gc"},
                                       {"verify", "--resolve"},
                                       {"export", "var-pts", "--contexts"}};
    for (size_t i = 0; i < LENGTH_OF(commands); i++) {
        const char *const *words = commands[i];
        const char *output = output_of(RUN(LIMITED, PTDB_BINARY, "--db", capped, "--memory", "16M",
                                           words[0], words[1], words[2]));
        if (words[2])
            cr_assert(strcmp(output, output_of(RUN_PTDB(free, words[0], words[1], words[2]))) == 0,
                      "%s %s differs", words[0], words[1]);
    }
}

Test(memory, the_default_follows_the_tightest_cgroup) {
    const char *mount = scratch_directory();
    scratch_write(mount, "jobs/memory.max", "3000\n");
    scratch_write(mount, "jobs/one/memory.max", "max\n");
    scratch_write(mount, "memory/memory.limit_in_bytes", "2000\n");
    cr_assert_eq(machine_cgroup_limit(scratch_write(mount, "new", "0::/jobs/one\n"), mount), 3000);
    cr_assert_eq(
        machine_cgroup_limit(scratch_write(mount, "old", "5:cpu:/\n4:memory:/elsewhere\n"), mount),
        2000);
    cr_assert_eq(machine_cgroup_limit(scratch_write(mount, "none", "0::/\n"), mount), SIZE_MAX);
}
