/* Which class file stands for each class of an application or a library. */
#ifndef PTDB_STORE_LISTING_H
#define PTDB_STORE_LISTING_H

#include "store/store.h"

/* (type_id, blob_id of the class file), ascending, each type once. */
typedef u64_vec listing;

blob_id listing_save(store *s, const listing *classes);
listing listing_read(store *s, blob_id id);
/* 0 when absent. */
blob_id listing_find(const listing *classes, type_id type);

#endif
