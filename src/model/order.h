/* Orders of jobs: sorting them by a key, and moving one. Ties go to the lower job number. */
#ifndef KITBOUND_MODEL_ORDER_H
#define KITBOUND_MODEL_ORDER_H

#include "base/random.h"
#include "base/stream.h"
#include "model/assembly/problem.h"

/* Fills `order` with 0 to count - 1, by rising key. There are PROBLEM_MAX_JOBS at most. */
void order_by_key(int *order, int count, const int64_t *keys);

/* Sorts the items by keys that go by place. Items of equal keys keep their order. */
void order_sort(int *items, int count, const int64_t *keys);

/* Fills `order` by rising numerator / denominator, compared exactly. A denominator of 0 is last. */
void order_by_ratio(int *order, int count, const wide_int *numerators, const int64_t *denominators);

void order_by_component(int *order, const problem *p, int machine);
/* Sorted by this key, the jobs end soonest if this is the only component machine. */
int64_t johnson_key(const problem *p, int job, int machine);

void order_at_random(int *order, int count, random_stream *random);

/* Takes the job at position `from` out, and puts it back so that it stands at position `to`. */
void order_insert(int *order, int from, int to);
void order_swap(int *order, int first, int second);

/* Reads or writes an order of all the jobs. Anything else fails the stream. */
void order_transfer(word_stream *stream, int *sequence, int jobs);

#endif
