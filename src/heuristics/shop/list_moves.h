/* Random changes to a list of operations. An operation moves together with all that must then move
 * too, so every change keeps the list in an order that can be worked. */
#ifndef KITBOUND_HEURISTICS_SHOP_LIST_MOVES_H
#define KITBOUND_HEURISTICS_SHOP_LIST_MOVES_H

#include "base/random.h"
#include "heuristics/shop/timed_list.h"

typedef struct {
    timed_list *list;
    random_stream *random;
    int first; /* the last change has touched the places from here to before `end` */
    int end;
    int toggled; /* the operation whose station it has changed, or NO_PARENT */
    int *saved;  /* by place: the order before it */
    int *moving;
    int moving_count;
    bool *is_moving; /* by operation */
    int *merged;
} list_mover;

bool list_mover_init(list_mover *self, timed_list *list, random_stream *random, arena *memory);

/* Changes the list at or near a place from `first` to before `end`. */
void list_mover_change(list_mover *self, int first, int end);
void list_mover_undo(list_mover *self);

#endif
