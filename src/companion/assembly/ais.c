/* An artificial immune system (Al-Anzi and Allahverdi, 2013). The outline in Framinan and
 * Perez-Gonzalez (2017) gives only its kind and its random swaps; the rest is plain clonal
 * selection, with our values. */
#include "companion/assembly/population.h"
#include "model/order.h"

enum { GENERATIONS, POPULATION, CLONES };

static const kb_parameter_info parameters[] = {
    [GENERATIONS] = COUNT_PARAMETER("generations", "rounds of cloning and selection", 1000),
    [POPULATION] = SIZE_PARAMETER("population", "antibodies", 20, 2),
    [CLONES] =
        SIZE_PARAMETER("clones", "of the best antibody; the k-th best gets 1/k as many", 100, 1),
    END_OF_PARAMETERS,
};

/* Each clone differs by one swap. The best replaces its parent if it is better. */
static void clone_and_select(trajectory *path, population *antibodies, int member, int clones) {
    trajectory_set(path, population_order(antibodies, member));
    candidate kept = {{MOVE_SWAP, 0, 0}, 0};
    for (int i = 0; i < clones && !trajectory_stopped(path); i++) {
        trajectory_compare(path, trajectory_random_move(path, MOVE_SWAP), &kept);
    }
    if (trajectory_take(path, kept)) {
        population_store(antibodies, member, path);
    }
}

static void run(trajectory *path) {
    const double *given = path->parameters;
    int *ranking = ARENA_ARRAY(&path->memory, int, given[POPULATION]);
    population antibodies;
    if (!population_init(&antibodies, path, (int)given[POPULATION])) {
        return;
    }
    for (int round = 0; round < given[GENERATIONS] && !trajectory_stopped(path); round++) {
        order_by_key(ranking, antibodies.size, antibodies.costs);
        for (int position = 0; position < antibodies.size && !trajectory_stopped(path);
             position++) {
            clone_and_select(path, &antibodies, ranking[position],
                             ((int)given[CLONES] + position) / (position + 1));
        }
        /* Receptor editing: the worst makes way for a new one. */
        trajectory_shuffle(path);
        population_store(&antibodies, population_worst(&antibodies), path);
    }
}

const metaheuristic ais_method = {parameters, run};
