/* Moves that let two neighbouring blocks of jobs trade places. Where setups depend on the order,
 * such a move changes only three of them, however long the blocks are. So nearly all can be ruled
 * out by those setups alone, as in the local search of Subramanian and Farias (2017). */
#ifndef KITBOUND_HEURISTICS_ASSEMBLY_BLOCK_MOVES_H
#define KITBOUND_HEURISTICS_ASSEMBLY_BLOCK_MOVES_H

#include "base/random.h"
#include "heuristics/assembly/plant_timeline.h"

/* [(1 + job) * (jobs + 1) + next]: all setups between two jobs. Row 0 is for the first job, and the
 * last column for none. NULL unless the problem has changeovers and is small enough. */
const float *block_setups_for(const problem *p, arena *memory);

/* Finds the best move that parts the job at this position from the one before it. False if none of
 * those that are tried gains. */
bool block_move_find(timeline *self, const float *setups, int position, random_stream *random,
                     block_move *found);

#endif
