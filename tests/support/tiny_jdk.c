#include "tests/support/tiny_jdk.h"

#include "tests/support/assembler.h"
#include "tests/support/memory.h"
#include "tests/support/scratch.h"
#include "tests/support/zip_writer.h"

enum { MAJOR_LESS_RELEASE = 44 };

static void add_class(zip_writer *zip, unsigned release, unsigned access, const char *name,
                      const char *superclass) {
    classgen *gen = classgen_begin(JVM_PUBLIC | access, name, superclass);
    gen->major_version = release + MAJOR_LESS_RELEASE;
    if (!(access & JVM_INTERFACE)) {
        assembler *code = assembler_begin(gen);
        assemble(code, JVM_RETURN);
        assembler_finish(code, JVM_PUBLIC, "<init>", "()V");
    }
    zip_writer_add(zip, test_format("%s.class", name), classgen_finish(gen));
}

const char *tiny_jdk_write(void) { return tiny_jdk_of_release(8); }

const char *tiny_jdk_of_release(unsigned release) {
    const char *object = "java/lang/Object";
    zip_writer zip = {0};
    add_class(&zip, release, 0, object, NULL);
    add_class(&zip, release, 0, "java/lang/String", object);
    add_class(&zip, release, 0, "java/lang/Throwable", object);
    add_class(&zip, release, JVM_INTERFACE, "java/lang/Cloneable", object);
    add_class(&zip, release, JVM_INTERFACE, "java/io/Serializable", object);
    const char *home = scratch_directory_in_memory();
    scratch_write_blob(home, "lib/rt.jar", zip_writer_finish(&zip));
    return home;
}
