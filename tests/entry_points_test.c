/* Which entry points a version gets. What the rules then reach is tested in tests/java. */
#include "tests/support/memory.h"
#include "tests/support/samples.h"

#include <criterion/criterion.h>

#define PUBLIC_STATIC (JVM_PUBLIC | JVM_STATIC)

TestSuite(entry_points, .init = sample_begin);

static void write_class(const char *name, classgen *gen) {
    sample_write(test_format("classes/%s.class", name), classgen_finish(gen));
}

static void write_main(const char *name) {
    sample_write(test_format("classes/%s.class", name), sample_main(name, ""));
}

Test(entry_points, the_spellings_of_a_main_class) {
    write_main("pkg/Main");
    write_main("a/Twin");
    write_main("b/Twin");
    const char *forms[] = {"pkg.Main",   "pkg/Main",       "Main",
                           "Main.class", "pkg/Main.class", "classes/pkg/Main.class"};
    for (size_t i = 0; i < LENGTH_OF(forms); i++) {
        INGESTS("classes", "--main", forms[i]);
        sample_expect_entries("pkg.Main");
    }
    REFUSES("ambiguous|a.Twin|b.Twin", "classes", "--main", "Twin");
    REFUSES("Mian|nearest: pkg.Main", "classes", "--main", "Mian");
}

Test(entry_points, the_only_main_is_found_and_then_inherited) {
    write_main("One");
    classgen *forwarded = sample_class_begin("One$", NULL), *hidden = sample_class_begin("H", NULL);
    sample_method(forwarded, JVM_PUBLIC, "main", MAIN_SIGNATURE, "");
    write_class("One$", forwarded);
    sample_method(hidden, JVM_PRIVATE | JVM_STATIC, "main", MAIN_SIGNATURE, "");
    sample_method(hidden, PUBLIC_STATIC, "main", "()V", "");
    write_class("H", hidden);
    cr_expect_str_empty(INGESTS("classes"));

    classgen *compact = sample_class_begin("Two", NULL);
    compact->major_version = 69;
    sample_method(compact, 0, "main", "()V", "");
    write_class("Two", compact);
    INGESTS("classes");
    sample_expect_entries("One");
    sample_forget_store();
    REFUSES("2 main classes|--main|\n  One\n  Two", "classes");
}

Test(entry_points, a_manifest_that_is_wrong_is_passed_over) {
    write_main("Main");
    sample_write("classes/META-INF/MANIFEST.MF", sample_text("Main-Class: old.Name\n"));
    sample_mentions(INGESTS("classes"), "old.Name|no such class");
    sample_expect_entries("Main");
}

static void expect_chosen(const char *superclass, const char *annotation, const char *rule) {
    classgen *gen = sample_class_begin("Part", superclass);
    if (annotation)
        sample_annotate(gen, annotation);
    write_class("Part", gen);
    sample_forget_store();
    sample_mentions(INGESTS("classes"), test_format("no main class|--entry %s", rule));
    sample_expect_entries(rule);
}

Test(entry_points, without_a_main_the_rules_that_fit_are_chosen) {
    expect_chosen(NULL, NULL, "library");
    expect_chosen("jakarta/servlet/http/HttpServlet", NULL, "servlets");
    expect_chosen("junit/framework/TestCase", NULL, "tests");
    expect_chosen(NULL, "org/springframework/stereotype/Service", "spring");
}

Test(entry_points, a_spring_boot_main_brings_the_components) {
    classgen *gen = sample_class_begin("App", NULL);
    sample_annotate(gen, "org/springframework/boot/autoconfigure/SpringBootApplication");
    sample_method(gen, PUBLIC_STATIC, "main", MAIN_SIGNATURE, "");
    write_class("App", gen);
    INGESTS("classes");
    sample_expect_entries("App spring");
}

static void write_api(bool with_overload) {
    classgen *gen = sample_class_begin("pkg/Api", NULL);
    sample_method(gen, PUBLIC_STATIC, "open", "()V", "");
    sample_method(gen, PUBLIC_STATIC, "put", "(J)V", "");
    if (with_overload)
        sample_method(gen, PUBLIC_STATIC, "put", "(I)V", "");
    write_class("pkg/Api", gen);
}

Test(entry_points, methods_are_resolved_inherited_and_replaced) {
    const char *resolved = "<pkg.Api: void open()> <pkg.Api: void put(int)> library";
    write_main("Main");
    write_api(true);
    INGESTS("classes");
    INGESTS("classes", "--library", "--entry", "Api#open", "--entry", "<pkg.Api: void put(int)>",
            "--entry", "pkg/Api.open");
    sample_expect_entries(resolved);
    INGESTS("classes");
    sample_expect_entries(resolved);
    sample_mentions(SAMPLE_PTDB("log").out, "[entry: Main]|put(int)>, library]");
    sample_mentions(SAMPLE_PTDB("stats").out, "<pkg.Api: void open()>| library\n");

    REFUSES("ambiguous|put(int)|put(long)", "classes", "--entry", "Api.put");
    REFUSES("opne|nearest: open", "classes", "--entry", "Api.opne");
    REFUSES("not a method of the application", "classes", "--entry", "java.lang.Object.<init>");
    REFUSES("\"test\"|tests", "classes", "--entry", "test");
    write_api(false);
    REFUSES("<pkg.Api: void put(int)> is gone", "classes");
    INGESTS("classes", "--main", "Main");
    sample_expect_entries("Main");
}
