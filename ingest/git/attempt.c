#include "ingest/git/attempt.h"

#include "ingest/git/history.h"

#include <stdio.h>

static const char *make_classes(job *j, attempt *a) {
    const char *problem = build_list_inputs(j, &a->build);
    if (problem)
        return problem;
    build *b = &a->build;
    if (!b->plan->command)
        toolchain_identify(j, &b->tools, &b->identity);
    recipe needed = recipe_of(j, b);
    if (recipe_is(a->parent->recipe, &needed)) {
        a->recipe = a->parent->recipe;
        return NULL;
    }
    if (recipe_is(a->broken.text, &needed))
        return "its sources are those of an earlier commit that did not build";
    uint64_t start = now_ms();
    problem = b->plan->command ? build_run(j, b) : compiler_run(j, a->compiler, b, a->parent);
    a->request.build_ms = now_ms() - start;
    if (problem)
        a->broken = needed;
    else
        a->recipe = recipe_with_note(a->compiler->owner, &needed, b->note);
    return problem;
}

static void record(job *j, void *argument) {
    attempt *a = argument;
    snprintf(a->name, sizeof a->name, "%s", record_version(j, a->directory, &a->request));
}

static const char *record_classes(job *j, attempt *a, const commit_summary *commit) {
    a->request.options.paths = (ptdb_strings){a->build.classes.at, a->build.classes.count};
    a->request.commit = commit->hash;
    a->request.subject = commit->subject;
    a->request.recipe = a->recipe;
    job_outcome *outcome = NEW(j, job_outcome);
    ptdb_status status = job_try(j, record, a, outcome);
    if (status != PTDB_OK && status != PTDB_BAD_INPUT)
        fail(j, status, "%s", outcome->message);
    return status == PTDB_OK ? NULL : outcome->message;
}

static void build_and_record(job *j, void *argument) {
    attempt *a = argument;
    commit_summary commit = history_describe(j, a->build.repository, &a->build.commit);
    a->build.tree = commit.tree;
    const char *problem = make_classes(j, a);
    /* Early commits may well lack a directory. In the last, it is more likely misspelt. */
    if (a->is_last && a->build.absent.count < a->build.plan->directories.count)
        vec_each (directory, &a->build.absent)
            job_warn(j, "there is no %s at commit %.10s", *directory, commit.hash);
    if (!problem)
        problem = record_classes(j, a, &commit);
    if (problem)
        snprintf(a->rejection, sizeof a->rejection, "%s",
                 text_format(j, "commit %.10s (%s): %s", commit.hash, commit.subject, problem));
}

void attempt_run(job *j, attempt *a) { job_nest(j, build_and_record, a); }
