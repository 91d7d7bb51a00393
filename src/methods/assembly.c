/* The serial methods for two-stage assembly. */
#include "bounds/root.h"
#include "companion/constructive/constructive.h"
#include "heuristics/lee_rules.h"
#include "heuristics/special_cases.h"
#include "methods/method.h"

static const struct {
    const char *name;
    const char *meaning;
} special_cases[] = {
    [SPECIAL_NONE] = {NULL, NULL},
    [SPECIAL_DOMINANT_COMPONENTS] = {"dominant-components",
                                     "no job ever waits for the assembly machine"},
    [SPECIAL_DOMINANT_ASSEMBLY] = {"dominant-assembly",
                                   "the assembly machine never waits after the first job"},
    [SPECIAL_SHORTEST_FIRST] = {"shortest-first",
                                "least assembly time per weight first is optimal"},
};

static bool prepare(workspace *space) {
    assembly_reduction *reduction = &space->reduction;
    bool reduced = assembly_reduce(&space->instance->assembly, space->goal, reduction);
    space->cost_unit = (kb_decimal){reduction->cost_unit, reduction->cost_decimals};
    space->operations = assembly_operation_count(&space->instance->assembly);
    return reduced && incumbent_init(&space->best, &reduction->reduced, space->watch);
}

static bool report(const workspace *space, kb_result *result) {
    special_case special = special_case_of(&space->reduction.reduced);
    result->outcome.special_case = special_cases[special].name;
    result->special_case_meaning = special_cases[special].meaning;
    return assembly_schedule(&space->reduction, space->best.sequence, &result->plan);
}

const problem_driver assembly_driver = {prepare, report};

/* The bound comes first, so that the time limit covers it and a heuristic can stop at it. */
static bool report_bound(const method_run *run) {
    return root_bound_report(run->space->best.problem, run->space->watch);
}

bool run_lee_rule(const method_run *run) {
    return report_bound(run) && lee_rule_offer((lee_rule)run->chosen->variant, &run->space->best);
}

bool run_construction(const method_run *run) {
    bool bounded = report_bound(run);
    construct((construction)run->chosen->variant, &run->space->best);
    return bounded;
}

bool run_corollary2(const method_run *run) {
    return report_bound(run) && corollary2_offer(&run->space->best);
}

bool run_metaheuristic(const method_run *run) {
    return report_bound(run) && metaheuristic_run(run->chosen->metaheuristic, run->parameters,
                                                  run->seed, &run->space->best);
}
