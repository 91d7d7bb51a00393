/* Writes what a sweep keeps as the layers of a certificate. */
#ifndef KITBOUND_BNB_DRIVER_LAYER_WRITER_H
#define KITBOUND_BNB_DRIVER_LAYER_WRITER_H

#include "bnb/core/sweep.h"
#include "model/pieces.h"

typedef struct {
    sweep search;
    monitor watch; /* of the sweep */
    FILE *out;
    bool layer_is_empty;
} layer_writer;

/* How many of these a state has: cost, from, to, slope, and idle time. */
enum { PREFIX_NUMBERS = 2, SINGLE_MACHINE_NUMBERS = 4, SUFFIX_NUMBERS = 5 };

/* From the sweep's expand, on any thread. */
void layer_write_states(layer_writer *self, const uint64_t *open, const piece *states, size_t count,
                        int numbers, int64_t idle);

/* The task gets this writer's monitor, which ends with the time of `whole`. */
void layer_writer_start(layer_writer *self, sweep_task task, monitor *whole);

/* As sweep_run. */
int64_t layer_writer_run(layer_writer *self, int threads, int64_t nodes);

/* As sweep_transfer. */
void layer_writer_transfer(layer_writer *self, word_stream *stream);

#endif
