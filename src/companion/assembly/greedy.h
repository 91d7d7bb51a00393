/* Heuristics that append, again and again, the job with the least score. */
#ifndef KITBOUND_COMPANION_ASSEMBLY_GREEDY_H
#define KITBOUND_COMPANION_ASSEMBLY_GREEDY_H

#include "base/monitor.h"
#include "model/assembly/state.h"

typedef struct {
    const problem *problem;
    const int *order; /* the placed jobs, then the others in their first order */
    int placed;
    int64_t loads[PROBLEM_MAX_MACHINES];
    int64_t end;
} greedy_state;

/* Of the job at `position` of the order. */
typedef double greedy_score(const greedy_state *state, int position);

/* Rearranges `order`. If the monitor stops it, the rest stays as it was. */
void greedy_build(const problem *p, greedy_score *score, int *order, monitor *watch);

/* Al-Anzi and Allahverdi (2006): when the job's components are done, and that plus its assembly. */
greedy_score score_a1, score_a2;

/* Framinan and Perez-Gonzalez (2017), equations 9 to 13. */
greedy_score score_fap;

#endif
