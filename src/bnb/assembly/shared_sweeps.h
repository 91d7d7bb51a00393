/* What another rank must know of a sweep, beside the prices, to expand its shards. */
#ifndef KITBOUND_BNB_ASSEMBLY_SHARED_SWEEPS_H
#define KITBOUND_BNB_ASSEMBLY_SHARED_SWEEPS_H

#include "bnb/assembly/solver.h"

/* Rank 0: from now on the passes, the beam and the tails use all ranks. */
void solver_share_sweeps(solver *self);

/* The other ranks' side of COMMAND_SWEEP. */
void solver_help_sweep(solver *self, word_stream *command);

#endif
