#include "ingest/inputs/scan.h"

#include "common/files.h"
#include "common/parallel.h"
#include "ingest/folder.h"

/* Files are read in batches of about this size, to bound memory. */
enum { BATCH_BYTES = 8 << 20 };

/* Workers write only into their own class's entry, and into memory that it was given. */
typedef struct {
    const tree_file *input;
    uint64_t *result; /* (type, blob) */
    char *bytes;
    digest content;
    str name, stream;
    char *room; /* for deflating; only a new class without a stream has it */
    bool is_new;
} class_reading;

typedef struct {
    const scan_options *options;
    const file_tree *tree;
    VEC(class_reading) classes;
} batch;

static str bytes_of(const class_reading *c) { return (str){c->bytes, c->input->size}; }

static void identify_range(job *worker, void *argument, size_t first, size_t end) {
    const batch *b = argument;
    codec state = {.job = worker};
    for (class_reading *c = b->classes.at + first; c < b->classes.at + end; c++) {
        c->stream = tree_read(&state, b->tree, c->input, c->bytes);
        c->content = digest_bytes(c->bytes, c->input->size);
        c->name =
            class_parse(worker, bytes_of(c), tree_origin(worker, b->tree, c->input))->info.name;
    }
}

static void prepare_range(job *worker, void *argument, size_t first, size_t end) {
    const batch *b = argument;
    codec state = {.job = worker};
    lowerer *w = lowerer_open(worker);
    ir_body ir = {.job = worker};
    for (class_reading *c = b->classes.at + first; c < b->classes.at + end; c++) {
        if (c->room)
            c->stream = (str){c->room, deflate_raw(&state, bytes_of(c), c->room)};
        if (!c->is_new || !b->options->checks_code)
            continue;
        class_file *file = class_parse(worker, bytes_of(c), tree_origin(worker, b->tree, c->input));
        for (uint32_t method = 0; method < file->info.methods.count; method++)
            lower_method(w, file, method, &ir);
    }
}

static blob_id store_class(store *s, const class_reading *c) {
    if (!c->is_new)
        return blobs_find(&s->classes, c->content);
    uint32_t size = (uint32_t)c->input->size;
    buffer blob = {0};
    buffer_add(s->job, &blob, (str){(const char *)&size, CLASS_BLOB_HEADER});
    buffer_add(s->job, &blob, c->stream);
    blob_id id = blobs_add(&s->classes, c->content, buffer_str(&blob));
    vec_free(s->job, &blob);
    return id;
}

static void read_batch(batch *b) {
    class_pool *pool = b->options->pool;
    job *j = pool->job;
    parallel_for(j, b->options->threads, b->classes.count, identify_range, b);
    vec_each (c, &b->classes) {
        c->is_new = !blobs_find(&pool->store->classes, c->content);
        if (c->is_new && !c->stream.at)
            c->room = mem_alloc(j, deflate_bound(c->input->size));
    }
    parallel_for(j, b->options->threads, b->classes.count, prepare_range, b);
    vec_each (c, &b->classes) {
        blob_id blob = store_class(pool->store, c);
        *c->result = pair_of(name_intern(&pool->store->symbols, c->name), blob);
        PAGED(j, &pool->origins, const char *, blob) = tree_origin(j, b->tree, c->input);
        mem_free(j, c->bytes, c->input->size);
        mem_free(j, c->room, deflate_bound(c->input->size));
    }
    b->classes.count = 0;
}

/* A row of the stamps table is an array of these. */
typedef struct {
    uint64_t stamp, result;
} stamped_class;

static db_key stamps_key(job *j, const char *path, bool is_scratch) {
    str place = is_scratch ? path_base(str_of(path)) : str_of(path_absolute(j, path));
    digest name = digest_bytes(place.at, place.size);
    return KEY(high_of(name.high), low_of(name.high), high_of(name.low), low_of(name.low));
}

static map read_stamps(store *s, const db_key *key) {
    map known = {0};
    str row = {0};
    db_get(s->db, TABLE_STAMPS, key_str(key), &row);
    for (size_t at = 0; at + sizeof(stamped_class) <= row.size; at += sizeof(stamped_class)) {
        stamped_class c;
        memcpy(&c, row.at + at, sizeof c);
        *map_at(s->job, &known, c.stamp >> 1) = c.result;
    }
    return known;
}

static void write_stamps(store *s, const db_key *key, const tree_files *files,
                         const uint64_t *results) {
    VEC(stamped_class) row = {0};
    for (uint32_t i = 0; i < files->count; i++)
        if (files->at[i].stamp)
            vec_push(s->job, &row, (stamped_class){files->at[i].stamp, results[i]});
    store_stamp(s, key_str(key), (str){(const char *)row.at, row.count * sizeof *row.at});
    vec_free(s->job, &row);
}

u64_vec scan_classes(const scan_options *options, const file_tree *tree, const tree_files *files) {
    store *s = options->pool->store;
    job *j = s->job;
    db_key key = stamps_key(j, tree->path, options->is_scratch);
    map known = read_stamps(s, &key);
    u64_vec results = {0};
    vec_reserve(j, &results, files->count);
    batch b = {.options = options, .tree = tree};
    size_t batch_bytes = 0, unknown = 0;
    vec_each (file, files) {
        uint64_t *result = &results.at[results.count++];
        if (!(*result = file->stamp ? map_get(&known, file->stamp >> 1) : 0)) {
            vec_push(j, &b.classes,
                     (class_reading){
                         .input = file, .result = result, .bytes = mem_alloc(j, file->size)});
            batch_bytes += file->size;
            unknown++;
        }
        if (batch_bytes > BATCH_BYTES || (b.classes.count && results.count == files->count)) {
            read_batch(&b);
            batch_bytes = 0;
            job_progress(j, "classes read", results.count, files->count);
        }
    }
    if (options->remembers && unknown)
        write_stamps(s, &key, files, results.at);
    map_free(j, &known);
    vec_free(j, &b.classes);
    return results;
}
