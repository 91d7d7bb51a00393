/* Variable local search: Framinan and Perez-Gonzalez (2017), section 4. */
#include "companion/assembly/constructive.h"
#include "companion/assembly/metaheuristic.h"

enum { ITERATIONS };

static const kb_parameter_info parameters[] = {
    [ITERATIONS] = COUNT_PARAMETER("iterations", "rounds of descent and perturbation", 100),
    END_OF_PARAMETERS,
};

static bool take_first_better_swap(trajectory *path) {
    for (int late = path->problem->jobs - 1; late > 0; late--) {
        for (int early = late - 1; early >= 0; early--) {
            if (trajectory_stopped(path)) {
                return false;
            }
            if (trajectory_try(path, (move){MOVE_SWAP, early, late})) {
                return true;
            }
        }
    }
    return false;
}

static void run(trajectory *path) {
    int jobs = path->problem->jobs;
    construct(CONSTRUCT_FAP, path->best);
    trajectory_resume(path);
    int64_t best_cost = timeline_cost(&path->timeline);
    int insertions = 1;
    int fruitless = 0;
    for (int round = 0;
         round < path->parameters[ITERATIONS] && jobs > 1 && !trajectory_stopped(path); round++) {
        while (take_first_better_swap(path)) {
        }
        if (timeline_cost(&path->timeline) < best_cost) {
            best_cost = timeline_cost(&path->timeline);
            insertions = 1;
            fruitless = 0;
        } else if (++fruitless > jobs) {
            insertions = (int)min64(insertions + 1, jobs - 1);
            fruitless = 0;
        }
        for (int i = 0; i < insertions; i++) {
            int position = random_below(&path->random, jobs - 1);
            trajectory_apply(path, (move){MOVE_INSERT, position, position + 1});
        }
    }
}

const metaheuristic vls_method = {parameters, run};
