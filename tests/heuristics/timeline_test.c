#include "heuristics/assembly/timeline.h"
#include "model/order.h"
#include "support/sample.h"

#include <criterion/criterion.h>

/* Beyond the ceiling it goes on by how much the deadlines are missed. */
static int64_t checked_cost(const sample *drawn) {
    const problem *p = &drawn->problem;
    int64_t cost = problem_evaluate(p, drawn->order, NULL);
    cr_assert_eq(min64(cost, p->ceiling), plain_outcome(p, drawn->order, p->jobs).cost);
    return cost;
}

static void follow_random_moves(sample *drawn) {
    const problem *p = &drawn->problem;
    random_stream *random = &drawn->random;
    timeline line;
    cr_assert(timeline_init(&line, p, &drawn->memory));
    timeline_set(&line, drawn->order);
    for (int i = 0; i < 30; i++) {
        move change = {(move_kind)random_below(random, 2), 0, 0};
        change.from = random_below(random, p->jobs);
        change.to = random_below(random, p->jobs);
        int64_t before = checked_cost(drawn);
        (change.kind == MOVE_SWAP ? order_swap : order_insert)(drawn->order, change.from,
                                                               change.to);
        int64_t plain = checked_cost(drawn) - before;

        cr_assert(timeline_cost(&line) == before &&
                      timeline_change(&line, change, INT64_MAX) == plain &&
                      timeline_change(&line, change, plain + 1) == plain &&
                      timeline_change(&line, change, plain) >= plain &&
                      timeline_change(&line, change, plain - 5) >= plain - 5,
                  "seed %d", drawn->seed);
        timeline_apply(&line, change);
    }
    cr_assert_arr_eq(line.sequence, drawn->order, (size_t)p->jobs * sizeof(int));
}

Test(timeline, costs_every_move_as_the_plain_evaluation_does) {
    for_each_sample(2000, 1, 14, follow_random_moves);
    for_each_floor_sample(2000, 1, 14, follow_random_moves);
}
