/* What the bounds need to know of a shop's shape, worked out once. */
#ifndef KITBOUND_BOUNDS_SHOP_FRAME_H
#define KITBOUND_BOUNDS_SHOP_FRAME_H

#include "base/arena.h"
#include "bounds/assembly/prices.h"
#include "bounds/shop/gaps.h"
#include "bounds/shop/twins.h"
#include "model/shop/limits.h"

typedef struct {
    const shop *shop;
    int64_t horizon;
    /* Later time has no price. That is the horizon if waiting may pay, and otherwise about when the
     * work can be done, which is far sooner. */
    int64_t priced_until;
    int64_t grid_end; /* a product that begins at priced_until has ended by then */
    int64_t ceiling;  /* above the cost of any schedule within the horizon */
    int *parents_first;
    int *by_machine;     /* the operations, those of one machine together */
    int *machine_firsts; /* by machine, and one more: where its operations begin in that list */
    /* By operation: its start if the product ends when it is due, and nothing waits on the way. */
    int64_t *on_time;
    /* By operation: its start if nothing waits, and the product begins at priced_until. No later
     * start has a lower charge. */
    int64_t *last_useful;
    window *widest;
    bool *has_parts;
    pair_list twins;
    least_gaps gaps; /* in a plant */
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
 * not wait has the same step as its parent, however long a cell is. The steps enclose the window,
 * except that the last may stand for all later ones, if those are of no use. */
static inline step_range steps_of(const shop_frame *frame, int shift, const window *windows,
                                  int op) {
    int64_t first = (windows[op].earliest - frame->on_time[op]) >> shift;
    int64_t latest = min64(windows[op].latest, frame->last_useful[op]);
    return (step_range){first, max64(first, -((frame->on_time[op] - latest) >> shift)), 0};
}

static inline int64_t start_of_step(const shop_frame *frame, int shift, int op, int64_t step) {
    return frame->on_time[op] + step * (INT64_C(1) << shift);
}

/* How many of the grid's first cells may have a price. */
static inline int priced_cells(const shop_frame *frame, time_grid grid) {
    return shop_is_regular(frame->shop)
               ? (int)min64(frame->priced_until >> grid.shift, grid.cells - 1)
               : grid.cells;
}

/* Gives each operation a row with an entry for each of its steps, and returns their total. */
size_t lay_out_rows(const shop_frame *frame, int shift, const window *windows, step_range *steps);

/* The most that lay_out_rows can return for a grid of so many cells. */
static inline size_t most_row_entries(const shop *s, int cells) {
    return (size_t)s->count * (size_t)(cells + 2);
}

#endif
