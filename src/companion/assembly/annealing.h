/* Simulated annealing with geometric cooling, for the five methods that use it. */
#ifndef KITBOUND_COMPANION_ASSEMBLY_ANNEALING_H
#define KITBOUND_COMPANION_ASSEMBLY_ANNEALING_H

#include "companion/assembly/metaheuristic.h"

/* An annealing method's parameters begin with these. */
enum { FIRST_TEMPERATURE, LAST_TEMPERATURE, COOLING, REPETITIONS, ANNEALING_PARAMETER_COUNT };

#define ANNEALING_PARAMETERS(first, last, cooling, repetitions)                                    \
    REAL_PARAMETER("first-temperature", "as a share of the cost", first, 1e-9, 1000),              \
        REAL_PARAMETER("last-temperature", "below which it ends", last, 1e-9, 1000),               \
        REAL_PARAMETER("cooling", "factor from one temperature to the next", cooling, 0.01,        \
                       0.999999),                                                                  \
        COUNT_PARAMETER("repetitions", "moves at each temperature", repetitions)

typedef struct {
    /* Compares moves with `kept`, which starts at the limit that a move has to beat. */
    void (*propose)(trajectory *path, candidate *kept);
    void (*after_level)(trajectory *path); /* may be NULL */
    int64_t scale; /* the cost that temperatures are a share of; 0 for the current cost */
} annealing;

/* Leaves the trajectory at the best order seen. */
void anneal(trajectory *path, annealing kind);

#endif
