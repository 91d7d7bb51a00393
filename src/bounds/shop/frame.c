#include "bounds/shop/frame.h"

#include "model/order.h"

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

bool shop_frame_init(shop_frame *frame, const shop *s, arena *memory) {
    *frame = (shop_frame){.shop = s, .horizon = shop_horizon(s), .ceiling = 1};
    frame->parents_first = ARENA_ARRAY(memory, int, s->count);
    frame->by_machine = ARENA_ARRAY(memory, int, s->count);
    frame->machine_firsts = ARENA_ARRAY(memory, int, s->machines + 1);
    frame->on_time = ARENA_ARRAY(memory, int64_t, s->count);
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
        const operation *each = &s->operations[op];
        frame->on_time[op] = due_time(s, frame->on_time, op) - each->duration;
        if (!is_final(s, op)) {
            frame->has_parts[each->parent] = true;
        }
        int64_t wanted_by = is_final(s, op) ? each->due : frame->widest[each->parent].latest;
        frame->ceiling += max64(
            cost_of_slack(each, wanted_by - operation_earliest_end(s, frame->widest, op)),
            is_final(s, op) ? cost_of_slack(each, frame->on_time[op] - frame->widest[op].latest)
                            : 0);
    }
    return twins_find(&frame->twins, s, frame->parents_first, memory);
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
