/* All that the search knows of a problem.
 *
 * A move is a number that leads from a node to a child, whichever thread or run makes it. A problem
 * may have two trees over the same solutions, one for each direction. The problem itself reports
 * the solutions that it meets to the monitor. */
#ifndef KITBOUND_BNB_CORE_TREE_H
#define KITBOUND_BNB_CORE_TREE_H

#include "bnb/core/memo.h"
#include "bnb/core/sweep.h"

enum { TREE_MAX_HEIGHT = 512, MOST_DIRECTIONS = 2 };

typedef struct {
    int64_t bound;
    int64_t move;
} branch;

/* A walker is one thread's position in the tree: a node for each depth, with the root at 0. */
typedef struct {
    /* Returns NULL when memory runs out. */
    void *(*new_walker)(void *tables, int thread, memo_user *remembered, arena *memory);
    /* Makes the child of the node at `depth` the node at depth + 1. */
    void (*descend)(void *walker, int depth, int64_t move);
    /* Lists the children whose bounds are below the cutoff, for each of the height - depth
     * items 1 + extra_choices at most. */
    int (*expand)(void *walker, int depth, int64_t cutoff, branch *children);
    size_t label_bytes;  /* the size of a node's label in the memo; a multiple of 8 */
    bool has_wide_moves; /* if false, moves are below the height and none repeats along a path */
    int node_work;       /* the cost of a node, relative to one of the other direction */
    int extra_choices;

    /* Other ranks need these two, which may be NULL. The first reads or writes a root that its
     * expansion has changed. The second is the least bound of any node that was left unsearched. */
    void (*transfer_root)(void *walker, word_stream *stream);
    _Atomic int64_t *abandoned;
} tree;

/* One sweep that goes straight for the optimum, in a time that the number of sets limits. It takes
 * over once the passes have cost so much that it is the safer way. */
typedef struct {
    const layering *shape; /* NULL for the first direction's own sweep */
    const void *terms;
    double work; /* of the passes before it; 0 if the problem has no last resort */
} last_resort;

typedef struct {
    const tree *directions[MOST_DIRECTIONS]; /* the second may be NULL */
    const layering *layers[MOST_DIRECTIONS]; /* the same trees for a sweep; may be NULL */
    const void *terms[MOST_DIRECTIONS];
    last_resort last_resort;
    void *tables; /* what the walkers share */
    int height;
    int items;          /* how many a sweep puts in order; with a memo, equal to the height */
    int steps_per_node; /* a rough cost, which sets how often to look at the clock */
    bool uses_memo;
} search_space;

#endif
