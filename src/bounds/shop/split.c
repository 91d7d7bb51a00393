#include "bounds/shop/split.h"

#include "tuning/shop.h"

#include <math.h>
#include <string.h>

/* The rival is the operation that this one would have to move furthest to get clear of, and `time`
 * says how far. */
static shop_split worst_overlap(const shop_frame *frame, const int64_t *starts, int op) {
    const shop *s = frame->shop;
    int machine = s->operations[op].machine;
    shop_split worst = {.op = NO_OPERATION};
    for (int i = frame->machine_firsts[machine]; i < frame->machine_firsts[machine + 1]; i++) {
        int rival = frame->by_machine[i];
        int64_t back = operation_end(s, starts, op) - starts[rival];
        int64_t forth = operation_end(s, starts, rival) - starts[op];
        if (rival != op && min64(back, forth) > worst.time) {
            worst = (shop_split){op, rival, min64(back, forth), .prefers_later = forth < back};
        }
    }
    return worst;
}

shop_split split_a_pair(const shop_frame *frame, const int64_t *relaxed) {
    shop_split chosen = {.op = NO_OPERATION};
    for (int op = 0; op < frame->shop->count; op++) {
        shop_split own = worst_overlap(frame, relaxed, op);
        chosen = own.time > chosen.time ? own : chosen;
    }
    return chosen;
}

/* A split is worth most where the prices waver most, since that is where their bound is furthest
 * from a schedule. In a regular shop only a finish has a cost of its own. An operation takes its
 * parts along, so their work counts as its own. With times finer than the cells that would split
 * one window ever more finely, so there the parts count only while the operation wavers by a fair
 * share of their work. */
static double worth_of_splitting(const shop_tuner *tuner, window starts, int op, int64_t work) {
    const operation *each = &tuner->frame->shop->operations[op];
    double waver = shop_tuner_spread(tuner, op) +
                   SHOP_WEIGHT_OF_WIDTH * (double)(starts.latest - starts.earliest);
    double parts = (double)(work - each->duration);
    bool is_costed = shop_is_regular(tuner->frame->shop) && each->parent == NO_OPERATION;
    double rate =
        is_costed ? SHOP_WORTH_OF_A_FINISH * (double)each->tardiness : (double)each->earliness;
    parts = tuner->grid.shift > 0 ? fmin(parts, SHOP_PARTS_PER_WAVER * waver) : parts;
    return waver * ((double)each->duration + parts) * sqrt(rate + 1);
}

/* An overlap of a part counts for its parent too. Of two operations that overlap in the relaxed
 * timing, at least one has a window to split. */
shop_split split_a_window(const shop_tuner *tuner, const window *windows, const int64_t *relaxed) {
    const shop_frame *frame = tuner->frame;
    const shop *s = frame->shop;
    struct {
        int64_t work;
        bool overlaps;
    } subtrees[SHOP_MAX_OPERATIONS];
    memset(subtrees, 0, (size_t)s->count * sizeof *subtrees);
    shop_split chosen = {.op = NO_OPERATION, .rival = NO_OPERATION};
    double best = -1;
    for (int i = s->count - 1; i >= 0; i--) {
        int op = frame->parents_first[i];
        const operation *each = &s->operations[op];
        subtrees[op].work += each->duration;
        subtrees[op].overlaps |= worst_overlap(frame, relaxed, op).op != NO_OPERATION;
        if (!is_final(s, op)) {
            subtrees[each->parent].work += subtrees[op].work;
            subtrees[each->parent].overlaps |= subtrees[op].overlaps;
        }
        double score = worth_of_splitting(tuner, windows[op], op, subtrees[op].work);
        if (windows[op].latest > windows[op].earliest && score > best && subtrees[op].overlaps) {
            best = score;
            chosen.op = op;
        }
    }
    if (chosen.op != NO_OPERATION) {
        window starts = windows[chosen.op];
        int64_t margin = (starts.latest - starts.earliest) / SHOP_SPLIT_MARGIN;
        double mean = shop_tuner_mean_start(tuner, chosen.op);
        chosen.time = min64(max64((int64_t)floor(mean), starts.earliest + margin),
                            starts.latest - 1 - margin);
        chosen.prefers_later = mean > (double)chosen.time + 0.5;
    }
    return chosen;
}
