#include "companion/just_in_time/run.h"

#include "companion/just_in_time/limits.h"

#include <math.h>
#include <string.h>

bool run_stopped(shop_run *run) {
    enum { WORK_BETWEEN_POLLS = 20000 };
    if (++run->work < run->poll_at) {
        return false;
    }
    if (run->work >= run->work_limit || monitor_should_stop(run->watch)) {
        return true;
    }
    run->poll_at = run->work + WORK_BETWEEN_POLLS;
    return false;
}

int random_distance(random_stream *random, int most) {
    double draw = random_fraction(random);
    return (int)pow(most, draw * draw);
}

void copy_times(const shop *s, int64_t *to, const int64_t *from) {
    memcpy(to, from, (size_t)s->count * sizeof *to);
}

int64_t time_before_zero(const shop *s, const int64_t *starts) {
    int64_t first = 0;
    for (int op = 0; op < s->count; op++) {
        first = min64(first, starts[op]);
    }
    return -first;
}

int64_t run_offer(shop_run *run, int64_t *starts) {
    const shop *s = run->shop;
    int64_t shift = time_before_zero(s, starts);
    for (int op = 0; op < s->count; op++) {
        starts[op] += shift;
    }
    int64_t cost = shop_cost(s, starts);
    run->work += s->count;
    if (cost >= run->watch->value) {
        return cost;
    }
    fault_kind fault = shop_check(s, starts).kind;
    if (fault == FAULT_NONE) {
        monitor_lower_value(run->watch, cost);
    }
    bool least_late = run->watch->value == MONITOR_NO_VALUE && cost < run->best_cost;
    if (fault == FAULT_NONE || (fault == FAULT_LATE && least_late)) {
        copy_times(s, run->best, starts);
        run->best_cost = cost;
        run->poll_at = 0;
    }
    return cost;
}

shop run_copy_shop(shop_run *run) {
    shop copy = *run->shop;
    copy.operations = ARENA_ARRAY(&run->memory, operation, copy.count);
    if (copy.operations != NULL) {
        memcpy(copy.operations, run->shop->operations, (size_t)copy.count * sizeof(operation));
    }
    return copy;
}

shop_outcome shop_solve(const shop *s, const shop_method *method, const double *parameters,
                        uint64_t seed, monitor *watch, int64_t *starts) {
    shop_outcome outcome = {SHOP_SCHEDULED, NO_OPERATION, 0};
    if (s->allows_lateness) {
        monitor_raise_bound(watch, unavoidable_tardiness(s));
    } else if (lateness_is_certain(s, &outcome)) {
        return outcome;
    }
    shop_run run = {.shop = s,
                    .parameters = parameters,
                    .watch = watch,
                    .random = {seed},
                    .memory = arena_unlimited(),
                    .best_cost = INT64_MAX,
                    .work_limit = INT64_MAX};
    run.best = starts;
    method->run(&run);
    arena_free(&run.memory);
    if (run.memory.failed) {
        outcome.status = SHOP_OUT_OF_MEMORY;
    } else if (watch->value == MONITOR_NO_VALUE) {
        outcome = (shop_outcome){SHOP_UNKNOWN, shop_check(s, starts).op, 0};
    }
    return outcome;
}
