#include "bnb/core/subtrees.h"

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

/* A byte each, if that is enough. */
static void transfer_moves(word_stream *stream, subtree *item, int height) {
    if (height > UINT8_MAX + 1) {
        stream_bytes(stream, item->moves, (size_t)item->depth * sizeof *item->moves);
        return;
    }
    uint8_t bytes[UINT8_MAX + 1];
    for (int step = 0; step < item->depth; step++) {
        bytes[step] = (uint8_t)item->moves[step];
    }
    stream_bytes(stream, bytes, (size_t)item->depth);
    for (int step = 0; step < item->depth; step++) {
        item->moves[step] = bytes[step];
    }
}

/* A depth of 0 ends the list. */
static bool transfer(word_stream *stream, subtree *item, int height) {
    stream_int(stream, &item->depth, 0, height - 1);
    if (item->depth > 0) {
        stream_number(stream, &item->bound);
        transfer_moves(stream, item, height);
    }
    return item->depth > 0;
}

void subtrees_write(word_stream *stream, const subtree_list *list, int owner, int height) {
    for (size_t i = 0; i < list->count; i++) {
        if (owner == EVERY_OWNER || list->items[i].owner == owner) {
            transfer(stream, &list->items[i], height);
        }
    }
    transfer(stream, &(subtree){0}, height);
}

static bool is_path(const subtree *item, int height) {
    bool taken[TREE_MAX_HEIGHT] = {false};
    int step = 0;
    for (; step < item->depth && item->moves[step] < height && !taken[item->moves[step]]; step++) {
        taken[item->moves[step]] = true;
    }
    return step == item->depth;
}

void subtrees_read(word_stream *stream, subtree_list *list, int owner, int height) {
    for (subtree item = {.owner = owner}; transfer(stream, &item, height);) {
        stream->out_of_memory = !subtrees_reserve(list, list->count + 1);
        if (stream->out_of_memory || !is_path(&item, height)) {
            stream->failed = true;
            return;
        }
        list->items[list->count++] = item;
    }
}
