#include "heuristics/shop/single_machine.h"

#include "heuristics/acceptance.h"
#include "model/order.h"

#include <string.h>

int64_t time_as_thesis(const shop *s, const int *order, int64_t *starts, bool *late) {
    int64_t packed_end = 0;
    for (int job = 0; job < s->count; job++) {
        packed_end += s->operations[job].duration;
    }
    int64_t taken_from = INT64_MAX;
    int64_t cost = 0;
    *late = false;
    for (int i = s->count - 1; i >= 0; i--) {
        const operation *job = &s->operations[order[i]];
        int64_t end = max64(packed_end, min64(job->due, taken_from));
        starts[order[i]] = taken_from = end - job->duration;
        packed_end -= job->duration;
        cost += cost_of_slack(job, job->due - end);
        *late = *late || end > job->due;
    }
    return cost;
}

int64_t offer_order(shop_run *run, const int *order, int64_t *starts) {
    bool late = false;
    time_as_thesis(run->shop, order, starts, &late);
    return run_offer(run, starts);
}

/* Cheap moves for long runs of jobs without idle time, where optimal timing would shift hundreds of
 * jobs for each. Jobs change places while the gaps, and all jobs outside the stretch, stay put. */
typedef struct {
    const shop *shop;
    int order[SHOP_MAX_OPERATIONS];
    int64_t gaps[SHOP_MAX_OPERATIONS]; /* after each position */
    int64_t *starts;
} timed_sequence;

/* The change in cost if the jobs took the positions from `first` on. With `keeps` they do. */
static inline int64_t lay_out(timed_sequence *sequence, const int *jobs, int first, int count,
                              bool keeps) {
    int64_t time = sequence->starts[sequence->order[first]];
    int64_t change = 0;
    for (int i = 0; i < count; i++) {
        const operation *job = &sequence->shop->operations[jobs[i]];
        int64_t slack = job->due - job->duration;
        change += cost_of_slack(job, slack - time) -
                  cost_of_slack(job, slack - sequence->starts[jobs[i]]);
        if (keeps) {
            sequence->order[first + i] = jobs[i];
            sequence->starts[jobs[i]] = time;
        }
        time += job->duration + sequence->gaps[first + i];
    }
    return change;
}

void slide_jobs(shop_run *run, int64_t *starts, int64_t moves, double temperature) {
    int jobs = run->shop->count;
    timed_sequence sequence;
    sequence.shop = run->shop;
    sequence.starts = starts;
    shop_order_by_time(run->shop, starts, sequence.order);
    for (int i = 0; i < jobs; i++) {
        sequence.gaps[i] = i + 1 < jobs ? starts[sequence.order[i + 1]] -
                                              operation_end(run->shop, starts, sequence.order[i])
                                        : 0;
    }
    for (; moves > 0 && jobs > 1 && !run_stopped(run); moves--) {
        int count = (int)min64(1 + random_distance(&run->random, jobs), jobs);
        int first = random_below(&run->random, jobs - count + 1);
        int stretch[SHOP_MAX_OPERATIONS];
        memcpy(stretch, sequence.order + first, (size_t)count * sizeof *stretch);
        int from = random_below(&run->random, 2) * (count - 1);
        (random_below(&run->random, 2) ? order_swap : order_insert)(stretch, from,
                                                                    count - 1 - from);
        int64_t change = lay_out(&sequence, stretch, first, count, false);
        if (change <= 0 || change < annealing_limit(&run->random, temperature)) {
            lay_out(&sequence, stretch, first, count, true);
        }
        run->work += 4 + count / 2;
    }
}
