/* Lists of the checker's states, and the least of them that covers the rest. */
#ifndef KITBOUND_BNB_CERTIFICATES_LAYERS_H
#define KITBOUND_BNB_CERTIFICATES_LAYERS_H

#include "certificate/checker.h"

#include <stdatomic.h>

typedef struct {
    state *items;
    size_t count;
    size_t capacity;
} state_list;

/* `bytes_left` is a budget that threads share. False when it, or the memory, runs out. */
bool state_list_add(state_list *list, const state *added, _Atomic int64_t *bytes_left);
void state_list_free(state_list *list, _Atomic int64_t *bytes_left);

/* How many states from `first` on have its open jobs. */
size_t state_list_group(const state_list *list, size_t first);

/* Sorts `all`, and adds to `kept` the undominated states of each set, or its lower envelope. */
bool state_list_reduce(const checker *c, state_list *all, state_list *kept,
                       _Atomic int64_t *bytes_left);

#endif
