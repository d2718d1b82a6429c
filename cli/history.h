#ifndef PTDB_CLI_HISTORY_H
#define PTDB_CLI_HISTORY_H

#include "command.h"

/* ptdb log VAR */
exit_code history_of_variable(const invocation *call);

#endif
