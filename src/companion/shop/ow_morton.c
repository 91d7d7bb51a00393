/* The dispatching rule of Ow and Morton (1989), from appendix B of Pathumnakul (2000). Rates are
 * per unit of duration, and the exponent is negative and scaled by the look-ahead: as printed,
 * priority would rise with slack. */
#include "companion/shop/single_machine.h"

#include "model/order.h"

#include <math.h>

/* `slack` is in units of the look-ahead. */
static double priority(const operation *job, double slack) {
    double duration = job->duration > 0 ? (double)job->duration : 0.5;
    double early = (double)job->earliness / duration;
    double late = (double)job->tardiness / duration;
    if (slack <= 0) {
        return late;
    }
    if (slack > 1 || early == 0) {
        return -early;
    }
    if (slack <= late / (early + late)) {
        return late * exp(-(early + late) / early * slack);
    }
    return pow(late - (early + late) * slack, 3) / (early * early);
}

void order_by_ow_morton(shop_run *run, double look_ahead, int *order) {
    const shop *s = run->shop;
    int64_t dues[SHOP_MAX_OPERATIONS];
    int64_t durations = 0;
    for (int job = 0; job < s->count; job++) {
        dues[job] = s->operations[job].due;
        durations += s->operations[job].duration;
    }
    order_by_key(order, s->count, dues); /* for whatever is left if it is stopped */
    double horizon = look_ahead * (double)max64(durations, 1) / s->count;
    int64_t now = 0;
    for (int placed = 0; placed < s->count && !run_stopped(run); placed++) {
        int best = placed;
        double highest = -INFINITY;
        for (int i = placed; i < s->count; i++) {
            const operation *job = &s->operations[order[i]];
            double value = priority(job, (double)(job->due - now - job->duration) / horizon);
            if (value > highest || (value == highest && order[i] < order[best])) {
                highest = value;
                best = i;
            }
        }
        order_insert(order, best, placed);
        now += s->operations[order[placed]].duration;
        run->work += s->count - placed;
    }
}

static void run_ow_morton(shop_run *run) {
    int order[SHOP_MAX_OPERATIONS];
    int64_t starts[SHOP_MAX_OPERATIONS];
    order_by_ow_morton(run, run->parameters[0], order);
    offer_order(run, order, starts);
}

static const kb_parameter_info parameters[] = {LOOK_AHEAD_PARAMETER, END_OF_PARAMETERS};

const shop_method ow_morton_method = {parameters, run_ow_morton};
