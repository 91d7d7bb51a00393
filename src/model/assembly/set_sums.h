/* The loads, weight and span of any set of jobs, from a look-up for every four jobs. */
#ifndef KITBOUND_MODEL_ASSEMBLY_SET_SUMS_H
#define KITBOUND_MODEL_ASSEMBLY_SET_SUMS_H

#include "base/arena.h"
#include "model/assembly/state.h"
#include "model/job_set.h"

enum { SUMS_AT_ONCE = 4, MOST_SUMS = PROBLEM_MAX_MACHINES + 2 * SUMS_AT_ONCE };

typedef struct {
    const problem *problem;
    int width;
    int64_t *rows; /* [(four * 16 + subset) * width + sum] */
} set_sums;

bool set_sums_init(set_sums *table, const problem *p, arena *memory);

/* Fills `sums` with the set's load on each component machine, then its weight, then its span. */
static inline void set_sums_of(const set_sums *table, const uint64_t *set,
                               int64_t sums[MOST_SUMS]) {
    typedef int64_t several __attribute__((vector_size(SUMS_AT_ONCE * sizeof(int64_t))));
    int fours = (table->problem->jobs + 3) / 4;
    ptrdiff_t width = table->width;
    for (int first = 0; first < width; first += SUMS_AT_ONCE) {
        several sum = {0};
        const int64_t *row = &table->rows[first];
        uint64_t bits = 0;
        for (int four = 0; four < fours; four++, bits >>= 4U, row += 16 * width) {
            bits = four % 16 == 0 ? set[four / 16] : bits;
            sum += *(const several *)&row[(ptrdiff_t)(bits % 16) * width];
        }
        __builtin_memcpy(&sums[first], &sum, sizeof sum);
    }
}

#endif
