/* The annealing of Mousavi, Zandieh and Yazdani, from its outline in Allahverdi, Aydilek and
 * Aydilek (2016), section 4.3: a normalised objective, a search among neighbours, and local search.
 * The form of each and all values are ours. */
#include "companion/assembly/annealing.h"

enum { NEIGHBOURS = ANNEALING_PARAMETER_COUNT };

static const kb_parameter_info parameters[] = {
    ANNEALING_PARAMETERS(0.05, 0.0002, 0.97, 40),
    SIZE_PARAMETER("neighbours", "random moves, of which the best is proposed", 3, 1),
    END_OF_PARAMETERS,
};

static void propose_best_of_a_few(trajectory *path, candidate *kept) {
    for (int i = 0; i < path->parameters[NEIGHBOURS] && !trajectory_stopped(path); i++) {
        move_kind kind = (move_kind)random_below(&path->random, 2);
        trajectory_compare(path, trajectory_random_move(path, kind), kept);
    }
}

static void reinsert_one_job(trajectory *path) {
    trajectory_improve(path, MOVE_INSERT, random_below(&path->random, path->problem->jobs));
}

static void run(trajectory *path) {
    trajectory_sort(path, path->problem->due);
    anneal(path,
           (annealing){propose_best_of_a_few, reinsert_one_job, timeline_cost(&path->timeline)});
}

const metaheuristic mzy_sa_method = {parameters, run};
