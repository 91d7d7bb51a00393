#include "heuristics/assembly/lee_rules.h"

#include "base/arena.h"
#include "model/order.h"

/* The mean component time plus the assembly time, times the number of machines. */
static wide_int scaled_mean_time(const problem *p, int job) {
    return total_component_time(p, job) + (wide_int)job_span(p, job) * max64(p->machines, 1);
}

/* What the rule divides by the job's weight. */
static wide_int rule_time(lee_rule rule, const problem *p, int job) {
    if (rule == LEE_HWT) {
        return 1;
    }
    return rule == LEE_WSPT_MAX ? longest_component(p, job) + job_span(p, job)
                                : scaled_mean_time(p, job);
}

bool lee_rule_offer(lee_rule rule, incumbent *best) {
    const problem *p = best->problem;
    arena memory = arena_unlimited();
    int *order = ARENA_ARRAY(&memory, int, p->jobs);
    wide_int *times = ARENA_ARRAY(&memory, wide_int, p->jobs);
    if (!memory.failed) {
        if (rule == LEE_HEDD) {
            order_by_key(order, p->jobs, p->due);
        } else {
            for (int job = 0; job < p->jobs; job++) {
                times[job] = rule_time(rule, p, job);
            }
            order_by_ratio(order, p->jobs, times, p->weight);
        }
        incumbent_offer(best, order);
    }
    arena_free(&memory);
    return !memory.failed;
}

bool lee_rules_offer_all(incumbent *best) {
    for (lee_rule rule = 0; rule < LEE_RULE_COUNT; rule++) {
        if (!lee_rule_offer(rule, best)) {
            return false;
        }
    }
    return true;
}
