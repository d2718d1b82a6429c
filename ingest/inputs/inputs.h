/* Reads a version's application and libraries into the store. */
#ifndef PTDB_INGEST_INPUTS_INPUTS_H
#define PTDB_INGEST_INPUTS_INPUTS_H

#include "ingest/inputs/gather.h"

/* Fills in the listings of `record`, and returns what the application's packaging said. With no
 * paths in `options`, the application is the parent's. */
findings inputs_read(gatherer *g, const ptdb_ingest_options *options, const version_record *parent,
                     version_record *record);

#endif
