#include "bnb/subtrees.h"

#include "bnb/bnb.h"

#include <stdlib.h>

bool subtrees_reserve(subtree_list *list, size_t room) {
    if (room > list->room) {
        subtree *items = realloc(list->items, 2 * room * sizeof *items);
        if (items == NULL) {
            return false;
        }
        list->items = items;
        list->room = 2 * room;
    }
    return true;
}

/* A depth of 0 ends the list. */
static bool transfer(word_stream *stream, subtree *item, int jobs) {
    stream_int(stream, &item->depth, 0, jobs - 1);
    if (item->depth > 0) {
        stream_number(stream, &item->bound);
        stream_bytes(stream, item->moves, (size_t)item->depth);
    }
    return item->depth > 0;
}

void subtrees_write(word_stream *stream, const subtree_list *list, int rank) {
    for (size_t i = 0; i < list->count; i++) {
        if (rank == EVERY_RANK || list->items[i].rank == rank) {
            transfer(stream, &list->items[i], JOB_SET_CAPACITY);
        }
    }
    transfer(stream, &(subtree){0}, JOB_SET_CAPACITY);
}

static bool places_each_job_once(const subtree *item, int jobs) {
    job_set placed = {0, 0};
    for (int step = 0; step < item->depth && item->moves[step] < jobs; step++) {
        placed = job_set_with(placed, item->moves[step]);
    }
    return job_set_size(placed) == item->depth;
}

void subtrees_read(word_stream *stream, subtree_list *list, int rank, int jobs) {
    for (subtree item = {.rank = rank}; transfer(stream, &item, jobs);) {
        stream->out_of_memory = !subtrees_reserve(list, list->count + 1);
        if (stream->out_of_memory || !places_each_job_once(&item, jobs)) {
            stream->failed = true;
            return;
        }
        list->items[list->count++] = item;
    }
}

void subtrees_deal(subtree_list *list, int ranks) {
    int held[BNB_MAX_RANKS] = {0};
    for (size_t i = 0; i < list->count; i++) {
        held[list->items[i].rank]++;
    }
    for (int idle = 0; idle < ranks; idle++) {
        if (held[idle] > 0) {
            continue;
        }
        int richest = 0;
        for (int rank = 1; rank < ranks; rank++) {
            richest = held[rank] > held[richest] ? rank : richest;
        }
        int seen = 0;
        for (size_t i = 0; i < list->count; i++) {
            if (list->items[i].rank == richest && seen++ % 2 == 1) {
                list->items[i].rank = idle;
                held[idle]++;
                held[richest]--;
            }
        }
    }
}
