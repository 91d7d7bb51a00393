/* Open work as data: each subtree is the moves that lead to it. */
#ifndef KITBOUND_BNB_CORE_SUBTREES_H
#define KITBOUND_BNB_CORE_SUBTREES_H

#include "base/stream.h"
#include "bnb/core/tree.h"

typedef struct {
    int64_t bound;
    int owner; /* who is to search it */
    int depth;
    int64_t moves[TREE_MAX_HEIGHT];
} subtree;

/* In the order of a depth-first search. */
typedef struct {
    subtree *items; /* the owner frees them */
    size_t count;
    size_t room;
    int height; /* of the tree, which the next describes too */
    bool has_wide_moves;
} subtree_list;

enum { EVERY_OWNER = -1 };

bool subtrees_reserve(subtree_list *list, size_t room);

void subtrees_write(word_stream *stream, const subtree_list *list, int owner);
/* Appends them, as this owner's. */
void subtrees_read(word_stream *stream, subtree_list *list, int owner);

#endif
