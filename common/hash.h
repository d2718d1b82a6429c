#ifndef PTDB_COMMON_HASH_H
#define PTDB_COMMON_HASH_H

#include <stddef.h>
#include <stdint.h>

/* Wide enough to stand for its content. */
typedef struct {
    uint64_t low, high;
} digest;

uint64_t hash_bytes(const void *bytes, size_t size, uint64_t seed);
digest digest_bytes(const void *bytes, size_t size);

/* Spreads the bits of an id or a pair of ids; a bijection. */
static inline uint64_t hash_u64(uint64_t value) {
    value = (value ^ value >> 32) * 0x9e3779b97f4a7c15U;
    value = (value ^ value >> 29) * 0xbf58476d1ce4e5b9U;
    return value ^ value >> 32;
}

static inline uint64_t hash_combine(uint64_t first, uint64_t second) {
    return hash_u64(hash_u64(first + 1) + second);
}

#endif
