#include "common/hash.h"

#include <xxhash.h>

uint64_t hash_bytes(const void *bytes, size_t size, uint64_t seed) {
    /* XXH3's own seeding derives a new secret for every long input. */
    uint64_t hash = XXH3_64bits(bytes, size);
    return seed ? hash_combine(seed, hash) : hash;
}

digest digest_bytes(const void *bytes, size_t size) {
    XXH128_hash_t hash = XXH3_128bits(bytes, size);
    return (digest){hash.low64, hash.high64};
}
