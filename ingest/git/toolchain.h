/* The JDK and libraries that sources are compiled with. */
#ifndef PTDB_INGEST_GIT_TOOLCHAIN_H
#define PTDB_INGEST_GIT_TOOLCHAIN_H

#include "common/text.h"

typedef struct {
    const char *jdk;
    ptdb_strings libs;
} toolchain;

/* javac copies constants out of libraries, so a change to one may change any class. */
typedef struct {
    uint64_t stamp;    /* of the files' paths, sizes and times */
    uint64_t contents; /* the same on another machine that has the same files */
    uint32_t release;  /* the JDK's, such as 17 */
} toolchain_identity;

/* Reads the files only if their stamp is not that in `identity`. */
void toolchain_identify(job *j, const toolchain *t, toolchain_identity *identity);
/* All of javac's options but -d. They refer to files that it makes in `scratch`. */
string_vec toolchain_options(job *j, const toolchain *t, const char *scratch);
const char *toolchain_program(job *j, const toolchain *t, const char *name);

#endif
