/* The tree of a shop's windows, as the search core sees it. A move takes one side of a split. */
#ifndef KITBOUND_BNB_WINDOWS_TREE_H
#define KITBOUND_BNB_WINDOWS_TREE_H

#include "bnb/core/tree.h"
#include "bounds/shop/node.h"

/* What the threads share. */
typedef struct {
    const shop_frame *frame;
    int most_cells;
    int height;                  /* TREE_MAX_HEIGHT at most */
    shop_evaluator **evaluators; /* by thread */
    const shop_node *start;      /* its windows hold a best schedule below the monitor's value */
    shop_node root;              /* `start`, narrowed for the cutoff of this pass */
    int64_t roots_made;
    /* The least bound of any node that lay too deep to be searched. */
    _Atomic int64_t abandoned;
} window_tables;

/* Copies `start` to the root, which undoes the narrowing of the last pass. */
void window_tables_reset(window_tables *tables);

typedef struct {
    window_tables *tables;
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
