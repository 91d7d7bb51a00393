/* The serial methods for two-stage assembly. Every instance that is stored as a `problem`, a job
 * shop read as a plant included, is prepared and reported here. */
#include "bounds/assembly/root.h"
#include "companion/assembly/constructive.h"
#include "heuristics/assembly/lee_rules.h"
#include "heuristics/assembly/special_cases.h"
#include "heuristics/assembly/stations.h"
#include "heuristics/deadlines/conflict.h"
#include "heuristics/deadlines/deadline_search.h"
#include "methods/free_orders.h"
#include "methods/ils.h"
#include "model/assembly/timed_plan.h"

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
    return reduced &&
           (!plant_is_shop(reduction->reduced.plant) ||
            shop_of_plant(&reduction->reduced, &space->shop.reduced)) &&
           workspace_begin_schedules(space);
}

static bool take_order(workspace *space, const int *order) {
    const problem *p = space->best.problem;
    int choices[PROBLEM_MAX_JOBS];
    if (p->plant != NULL && !stations_choose(p, order, p->jobs, choices)) {
        return false;
    }
    incumbent_offer_with(&space->best, order, p->plant != NULL ? choices : NULL);
    return true;
}

static int first_to_miss_its_deadline(const workspace *space) {
    const incumbent *best = &space->best;
    if (workspace_has_plan(space)) {
        int job = 0;
        while (plan_finish(best->problem->plant, space->plan.times, job) <=
               best->problem->deadline[job]) {
            job++;
        }
        return job;
    }
    int64_t ends[PROBLEM_MAX_JOBS];
    incumbent_ends(best, ends);
    int position = 0;
    /* NOLINTNEXTLINE(clang-analyzer-core.*): some job misses its deadline */
    while (ends[position] <= best->problem->deadline[best->sequence[position]]) {
        position++;
    }
    return best->sequence[position];
}

static bool explain_failure(const workspace *space, kb_result *result) {
    const text_list *names = &space->instance->assembly.job_names;
    kb_outcome *outcome = &result->outcome;
    if (monitor_outcome(space->watch) != STOP_PROVEN) {
        outcome->status = KB_STATUS_UNKNOWN;
        outcome->reason = KB_REASON_NONE_FOUND;
        outcome->late_product = text_at(names, (size_t)first_to_miss_its_deadline(space));
        return true;
    }
    int jobs[PROBLEM_MAX_JOBS];
    int count = conflict_find(space->best.problem, jobs);
    bool is_listed = count > 0;
    for (int i = 0; is_listed && i < count; i++) {
        outcome->late_product = text_at(names, (size_t)jobs[i]);
        is_listed = text_list_add(&result->conflict, outcome->late_product);
    }
    outcome->status = KB_STATUS_INFEASIBLE;
    outcome->reason = KB_REASON_DEADLINES_CONFLICT;
    return is_listed;
}

static bool report(workspace *space, kb_result *result) {
    const problem *p = &space->reduction.reduced;
    special_case special = problem_has(p, SPECIAL_CASES_NEED) ? special_case_of(p) : SPECIAL_NONE;
    result->outcome.special_case = special_cases[special].name;
    result->special_case_meaning = special_cases[special].meaning;
    bool has_schedule = monitor_has_schedule(space->watch);
    if (workspace_has_plan(space)) {
        workspace_update_plan(space);
    }
    if (workspace_has_plan(space) && has_schedule) {
        return plant_schedule(&space->reduction, &space->plan, &result->plan);
    }
    return assembly_schedule(&space->reduction, has_schedule ? space->best.sequence : NULL,
                             space->best.choices, &result->plan) &&
           (has_schedule || explain_failure(space, result));
}

const problem_driver assembly_driver = {prepare, take_order, report};

/* The bound comes first, so that the time limit covers it and a heuristic can stop at it. */
static bool report_bound(const method_run *run) {
    incumbent *best = &run->space->best;
    arena memory = arena_unlimited();
    deadline_search search;
    if (deadline_search_applies(best->problem) && deadline_search_init(&search, best, 0, &memory)) {
        deadline_search_report_bound(&search, true);
    }
    arena_free(&memory);
    return !memory.failed && root_bound_report(best->problem, ALL_LEE_BOUNDS, best->watch);
}

bool run_lee_rule(const method_run *run) {
    int order[PROBLEM_MAX_JOBS];
    return report_bound(run) &&
           lee_rule_order((lee_rule)run->chosen->variant, run->space->best.problem, order) &&
           take_order(run->space, order);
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

bool run_assembly_ils(const method_run *run) {
    workspace *space = run->space;
    if (!workspace_has_plan(space)) {
        return run_metaheuristic(run);
    }
    one_order_start start;
    bool has_room = one_order_begin(&start, space) && report_bound(run) &&
                    metaheuristic_run(&ils_method, run->parameters, run->seed, &start.best);
    one_order_end(&start);
    return has_room && workspace_improve_plan(space, &shop_ils_method, run->parameters, run->seed);
}
