#ifndef PTDB_STORE_COPY_H
#define PTDB_STORE_COPY_H

#include "store/store.h"

/* Fills a new database with what the store's versions need, and publishes it. Ids stay the same. */
void store_copy(store *s, database *into);

#endif
