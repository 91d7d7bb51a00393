#include "bnb/exact.h"

#include "bnb/assembly/solver.h"
#include "bnb/deadlines/solver.h"
#include "bnb/plant/solver.h"
#include "bnb/shop/solver.h"
#include "tuning/assembly.h"
#include "tuning/deadlines.h"

bnb_settings bnb_exact_settings(void) {
    return (bnb_settings){.rules = ALL_RULES,
                          .constructs = true,
                          .knows_special_cases = true,
                          .improves = true,
                          .raises_cutoff = true,
                          .sweeps = true,
                          .tails_from = TAILS_FROM,
                          .resort_delay = RESORT_DELAY,
                          .short_dives = DEADLINE_SHORT_DIVES,
                          .backs_off = true,
                          .first_budget = FIRST_BUDGET};
}

bnb_settings bnb_lee_settings(void) {
    uint32_t properties = PAIR_RULES & ~RULE_BIT(PAIR_THEOREM_1);
    return (bnb_settings){.direction = DIRECTION_FORWARD,
                          .rules = RULE_BIT(RULE_COST) | LEE_BOUND_RULES | properties,
                          .constructs = true,
                          .first_budget = FIRST_BUDGET};
}

/* A sweep is the comparing of labels, so there is none without the memo. */
void bnb_settings_restrict(bnb_settings *settings, uint32_t switched_off, traversal way) {
    settings->switched_off = switched_off;
    settings->traversal = way;
    settings->rules = rules_without(switched_off, settings->rules);
    settings->raises_cutoff &= (switched_off & SWITCH_BIT(SWITCH_PASSES)) == 0;
    settings->improves &= (switched_off & SWITCH_BIT(SWITCH_LOCAL_SEARCH)) == 0;
    settings->sweeps &=
        (switched_off & SWITCH_BIT(SWITCH_MEMO)) == 0 && way != TRAVERSAL_DEPTH_FIRST;
}

/* Without prices a search keeps all its rules, since no certificate could follow it closely anyway.
 */
void bnb_settings_certify(bnb_settings *settings) {
    settings->certifies = true;
    settings->knows_special_cases = false;
    if ((settings->rules & RULE_BIT(RULE_PRICE)) != 0) {
        settings->rules = rules_checked(settings->rules);
    }
}

typedef union {
    assembly_solver for_sums;
    deadline_solver for_limits;
    plant_solver for_plants;
} any_solver;

static driver *prepare(any_solver *solver, const bnb_settings *settings, incumbent *best) {
    if (!problem_has(best->problem, NO_PLANT)) {
        return plant_solver_prepare(&solver->for_plants, settings, best);
    }
    return problem_has(best->problem, TARDINESS_SUM)
               ? assembly_solver_prepare(&solver->for_sums, settings, best)
               : deadline_solver_prepare(&solver->for_limits, settings, best);
}

bnb_status bnb_solve(const bnb_settings *wanted, incumbent *best, bnb_report *report) {
    bnb_settings settings = *wanted;
    if (problem_has(best->problem, NO_PLANT)) {
        settings.rules = rules_for(best->problem, settings.rules);
    }
    any_solver solver;
    return driver_solve(prepare(&solver, &settings, best), report);
}

static void serve_orders(cluster_state *cluster, const bnb_settings *settings, monitor *watch,
                         word_stream *command) {
    problem p;
    incumbent best = {0};
    any_solver solver;
    bool has_problem = orders_receive(&p, &best, watch, command);
    driver *self = has_problem ? prepare(&solver, settings, &best) : &(driver){0};
    self->cluster = *cluster;
    bool is_ready = has_problem && driver_set_up(self);
    if (is_ready && !problem_has(&p, NO_PLANT)) {
        plant_solver_receive(&solver.for_plants, command);
    } else if (is_ready && problem_has(&p, TARDINESS_SUM)) {
        is_ready = assembly_solver_receive(&solver.for_sums, command);
    }
    worker_serve(self, is_ready);
    *cluster = self->cluster;
    if (has_problem) {
        driver_free(self);
    }
    incumbent_free(&best);
    problem_free(&p);
}

/* Serves the solve that `command` introduces. The driver takes over the cluster's buffers. */
static void serve_one_solve(cluster_state *cluster, word_stream *command) {
    join_terms terms = worker_read_terms(cluster, command);
    monitor watch;
    monitor_init(&watch, &terms.limits);
    (terms.is_for_shops ? shop_serve : serve_orders)(cluster, &terms.settings, &watch, command);
}

void kb_cluster_serve(const kb_cluster *cluster) {
    for (cluster_command kind = COMMAND_JOIN; kind != COMMAND_DISMISS;) {
        cluster_state ranks = {.link = cluster};
        word_stream command;
        kind = cluster_await_command(&ranks, &command);
        if (kind == COMMAND_JOIN) {
            serve_one_solve(&ranks, &command);
        }
        cluster_free(&ranks);
    }
}

/* The command is repeated until it gets through, as a rank may fail even to say that it waits. */
void kb_cluster_dismiss(const kb_cluster *cluster) {
    for (bool heard = false; !heard;) {
        cluster_state ranks = {.link = cluster};
        word_stream command = cluster_compose_command(&ranks, COMMAND_DISMISS);
        heard = cluster_exchange(&ranks, &command);
        cluster_free(&ranks);
    }
}
