#include "ingest/git/repository.h"

#include "common/files.h"

static const char *last_error(void) {
    const git_error *error = git_error_last();
    return error ? error->message : "unknown error";
}

static void shut_down(void *unused) {
    (void)unused;
    git_libgit2_shutdown();
}

static void close_repository(void *git) { git_repository_free(git); }

int repository_try_open(job *j, const char *path, repository *out) {
    if (git_libgit2_init() < 0)
        fail(j, PTDB_FAILED, "cannot start libgit2: %s", last_error());
    job_defer(j, shut_down, NULL);
    int code = git_repository_open_ext(&out->git, path, 0, NULL);
    if (code)
        return code;
    job_defer(j, close_repository, out->git);
    const char *work_tree = git_repository_workdir(out->git);
    str top = str_of(work_tree ? work_tree : git_repository_path(out->git));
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
    if (code == GIT_EOWNER || strstr(last_error(), "safe.directory"))
        fail(j, PTDB_BAD_INPUT,
             "%s belongs to another user; if you trust it, run "
             "'git config --global --add safe.directory %s'",
             path, path_absolute(j, path));
    if (code == GIT_ENOTFOUND)
        fail(j, PTDB_BAD_INPUT,
             "%s is not a git repository; make one with 'git clone' or 'git init'", path);
    if (strstr(last_error(), "objectformat"))
        fail(j, PTDB_BAD_INPUT,
             "%s uses SHA-256, which this libgit2 cannot read; copy it into a SHA-1 repository "
             "with 'git fast-export --all' and 'git fast-import'",
             path);
    if (strstr(last_error(), "extension"))
        fail(j, PTDB_BAD_INPUT, "%s: %s; make a plain copy with 'git clone'", path, last_error());
    fail(j, PTDB_BAD_INPUT, "cannot open the repository %s: %s", path, last_error());
}

int repository_try_resolve(const repository *r, const char *revision, git_oid *commit) {
    git_object *named = NULL, *peeled = NULL;
    int code = git_revparse_single(&named, r->git, revision);
    if (!code)
        code = git_object_peel(&peeled, named, GIT_OBJECT_COMMIT);
    if (!code)
        *commit = *git_object_id(peeled);
    git_object_free(peeled);
    git_object_free(named);
    return code;
}

static bool is_shallow(const repository *r) { return git_repository_is_shallow(r->git) == 1; }

git_oid repository_resolve(job *j, const repository *r, const char *revision) {
    git_oid commit = {0};
    int code = repository_try_resolve(r, revision, &commit);
    if (!code)
        return commit;
    if (code != GIT_ENOTFOUND)
        fail(j, PTDB_BAD_INPUT, "'%s' names no commit of %s: %s", revision, r->path, last_error());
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
    bool partial = !git_repository_config(&config, r->git) &&
                   git_config_foreach(config, is_promisor, NULL) == 1;
    git_config_free(config);
    return partial;
}

void repository_check(job *j, const repository *r, int code, const char *what) {
    if (!code)
        return;
    const char *cause = str_copy(j, str_of(last_error()));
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

const char *oid_text(job *j, const git_oid *id) { return str_copy(j, str_of(git_oid_tostr_s(id))); }
