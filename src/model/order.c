#include "model/order.h"

#include <stdlib.h>
#include <string.h>

static void number_jobs(int *order, int count) {
    for (int job = 0; job < count; job++) {
        order[job] = job;
    }
}

/* A radix sort: qsort would spend a tenth of a second on the largest instance's machines. */
void order_by_key(int *order, int count, const int64_t *keys) {
    enum { DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS };
    int64_t least = INT64_MAX;
    int64_t greatest = INT64_MIN;
    for (int job = 0; job < count; job++) {
        least = min64(least, keys[job]);
        greatest = max64(greatest, keys[job]);
    }
    number_jobs(order, count);
    uint64_t range = (uint64_t)greatest - (uint64_t)least;
    for (unsigned shift = 0; shift < 64 && range >> shift != 0; shift += DIGIT_BITS) {
        int unsorted[PROBLEM_MAX_JOBS];
        uint8_t digits[PROBLEM_MAX_JOBS];
        int next[DIGITS + 1] = {0};
        for (int i = 0; i < count; i++) {
            unsorted[i] = order[i];
            digits[i] = (uint8_t)(((uint64_t)keys[order[i]] - (uint64_t)least) >> shift);
            next[digits[i] + 1]++;
        }
        for (int digit = 0; digit < DIGITS; digit++) {
            next[digit + 1] += next[digit];
        }
        for (int i = 0; i < count; i++) {
            order[next[digits[i]]++] = unsorted[i];
        }
    }
}

void order_sort(int *items, int count, const int64_t *keys) {
    int places[PROBLEM_MAX_JOBS];
    order_by_key(places, count, keys);
    for (int at = 0; at < count; at++) {
        places[at] = items[places[at]];
    }
    memcpy(items, places, (size_t)count * sizeof *items);
}

typedef struct {
    const wide_int *numerators;
    const int64_t *denominators;
} ratios;

static int compare_ratios(const void *left, const void *right, void *context) {
    const ratios *by = context;
    int a = *(const int *)left;
    int b = *(const int *)right;
    wide_int difference = (by->denominators[a] == 0) - (by->denominators[b] == 0);
    if (difference == 0) {
        difference =
            by->numerators[a] * by->denominators[b] - by->numerators[b] * by->denominators[a];
    }
    return difference == 0 ? a - b : (difference > 0) - (difference < 0);
}

void order_by_ratio(int *order, int count, const wide_int *numerators,
                    const int64_t *denominators) {
    number_jobs(order, count);
    qsort_r(order, (size_t)count, sizeof *order, compare_ratios,
            &(ratios){numerators, denominators});
}

void order_by_component(int *order, const problem *p, int machine) {
    int64_t keys[PROBLEM_MAX_JOBS];
    for (int job = 0; job < p->jobs; job++) {
        keys[job] = job_components(p, job)[machine];
    }
    order_by_key(order, p->jobs, keys);
}

/* Johnson's rule holds with setups once they are taken off the component time (Yoshida and Hitomi,
 * 1979): first the jobs that gain on the assembly machine, shortest lead first, then the others,
 * longest assembly first. */
int64_t johnson_key(const problem *p, int job, int machine) {
    int64_t lead = job_components(p, job)[machine] - p->setup[job];
    return lead < p->assembly[job] ? lead - 2 * MAX_VALUE : -p->assembly[job];
}

void order_at_random(int *order, int count, random_stream *random) {
    for (int i = 0; i < count; i++) {
        order[i] = i;
        order_swap(order, i, random_below(random, i + 1));
    }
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

void order_transfer(word_stream *stream, int *sequence, int jobs) {
    bool seen[PROBLEM_MAX_JOBS] = {false};
    for (int position = 0; position < jobs; position++) {
        stream_int(stream, &sequence[position], 0, jobs - 1);
        stream->failed = stream->failed || seen[sequence[position]];
        seen[sequence[position]] = true;
    }
}
