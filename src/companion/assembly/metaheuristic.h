/* What the assembly metaheuristics share: an order under change, random numbers, parameters, and
 * the watch on the time. Every move is costed on the timeline. */
#ifndef KITBOUND_COMPANION_ASSEMBLY_METAHEURISTIC_H
#define KITBOUND_COMPANION_ASSEMBLY_METAHEURISTIC_H

#include "base/random.h"
#include "companion/parameters.h"
#include "heuristics/assembly/timeline.h"
#include "model/assembly/incumbent.h"

typedef struct {
    const problem *problem;
    incumbent *best;
    const double *parameters; /* in the order of the method's list */
    timeline timeline;
    random_stream random;
    arena memory; /* a method that runs out just returns */
    int64_t poll_at;
} trajectory;

typedef struct {
    const kb_parameter_info *parameters; /* until one without a name */
    void (*run)(trajectory *path);
} metaheuristic;

extern const metaheuristic vls_method, hts_method, ais_method, n_sa_method, n_psa_method,
    aa_sa_method, aa_psa_method, lz_hga_method, mzy_sa_method;

/* An order already in `best` is kept unless the method beats it. False when memory runs out. */
bool metaheuristic_run(const metaheuristic *method, const double *parameters, uint64_t seed,
                       incumbent *best);

/* Whether the method must stop. This is cheap enough to call for every move. */
bool trajectory_stopped(trajectory *path);

/* Each of these four changes the order, and offers the new one to the incumbent. */
void trajectory_set(trajectory *path, const int *sequence);
void trajectory_apply(trajectory *path, move change);
void trajectory_sort(trajectory *path, const int64_t *keys);
void trajectory_shuffle(trajectory *path);

/* Moves to the best order so far. */
void trajectory_resume(trajectory *path);

/* Applies the move if it lowers the cost. */
bool trajectory_try(trajectory *path, move change);

move trajectory_random_move(trajectory *path, move_kind kind);

/* A move, and the change in cost that it would make. */
typedef struct {
    move change;
    int64_t cost_change;
} candidate;

/* Keeps the move if it changes the cost by less than the one kept so far. */
void trajectory_compare(trajectory *path, move change, candidate *kept);

/* Calls trajectory_compare for every move of this kind from one position. */
void trajectory_compare_all(trajectory *path, move_kind kind, int from, candidate *kept);

/* Applies the candidate if it lowers the cost. */
bool trajectory_take(trajectory *path, candidate kept);

/* Makes the best move of this kind from one position, if it lowers the cost. */
bool trajectory_improve(trajectory *path, move_kind kind, int from);

/* Swaps each two neighbours, from the front, where that lowers the cost. */
void trajectory_swap_neighbours(trajectory *path);

#endif
