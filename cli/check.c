#include "command.h"

const command CHECK_COMMAND = {.name = "check", .summary = "", .usage = "", .details = ""};
