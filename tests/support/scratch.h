/* A checkpoint in a folder of its own. */
#ifndef KITBOUND_TESTS_SCRATCH_H
#define KITBOUND_TESTS_SCRATCH_H

#include "bnb/exact.h"

typedef struct {
    char folder[64];
    char path[96];
    checkpoint_plan plan; /* saves as often as it may */
} scratch_checkpoint;

void scratch_open(scratch_checkpoint *self);
void scratch_close(const scratch_checkpoint *self);

#endif
