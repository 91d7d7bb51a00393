#include "dominance/assembly/precedence.h"

/* Whether exchanging the two, wherever they stand, to put `early` first does no harm.
 *
 * With components no longer and the same assembly, no position ends later; without components or
 * parts a shorter assembly will do as well. The heavier and more urgent job then gains at least
 * what the other loses. The relation is transitive, so such exchanges sort any sequence.
 *
 * The first job's parts must come no later. The other then ends by when the first did, so its
 * deadline must be no earlier. It may have to wait for a machine that the first did not, but if all
 * jobs are assembled, some job up to that position has waited for the same load before. */
static bool may_precede(const problem *p, int early, int late) {
    if (p->weight[early] < p->weight[late] || p->due[early] > p->due[late] ||
        p->deadline[early] > p->deadline[late] || p->parts_ready[early] > p->parts_ready[late] ||
        job_visits(p, early, p->machines) != job_visits(p, late, p->machines)) {
        return false;
    }
    for (int k = 0; k < p->machines; k++) {
        if (job_time_on(p, early, k) > job_time_on(p, late, k) ||
            (job_visits(p, early, k) != job_visits(p, late, k) && !problem_has(p, ALL_ASSEMBLED))) {
            return false;
        }
    }
    if (p->machines == 0 && problem_has(p, PARTS_AT_HAND)) {
        return job_span(p, early) <= job_span(p, late);
    }
    return p->assembly[early] == p->assembly[late] && p->setup[early] == p->setup[late];
}

static bool are_alike(const problem *p, int one, int other) {
    return may_precede(p, one, other) && may_precede(p, other, one);
}

bool precedences_find(precedences *found, const problem *p, arena *memory) {
    *found = (precedences){p, ARENA_ARRAY(memory, job_set, p->jobs),
                           ARENA_ARRAY(memory, job_set, p->jobs)};
    for (int early = 0; early < p->jobs && !memory->failed; early++) {
        for (int late = 0; late < p->jobs; late++) {
            if (may_precede(p, early, late) && (early < late || !are_alike(p, early, late))) {
                job_set_add(&found->before[late], early);
                job_set_add(&found->after[early], late);
            }
        }
    }
    return !memory->failed;
}

int precedence_last_job(const precedences *pairs, const suffix *node, const job_list *open) {
    const problem *p = pairs->problem;
    for (int i = 0; i < open->count && p->machines == 0; i++) {
        int job = open->jobs[i];
        if (job_label_cost(p, job, node->open_span) == 0 &&
            !job_set_meets(&pairs->after[job], &node->open, p->jobs)) {
            return job;
        }
    }
    return -1;
}
