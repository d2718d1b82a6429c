/* Opens an archive, sorts its files by purpose, and reads each. */
#include "ingest/inputs/layout.h"
#include "tests/fuzz/targets.h"

/* Larger claims take the same path, and would only slow the search. */
enum { LARGEST_READ = 1 << 16, RELEASE = 17 };

void fuzz_zip(job *j, str input) {
    codec state = {.job = j};
    zip_resembles(input);
    file_tree tree = tree_of_archive(j, zip_of_bytes(j, "fuzzed.jar", input));
    layout_of(&state, &tree, RELEASE);
    vec_each (file, &tree.files) {
        fuzz_touch(str_of(tree_origin(j, &tree, file)));
        if (file->size <= LARGEST_READ)
            mem_free(j, tree_contents(&state, &tree, file), file->size);
    }
}
