/* Writes what a sweep keeps as the layers of a certificate. */
#ifndef KITBOUND_BNB_DRIVER_LAYER_WRITER_H
#define KITBOUND_BNB_DRIVER_LAYER_WRITER_H

#include "bnb/core/sweep.h"
#include "model/pieces.h"

typedef struct {
    sweep search;
    monitor watch; /* the sweep's own monitor */
    FILE *out;
    bool layer_is_empty;
} layer_writer;

/* A state is written as the first so many of: cost, from, to, slope and idle time. */
enum { PREFIX_NUMBERS = 2, SINGLE_MACHINE_NUMBERS = 4, SUFFIX_NUMBERS = 5 };

/* Writes the states of one set. The sweep's expand may call this on any thread. */
void layer_write_states(layer_writer *self, const uint64_t *open, const piece *states, size_t count,
                        int numbers, int64_t idle);

/* Writes one label as it is. With the numbers of the set it may not exceed MOST_NUMBERS_IN_LINE. */
enum { MOST_NUMBERS_IN_LINE = 256 };
void layer_write_label(layer_writer *self, const uint64_t *open, const int64_t *label, int words);

/* Starts the sweep under the writer's own monitor, which stops when `whole` runs out of time. */
void layer_writer_start(layer_writer *self, sweep_task task, monitor *whole);

/* Calls sweep_run, and marks the end of each layer in the file. */
int64_t layer_writer_run(layer_writer *self, int threads, int64_t nodes);

/* Reads or writes the sweep and the writer's own state, under the rules of sweep_transfer. */
void layer_writer_transfer(layer_writer *self, word_stream *stream);

#endif
