/* A JDK's lib/modules file.
 *
 * After a header come a perfect hash (a redirect table and an offset table), the resources'
 * attributes, a pool of strings, and the resources. A class is /MODULE/NAME.class, and the resource
 * /packages/PACKAGE lists the modules that have a package. */
#ifndef PTDB_INGEST_CONTAINERS_JIMAGE_H
#define PTDB_INGEST_CONTAINERS_JIMAGE_H

#include "ingest/containers/deflate.h"

typedef struct {
    codec codec;
    const char *path;
    uint32_t table_size;
    str index; /* everything before the resources */
    str redirects, offsets, attributes, strings, resources;
    buffer wanted, found;
} jimage;

jimage *jimage_open(job *j, const char *path);
/* The same for one in memory; `path` is for messages. */
jimage *jimage_of_bytes(job *j, const char *path, str file);
/* The bytes last as long as the job. `at` is NULL when the image has no such class. */
str jimage_class(jimage *image, str name);
/* The module-info.class of every module. */
str_vec jimage_module_infos(jimage *image);

#endif
