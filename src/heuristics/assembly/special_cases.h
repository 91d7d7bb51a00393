/* Instances in which one stage sets the pace: Theorems 1 and 2 of Framinan and Perez-Gonzalez
 * (2017) and their corollaries, here also with weights and setups. */
#ifndef KITBOUND_HEURISTICS_ASSEMBLY_SPECIAL_CASES_H
#define KITBOUND_HEURISTICS_ASSEMBLY_SPECIAL_CASES_H

#include "model/assembly/incumbent.h"

enum { SPECIAL_CASES_NEED = PLAIN_PROBLEM };

typedef enum {
    SPECIAL_NONE,
    /* Theorem 1: no job ever waits for the assembly machine. What is left is order scheduling,
     * which is still NP-hard. */
    SPECIAL_DOMINANT_COMPONENTS,
    /* Theorem 2: after the first job, the assembly machine never waits. */
    SPECIAL_DOMINANT_ASSEMBLY,
    /* Corollary 3: besides, the job with the least time per weight can start first, and every job
     * is late in any order. Sorting by time per weight is then optimal. */
    SPECIAL_SHORTEST_FIRST,
} special_case;

special_case special_case_of(const problem *p);

/* Whether Corollary 2 is exact: assembly is dominant and every job is late in any order. */
bool corollary2_applies(const problem *p);

/* Corollary 2: offers the best order that has one job first and the rest by time per weight. Where
 * that is exact it also raises the bound to the cost. False when memory runs out. */
bool corollary2_offer(incumbent *best);

#endif
