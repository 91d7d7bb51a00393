/* A growing list of strings in one block of memory. All-zero bytes are an empty list. */
#ifndef KITBOUND_BASE_TEXT_LIST_H
#define KITBOUND_BASE_TEXT_LIST_H

#include <stdbool.h>
#include <stddef.h>

/* Makes room for `added` more items in an array that only this function allocates. NULL, with the
 * items as they were, when memory runs out. */
void *with_room(void *items, size_t count, size_t added, size_t item_size);

typedef struct {
    size_t count;
    size_t *offsets;
    char *bytes;
    size_t byte_count;
} text_list;

/* These copy the text, and are false when memory runs out. */
bool text_list_add(text_list *list, const char *text);
bool text_list_add_bytes(text_list *list, const char *bytes, size_t length);
bool text_list_add_all(text_list *list, const text_list *added);

/* The list's own copy of the text, or NULL if it has none. For many searches, use a text_index. */
const char *text_list_find(const text_list *list, const char *text);

void text_list_free(text_list *list);

/* The pointer is valid until the list grows. */
static inline const char *text_at(const text_list *list, size_t index) {
    return list->bytes + list->offsets[index];
}

/* A list's texts in sorted order, to find one quickly. */
typedef struct {
    const text_list *list;
    size_t *order; /* places in the list, sorted by text and then by place */
} text_index;

/* The list must not be empty. False when memory runs out. */
bool text_index_init(text_index *index, const text_list *list);
void text_index_free(text_index *index);

/* Gives the first place of the text in the list. False if it is not there. */
bool text_index_find(const text_index *index, const char *text, size_t *place);

#endif
