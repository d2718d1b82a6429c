/* Opens a JDK image, and looks up classes and module descriptors in it. */
#include "ingest/containers/jimage.h"
#include "tests/fuzz/image_writer.h"
#include "tests/fuzz/targets.h"
#include "tests/support/memory.h"

#include <stdio.h>

static void write_seed(const char *name, test_blob image) {
    const char *path = test_format("%s/jimage/%s", fuzz_seeds(), name);
    FILE *file = fopen(path, "wb");
    if (!file || fwrite(image.data, 1, image.size, file) != image.size || fclose(file) != 0)
        fuzz_fault(path, "cannot write this seed");
}

void fuzz_jimage_prepare(void) {
    test_blob content = {0};
    blob_printf(&content, "The image's reader never looks inside a class.");
    write_seed("plain", image_write(content, false, 0));
    write_seed("compressed", image_write(content, true, content.size));
}

void fuzz_jimage(job *j, str input) {
    static const char *const names[] = {"java/lang/Object", "java/lang/Absent", "absent/C", "C"};
    jimage *image = jimage_of_bytes(j, "modules", input);
    for (size_t i = 0; i < COUNT_OF(names); i++)
        fuzz_touch(jimage_class(image, str_of(names[i])));
    str_vec descriptors = jimage_module_infos(image);
    vec_each (bytes, &descriptors)
        fuzz_touch(*bytes);
}
