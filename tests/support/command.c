#include "tests/support/command.h"

#include "tests/support/memory.h"
#include "tests/support/scratch.h"

#include <criterion/criterion.h>
#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { COULD_NOT_START = 127, SIGNAL_BASE = 128 };

static int wait_for(pid_t child) {
    int status;
    while (waitpid(child, &status, 0) < 0)
        cr_assert_eq(errno, EINTR);
    return WIFEXITED(status) ? WEXITSTATUS(status) : SIGNAL_BASE + WTERMSIG(status);
}

static const char *text_of(const char *path) {
    test_blob content = scratch_read(path);
    return blob_text(&content);
}

command_result command_run(const char *directory, const char *const *arguments) {
    const char *captured = scratch_directory();
    const char *out = scratch_write(captured, "out", "");
    const char *err = scratch_write(captured, "err", "");

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, out, O_WRONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, err, O_WRONLY, 0);
    if (directory)
        posix_spawn_file_actions_addchdir_np(&actions, directory);
    pid_t child;
    int error =
        posix_spawnp(&child, arguments[0], &actions, NULL, (char *const *)arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error)
        return (command_result){COULD_NOT_START, "",
                                test_format("%s: %s", arguments[0], strerror(error))};

    int exit_code = wait_for(child);
    return (command_result){exit_code, text_of(out), text_of(err)};
}
