/* What a plant's families are called. A new plan needs that to go on from the last one's setups. */
#ifndef KITBOUND_MODEL_PLANT_FAMILY_NAMES_H
#define KITBOUND_MODEL_PLANT_FAMILY_NAMES_H

#include "base/text_list.h"

#include <stdlib.h>

typedef struct {
    int machine;
    int family;
    double time; /* of a changeover to that family, in the sheet's unit */
} named_family;

typedef struct {
    text_list names;
    named_family *items; /* by name */
} family_list;

typedef struct {
    family_list present;
    family_list absent; /* the changeovers from families that no job has */
} family_names;

/* False when memory runs out. */
static inline bool family_list_add(family_list *list, const char *name, named_family added) {
    named_family *items = with_room(list->items, list->names.count, 1, sizeof added);
    if (items == NULL) {
        return false;
    }
    list->items = items;
    items[list->names.count] = added;
    return text_list_add(&list->names, name);
}

static inline void family_names_free(family_names *names) {
    text_list_free(&names->present.names);
    text_list_free(&names->absent.names);
    free(names->present.items);
    free(names->absent.items);
    *names = (family_names){0};
}

#endif
