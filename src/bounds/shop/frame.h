/* What the bounds need to know of a shop's shape, worked out once. */
#ifndef KITBOUND_BOUNDS_SHOP_FRAME_H
#define KITBOUND_BOUNDS_SHOP_FRAME_H

#include "base/arena.h"
#include "bounds/assembly/prices.h"
#include "bounds/shop/twins.h"
#include "model/shop/limits.h"

typedef struct {
    const shop *shop;
    int64_t horizon;
    int64_t ceiling; /* above the cost of any schedule within the horizon */
    int *parents_first;
    int *by_machine;     /* the operations, those of one machine together */
    int *machine_firsts; /* by machine, and one more: where its operations begin in that list */
    /* By operation: its start if the product ends when it is due, and nothing waits on the way. */
    int64_t *on_time;
    window *widest;
    bool *has_parts;
    pair_list twins;
} shop_frame;

bool shop_frame_init(shop_frame *frame, const shop *s, arena *memory);

typedef struct {
    int64_t first;
    int64_t last;
    size_t row; /* after lay_out_rows: where the operation's entries begin in a table */
} step_range;

static inline int step_count(step_range steps) {
    return (int)(steps.last - steps.first + 1);
}

/* Starts are counted in steps of one cell from the operation's start on time. So a part that does
 * not wait has the same step as its parent, however long a cell is. The steps enclose the window.
 */
static inline step_range steps_of(const shop_frame *frame, int shift, const window *windows,
                                  int op) {
    return (step_range){(windows[op].earliest - frame->on_time[op]) >> shift,
                        -((frame->on_time[op] - windows[op].latest) >> shift), 0};
}

static inline int64_t start_of_step(const shop_frame *frame, int shift, int op, int64_t step) {
    return frame->on_time[op] + step * (INT64_C(1) << shift);
}

/* Gives each operation a row with an entry for each of its steps, and returns their total. */
size_t lay_out_rows(const shop_frame *frame, int shift, const window *windows, step_range *steps);

/* The most that lay_out_rows can return for a grid of so many cells. */
static inline size_t most_row_entries(const shop *s, int cells) {
    return (size_t)s->count * (size_t)(cells + 2);
}

#endif
