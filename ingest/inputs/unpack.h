/* The bytes of an archive inside another, without much of the heap. */
#ifndef PTDB_INGEST_INPUTS_UNPACK_H
#define PTDB_INGEST_INPUTS_UNPACK_H

#include "ingest/containers/zip.h"

/* The bytes are checked against their CRC. They last as long as `j` and `outer` both do. */
str unpack_entry(job *j, const zip_archive *outer, const zip_entry *entry);

#endif
