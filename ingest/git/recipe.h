/* A recipe is "PLAN:INPUTS", two hashes: how a version's classes were built, and from what.
 * Equal recipes give equal classes, so the second build can be left out.
 *
 * A version records its recipe as text, followed by a space and the driver's note if it has one. */
#ifndef PTDB_INGEST_GIT_RECIPE_H
#define PTDB_INGEST_GIT_RECIPE_H

#include "ingest/git/build.h"

enum { RECIPE_SIZE = 16 + 1 + 32 + 1 };

typedef struct {
    char text[RECIPE_SIZE];
} recipe;

/* Needs the build's inputs listed, and its toolchain identified. */
recipe recipe_of(job *j, const build *b);
/* `note` may be NULL. */
const char *recipe_with_note(job *j, const recipe *r, const char *note);

/* These take what a version records, which may be NULL. */
bool recipe_is(const char *text, const recipe *r);
const char *recipe_note(const char *text);
bool recipe_follows(const char *text, const build_plan *plan);

#endif
