/* What only shows at scale, or with a real JDK. */
#include "ptdb.h"
#include "tests/support/command.h"
#include "tests/support/memory.h"
#include "tests/support/scratch.h"
#include "tests/support/tiny_jdk.h"

#include <criterion/criterion.h>
#include <string.h>

static const char *compiled(const char *main_body) {
    const char *folder = scratch_directory(), *classes = scratch_subdirectory(folder, "classes");
    test_lines sources = {0};
    lines_add(&sources,
              scratch_write(
                  folder, "Main.java",
                  test_format("public class Main { public static void main(String[] a) { %s } }",
                              main_body)));
    command_javac(classes, "-g", sources);
    return classes;
}

static const char *output_of(command_result result) {
    cr_assert_eq(result.exit_code, 0, "%s", result.err);
    return result.out;
}

static void expect_in(const char *text, const char *part) {
    cr_assert(strstr(text, part), "%s lacks %s", text, part);
}

#define TIMES_6(call) call call call call call call
#define TIMES_36(call) TIMES_6(TIMES_6(call))
/* Under 3-call, 36^3 contexts of d. */
#define FAN_OUT                                                                    \
    "class F { static void a() {" TIMES_36("b();") "} static void b() {" TIMES_36( \
        "c();") "} static void c() {" TIMES_36("d();") "} static void d() {} }"

Test(whole_jdk, only_a_huge_change_is_solved_afresh_and_stats_says_so) {
    const char *store = scratch_path(scratch_directory(), "store");
    const char *fanning = compiled(FAN_OUT "F.a();");
    output_of(RUN_PTDB(store, "ingest", fanning, "--main", "Main", "--context", "3-call"));
    output_of(RUN_PTDB(store, "ingest", compiled(FAN_OUT "F.a(); Object o = new Main();")));
    expect_in(output_of(RUN_PTDB(store, "stats", "--json")), "\"incremental\"");
    output_of(RUN_PTDB(store, "ingest", compiled(FAN_OUT "Object o = new Main();")));
    const char *stats = output_of(RUN_PTDB(store, "stats", "--json"));
    expect_in(stats, "\"full\"");
    expect_in(stats, "retracts too much");
    output_of(RUN_PTDB(store, "verify", "--resolve"));

    output_of(RUN_PTDB(store, "ingest", fanning, "--jdk", tiny_jdk_write()));
    expect_in(output_of(RUN_PTDB(store, "stats", "--json")), "the JDK changed");
    output_of(RUN_PTDB(store, "verify", "--resolve"));
}

/* Lowering checks the stack's depth at every join, so a wrong entry in the opcode table fails. */
Test(whole_jdk, every_method_of_the_base_module_lowers) {
    const char *classes = scratch_directory(), *store = scratch_path(scratch_directory(), "store");
    const char *extract =
        "import java.nio.file.*; class Extract { public static void main(String[] a) throws "
        "Exception {"
        " Path base = "
        "FileSystems.getFileSystem(java.net.URI.create(\"jrt:/\")).getPath(\"/modules/java.base\");"
        " int n = 0; for (Path p : (Iterable<Path>) Files.walk(base)::iterator)"
        "  if (p.toString().endsWith(\".class\") && !p.endsWith(\"module-info.class\"))"
        "   Files.copy(p, Path.of(a[0], n++ + \".class\")); } }";
    output_of(RUN("java", scratch_write(scratch_directory(), "Extract.java", extract), classes));
    cr_assert(scratch_exists(scratch_path(classes, "5000.class")));
    command_result result =
        RUN_PTDB(store, "ingest", classes, compiled(""), "--main", "Main", "--context", "ci");
    output_of(result);
    expect_in(result.err, "the JDK has its own version");
}
