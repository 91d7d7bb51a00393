/* Hybrid tabu search (Al-Anzi and Allahverdi, 2006), from its outline in Framinan and
 * Perez-Gonzalez (2017), section 4. The form of the acceptance rule and its values are ours. */
#include "companion/assembly/constructive.h"
#include "companion/assembly/metaheuristic.h"
#include "heuristics/acceptance.h"

enum { ITERATIONS, TABU_SIZE, CHANCE, TOLERANCE, DECAY };

static const kb_parameter_info parameters[] = {
    [ITERATIONS] = COUNT_PARAMETER("iterations", "scans of all swaps", 1000),
    [TABU_SIZE] = SIZE_PARAMETER("tabu-size", "latest swaps that may not be repeated", 4, 1),
    [CHANCE] = SHARE_PARAMETER("chance", "of preferring a worse neighbour, at first", 0.02),
    [TOLERANCE] = SHARE_PARAMETER("tolerance", "excess over the best that divides it by e", 0.005),
    [DECAY] = SHARE_PARAMETER("decay", "of that chance in each iteration", 0.005),
    END_OF_PARAMETERS,
};

static bool is_tabu(const trajectory *path, const move *recent, move change) {
    for (int i = 0; i < path->parameters[TABU_SIZE]; i++) {
        if (recent[i].from == change.from && recent[i].to == change.to) {
            return true;
        }
    }
    return false;
}

/* A neighbour displaces the one kept so far if it is better, or else by chance. */
static int64_t displacing_limit(trajectory *path, double chance, int64_t kept_change) {
    if (random_fraction(&path->random) >= chance) {
        return kept_change;
    }
    int64_t best = path->best->watch->value;
    int64_t excess = annealing_limit(&path->random, path->parameters[TOLERANCE] * (double)best);
    return max64(kept_change, best - timeline_cost(&path->timeline) + excess);
}

static candidate choose_neighbour(trajectory *path, const move *recent, double chance) {
    candidate kept = {{MOVE_SWAP, 0, 0}, INT64_MAX};
    candidate best = {{MOVE_SWAP, 0, 0}, 0};
    for (int late = 1; late < path->problem->jobs; late++) {
        for (int early = 0; early < late && !trajectory_stopped(path); early++) {
            move change = {MOVE_SWAP, early, late};
            if (is_tabu(path, recent, change)) {
                continue;
            }
            int64_t limit = displacing_limit(path, chance, kept.cost_change);
            candidate tried = {change, timeline_change(&path->timeline, change, limit)};
            kept = tried.cost_change < limit ? tried : kept;
            best = tried.cost_change < min64(limit, best.cost_change) ? tried : best;
        }
    }
    /* A new best schedule is never passed over. */
    return timeline_cost(&path->timeline) + best.cost_change < path->best->watch->value ? best
                                                                                        : kept;
}

static void run(trajectory *path) {
    const double *given = path->parameters;
    move *recent = ARENA_ARRAY(&path->memory, move, given[TABU_SIZE]);
    for (construction rule = CONSTRUCT_S1; rule <= CONSTRUCT_S3; rule++) {
        construct(rule, path->best);
    }
    trajectory_resume(path);
    for (int round = 0; round < given[ITERATIONS] && recent != NULL && !trajectory_stopped(path);
         round++) {
        move change =
            choose_neighbour(path, recent, given[CHANCE] * exp(-given[DECAY] * round)).change;
        trajectory_apply(path, change);
        recent[round % (int)given[TABU_SIZE]] = change;
    }
}

const metaheuristic hts_method = {parameters, run};
