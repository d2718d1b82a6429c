#include "ingest/git/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { NO_INPUT = -1 };

/* git sets these for its hooks. They would point a build's git commands at the user's checkout. */
static bool names_a_repository(str name) {
    static const char *const NAMES[] = {"GIT_DIR",        "GIT_WORK_TREE",        "GIT_INDEX_FILE",
                                        "GIT_COMMON_DIR", "GIT_OBJECT_DIRECTORY", "GIT_PREFIX"};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++)
        if (str_is(name, NAMES[i]))
            return true;
    return false;
}

static str name_in(const char *setting) { return (str){setting, strcspn(setting, "=")}; }

static string_vec environment_with(job *j, const char *setting) {
    string_vec settings = {0};
    for (char **inherited = environ; inherited && *inherited; inherited++) {
        str name = name_in(*inherited);
        if (!names_a_repository(name) && !(setting && str_equal(name, name_in(setting))))
            vec_push(j, &settings, *inherited);
    }
    if (setting)
        vec_push(j, &settings, setting);
    vec_push(j, &settings, NULL);
    return settings;
}

static int redirect(posix_spawn_file_actions_t *actions, const process *p, int input) {
    int error = input == NO_INPUT ? posix_spawn_file_actions_addopen(actions, STDIN_FILENO,
                                                                     "/dev/null", O_RDONLY, 0)
                                  : posix_spawn_file_actions_adddup2(actions, input, STDIN_FILENO);
    if (!error)
        error = posix_spawn_file_actions_addopen(actions, STDOUT_FILENO, p->log,
                                                 O_WRONLY | O_CREAT | O_EXCL, 0666);
    if (!error)
        error = posix_spawn_file_actions_adddup2(actions, STDOUT_FILENO, STDERR_FILENO);
    return error ? error : posix_spawn_file_actions_addchdir_np(actions, p->directory);
}

/* Ignored signals stay ignored across exec, and shell pipelines rely on SIGPIPE. */
static int restore_signals(posix_spawnattr_t *attributes) {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGPIPE);
    sigaddset(&signals, SIGXFSZ);
    int error = posix_spawnattr_setsigdefault(attributes, &signals);
    return error ? error : posix_spawnattr_setflags(attributes, POSIX_SPAWN_SETSIGDEF);
}

static int start(pid_t *child, const process *p, int input, const char *const *environment) {
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    int error = posix_spawn_file_actions_init(&actions);
    if (error)
        return error;
    error = posix_spawnattr_init(&attributes);
    if (!error) {
        error = redirect(&actions, p, input);
        if (!error)
            error = restore_signals(&attributes);
        if (!error)
            error = posix_spawn(child, p->arguments[0], &actions, &attributes,
                                (char *const *)p->arguments, (char *const *)environment);
        posix_spawnattr_destroy(&attributes);
    }
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

/* The shell and the JVM report a signal as 128 plus its number. */
static int ending_signal(int status) {
    if (WIFSIGNALED(status))
        return WTERMSIG(status);
    int number = WEXITSTATUS(status) - 128;
    return number == SIGINT || number == SIGTERM || number == SIGKILL ? number : 0;
}

int process_run(job *j, const process *p) {
    const char *program = p->arguments[0];
    pid_t child = 0;
    int error = start(&child, p, NO_INPUT, environment_with(j, p->setting).at);
    if (error)
        fail(j, PTDB_FAILED, "cannot run %s: %s", program, strerror(error));
    int status = 0;
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR)
            fail(j, PTDB_FAILED, "cannot wait for %s: %s", program, strerror(errno));
    if (ending_signal(status))
        fail(j, PTDB_FAILED, "%s was stopped by signal %d; run the same command again to resume",
             program, ending_signal(status));
    return WEXITSTATUS(status);
}

bool companion_start(job *j, const process *p, companion *out) {
    string_vec environment = environment_with(j, p->setting);
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends))
        return false;
    pid_t child = 0;
    int error = start(&child, p, ends[1], environment.at);
    close(ends[1]);
    if (error)
        close(ends[0]);
    else
        *out = (companion){child, ends[0]};
    return !error;
}

const char *companion_ask(job *j, const companion *c, str question) {
    while (question.size) {
        ssize_t sent = send(c->socket, question.at, question.size, MSG_NOSIGNAL);
        if (sent >= 0)
            question = str_from(question, (size_t)sent);
        else if (errno != EINTR)
            return NULL;
    }
    buffer line = {0};
    while (!str_ends(buffer_str(&line), STR("\n"))) {
        char piece[1024];
        ssize_t got = recv(c->socket, piece, sizeof piece, 0);
        if (got > 0)
            buffer_add(j, &line, (str){piece, (size_t)got});
        else if (!got || errno != EINTR)
            return NULL;
    }
    line.count--;
    return buffer_text(j, &line);
}

void companion_stop(companion *c) {
    if (!c->id)
        return;
    close(c->socket);
    kill(c->id, SIGKILL);
    while (waitpid(c->id, NULL, 0) < 0 && errno == EINTR)
        continue;
    *c = (companion){0};
}
