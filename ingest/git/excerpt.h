/* Short UTF-8 quotations from text of any length and encoding. As in git, a byte that is not
 * UTF-8 is read as Latin-1. */
#ifndef PTDB_INGEST_GIT_EXCERPT_H
#define PTDB_INGEST_GIT_EXCERPT_H

#include "common/text.h"

const char *excerpt_first_line(job *j, str text);
/* The first and last lines, each after a line feed and an indent. Compilers put the cause of a
 * failure first, and build tools put it last. */
const char *excerpt_log(job *j, str log);

#endif
