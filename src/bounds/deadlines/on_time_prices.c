#include "bounds/deadlines/on_time_prices.h"

/* A job that cannot be late, or cannot be on time, or weighs nothing, needs no deciding. */
bool on_time_rules_init(on_time_rules *rules, const problem *p, arena *memory) {
    *rules = (on_time_rules){p,
                             {ARENA_ARRAY(memory, int64_t, p->jobs), p->deadline},
                             ARENA_ARRAY(memory, int64_t, p->jobs),
                             ARENA_ARRAY(memory, uint8_t, p->jobs)};
    int64_t horizon = problem_horizon(p);
    for (int job = 0; job < p->jobs && !memory->failed; job++) {
        int64_t start = job_release(p, job);
        rules->limits[ON_TIME][job] =
            min64(p->deadline[job], p->due[job] < horizon ? p->due[job] : NEVER);
        rules->first_uses[job] = job_first_use(p, job, start);
        bool is_lost = p->weight[job] == 0 || start + p->assembly[job] > p->due[job];
        uint8_t otherwise = is_lost ? LATE : UNDECIDED;
        rules->at_root[job] = rules->limits[ON_TIME][job] == p->deadline[job] ? ON_TIME : otherwise;
    }
    return !memory->failed;
}

void on_time_machine_starts(const on_time_rules *rules, const uint8_t *choices, int64_t *starts) {
    const problem *p = rules->problem;
    loads_at_start(p, starts);
    starts[p->machines] = NEVER;
    for (int job = 0; job < p->jobs; job++) {
        if (rules->limits[choices[job] == LATE ? LATE : ON_TIME][job] != NEVER) {
            starts[p->machines] = min64(starts[p->machines], rules->first_uses[job]);
        }
    }
}

wide_int on_time_bound(const on_time_rules *rules, const uint8_t *choices,
                       const time_prices *prices, wide_int *extra) {
    const problem *p = rules->problem;
    const time_price *end = prices->items + prices->count;
    int64_t starts[PROBLEM_MAX_MACHINES + 1];
    on_time_machine_starts(rules, choices, starts);
    wide_int bound = 0;
    for (const time_price *price = prices->items; price < end; price++) {
        bound -= (wide_int)price->rate * max64(price->time - starts[price->machine], 0);
    }
    for (int job = 0; job < p->jobs; job++) {
        wide_int charges[2] = {
            [ON_TIME] = 0, [LATE] = (wide_int)p->weight[job] << prices->precision};
        for (const time_price *price = prices->items; price < end; price++) {
            wide_int paid = (wide_int)price->rate * job_time_on(p, job, price->machine);
            for (int choice = ON_TIME; choice <= LATE; choice++) {
                bool pays = rules->limits[choice][job] != NEVER &&
                            on_time_need(rules, job, choice, price->machine) <= price->time;
                charges[choice] += pays ? paid : 0;
            }
        }
        extra[job] = charges[LATE] - charges[ON_TIME];
        bound += charges[choices[job] == UNDECIDED ? extra[job] < 0 : choices[job]];
    }
    return bound;
}
