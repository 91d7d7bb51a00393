/* N-SA and N-PSA: Allahverdi, Aydilek and Aydilek (2016), section 4.4. */
#include "companion/assembly/annealing.h"
#include "model/assembly/theorem1.h"

enum { ROUNDS = ANNEALING_PARAMETER_COUNT };

#define PUBLISHED_ANNEALING ANNEALING_PARAMETERS(0.15, 0.0002, 0.975, 50)

static const kb_parameter_info n_sa_parameters[] = {PUBLISHED_ANNEALING, END_OF_PARAMETERS};

static const kb_parameter_info n_psa_parameters[] = {
    PUBLISHED_ANNEALING,
    COUNT_PARAMETER("rounds", "in each, the best of all insertions is made", 12),
    END_OF_PARAMETERS,
};

static void apply_theorem1(trajectory *path) {
    const int *sequence = path->timeline.sequence;
    for (int i = 1; i < path->problem->jobs && !trajectory_stopped(path); i++) {
        if (theorem1_favours_swap(path->problem, sequence[i - 1], sequence[i])) {
            trajectory_apply(path, (move){MOVE_SWAP, i - 1, i});
        }
    }
}

static void propose_swap_or_insertion(trajectory *path, candidate *kept) {
    move change = trajectory_random_move(path, MOVE_SWAP);
    trajectory_compare(path, change, kept);
    change.kind = MOVE_INSERT;
    trajectory_compare(path, change, kept);
}

static void run_n_sa(trajectory *path) {
    int64_t keys[PROBLEM_MAX_JOBS];
    for (int job = 0; job < path->problem->jobs; job++) {
        keys[job] = longest_operation(path->problem, job);
    }
    trajectory_sort(path, keys);
    apply_theorem1(path);
    anneal(path, (annealing){.propose = propose_swap_or_insertion});
}

static bool make_best_insertion(trajectory *path) {
    candidate kept = {{MOVE_INSERT, 0, 0}, 0};
    for (int from = 0; from < path->problem->jobs && !trajectory_stopped(path); from++) {
        trajectory_compare_all(path, MOVE_INSERT, from, &kept);
    }
    return trajectory_take(path, kept);
}

static void run_n_psa(trajectory *path) {
    run_n_sa(path);
    apply_theorem1(path);
    for (int round = 0; round < path->parameters[ROUNDS] && make_best_insertion(path); round++) {
    }
    trajectory_swap_neighbours(path);
}

const metaheuristic n_sa_method = {n_sa_parameters, run_n_sa};
const metaheuristic n_psa_method = {n_psa_parameters, run_n_psa};
