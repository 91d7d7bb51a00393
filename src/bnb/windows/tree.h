/* The tree of a shop's windows, as the search core sees it. A move takes one side of a split.
 *
 * A plant may have a second tree, without prices. It branches on orders alone, so it ends a small
 * proof that prices cannot, as when much depends on the choice of stations. */
#ifndef KITBOUND_BNB_WINDOWS_TREE_H
#define KITBOUND_BNB_WINDOWS_TREE_H

#include "bnb/core/tree.h"
#include "bounds/shop/node.h"

typedef struct {
    tree shape;
    bool uses_prices;
    shop_node root; /* `start`, narrowed for the cutoff of this pass */
    int64_t roots_made;
} window_tree;

/* What the threads share. */
typedef struct {
    const shop_frame *frame;
    int most_cells;
    int height;                  /* TREE_MAX_HEIGHT at most */
    shop_evaluator **evaluators; /* by thread */
    const shop_node *start;      /* its windows hold a best schedule below the monitor's value */
    window_tree trees[MOST_DIRECTIONS];
    int tree_count;
    /* The least bound of any node that lay too deep to be searched. */
    _Atomic int64_t abandoned;
} window_tables;

/* Completes tables whose first members are set. False when memory runs out. */
bool window_tables_init(window_tables *tables, arena *memory);

/* Copies `start` to the roots, which undoes the narrowing of their last passes. */
void window_tables_reset(window_tables *tables);

typedef struct {
    window_tables *tables;
    window_tree *tree;
    shop_evaluator *evaluator;
    int64_t root_known;
    int depth_known; /* down to this depth, `path` follows from root number root_known by `moves` */
    int64_t moves[TREE_MAX_HEIGHT];
    ordered_pair decided[TREE_MAX_HEIGHT]; /* those of the nodes of `path` */
    shop_node path[TREE_MAX_HEIGHT];       /* [depth - 1] */
} window_walker;

/* The tables are not constant: the walkers narrow the root and lower `abandoned`. */
search_space window_space(window_tables *tables);

size_t window_walker_bytes(const shop *s, int cells);

#endif
