#include "ingest/git/repository.h"

#include "common/files.h"

static void close_repository(void *resource) {
    const repository *r = resource;
    r->lib->repository_free(r->git);
}

int repository_try_open(job *j, const char *path, repository *out) {
    out->lib = libgit_load(j);
    int code = out->lib->repository_open_ext(&out->git, path, 0, NULL);
    if (code)
        return code;
    job_defer(j, close_repository, mem_copy(j, out, sizeof *out));
    const char *work_tree = out->lib->repository_workdir(out->git);
    str top = str_of(work_tree ? work_tree : out->lib->repository_path(out->git));
    if (top.size > 1 && str_ends(top, STR("/")))
        top.size--;
    out->path = str_copy(j, top);
    return 0;
}

repository repository_open(job *j, const char *path) {
    repository r = {0};
    if (!path_exists(path))
        fail(j, PTDB_BAD_INPUT,
             "%s: no such directory; --git needs a local repository, as 'git clone' makes", path);
    int code = repository_try_open(j, path, &r);
    if (!code)
        return r;
    /* libgit2 1.5 reports a foreign owner as a missing setting. */
    if (code == GIT_EOWNER || strstr(libgit_error(r.lib), "safe.directory"))
        fail(j, PTDB_BAD_INPUT,
             "%s belongs to another user; if you trust it, run "
             "'git config --global --add safe.directory %s'",
             path, path_absolute(j, path));
    if (code == GIT_ENOTFOUND)
        fail(j, PTDB_BAD_INPUT,
             "%s is not a git repository; make one with 'git clone' or 'git init'", path);
    if (strstr(libgit_error(r.lib), "objectformat"))
        fail(j, PTDB_BAD_INPUT,
             "%s uses SHA-256, which this libgit2 cannot read; copy it into a SHA-1 repository "
             "with 'git fast-export --all' and 'git fast-import'",
             path);
    if (strstr(libgit_error(r.lib), "extension"))
        fail(j, PTDB_BAD_INPUT, "%s: %s; make a plain copy with 'git clone'", path,
             libgit_error(r.lib));
    fail(j, PTDB_BAD_INPUT, "cannot open the repository %s: %s", path, libgit_error(r.lib));
}

int repository_try_resolve(const repository *r, const char *revision, git_oid *commit) {
    git_object *named = NULL, *peeled = NULL;
    int code = r->lib->revparse_single(&named, r->git, revision);
    if (!code)
        code = r->lib->object_peel(&peeled, named, GIT_OBJECT_COMMIT);
    if (!code)
        *commit = *r->lib->object_id(peeled);
    r->lib->object_free(peeled);
    r->lib->object_free(named);
    return code;
}

static bool is_shallow(const repository *r) { return r->lib->repository_is_shallow(r->git) == 1; }

git_oid repository_resolve(job *j, const repository *r, const char *revision) {
    git_oid commit = {0};
    int code = repository_try_resolve(r, revision, &commit);
    if (!code)
        return commit;
    if (code != GIT_ENOTFOUND)
        fail(j, PTDB_BAD_INPUT, "'%s' names no commit of %s: %s", revision, r->path,
             libgit_error(r->lib));
    if (is_shallow(r))
        fail(j, PTDB_BAD_INPUT,
             "unknown revision '%s' in %s, which is a shallow clone; 'git fetch --unshallow' "
             "brings the rest of the history",
             revision, r->path);
    fail(j, PTDB_BAD_INPUT,
         "unknown revision '%s' in %s; 'git log --oneline --all' lists its commits, and "
         "'git fetch' brings new ones",
         revision, r->path);
}

static int is_promisor(const git_config_entry *entry, void *unused) {
    (void)unused;
    str name = str_of(entry->name);
    return str_starts(name, STR("remote.")) && str_ends(name, STR(".promisor"));
}

static bool is_partial(const repository *r) {
    git_config *config = NULL;
    bool partial = !r->lib->repository_config(&config, r->git) &&
                   r->lib->config_foreach(config, is_promisor, NULL) == 1;
    r->lib->config_free(config);
    return partial;
}

void repository_check(job *j, const repository *r, int code, const char *what) {
    if (!code)
        return;
    const char *cause = str_copy(j, str_of(libgit_error(r->lib)));
    if (code == GIT_ENOTFOUND && is_partial(r))
        fail(
            j, PTDB_BAD_INPUT,
            "%s is a partial clone that lacks %s; 'git fetch --refetch --no-filter%s' completes it",
            r->path, what, is_shallow(r) ? " --unshallow" : "");
    if (code == GIT_ENOTFOUND && is_shallow(r))
        fail(j, PTDB_BAD_INPUT,
             "%s is a shallow clone that lacks %s; 'git fetch --unshallow' completes it", r->path,
             what);
    fail(j, PTDB_BAD_INPUT, "cannot read %s in %s: %s; 'git fsck' checks the repository", what,
         r->path, cause);
}

oid_digits oid_hex(const git_oid *id) {
    oid_digits hex = {{0}};
    for (size_t i = 0; i < GIT_OID_HEXSZ; i++)
        hex.text[i] = "0123456789abcdef"[id->id[i / 2] >> (i % 2 ? 0 : 4) & 0xf];
    return hex;
}

const char *oid_text(job *j, const git_oid *id) {
    oid_digits hex = oid_hex(id);
    return str_copy(j, str_of(hex.text));
}

int oid_order(const void *a, const void *b) {
    return memcmp(((const git_oid *)a)->id, ((const git_oid *)b)->id, GIT_OID_RAWSZ);
}
