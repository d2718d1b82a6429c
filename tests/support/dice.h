/* Seeded random numbers that are the same on every machine (SplitMix64). C leaves the order of
 * arguments and initializers open, so roll at most once in an expression. */
#ifndef PTDB_TESTS_SUPPORT_DICE_H
#define PTDB_TESTS_SUPPORT_DICE_H

#include <assert.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
} test_dice;

static inline int dice_below(test_dice *dice, int bound) {
    assert(bound > 0);
    uint64_t mixed = dice->state += 0x9E3779B97F4A7C15U;
    mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EBU;
    return (int)((mixed ^ mixed >> 31) % (uint64_t)bound);
}

/* Both ends included. */
static inline int dice_between(test_dice *dice, int low, int high) {
    return low + dice_below(dice, high - low + 1);
}

static inline bool dice_percent(test_dice *dice, int percent) {
    return dice_below(dice, 100) < percent;
}

#endif
