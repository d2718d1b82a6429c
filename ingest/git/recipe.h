/* A recipe is "PLAN:INPUTS", two hashes: how a version's classes were built, and from what.
 * Equal recipes give equal classes, so the second build can be left out. */
#ifndef PTDB_INGEST_GIT_RECIPE_H
#define PTDB_INGEST_GIT_RECIPE_H

#include "ingest/git/build.h"

enum { RECIPE_SIZE = 16 + 1 + 32 + 1 };

typedef struct {
    char text[RECIPE_SIZE];
} recipe;

/* Needs the build's inputs listed. */
recipe recipe_of(job *j, const build *b);
/* `text` may be NULL. */
bool recipe_follows(const char *text, const build_plan *plan);

#endif
