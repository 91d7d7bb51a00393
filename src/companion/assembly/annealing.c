#include "companion/assembly/annealing.h"

#include "heuristics/acceptance.h"

static void step(trajectory *path, const annealing *kind, double temperature) {
    double scale = (double)(kind->scale > 0 ? kind->scale : timeline_cost(&path->timeline));
    int64_t limit = annealing_limit(&path->random, temperature * scale);
    candidate kept = {{MOVE_SWAP, 0, 0}, limit};
    kind->propose(path, &kept);
    if (kept.cost_change < limit) {
        trajectory_apply(path, kept.change);
    }
}

void anneal(trajectory *path, annealing kind) {
    const double *given = path->parameters;
    double temperature = given[FIRST_TEMPERATURE];
    do {
        for (int i = 0; i < given[REPETITIONS] && !trajectory_stopped(path); i++) {
            step(path, &kind, temperature);
        }
        if (kind.after_level != NULL) {
            kind.after_level(path);
        }
        temperature *= given[COOLING];
    } while (temperature >= given[LAST_TEMPERATURE] && !trajectory_stopped(path));
    trajectory_resume(path);
}
