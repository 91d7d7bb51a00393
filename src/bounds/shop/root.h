/* The bound on a whole shop. Its prices are tuned in stages, on ever finer grids and then with ever
 * more steps, so that an easy shop pays for no more than it needs. */
#ifndef KITBOUND_BOUNDS_SHOP_ROOT_H
#define KITBOUND_BOUNDS_SHOP_ROOT_H

#include "bounds/shop/node.h"
#include "tuning/shop.h"

enum { SHOP_MOST_CELLS = 1 << 14 };

typedef struct {
    shop_node node;
    time_grid finest;
    bool narrows; /* the windows; a certificate needs a bound from the prices alone */
    bool has_ended_a_stage;
    int steps_made;  /* in a stage that was stopped */
    int fine_stages; /* so far on the finest grid */
    int64_t bound;   /* at most the frame's ceiling, which says that there is no schedule */
} shop_root;

/* The cells of the finest grid, if there is memory enough. */
int shop_cells_wanted(const shop_frame *frame);

/* Without prices, the root counts as tuned from the start. */
bool shop_root_init(shop_root *root, const shop_frame *frame, int most_cells, bool narrows,
                    arena *memory);

/* Only schedules that cost less than the cutoff matter. */
static inline int64_t shop_cutoff(const shop_frame *frame, const monitor *watch) {
    return min64(watch->value, frame->ceiling);
}

/* Raises the monitor's bound to what a plant's windows show without prices, and returns that. */
int64_t shop_root_narrow(shop_root *root, const shop_frame *frame, monitor *watch);

/* Runs the next stage, or the rest of one that was stopped, and raises the monitor's bound. Returns
 * the bound of that stage's prices, which the evaluator then holds, or 0. */
int64_t shop_root_advance(shop_root *root, shop_evaluator *evaluator);

bool shop_root_is_tuned(const shop_root *root);

/* Whether the next stage should come before any local search, whatever its work. With many jobs on
 * one machine, the prices give a far better order than that search finds in the same time. */
bool shop_root_is_overdue(const shop_root *root, const shop_frame *frame);

/* The entries that the next stage will visit, roughly. */
int64_t shop_root_next_work(const shop_root *root, const shop_frame *frame);

#endif
