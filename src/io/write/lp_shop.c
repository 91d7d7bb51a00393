/* The four models of Pathumnakul (2000) in one: a single machine is a job shop whose products have
 * one operation each, and without tardiness rates there are no variables for lateness. */
#include "io/write/lp_syntax.h"
#include "io/write/text_layout.h"
#include "io/write/writers.h"
#include "model/shop/periods.h"

/* A big M spans only one period, however far apart the due dates are. */
typedef struct {
    const shop *shop;
    shop_period periods[SHOP_MAX_OPERATIONS];
    lp_scale scale;
} shop_model;

static int64_t length_of(shop_period period) {
    return period.until - period.from;
}

/* A solver's errors grow with the numbers, so a remote period has a clock of its own. */
static int64_t origin_of(const shop_model *model, int op) {
    enum { REMOTE_FROM_LENGTHS = 100 };
    shop_period period = model->periods[op];
    return period.from / REMOTE_FROM_LENGTHS > length_of(period) ? period.from : 0;
}

static bool may_be_late(const shop *s, const objective *goal, int op) {
    return goal->uses_tardiness_rates && is_final(s, op);
}

static void write_objective(const shop_instance *instance, const objective *goal, lp_scale scale,
                            FILE *stream) {
    const shop *s = &instance->values;
    lp_row row = lp_begin_objective(stream, instance->rate_decimals, scale);
    for (int op = 0; op < s->count; op++) {
        lp_term(&row, s->operations[op].earliness, lp_single("early", op));
        if (may_be_late(s, goal, op)) {
            lp_term(&row, s->operations[op].tardiness, lp_single("late", op));
        }
    }
    lp_end_objective(&row);
}

/* Earliness is never negative, so this also keeps a part before its parent. */
static void write_due_time(const shop_model *model, const objective *goal, int op, FILE *stream) {
    const shop *s = model->shop;
    const operation *given = &s->operations[op];
    lp_row row =
        lp_begin_row(stream, lp_single("due", op), model->scale.time, lp_single("start", op));
    lp_unit_term(&row, "+", lp_single("early", op));
    if (may_be_late(s, goal, op)) {
        lp_unit_term(&row, "-", lp_single("late", op));
    }
    if (!is_final(s, op)) {
        lp_unit_term(&row, "-", lp_single("start", given->parent));
    }
    lp_end_row(&row, "=",
               (is_final(s, op) ? given->due - origin_of(model, op) : 0) - given->duration);
}

static void write_period(const shop_model *model, int op, FILE *stream) {
    shop_period period = model->periods[op];
    int64_t origin = origin_of(model, op);
    lp_row row =
        lp_begin_row(stream, lp_single("from", op), model->scale.time, lp_single("start", op));
    lp_end_row(&row, ">=", period.from - origin);
    row = lp_begin_row(stream, lp_single("until", op), model->scale.time, lp_single("start", op));
    lp_end_row(&row, "<=", period.until - origin - model->shop->operations[op].duration);
}

static bool may_collide(const void *context, int first, int second) {
    const shop_model *model = context;
    const operation *one = &model->shop->operations[first];
    const operation *other = &model->shop->operations[second];
    return one->machine == other->machine && one->duration > 0 && other->duration > 0 &&
           model->periods[first].from == model->periods[second].from;
}

static void choose_units(shop_model *model, int time_decimals, FILE *stream) {
    int64_t longest = 0;
    int64_t shortest = INT64_MAX;
    for (int op = 0; op < model->shop->count; op++) {
        int64_t duration = model->shop->operations[op].duration;
        longest = max64(longest, length_of(model->periods[op]));
        shortest = duration > 0 ? min64(shortest, duration) : shortest;
        if (origin_of(model, op) > 0) {
            fprintf(stream, "\\ %s counts from the file's time %s.\n", lp_single("start", op).text,
                    format_trimmed((kb_decimal){origin_of(model, op), time_decimals}).text);
        }
    }
    model->scale = lp_choose_scale(stream, time_decimals, longest, shortest);
}

bool write_shop_lp(const shop_instance *instance, const objective *goal, FILE *stream) {
    const shop *s = &instance->values;
    shop_model model = {.shop = s};
    bool has_several_periods = shop_find_periods(s, model.periods) > 1;
    lp_write_key(stream, "operation", &instance->operation_names, s->count);
    choose_units(&model, instance->time_decimals, stream);
    write_objective(instance, goal, model.scale, stream);
    for (int op = 0; op < s->count && !ferror(stream); op++) {
        write_due_time(&model, goal, op, stream);
        if (has_several_periods) {
            write_period(&model, op, stream);
        }
        for (int next = 0; next < s->count; next++) {
            if (next != op && may_collide(&model, op, next)) {
                lp_write_separation(stream, "start", op, next, model.scale.time,
                                    s->operations[op].duration, length_of(model.periods[op]));
            }
        }
    }
    lp_finish(stream, s->count, may_collide, &model, NULL);
    return !model.scale.is_delicate;
}
