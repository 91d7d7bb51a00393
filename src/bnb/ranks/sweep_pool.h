/* The master's commands to the owners of a sweep, and how the workers carry them out. */
#ifndef KITBOUND_BNB_RANKS_SWEEP_POOL_H
#define KITBOUND_BNB_RANKS_SWEEP_POOL_H

#include "bnb/ranks/shared_sweep.h"

/* All ranks add the same sweeps in the same order. The pool's fields up to `context` must be set,
 * and the pool must not be moved afterwards. False when memory runs out. */
bool sweep_pool_add(sweep_pool *self, sweep *layers, arena *memory);

/* The master begins to share the sweeps, among ranks that have so many threads each. It stops them
 * all before the workers leave. */
void sweep_pool_open(sweep_pool *self, const int *threads, int64_t least_records);
void sweep_pool_close(sweep_pool *self);

/* A worker carries out COMMAND_SWEEP. */
void sweep_pool_follow(sweep_pool *self, word_stream *command);

#endif
