#include "ingest/containers/input_limits.h"

#include <inttypes.h>

void limit_size(job *j, const char *origin, uint64_t size, size_t limit, const char *what) {
    if (size > limit)
        fail(j, PTDB_BAD_INPUT, "%s: its %" PRIu64 " bytes are past the limit of %zu MiB for %s",
             origin, size, limit >> 20, what);
}

inflation_budget inflation_budget_for(uint64_t archive_size) {
    uint64_t limit = ((uint64_t)INFLATION_ALLOWED_MIB << 20) + INFLATION_RATIO * archive_size,
             ceiling = (uint64_t)INFLATION_CEILING_MIB << 20;
    return (inflation_budget){.limit = limit < ceiling ? limit : ceiling};
}

void inflation_spend(job *j, inflation_budget *budget, const char *origin, uint64_t size) {
    if (size > budget->limit - budget->spent)
        fail(j, PTDB_BAD_INPUT,
             "%s: the archive inflates past its limit of %" PRIu64 " MiB, which is %d MiB and %d "
             "times its size, up to %d GiB; if it is no zip bomb, unpack it first",
             origin, budget->limit >> 20, INFLATION_ALLOWED_MIB, INFLATION_RATIO,
             INFLATION_CEILING_MIB >> 10);
    budget->spent += size;
}
