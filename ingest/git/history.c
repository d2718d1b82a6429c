#include "ingest/git/history.h"

#include "common/map.h"
#include "ingest/git/excerpt.h"

#define RANGE "the commits of the range"

static bool first_parent(const repository *r, git_oid *id) {
    git_commit *commit = NULL;
    bool found = !r->lib->commit_lookup(&commit, r->git, id) && r->lib->commit_parentcount(commit);
    if (found)
        *id = *r->lib->commit_parent_id(commit, 0);
    r->lib->commit_free(commit);
    return found;
}

/* The usual case, where `base` is on the first-parent chain. It reads nothing older. */
static bool follow_first_parents(job *j, const repository *r, git_oid base, git_oid tip,
                                 history *out) {
    while (oid_order(&tip, &base)) {
        vec_push(j, &out->commits, tip);
        if (!first_parent(r, &tip))
            return false;
    }
    return true;
}

typedef VEC(git_oid) commit_ids;

static uint64_t key_of(const git_oid *id) { return hash_bytes(id->id, GIT_OID_RAWSZ, 0) >> 1; }

/* Returns libgit2's error code. */
static int add_parents(job *j, const repository *r, git_oid id, commit_ids *out) {
    git_commit *commit = NULL;
    int code = r->lib->commit_lookup(&commit, r->git, &id);
    for (unsigned i = 0; !code && i < r->lib->commit_parentcount(commit); i++)
        vec_push(j, out, *r->lib->commit_parent_id(commit, i));
    r->lib->commit_free(commit);
    return code;
}

/* Unlike libgit2's walk, and like git's, this stops where a shallow clone ends. */
static map ancestors_of(job *j, const repository *r, git_oid id) {
    bool is_shallow = repository_is_shallow(j, r);
    map seen = {0};
    commit_ids waiting = {0};
    vec_push(j, &waiting, id);
    while (waiting.count) {
        id = vec_pop(&waiting);
        if ((*map_at(j, &seen, key_of(&id)))++)
            continue;
        int code = add_parents(j, r, id, &waiting);
        if (code != GIT_ENOTFOUND || !is_shallow)
            repository_check_commit(j, r, code, RANGE);
    }
    return seen;
}

/* Cuts the whole first-parent chain in `h` where it joins the history of `base`. */
static void keep_diverged(job *j, const repository *r, git_oid base, history *h) {
    map shared = ancestors_of(j, r, base);
    uint32_t own = 0;
    while (own < h->commits.count && !map_get(&shared, key_of(&h->commits.at[own])))
        own++;
    /* The chain ended at a root, or else at a commit that cannot be read. */
    if (own == h->commits.count)
        repository_check_commit(j, r, add_parents(j, r, vec_last(&h->commits), &(commit_ids){0}),
                                RANGE);
    h->commits.count = own;
    map_free(j, &shared);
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
    history h = {0};
    if (dots == text.size) {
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
        keep_diverged(j, r, base, &h);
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
    repository_check_commit(j, r, r->lib->commit_lookup(&commit, r->git, id), what);
    libgit_defer_free(j, r->lib, commit);
    return (commit_summary){hash, excerpt_first_line(j, str_of(r->lib->commit_message(commit))),
                            *r->lib->commit_tree_id(commit)};
}
