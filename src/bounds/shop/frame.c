#include "bounds/shop/frame.h"

#include "model/order.h"

#include <math.h>

static void group_by_machine(shop_frame *frame) {
    const shop *s = frame->shop;
    int64_t machines[SHOP_MAX_OPERATIONS];
    for (int op = 0; op < s->count; op++) {
        machines[op] = s->operations[op].machine;
        frame->machine_firsts[machines[op] + 1]++;
    }
    order_by_key(frame->by_machine, s->count, machines);
    for (int machine = 0; machine < s->machines; machine++) {
        frame->machine_firsts[machine + 1] += frame->machine_firsts[machine];
    }
}

static int64_t ceiling_of(const shop_frame *frame) {
    const shop *s = frame->shop;
    if (s->problem != NULL) {
        return problem_most_cost(s->problem) + 1;
    }
    int64_t ceiling = 1;
    for (int op = 0; op < s->count; op++) {
        const operation *each = &s->operations[op];
        int64_t wanted_by = is_final(s, op) ? each->due : frame->widest[each->parent].latest;
        ceiling += max64(
            cost_of_slack(each, wanted_by - operation_earliest_end(s, frame->widest, op)),
            is_final(s, op) ? cost_of_slack(each, frame->on_time[op] - frame->widest[op].latest)
                            : 0);
    }
    return ceiling;
}

/* About when the busiest machine could be done, if it took its operations as they can start. */
static int64_t end_of_work(const shop_frame *frame) {
    const shop *s = frame->shop;
    int64_t heads[SHOP_MAX_OPERATIONS];
    int by_head[SHOP_MAX_OPERATIONS];
    double ends[PLANT_MAX_STATIONS + 1] = {0};
    for (int op = 0; op < s->count; op++) {
        heads[op] = frame->widest[op].earliest;
    }
    order_by_key(by_head, s->count, heads);
    int64_t last = 0;
    for (const int *op = by_head; op < by_head + s->count; op++) {
        const operation *each = &s->operations[*op];
        double *end = &ends[each->machine];
        double stations = fmax(shop_stations(s, each->machine), 1);
        *end = fmax(*end, (double)heads[*op]) + (double)(each->setup + each->duration) / stations;
        last = max64(last, (int64_t)*end);
    }
    return last;
}

static void end_the_prices(shop_frame *frame) {
    const shop *s = frame->shop;
    const plant *site = shop_plant(s);
    /* By operation, until the end is added below: from its product's beginning to its start. */
    int64_t *leads = frame->last_useful;
    int64_t longest = 0;
    for (const plant_job *job = site->jobs; job < site->jobs + site->job_count; job++) {
        int64_t begin = INT64_MAX;
        for (int op = job->first; op < job->end; op++) {
            begin = min64(begin, frame->on_time[op] - s->operations[op].setup);
        }
        for (int op = job->first; op < job->end; op++) {
            leads[op] = frame->on_time[op] - begin;
            longest = max64(longest, leads[op] + s->operations[op].duration);
        }
    }
    frame->priced_until = min64(end_of_work(frame) + longest, frame->horizon);
    frame->grid_end = min64(frame->priced_until + longest, frame->horizon);
    for (int op = 0; op < s->count; op++) {
        frame->last_useful[op] = leads[op] + frame->priced_until;
    }
}

bool shop_frame_init(shop_frame *frame, const shop *s, arena *memory) {
    int64_t horizon = shop_horizon(s);
    *frame = (shop_frame){s, horizon, .priced_until = horizon, .grid_end = horizon};
    frame->parents_first = ARENA_ARRAY(memory, int, s->count);
    frame->by_machine = ARENA_ARRAY(memory, int, s->count);
    frame->machine_firsts = ARENA_ARRAY(memory, int, s->machines + 1);
    frame->on_time = ARENA_ARRAY(memory, int64_t, s->count);
    frame->last_useful = ARENA_ARRAY(memory, int64_t, s->count);
    frame->widest = ARENA_ARRAY(memory, window, s->count);
    frame->has_parts = ARENA_ARRAY(memory, bool, s->count);
    if (memory->failed) {
        return false;
    }
    group_by_machine(frame);
    shop_parents_first(s, frame->parents_first);
    widest_windows(s, frame->widest);
    for (int i = 0; i < s->count; i++) {
        int op = frame->parents_first[i];
        frame->on_time[op] = due_time(s, frame->on_time, op) - lead_time(&s->operations[op]);
        frame->last_useful[op] = horizon;
        if (!is_final(s, op)) {
            frame->has_parts[s->operations[op].parent] = true;
        }
    }
    frame->ceiling = ceiling_of(frame);
    if (shop_is_regular(s)) {
        end_the_prices(frame);
    }
    return s->problem != NULL ? least_gaps_init(&frame->gaps, shop_plant(s), memory)
                              : twins_find(&frame->twins, s, frame->parents_first, memory);
}

size_t lay_out_rows(const shop_frame *frame, int shift, const window *windows, step_range *steps) {
    size_t entries = 0;
    for (int op = 0; op < frame->shop->count; op++) {
        steps[op] = steps_of(frame, shift, windows, op);
        steps[op].row = entries;
        entries += (size_t)step_count(steps[op]);
    }
    return entries;
}
