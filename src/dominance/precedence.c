#include "dominance/precedence.h"

/* Whether exchanging the two, wherever they stand, to put `early` first does no harm.
 *
 * With components no longer and the same assembly, no position ends later; without components a
 * shorter assembly will do as well. The heavier and more urgent job then gains at least what the
 * other loses. The relation is transitive, so such exchanges sort any sequence. */
static bool may_precede(const problem *p, int early, int late) {
    if (p->weight[early] < p->weight[late] || p->due[early] > p->due[late]) {
        return false;
    }
    for (int k = 0; k < p->machines; k++) {
        if (job_components(p, early)[k] > job_components(p, late)[k]) {
            return false;
        }
    }
    if (p->machines == 0) {
        return job_span(p, early) <= job_span(p, late);
    }
    return p->assembly[early] == p->assembly[late] && p->setup[early] == p->setup[late];
}

static bool are_alike(const problem *p, int one, int other) {
    return may_precede(p, one, other) && may_precede(p, other, one);
}

void precedences_find(precedences *found, const problem *p) {
    *found = (precedences){0};
    for (int early = 0; early < p->jobs; early++) {
        for (int late = 0; late < p->jobs; late++) {
            if (may_precede(p, early, late) && (early < late || !are_alike(p, early, late))) {
                found->before[late] = job_set_with(found->before[late], early);
                found->after[early] = job_set_with(found->after[early], late);
            }
        }
    }
}
