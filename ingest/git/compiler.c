#include "ingest/git/compiler.h"

#include "ingest/git/history.h"
#include "ingest/git/javac.h"
#include "ingest/git/recipe.h"

#include <stdlib.h>

/* Starting the driver takes about as long as two runs of javac on a small program. */
enum { COMMITS_WORTH_A_DRIVER = 4, SOURCES_WORTH_A_DRIVER = 200 };

/* On older JDKs it compiles every source, and saves only the start (see driver/Workspace.java). */
static bool driver_chooses(const build *b) { return b->identity.release >= 11; }

static bool wants_driver(const compiler *c, const build *b) {
    /* Only the javac command reads these. */
    const char *options = getenv("JDK_JAVAC_OPTIONS");
    if (options && *options)
        return false;
    uint32_t sources = 0;
    vec_each (entry, &b->inputs)
        sources += javac_is_source(entry);
    return c->driver || c->commits_left >= COMMITS_WORTH_A_DRIVER ||
           (driver_chooses(b) && sources >= SOURCES_WORTH_A_DRIVER);
}

typedef struct {
    const compiler *compiler;
    const build *child;
    const recorded_version *parent;
} adoption;

static void adopt(job *j, void *argument) {
    const adoption *a = argument;
    const repository *r = a->child->repository;
    git_oid commit = repository_resolve(j, r, a->parent->commit);
    build b = {.repository = r,
               .plan = a->child->plan,
               .tree = history_describe(j, r, &commit).tree,
               .identity = a->child->identity};
    if (build_list_inputs(j, &b))
        return;
    recipe expected = recipe_of(j, &b);
    if (recipe_is(a->parent->recipe, &expected))
        driver_adopt(j, a->compiler->driver, b.inputs, recipe_note(a->parent->recipe),
                     a->compiler->store, a->parent->name);
}

/* A shallow clone or a rewritten history may lack the parent's sources, which only costs time. */
static void try_to_adopt(job *j, adoption a) {
    job_outcome outcome;
    ptdb_status status = job_try(j, adopt, &a, &outcome);
    if (status != PTDB_OK && status != PTDB_BAD_INPUT)
        fail(j, status, "%s", outcome.message);
}

const char *compiler_run(job *j, compiler *c, build *b, const recorded_version *parent) {
    if (!wants_driver(c, b))
        return build_run(j, b);
    javac_require(j, &b->tools);
    if (!c->driver || c->driver_stamp != b->identity.stamp) {
        if (c->driver)
            driver_stop(c->driver);
        c->driver = driver_start(c->owner, j, &b->tools);
        c->driver_stamp = b->identity.stamp;
    }
    if (driver_chooses(b) && driver_is_blank(c->driver) && parent->commit &&
        recipe_note(parent->recipe))
        try_to_adopt(j, (adoption){c, b, parent});
    driver_result made;
    /* So it is always javac that says a commit does not compile, and why. */
    if (!driver_compile(j, c->driver, b->inputs, &made))
        return build_run(j, b);
    vec_push(j, &b->classes, made.classes);
    b->note = made.note;
    return NULL;
}
