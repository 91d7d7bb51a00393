#include "heuristics/assembly/lee_rules.h"

#include "base/arena.h"
#include "heuristics/assembly/dispatch.h"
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

bool lee_rule_order(lee_rule rule, const problem *p, int *order) {
    if (rule == LEE_HEDD) {
        order_by_key(order, p->jobs, p->due);
        return true;
    }
    arena memory = arena_unlimited();
    wide_int *times = ARENA_ARRAY(&memory, wide_int, p->jobs);
    if (!memory.failed) {
        for (int job = 0; job < p->jobs; job++) {
            times[job] = rule_time(rule, p, job);
        }
        order_by_ratio(order, p->jobs, times, p->weight);
    }
    arena_free(&memory);
    return !memory.failed;
}

bool lee_rules_offer_all(incumbent *best) {
    int order[PROBLEM_MAX_JOBS];
    for (lee_rule rule = 0; rule < LEE_RULE_COUNT; rule++) {
        if (!lee_rule_order(rule, best->problem, order)) {
            return false;
        }
        dispatch_offer(best, order);
    }
    return true;
}
