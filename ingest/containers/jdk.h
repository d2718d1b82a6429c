/* The classes of an installed JDK: lib/modules, or the jars of JDK 8. */
#ifndef PTDB_INGEST_CONTAINERS_JDK_H
#define PTDB_INGEST_CONTAINERS_JDK_H

#include "common/text.h"

typedef struct jdk jdk;

bool jdk_is_home(job *j, const char *home);
/* Fails with PTDB_BAD_INPUT unless `home` holds a JDK. */
jdk *jdk_open(job *j, const char *home);
/* The same for two copies of one JDK, wherever they are installed. */
uint64_t jdk_identity(const jdk *k);
/* The bytes last as long as the job. `at` is NULL when the JDK has no such class. */
str jdk_class(jdk *k, str name);
const char *jdk_origin(const jdk *k);
/* Its feature version, such as 17. */
uint32_t jdk_release(jdk *k);

typedef struct {
    str path, bytes;
} jdk_file;

typedef VEC(jdk_file) jdk_files;

/* The wanted files of its jars or, of an image, the wanted module descriptors. */
jdk_files jdk_files_matching(jdk *k, bool (*is_wanted)(str path));

#endif
