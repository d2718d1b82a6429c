/* Class paths as java takes them: elements between colons, each a path or a directory's wildcard.
 */
#ifndef PTDB_INGEST_INPUTS_CLASS_PATH_H
#define PTDB_INGEST_INPUTS_CLASS_PATH_H

#include "common/text.h"

/* The elements, with their wildcards kept. A path that exists is never split. Build tools list
 * directories that they had no reason to make, so a list may lack some, with a warning.
 * Fails when nothing that one of the `texts` names is there. */
string_vec class_path_split(job *j, ptdb_strings texts);
/* The element itself, or a wildcard's archives in sorted order. Empty when nothing is there. */
string_vec class_path_expand(job *j, const char *element);

#endif
