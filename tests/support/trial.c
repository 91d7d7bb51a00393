#include "support/trial.h"

#include "model/plant/validation.h"
#include "support/exhaustive.h"
#include "support/thread_cluster.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int polls_left;
    int64_t highest_bound;
    int polls_until_offer;
    const int *offer;
    incumbent *best;
} observer;

static bool observe(const monitor *watch, void *context) {
    observer *seen = context;
    seen->highest_bound = max64(seen->highest_bound, watch->lower_bound);
    if (--seen->polls_until_offer == 0) {
        incumbent_offer(seen->best, seen->offer);
    }
    return --seen->polls_left == 0;
}

trial unaided_trial(void) {
    trial conditions = {.settings = bnb_exact_settings()};
    conditions.settings.threads = 1;
    conditions.settings.memory_limit = 64 << 20;
    conditions.settings.constructs = false;
    conditions.settings.knows_special_cases = false;
    conditions.settings.improves = false;
    conditions.settings.first_budget = 1;
    conditions.settings.tails_from = 0;
    conditions.settings.resort_delay = 512;
    conditions.settings.short_dives = 0;
    return conditions;
}

void restrict_at_random(bnb_settings *settings, random_stream *random) {
    uint64_t switches = random_bits(random);
    switches &= random_below(random, 2) == 0 ? random_bits(random) : UINT64_MAX;
    bnb_settings_restrict(settings, (uint32_t)switches & (SWITCH_BIT(SWITCH_COUNT) - 1),
                          (traversal)random_below(random, 3));
}

static operation_times *times_of(const incumbent *best) {
    const problem *p = best->problem;
    operation_times *times = calloc((size_t)p->plant->operation_count, sizeof *times);
    plant_evaluate(p, best->sequence, p->jobs, best->choices, NULL, times);
    return times;
}

static int64_t plain_cost(const incumbent *best) {
    const problem *p = best->problem;
    if (p->plant == NULL) {
        return p->jobs <= EXHAUSTIVE_MAX_JOBS ? plain_outcome(p, best->sequence, p->jobs).cost
                                              : problem_evaluate(p, best->sequence, NULL);
    }
    arena memory = arena_unlimited();
    plant_plan plan;
    int64_t cost = 0;
    plan_init(&plan, p->plant, &memory);
    plan_from_sequence(p, best->sequence, best->choices, &plan);
    const char *fault = plant_validate(p, &plan, &cost);
    arena_free(&memory);
    return fault == NULL ? cost : p->ceiling;
}

static char *certificate_text(const incumbent *best, FILE *proof) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    fprintf(out, "schedule %ld", best->watch->value);
    for (int position = 0; position < best->problem->jobs; position++) {
        fprintf(out, " %d", best->sequence[position]);
    }
    operation_times *times = best->problem->plant != NULL ? times_of(best) : NULL;
    for (int o = 0; times != NULL && o < best->problem->plant->operation_count; o++) {
        fprintf(out, " %d %ld", times[o].station, times[o].start);
    }
    free(times);
    for (int byte = '\n'; byte != EOF; byte = getc(proof)) {
        putc(byte, out);
    }
    fclose(proof);
    fclose(out);
    return text;
}

trial_result run_trial(const problem *p, const trial *conditions) {
    incumbent best;
    observer seen = {conditions->stop_at_poll, 0, conditions->offer_at_poll, conditions->offer,
                     &best};
    monitor watch;
    monitor_init(&watch, &(monitor_settings){.time_limit = INFINITY,
                                             .gap = conditions->gap,
                                             .report = observe,
                                             .context = &seen,
                                             .node_limit = conditions->node_limit});
    if (!incumbent_init(&best, p, &watch)) {
        abort();
    }
    int order[PROBLEM_MAX_JOBS];
    for (int job = 0; job < p->jobs; job++) {
        order[job] = job;
    }
    incumbent_offer(&best, order);

    trial_result result;
    bnb_settings settings = conditions->settings;
    thread_cluster ranks = {.swaps = conditions->swaps};
    if (conditions->ranks > 1) {
        settings.link = thread_cluster_start(&ranks, conditions->ranks);
    }
    result.status = bnb_solve(&settings, &best, &result.report);
    if (conditions->ranks > 1) {
        thread_cluster_stop(&ranks);
    }
    result.stopped = monitor_outcome(&watch);
    result.value = plain_cost(&best);
    result.lower_bound = watch.lower_bound;
    result.highest_reported_bound = seen.highest_bound;
    result.nodes = watch.nodes;
    result.certificate =
        result.report.proof != NULL ? certificate_text(&best, result.report.proof) : NULL;
    if (conditions->found_order != NULL) {
        incumbent_copy(&best, conditions->found_order);
    }
    incumbent_free(&best);
    return result;
}

int64_t statistic(const trial_result *result, const char *name) {
    for (size_t i = 0; i < result->report.statistics.count; i++) {
        if (strcmp(result->report.statistics.items[i].name, name) == 0) {
            return result->report.statistics.items[i].value;
        }
    }
    return -1;
}
