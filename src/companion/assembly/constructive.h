/* The constructive heuristics for total completion time that Framinan and Perez-Gonzalez (2017)
 * compare. They count a setup as part of its operation, and give ties to the earlier job. */
#ifndef KITBOUND_COMPANION_ASSEMBLY_CONSTRUCTIVE_H
#define KITBOUND_COMPANION_ASSEMBLY_CONSTRUCTIVE_H

#include "model/assembly/incumbent.h"

typedef enum {
    CONSTRUCT_TCK1,
    CONSTRUCT_TCK2,
    CONSTRUCT_S1,
    CONSTRUCT_S2,
    CONSTRUCT_S3,
    CONSTRUCT_A1,
    CONSTRUCT_A2,
    CONSTRUCT_FAP,
} construction;

/* Offers the heuristic's order to `best`. If the monitor stops it, the jobs not yet placed follow
 * in the order of S2. */
void construct(construction rule, incumbent *best);

#endif
