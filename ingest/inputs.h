/* Finding the class files of a path: a directory, an archive, or one class file. */
#ifndef PTDB_INGEST_INPUTS_H
#define PTDB_INGEST_INPUTS_H

#include "ingest/containers/zip.h"

typedef struct {
    const char *file; /* NULL in an archive */
    const zip_entry *entry;
    str name; /* from the input's root */
    size_t size;
    /* Changes whenever the content may have, and is known without reading it. 0 when the file is
     * so fresh that it could change again within the same tick of the clock. */
    uint64_t stamp;
} class_input;

typedef struct {
    const char *path;
    const zip_archive *archive;
    VEC(class_input) classes; /* in the archive's order, or by name */
    VEC(class_input) services;
} input;

input input_open(job *j, const char *path);
/* The file, or ARCHIVE!/ENTRY. */
const char *input_origin(job *j, const input *in, const class_input *c);
/* As zip_read. */
str input_read(codec *state, const input *in, const class_input *c, char *out);

#endif
