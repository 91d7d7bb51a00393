#include "bnb/certificates/layers.h"

#include <stdlib.h>

bool state_list_add(state_list *list, const state *added, _Atomic int64_t *bytes_left) {
    if (list->count == list->capacity) {
        size_t more = list->capacity / 2 + 4;
        int64_t bytes = (int64_t)(more * sizeof(state));
        state *larger = atomic_fetch_sub(bytes_left, bytes) < bytes
                            ? NULL
                            : realloc(list->items, (list->capacity + more) * sizeof(state));
        if (larger == NULL) {
            return false;
        }
        *list = (state_list){larger, list->count, list->capacity + more};
    }
    list->items[list->count++] = *added;
    return true;
}

void state_list_free(state_list *list, _Atomic int64_t *bytes_left) {
    atomic_fetch_add(bytes_left, (int64_t)(list->capacity * sizeof(state)));
    free(list->items);
    *list = (state_list){0};
}

size_t state_list_group(const state_list *list, size_t first) {
    size_t end = first;
    while (end < list->count && list->items[end].open == list->items[first].open) {
        end++;
    }
    return end - first;
}

static int compare_states(const void *left, const void *right) {
    const state *a = left;
    const state *b = right;
    if (a->open != b->open) {
        return a->open < b->open ? -1 : 1;
    }
    int64_t difference = a->from != b->from ? a->from - b->from : a->cost - b->cost;
    return (difference > 0) - (difference < 0);
}

/* The group is sorted by time, so a state is needed if it is cheaper than all before it, and no
 * later one is cheaper by more than its delay can cost. */
static bool keep_undominated(const checker *c, const state *group, size_t count, state_list *kept,
                             _Atomic int64_t *bytes_left) {
    size_t first = kept->count;
    int64_t weight = count > 1 ? open_weight(c->problem, group->open) : 0;
    for (const state *next = group; next < group + count; next++) {
        if (kept->count > first && next->cost >= kept->items[kept->count - 1].cost) {
            continue;
        }
        for (; kept->count > first; kept->count--) {
            const state *last = &kept->items[kept->count - 1];
            if (next->cost + (next->from - last->from) * weight > last->cost) {
                break;
            }
        }
        if (!state_list_add(kept, next, bytes_left)) {
            return false;
        }
    }
    return true;
}

/* The lowest piece at `time`, and of equals the flattest; NULL if none is there. */
static const state *lowest_at(const state *group, size_t count, int64_t time) {
    const state *lowest = NULL;
    for (const state *piece = group; piece < group + count && piece->from <= time; piece++) {
        if (piece->to >= time) {
            int64_t saving =
                lowest == NULL ? 1 : state_cost_at(lowest, time) - state_cost_at(piece, time);
            lowest = saving > 0 || (saving == 0 && piece->slope < lowest->slope) ? piece : lowest;
        }
    }
    return lowest;
}

/* The last time up to which no other piece goes below this one. */
static int64_t lowest_until(const state *group, size_t count, const state *lowest, int64_t time) {
    int64_t until = lowest->to;
    for (const state *piece = group; piece < group + count && piece->from <= until; piece++) {
        int64_t from = max64(time, piece->from);
        if (from > piece->to) {
            continue;
        }
        int64_t excess = state_cost_at(piece, from) - state_cost_at(lowest, from);
        if (excess < 0) {
            until = from - 1;
        } else if (piece->slope < lowest->slope) {
            int64_t meets = from + excess / (lowest->slope - piece->slope);
            until = meets < piece->to ? min64(until, meets) : until;
        }
    }
    return until;
}

static bool keep_envelope(const state *group, size_t count, state_list *kept,
                          _Atomic int64_t *bytes_left) {
    size_t unstarted = 0;
    for (int64_t time = group->from;;) {
        const state *lowest = lowest_at(group, count, time);
        if (lowest != NULL) {
            state part = {group->open,
                          time,
                          lowest_until(group, count, lowest, time),
                          state_cost_at(lowest, time),
                          lowest->slope,
                          0};
            if (!state_list_add(kept, &part, bytes_left)) {
                return false;
            }
            time = part.to + 1;
            continue;
        }
        while (unstarted < count && group[unstarted].from <= time) {
            unstarted++;
        }
        if (unstarted == count) {
            return true;
        }
        time = group[unstarted].from;
    }
}

bool state_list_reduce(const checker *c, state_list *all, state_list *kept,
                       _Atomic int64_t *bytes_left) {
    if (all->count > 1) {
        qsort(all->items, all->count, sizeof(state), compare_states);
    }
    bool fits = true;
    for (size_t first = 0, count = 0; first < all->count && fits; first += count) {
        count = state_list_group(all, first);
        fits = c->backward ? keep_envelope(&all->items[first], count, kept, bytes_left)
                           : keep_undominated(c, &all->items[first], count, kept, bytes_left);
    }
    return fits;
}
