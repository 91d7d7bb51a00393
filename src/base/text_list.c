#include "base/text_list.h"

#include <stdlib.h>
#include <string.h>

/* A block has room until its count needs one more binary digit, so no capacity has to be kept. */
void *with_room(void *items, size_t count, size_t added, size_t item_size) {
    size_t needed = count + added;
    return (count ^ needed) > count ? reallocarray(items, 2 * needed, item_size) : items;
}

bool text_list_add_bytes(text_list *list, const char *bytes, size_t length) {
    size_t *offsets = with_room(list->offsets, list->count, 1, sizeof *offsets);
    if (offsets == NULL) {
        return false;
    }
    list->offsets = offsets;
    char *block = with_room(list->bytes, list->byte_count, length + 1, 1);
    if (block == NULL) {
        return false;
    }
    list->bytes = block;
    if (length > 0) {
        memcpy(block + list->byte_count, bytes, length);
    }
    block[list->byte_count + length] = '\0';
    offsets[list->count++] = list->byte_count;
    list->byte_count += length + 1;
    return true;
}

bool text_list_add(text_list *list, const char *text) {
    return text_list_add_bytes(list, text, strlen(text));
}

bool text_list_add_all(text_list *list, const text_list *added) {
    bool has_room = true;
    for (size_t i = 0; has_room && i < added->count; i++) {
        has_room = text_list_add(list, text_at(added, i));
    }
    return has_room;
}

const char *text_list_find(const text_list *list, const char *text) {
    for (size_t i = 0; i < list->count; i++) {
        if (strcmp(text_at(list, i), text) == 0) {
            return text_at(list, i);
        }
    }
    return NULL;
}

void text_list_free(text_list *list) {
    free(list->offsets);
    free(list->bytes);
    *list = (text_list){0};
}

static int compare_places(const void *left, const void *right, void *context) {
    const text_index *index = context;
    size_t a = *(const size_t *)left;
    size_t b = *(const size_t *)right;
    int order = strcmp(text_at(index->list, a), text_at(index->list, b));
    return order != 0 ? order : (a > b) - (a < b);
}

bool text_index_init(text_index *index, const text_list *list) {
    *index = (text_index){list, calloc(list->count, sizeof *index->order)};
    if (index->order == NULL) {
        return false;
    }
    for (size_t place = 0; place < list->count; place++) {
        index->order[place] = place;
    }
    qsort_r(index->order, list->count, sizeof *index->order, compare_places, index);
    return true;
}

void text_index_free(text_index *index) {
    free(index->order);
    index->order = NULL;
}

bool text_index_find(const text_index *index, const char *text, size_t *place) {
    size_t low = 0;
    size_t high = index->list->count - 1;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (strcmp(text_at(index->list, index->order[middle]), text) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    *place = index->order[low];
    return strcmp(text_at(index->list, *place), text) == 0;
}
