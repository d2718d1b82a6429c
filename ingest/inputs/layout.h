/* What each file of a tree is for: in a plain jar, a multi-release one, a jmod, a war or a Spring
 * Boot jar, packed or not. Only the manifest is read to tell. */
#ifndef PTDB_INGEST_INPUTS_LAYOUT_H
#define PTDB_INGEST_INPUTS_LAYOUT_H

#include "ingest/inputs/file_tree.h"
#include "ingest/inputs/manifest.h"

typedef struct {
    manifest manifest;
    /* The tree's own classes, and from `own_count` on those of a launcher around them. */
    tree_files classes;
    uint32_t own_count;
    tree_files services; /* named from the root of the classes */
    tree_files archives;
    uint64_t size; /* of the manifest and all the files above */
    bool is_war, has_sources;
} layout;

/* `release` is the JDK's feature version, such as 17. Fails if one of the files is too large. */
layout layout_of(codec *state, const file_tree *tree, uint32_t release);
void layout_free(job *j, layout *parts);

#endif
