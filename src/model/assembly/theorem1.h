/* Theorem 1 of Allahverdi, Aydilek and Aydilek (2016), for the exact search and for N-SA. */
#ifndef KITBOUND_MODEL_ASSEMBLY_THEOREM1_H
#define KITBOUND_MODEL_ASSEMBLY_THEOREM1_H

#include "model/assembly/problem.h"

/* Whether `second`, directly after `first`, may as well go before it.
 *
 * Its components are no longer and its setup no shorter, so it takes the assembly machine no later,
 * and the other's components are done within its assembly: the pair ends no later. The two
 * conditions on due dates make its span no longer, so the first position ends no later either. At
 * equal weights, the earlier due date then does best on the earlier end. */
static inline bool theorem1_favours_swap(const problem *p, int first, int second) {
    if (p->weight[first] != p->weight[second] || p->due[second] > p->due[first] ||
        p->setup[first] > p->setup[second] ||
        job_span(p, second) + p->due[first] > job_span(p, first) + p->due[second]) {
        return false;
    }
    for (int k = 0; k < p->machines; k++) {
        int64_t component = job_components(p, first)[k];
        if (job_components(p, second)[k] > component ||
            component > p->assembly[second] + p->setup[first]) {
            return false;
        }
    }
    return true;
}

#endif
