/* Open work as data: each subtree is the moves that lead to it. A checkpoint stores such a list,
 * and a cluster deals one out. */
#ifndef KITBOUND_BNB_SUBTREES_H
#define KITBOUND_BNB_SUBTREES_H

#include "bnb/stream.h"
#include "model/job_set.h"

typedef struct {
    int64_t bound;
    int rank; /* that is to search it */
    int depth;
    uint8_t moves[JOB_SET_CAPACITY];
} subtree;

/* In the order of a depth-first search. */
typedef struct {
    subtree *items; /* the owner frees them */
    size_t count;
    size_t room;
} subtree_list;

enum { EVERY_RANK = -1 };

bool subtrees_reserve(subtree_list *list, size_t room);

void subtrees_write(word_stream *stream, const subtree_list *list, int rank);
/* Appends them, as this rank's. */
void subtrees_read(word_stream *stream, subtree_list *list, int rank, int jobs);

/* Gives each rank that has none every other subtree of the rank that has most. */
void subtrees_deal(subtree_list *list, int ranks);

#endif
