#include "model/order.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const int64_t *keys; /* the denominators, if there are numerators */
    const wide_int *numerators;
} sort_keys;

static wide_int ratio_difference(const sort_keys *by, int a, int b) {
    if (by->keys[a] == 0 || by->keys[b] == 0) {
        return (by->keys[a] == 0) - (by->keys[b] == 0);
    }
    return by->numerators[a] * by->keys[b] - by->numerators[b] * by->keys[a];
}

static int compare_jobs(const void *left, const void *right, void *context) {
    const sort_keys *by = context;
    int a = *(const int *)left;
    int b = *(const int *)right;
    wide_int difference =
        by->numerators == NULL ? (wide_int)by->keys[a] - by->keys[b] : ratio_difference(by, a, b);
    return difference == 0 ? a - b : (difference > 0) - (difference < 0);
}

static void sort_jobs(int *order, int count, sort_keys by) {
    for (int job = 0; job < count; job++) {
        order[job] = job;
    }
    qsort_r(order, (size_t)count, sizeof *order, compare_jobs, &by);
}

void order_by_key(int *order, int count, const int64_t *keys) {
    sort_jobs(order, count, (sort_keys){keys, NULL});
}

void order_by_ratio(int *order, int count, const wide_int *numerators,
                    const int64_t *denominators) {
    sort_jobs(order, count, (sort_keys){denominators, numerators});
}

void order_insert(int *order, int from, int to) {
    int job = order[from];
    if (from < to) {
        memmove(order + from, order + from + 1, (size_t)(to - from) * sizeof *order);
    } else {
        memmove(order + to + 1, order + to, (size_t)(from - to) * sizeof *order);
    }
    order[to] = job;
}

void order_swap(int *order, int first, int second) {
    int job = order[first];
    order[first] = order[second];
    order[second] = job;
}
