/* The four models of Pathumnakul (2000) in one: a single machine is a job shop whose products have
 * one operation each, and without tardiness rates there are no variables for lateness. */
#include "io/write/lp_syntax.h"
#include "io/write/writers.h"

static bool may_be_late(const shop *s, const objective *goal, int op) {
    return goal->uses_tardiness_rates && is_final(s, op);
}

static void write_objective(const shop_instance *instance, const objective *goal, FILE *stream) {
    const shop *s = &instance->values;
    lp_row row = lp_begin_objective(stream, instance->rate_decimals);
    for (int op = 0; op < s->count; op++) {
        lp_term(&row, s->operations[op].earliness, lp_single("early", op));
        if (may_be_late(s, goal, op)) {
            lp_term(&row, s->operations[op].tardiness, lp_single("late", op));
        }
    }
    lp_end_objective(&row);
}

/* Earliness is never negative, so this also keeps a part before its parent. */
static void write_due_time(const shop_instance *instance, const objective *goal, int op,
                           FILE *stream) {
    const shop *s = &instance->values;
    const operation *given = &s->operations[op];
    lp_row row = lp_begin_row(stream, lp_single("due", op), instance->time_decimals);
    lp_unit_term(&row, "+", lp_single("start", op));
    lp_unit_term(&row, "+", lp_single("early", op));
    if (may_be_late(s, goal, op)) {
        lp_unit_term(&row, "-", lp_single("late", op));
    }
    if (!is_final(s, op)) {
        lp_unit_term(&row, "-", lp_single("start", given->parent));
    }
    lp_end_row(&row, "=", (is_final(s, op) ? given->due : 0) - given->duration);
}

static bool share_a_machine(const void *context, int first, int second) {
    const shop *s = context;
    const operation *one = &s->operations[first];
    const operation *other = &s->operations[second];
    return one->machine == other->machine && one->duration > 0 && other->duration > 0;
}

void write_shop_lp(const shop_instance *instance, const objective *goal, FILE *stream) {
    const shop *s = &instance->values;
    int64_t horizon = shop_horizon(s);
    lp_write_key(stream, "operation", &instance->operation_names, s->count);
    write_objective(instance, goal, stream);
    for (int op = 0; op < s->count && !ferror(stream); op++) {
        write_due_time(instance, goal, op, stream);
        kb_decimal duration = {s->operations[op].duration, instance->time_decimals};
        for (int next = 0; next < s->count; next++) {
            if (next != op && share_a_machine(s, op, next)) {
                lp_write_separation(stream, "start", op, next, duration, horizon);
            }
        }
    }
    lp_finish(stream, s->count, share_a_machine, s);
}
