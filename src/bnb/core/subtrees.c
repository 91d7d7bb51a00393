#include "bnb/core/subtrees.h"

#include <limits.h>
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

/* Each move takes as few bytes as the tree allows, with the lowest byte first. */
static void transfer_moves(word_stream *stream, subtree *item, const subtree_list *list) {
    int width = list->has_wide_moves ? (int)sizeof(int64_t) : 1 + (list->height > UINT8_MAX + 1);
    uint8_t bytes[TREE_MAX_HEIGHT * sizeof(int64_t)];
    for (int at = 0; at < item->depth * width; at++) {
        bytes[at] = (uint8_t)((uint64_t)item->moves[at / width] >> (at % width * CHAR_BIT));
    }
    stream_bytes(stream, bytes, (size_t)item->depth * (size_t)width);
    for (int at = 0; at < item->depth * width && stream->reads; at++) {
        uint64_t lower = at % width > 0 ? (uint64_t)item->moves[at / width] : 0;
        item->moves[at / width] = (int64_t)(lower | (uint64_t)bytes[at] << (at % width * CHAR_BIT));
    }
}

/* A depth of 0 ends the list. */
static bool transfer(word_stream *stream, subtree *item, const subtree_list *list) {
    stream_int(stream, &item->depth, 0, list->height - 1);
    if (item->depth > 0) {
        stream_number(stream, &item->bound);
        transfer_moves(stream, item, list);
    }
    return item->depth > 0;
}

void subtrees_write(word_stream *stream, const subtree_list *list, int owner) {
    for (size_t i = 0; i < list->count; i++) {
        if (owner == EVERY_OWNER || list->items[i].owner == owner) {
            transfer(stream, &list->items[i], list);
        }
    }
    transfer(stream, &(subtree){0}, list);
}

static bool is_path(const subtree *item, const subtree_list *list) {
    bool taken[TREE_MAX_HEIGHT] = {false};
    for (const int64_t *move = item->moves; move < item->moves + item->depth; move++) {
        if (*move < 0 || (!list->has_wide_moves && (*move >= list->height || taken[*move]))) {
            return false;
        }
        taken[*move % TREE_MAX_HEIGHT] = true;
    }
    return true;
}

void subtrees_read(word_stream *stream, subtree_list *list, int owner) {
    for (subtree item = {.owner = owner}; transfer(stream, &item, list);) {
        stream->out_of_memory = !subtrees_reserve(list, list->count + 1);
        if (stream->out_of_memory || !is_path(&item, list)) {
            stream->failed = true;
            return;
        }
        list->items[list->count++] = item;
    }
}
