/* The best order of the jobs found so far, shared between threads. */
#ifndef KITBOUND_MODEL_ASSEMBLY_INCUMBENT_H
#define KITBOUND_MODEL_ASSEMBLY_INCUMBENT_H

#include "base/monitor.h"
#include "base/spinlock.h"
#include "model/plant/state.h"

typedef struct {
    const problem *problem;
    monitor *watch; /* holds the cost, up to the ceiling */
    int64_t cost;   /* above the ceiling while every order so far misses a deadline */
    spinlock lock;
    int *sequence;
    int *choices; /* of stations, by job; only in a plant */
} incumbent;

/* The incumbent starts empty, so offer an order before reading one. False when memory runs out. */
bool incumbent_init(incumbent *best, const problem *p, monitor *watch);
void incumbent_free(incumbent *best);

/* Keeps the order if it is better. It is costed here, so a fault in a search cannot report a
 * cost that no schedule has. */
void incumbent_offer(incumbent *best, const int *sequence);

/* Does the same with a choice of stations for each job, which may be NULL. Either function first
 * moves jobs forward as far as the precedences demand. */
void incumbent_offer_with(incumbent *best, const int *sequence, const int *choices);

void incumbent_copy(incumbent *best, int *sequence);
void incumbent_copy_with(incumbent *best, int *sequence, int *choices);

/* Gives the end of each position, and returns the cost. No other thread may be offering. */
int64_t incumbent_ends(const incumbent *best, int64_t *ends);

#endif
