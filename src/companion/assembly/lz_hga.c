/* The hybrid genetic algorithm of Li and Zhang, from its outline in Allahverdi, Aydilek and Aydilek
 * (2016), section 4.2: tournaments, a crossover that is likely to keep good genes, and three kinds
 * of local search. What makes a gene good, the three kinds and all values are ours. */
#include "companion/assembly/population.h"

enum { GENERATIONS, POPULATION, TOURNAMENT, INHERITANCE, MUTATION, LOCAL_SEARCH };

static const kb_parameter_info parameters[] = {
    [GENERATIONS] = COUNT_PARAMETER("generations", "each has as many children as members", 200),
    [POPULATION] = SIZE_PARAMETER("population", "members", 30, 2),
    [TOURNAMENT] = SIZE_PARAMETER("tournament", "members drawn to choose one parent", 3, 1),
    [INHERITANCE] =
        SHARE_PARAMETER("inheritance", "chance to keep a good gene, or drop a bad one", 0.8),
    [MUTATION] = SHARE_PARAMETER("mutation", "chance of a random insertion", 0.2),
    [LOCAL_SEARCH] = SHARE_PARAMETER("local-search", "chance of local search on a child", 0.1),
    END_OF_PARAMETERS,
};

static bool happens(trajectory *path, double chance) {
    return random_fraction(&path->random) < chance;
}

static const int *choose_parent(trajectory *path, const population *members) {
    int best = random_below(&path->random, members->size);
    for (int drawn = 1; drawn < path->parameters[TOURNAMENT]; drawn++) {
        int rival = random_below(&path->random, members->size);
        best = members->costs[rival] < members->costs[best] ? rival : best;
    }
    return population_order(members, best);
}

/* A job that costs no more than the mean is a good gene. Those kept stay in place, and the others
 * fill the gaps in the father's order. */
static void cross(trajectory *path, const int *mother, const int *father) {
    int jobs = path->problem->jobs;
    int child[PROBLEM_MAX_JOBS];
    bool kept[PROBLEM_MAX_JOBS];
    trajectory_set(path, mother);
    for (int i = 0; i < jobs; i++) {
        bool good = timeline_cost_at(&path->timeline, i) <= timeline_cost(&path->timeline) / jobs;
        kept[mother[i]] = happens(path, path->parameters[INHERITANCE]) == good;
    }
    for (int i = 0; i < jobs; i++) {
        while (!kept[mother[i]] && kept[*father]) {
            father++;
        }
        child[i] = kept[mother[i]] ? mother[i] : *father++;
    }
    trajectory_set(path, child);
}

/* Makes the best insertion of one job, its best swap, or a sweep over neighbours. */
static void search_locally(trajectory *path) {
    int kind = random_below(&path->random, 3);
    if (kind > MOVE_SWAP) {
        trajectory_swap_neighbours(path);
    } else {
        trajectory_improve(path, (move_kind)kind, random_below(&path->random, path->problem->jobs));
    }
}

static bool has_cost(const population *members, int64_t cost) {
    for (int member = 0; member < members->size; member++) {
        if (members->costs[member] == cost) {
            return true;
        }
    }
    return false;
}

static void run(trajectory *path) {
    const double *given = path->parameters;
    population members;
    if (!population_init(&members, path, (int)given[POPULATION])) {
        return;
    }
    trajectory_sort(path, path->problem->due);
    population_store(&members, 0, path);
    for (int64_t left = (int64_t)(given[GENERATIONS] * given[POPULATION]);
         left > 0 && !trajectory_stopped(path); left--) {
        const int *mother = choose_parent(path, &members);
        cross(path, mother, choose_parent(path, &members));
        if (happens(path, given[MUTATION])) {
            trajectory_apply(path, trajectory_random_move(path, MOVE_INSERT));
        }
        if (happens(path, given[LOCAL_SEARCH])) {
            search_locally(path);
        }
        /* Refusing equal costs keeps copies from taking over. */
        int worst = population_worst(&members);
        int64_t cost = timeline_cost(&path->timeline);
        if (cost < members.costs[worst] && !has_cost(&members, cost)) {
            population_store(&members, worst, path);
        }
    }
}

const metaheuristic lz_hga_method = {parameters, run};
