/* AA-SA and AA-PSA (Allahverdi and Aydilek, 2015), from their outline in Allahverdi, Aydilek and
 * Aydilek (2016), section 4.1. The first order, the move and the form of the insertion are ours.
 * The values are the middle ones of those that section 4.4 tries around the originals. */
#include "companion/assembly/annealing.h"

enum { ROUNDS = ANNEALING_PARAMETER_COUNT };

#define OUTLINED_ANNEALING ANNEALING_PARAMETERS(0.1, 0.0001, 0.98, 50)

static const kb_parameter_info aa_sa_parameters[] = {OUTLINED_ANNEALING, END_OF_PARAMETERS};

static const kb_parameter_info aa_psa_parameters[] = {
    OUTLINED_ANNEALING,
    COUNT_PARAMETER("rounds", "in each, every job in turn moves to its best place", 12),
    END_OF_PARAMETERS,
};

static void propose_swap(trajectory *path, candidate *kept) {
    trajectory_compare(path, trajectory_random_move(path, MOVE_SWAP), kept);
}

static void run_aa_sa(trajectory *path) {
    int64_t keys[PROBLEM_MAX_JOBS];
    for (int job = 0; job < path->problem->jobs; job++) {
        keys[job] = path->problem->due[job] + longest_operation(path->problem, job);
    }
    trajectory_sort(path, keys);
    anneal(path, (annealing){.propose = propose_swap});
}

static bool reinsert_each_job(trajectory *path) {
    bool improved = false;
    for (int from = 0; from < path->problem->jobs && !trajectory_stopped(path); from++) {
        improved = trajectory_improve(path, MOVE_INSERT, from) || improved;
    }
    return improved;
}

static void run_aa_psa(trajectory *path) {
    run_aa_sa(path);
    for (int round = 0; round < path->parameters[ROUNDS] && reinsert_each_job(path); round++) {
    }
}

const metaheuristic aa_sa_method = {aa_sa_parameters, run_aa_sa};
const metaheuristic aa_psa_method = {aa_psa_parameters, run_aa_psa};
