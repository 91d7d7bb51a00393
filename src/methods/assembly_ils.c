/* The local search of the exact solver, on its own. */
#include "bounds/assembly/root.h"
#include "bounds/plant/pricing.h"
#include "heuristics/assembly/dispatch.h"
#include "heuristics/assembly/ils.h"
#include "heuristics/assembly/lee_rules.h"
#include "heuristics/deadlines/deadline_search.h"
#include "methods/ils.h"
#include "tuning/assembly.h"
#include "tuning/plant.h"

#include <math.h>
#include <string.h>

enum { PATIENCE };

static const kb_parameter_info parameters[] = {
    [PATIENCE] =
        COUNT_PARAMETER("patience", "fruitless work before it gives up, times jobs cubed", 2000),
    END_OF_PARAMETERS,
};

/* Does for a plant what root_prices_report does without one. */
static bool plant_prices_report(incumbent *best, int *order) {
    arena budget = arena_unlimited();
    plant_pricing pricing;
    plant_pricing_init(&pricing, best->problem, best->watch, &budget);
    incumbent_copy(best, order);
    while (plant_pricing_follow(&pricing, QUICK_PLANT_NODES, best)) {
        memcpy(order, pricing.order, (size_t)best->problem->jobs * sizeof *order);
    }
    plant_pricing_free(&pricing);
    return !pricing.memory.failed;
}

static void use_prices(trajectory *path, ils *search) {
    int order[PROBLEM_MAX_JOBS];
    path->memory.failed = !(path->problem->plant != NULL ? plant_prices_report
                                                         : root_prices_report)(path->best, order);
    if (path->memory.failed) {
        return;
    }
    dispatch_offer(path->best, order);
    if (path->problem->jobs >= ILS_MANY_JOBS) {
        ils_restart(search, order);
    }
}

static void run(trajectory *path) {
    const monitor *watch = path->best->watch;
    ils search;
    path->memory.failed = !lee_rules_offer_all(path->best) ||
                          !ils_init(&search, path->best, random_bits(&path->random), &path->memory);
    deadline_search deadlines;
    bool has_deadline_search =
        deadline_search_applies(path->problem) && !path->memory.failed &&
        deadline_search_init(&deadlines, path->best, deadline_search_memo_bytes(&path->memory),
                             &path->memory);
    if (has_deadline_search) {
        deadline_search_construct(&deadlines);
    }
    double patience = path->parameters[PATIENCE] * pow(path->problem->jobs, 3);
    int64_t prices_at = path->problem->jobs >= ILS_MANY_JOBS ? 0 : ILS_WORK_BEFORE_PRICES;
    int64_t last = isinf(watch->settings.time_limit) ? ILS_MOST_WORK : INT64_MAX;
    int64_t improved_at = 0;
    for (int64_t work = 0; work < last && (double)(work - improved_at) < patience &&
                           !path->memory.failed && !monitor_should_stop(path->best->watch);
         work += ILS_INSTALMENT) {
        int64_t before = watch->value;
        /* The deadline search runs each time that the work has doubled. */
        if (has_deadline_search && (work & (work - 1)) == 0) {
            deadline_search_improve(&deadlines, 1 + work / 4 / path->problem->jobs /
                                                        (path->problem->machines + 4));
        }
        if (work == prices_at && path->problem->cost == COST_TARDINESS) {
            use_prices(path, &search);
        }
        ils_run(&search, ILS_INSTALMENT);
        improved_at = watch->value < before ? work : improved_at;
    }
}

const metaheuristic ils_method = {parameters, run};
