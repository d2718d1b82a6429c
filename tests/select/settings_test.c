/* Which values of --context and --select go together, and what a store inherits. */
#include "tests/support/memory.h"
#include "tests/support/samples.h"

#include <criterion/criterion.h>

static void set_up(void) {
    sample_begin();
    sample_tree("classes", FILES({"Main.class", sample_main("Main", "")}));
}

TestSuite(select_settings, .init = set_up);

#define INGEST(...) sample_succeeds(SAMPLE_PTDB("ingest", __VA_ARGS__))

static void expect_setting(const char *context, const char *select) {
    sample_mentions(SAMPLE_PTDB("log", "--json").out,
                    test_format("\"%s\"|\"%s\"", context, select));
    sample_forget_store();
}

Test(select_settings, defaults) {
    INGEST("classes");
    expect_setting("3-obj", "turner,conch");
    INGEST("classes", "--context", "2-obj");
    expect_setting("2-obj", "none");
    INGEST("classes", "--select", "zipper");
    expect_setting("2-obj", "zipper");
    INGEST("classes", "--select", "p3ctx");
    expect_setting("2-call", "p3ctx");
}

Test(select_settings, a_selector_needs_its_kind_of_context) {
    REFUSES("turner|2-call|K-obj", "classes", "--context", "2-call", "--select", "turner");
    REFUSES("p3ctx|1-type|K-call", "classes", "--context", "1-type", "--select", "p3ctx");
    REFUSES("p3ctx|ci|K-call", "classes", "--context", "ci", "--select", "p3ctx");
    REFUSES("conch|shared", "classes", "--context", "shared", "--select", "conch");
    REFUSES("unknown|turner,zipper", "classes", "--select", "turner,zipper");
}

Test(select_settings, a_store_keeps_its_selector) {
    INGEST("classes", "--context", "2-type", "--select", "conch,turner");
    INGEST("classes");
    INGEST("classes", "--select", "turner,conch");
    INGEST("classes", "--context", "2-type", "--select", "turner,conch");
    REFUSES("2-type --select turner,conch|--context 2-type --select conch ...", "classes",
            "--select", "conch");
    REFUSES("2-type --select turner,conch|--context 2-type ...", "classes", "--context", "2-type");
    expect_setting("2-type", "turner,conch");
}
