/* Random just-in-time instances. A single machine is the shop with a product for each operation. */
#include "model/generator.h"

#include "model/order.h"

enum { LONGEST_DURATION = 10, MOST_VALUE_ADDED = 10 };

/* A product's operations stand together, each after its parent. */
static void draw_product(random_stream *stream, int first, int end, shop *s) {
    for (int op = first; op < end; op++) {
        operation *drawn = &s->operations[op];
        drawn->parent = op == first ? NO_OPERATION : first + random_below(stream, op - first);
        drawn->machine = random_below(stream, s->machines);
        drawn->duration = random_between(stream, 1, LONGEST_DURATION);
        drawn->earliness = random_between(stream, 1, MOST_VALUE_ADDED);
    }
    /* Holding an assembly costs more than holding all of its parts. */
    for (int op = end - 1; op > first; op--) {
        s->operations[s->operations[op].parent].earliness += s->operations[op].earliness;
    }
    operation *last = &s->operations[first];
    last->tardiness = random_between(stream, last->earliness, 2 * last->earliness);
}

/* A valid schedule in which the products follow each other, one level of the tree apart. Returns
 * its makespan. */
static int64_t schedule_in_turn(const shop *s, int64_t *starts) {
    int64_t turns[SHOP_MAX_OPERATIONS] = {0};
    int64_t products = 0;
    for (int op = 0; op < s->count; op++) {
        turns[op] = is_final(s, op) ? products++ : turns[s->operations[op].parent] - 1;
    }
    int order[SHOP_MAX_OPERATIONS];
    order_by_key(order, s->count, turns);
    int64_t free_at[PROBLEM_MAX_MACHINES] = {0};
    int64_t makespan = 0;
    for (int i = 0; i < s->count; i++) {
        int op = order[i];
        const operation *next = &s->operations[op];
        starts[op] = max64(starts[op], free_at[next->machine]);
        int64_t end = operation_end(s, starts, op);
        free_at[next->machine] = end;
        makespan = max64(makespan, end);
        if (!is_final(s, op)) {
            starts[next->parent] = max64(starts[next->parent], end);
        }
    }
    return makespan;
}

static void draw_due_dates(const generator_settings *settings, random_stream *stream, shop *s) {
    int64_t starts[SHOP_MAX_OPERATIONS] = {0};
    int64_t makespan = schedule_in_turn(s, starts);
    int64_t most_slack = makespan * settings->due_range / GENERATOR_ONE;
    for (int op = 0; op < s->count; op++) {
        if (is_final(s, op)) {
            s->operations[op].due = s->allows_lateness ? draw_due_date(settings, stream, makespan)
                                                       : operation_end(s, starts, op) +
                                                             random_between(stream, 0, most_slack);
        }
    }
}

bool generate_shop(const generator_settings *settings, shop *s) {
    if (!shop_init(s, settings->jobs, settings->machines)) {
        return false;
    }
    s->allows_lateness = !settings->forbids_lateness;
    random_stream stream = {settings->seed};
    for (int product = 0; product < settings->products; product++) {
        draw_product(&stream, product * s->count / settings->products,
                     (product + 1) * s->count / settings->products, s);
    }
    draw_due_dates(settings, &stream, s);
    return true;
}
