/* A set of orders with their costs. */
#ifndef KITBOUND_COMPANION_ASSEMBLY_POPULATION_H
#define KITBOUND_COMPANION_ASSEMBLY_POPULATION_H

#include "companion/assembly/metaheuristic.h"

typedef struct {
    int size;
    int jobs;
    int *orders;
    int64_t *costs;
} population;

/* Draws random orders. False if memory runs out or the monitor stops the method. */
bool population_init(population *members, trajectory *path, int size);

static inline int *population_order(const population *members, int member) {
    return &members->orders[(ptrdiff_t)member * members->jobs];
}

/* Replaces the member with the trajectory's order. */
void population_store(population *members, int member, const trajectory *path);

int population_worst(const population *members);

#endif
