/* Open work as data: each subtree is the moves that lead to it. */
#ifndef KITBOUND_BNB_CORE_SUBTREES_H
#define KITBOUND_BNB_CORE_SUBTREES_H

#include "base/stream.h"
#include "bnb/core/tree.h"

typedef struct {
    int64_t bound;
    int owner; /* the rank that is to search the subtree */
    int depth;
    int64_t moves[TREE_MAX_HEIGHT];
} subtree;

/* Subtrees in the order in which a depth-first search would visit them. */
typedef struct {
    subtree *items; /* whoever holds the list frees them */
    size_t count;
    size_t room;
    int height; /* of the tree; with has_wide_moves, it sets the bytes of a move */
    bool has_wide_moves;
} subtree_list;

enum { EVERY_OWNER = -1 };

bool subtrees_reserve(subtree_list *list, size_t room);

void subtrees_write(word_stream *stream, const subtree_list *list, int owner);
/* Appends the stream's subtrees to the list, and gives each this owner. */
void subtrees_read(word_stream *stream, subtree_list *list, int owner);

#endif
