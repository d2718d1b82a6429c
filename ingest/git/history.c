#include "ingest/git/history.h"

#include "ingest/git/excerpt.h"

typedef struct {
    const libgit *lib;
    git_revwalk *walk;
} held_walk;

static void free_walk(void *resource) {
    const held_walk *held = resource;
    held->lib->revwalk_free(held->walk);
}

static bool first_parent(const repository *r, git_oid *id) {
    git_commit *commit = NULL;
    bool found = !r->lib->commit_lookup(&commit, r->git, id) && r->lib->commit_parentcount(commit);
    if (found)
        *id = *r->lib->commit_parent_id(commit, 0);
    r->lib->commit_free(commit);
    return found;
}

/* The usual case, where `base` is on the first-parent chain. Unlike libgit2's walk this looks at
 * nothing older than `base`, so it works in a shallow clone. */
static bool follow_first_parents(job *j, const repository *r, git_oid base, git_oid tip,
                                 history *out) {
    while (oid_order(&tip, &base)) {
        vec_push(j, &out->commits, tip);
        if (!first_parent(r, &tip))
            return false;
    }
    return true;
}

static void walk_diverged(job *j, const repository *r, git_oid base, git_oid tip, history *out) {
    const char *what = "the commits of the range";
    git_revwalk *walk = NULL;
    repository_check(j, r, r->lib->revwalk_new(&walk, r->git), what);
    job_defer(j, free_walk, mem_copy(j, &(held_walk){r->lib, walk}, sizeof(held_walk)));
    repository_check(j, r, r->lib->revwalk_sorting(walk, GIT_SORT_TOPOLOGICAL), what);
    repository_check(j, r, r->lib->revwalk_simplify_first_parent(walk), what);
    repository_check(j, r, r->lib->revwalk_push(walk, &tip), what);
    repository_check(j, r, r->lib->revwalk_hide(walk, &base), what);
    out->commits.count = 0;
    git_oid id;
    for (int code = 0; (code = r->lib->revwalk_next(&id, walk)) != GIT_ITEROVER;) {
        repository_check(j, r, code, what);
        vec_push(j, &out->commits, id);
    }
}

static void reverse(history *h) {
    for (uint32_t low = 0, high = h->commits.count - 1; low < high; low++, high--) {
        git_oid held = h->commits.at[low];
        h->commits.at[low] = h->commits.at[high];
        h->commits.at[high] = held;
    }
}

static const char *or_head(job *j, str revision) {
    return revision.size ? str_copy(j, revision) : "HEAD";
}

history history_select(job *j, const repository *r, const char *revisions) {
    str text = str_of(revisions);
    size_t dots = str_find(text, STR(".."));
    history h = {.is_range = dots < text.size};
    if (!h.is_range) {
        vec_push(j, &h.commits, repository_resolve(j, r, revisions));
        return h;
    }
    if (str_starts(str_from(text, dots), STR("...")))
        fail(j, PTDB_BAD_INPUT, "'%s' is not a line of commits; write a range as A..B", revisions);
    const char *from = or_head(j, str_slice(text, 0, dots));
    const char *to = or_head(j, str_from(text, dots + 2));
    git_oid base = repository_resolve(j, r, from);
    git_oid tip = repository_resolve(j, r, to);
    if (!follow_first_parents(j, r, base, tip, &h)) {
        walk_diverged(j, r, base, tip, &h);
        if (!h.commits.count)
            fail(j, PTDB_BAD_INPUT, "%s is an ancestor of %s; did you mean %s..%s?", to, from, to,
                 from);
    }
    vec_push(j, &h.commits, base);
    reverse(&h);
    return h;
}

commit_summary history_describe(job *j, const repository *r, const git_oid *id) {
    const char *hash = oid_text(j, id);
    const char *what = text_format(j, "commit %s", hash);
    git_commit *commit = NULL;
    repository_check(j, r, r->lib->commit_lookup(&commit, r->git, id), what);
    libgit_defer_free(j, r->lib, commit);
    return (commit_summary){hash, excerpt_first_line(j, str_of(r->lib->commit_message(commit))),
                            *r->lib->commit_tree_id(commit)};
}
