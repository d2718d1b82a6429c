#ifndef PTDB_COMMON_MACHINE_H
#define PTDB_COMMON_MACHINE_H

#include <stddef.h>

/* The memory that this process can have, page cache included: the machine's, or its cgroup's. */
size_t machine_memory(void);
/* Half of that, or of `ulimit -d` or `ulimit -v` if they are less. */
size_t machine_default_cap(void);
/* The least limit of the cgroups that `membership` lists, as /proc/self/cgroup does, and of their
 * ancestors under `mount`. SIZE_MAX when there is none. */
size_t machine_cgroup_limit(const char *membership, const char *mount);

#endif
