/* Writes what a sweep keeps as the layers of a certificate. */
#ifndef KITBOUND_BNB_COMMON_LAYER_WRITER_H
#define KITBOUND_BNB_COMMON_LAYER_WRITER_H

#include "bnb/core/sweep.h"
#include "model/pieces.h"

typedef struct {
    sweep search;
    FILE *out;
    int threads;
    bool layer_is_empty;
} layer_writer;

/* How many of these a state has: cost, from, to, slope, and idle time. */
enum { PREFIX_NUMBERS = 2, LINE_NUMBERS = 4, SUFFIX_NUMBERS = 5 };

/* From the sweep's expand, on any thread. */
void layer_write_states(layer_writer *self, const uint64_t *open, const piece *states, size_t count,
                        int numbers, int64_t idle);

/* Runs the sweep. Returns the bound that it proves, or 0 if time or memory ran out. */
int64_t layer_write_all(layer_writer *self, sweep_task task);

#endif
