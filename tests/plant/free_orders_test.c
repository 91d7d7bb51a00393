/* Plants in which each machine has its own order, against exhaustive search. */
#include "api/fixtures.h"
#include "bnb/shop/solver.h"
#include "heuristics/shop/dispatching.h"
#include "model/plant/validation.h"
#include "model/shop/reduction.h"
#include "plant/drawn_plant.h"
#include "support/sample.h"
#include "support/scratch.h"
#include "support/thread_cluster.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static void for_each_kind(int count, void (*check)(drawn_plant *drawn)) {
    for_each_plant((plant_series){count, 4, 10, false, false, WITH_FREE_ORDERS}, check);
    for_each_plant((plant_series){count, 2, 8, false, false, AS_JOB_SHOP}, check);
    for_each_plant((plant_series){count / 2, 2, 5, false, false, JUST_IN_TIME}, check);
}

static int64_t optimum_of(const drawn_plant *drawn) {
    return drawn->kind >= AS_JOB_SHOP ? job_shop_optimum(drawn) : plant_optimum(drawn, NULL);
}

typedef struct {
    int polls_left; /* before it stops, unless negative */
    monitor watch;
    shop shop;
    arena memory;
    plant_plan plan;
    shop_outcome found;
} shop_trial;

static bool counts_down(const monitor *watch, void *context) {
    (void)watch;
    return ((shop_trial *)context)->polls_left-- == 0;
}

static void trial_begin(shop_trial *self, const drawn_plant *drawn, int polls) {
    const problem *p = &drawn->reduction.reduced;
    *self = (shop_trial){polls, .memory = arena_unlimited()};
    monitor_init(&self->watch,
                 &(monitor_settings){INFINITY, .report = counts_down, .context = self});
    self->watch.ceiling = p->ceiling;
    cr_assert(shop_of_plant(p, &self->shop) && plan_init(&self->plan, p->plant, &self->memory));
}

static void trial_end(shop_trial *self) {
    shop_free(&self->shop);
    arena_free(&self->memory);
}

static int on_ranks;

/* Returns whether the solve has ended with a proof. */
static bool solve_validly(shop_trial *self, const drawn_plant *drawn, const bnb_settings *settings,
                          int64_t optimum) {
    bnb_report report;
    cr_assert_eq(
        plant_exact_solve(settings, &self->shop, &self->watch, &self->plan, &self->found, &report),
        BNB_DONE, "seed %d", drawn->seed);
    on_ranks += report.threads > settings->threads;
    shop_status status = self->found.status;
    bool is_infeasible = status == SHOP_PATH_TOO_LONG || status == SHOP_NO_ORDER_FITS;
    int64_t bound = is_infeasible ? INT64_MAX : true_cost(drawn, self->watch.lower_bound);
    int64_t cost = INT64_MAX;
    cr_assert(status != SHOP_SCHEDULED ||
              (plant_validate(self->shop.problem, &self->plan, &cost) == NULL &&
               cost == self->watch.value));
    cr_assert(!self->watch.is_contradicted && bound <= optimum && optimum <= true_cost(drawn, cost),
              "kind %d, seed %d, %s: %ld to %ld, but the optimum is %ld", drawn->kind, drawn->seed,
              drawn->goal->name, bound, true_cost(drawn, cost), optimum);
    return bound == true_cost(drawn, cost);
}

static bnb_settings varied_settings(drawn_plant *drawn) {
    bnb_settings settings = shop_exact_settings();
    settings.improves = random_below(&drawn->random, 8) == 0;
    settings.first_budget = 1 << random_below(&drawn->random, 10);
    settings.threads = drawn->seed % 32 == 0 ? 3 : 1;
    return settings;
}

static int searched[JUST_IN_TIME + 1];

static void prove(drawn_plant *drawn) {
    shop_trial trial;
    bnb_settings settings = varied_settings(drawn);
    trial_begin(&trial, drawn, -1);
    cr_assert(solve_validly(&trial, drawn, &settings, optimum_of(drawn)), "kind %d, seed %d",
              drawn->kind, drawn->seed);
    searched[drawn->kind] += trial.watch.nodes > 2;
    trial_end(&trial);
}

Test(free_orders, the_tree_finds_and_proves_the_optimum) {
    for_each_kind(scaled(2000), prove);
    for (plant_kind kind = WITH_FREE_ORDERS; kind <= JUST_IN_TIME; kind++) {
        cr_assert_gt(searched[kind], scaled(50), "kind %d: %d", kind, searched[kind]);
    }
}

/* These plants are too large to try every plan. */
static void prove_on_ranks(drawn_plant *drawn) {
    bnb_settings settings = varied_settings(drawn);
    settings.first_budget = 1;
    shop_trial trial;
    bnb_report report;
    trial_begin(&trial, drawn, 20000);
    plant_exact_solve(&settings, &trial.shop, &trial.watch, &trial.plan, &trial.found, &report);
    bool is_worth_it = monitor_outcome(&trial.watch) == STOP_PROVEN &&
                       trial.found.status == SHOP_SCHEDULED && trial.watch.nodes > 4;
    int64_t optimum = true_cost(drawn, trial.watch.value);
    trial_end(&trial);
    if (is_worth_it) {
        thread_cluster ranks = {.swaps = SWAPS_AMONG_ALL};
        settings.link = thread_cluster_start(&ranks, 2 + drawn->seed % 2);
        trial_begin(&trial, drawn, -1);
        cr_assert(solve_validly(&trial, drawn, &settings, optimum), "seed %d", drawn->seed);
        thread_cluster_stop(&ranks);
        trial_end(&trial);
    }
}

Test(free_orders, several_ranks_prove_what_one_does) {
    for_each_plant((plant_series){scaled(300), 8, 12, false, false, AS_JOB_SHOP}, prove_on_ranks);
    for_each_plant((plant_series){scaled(120), 6, 9, false, false, JUST_IN_TIME}, prove_on_ranks);
    cr_assert_gt(on_ranks, scaled(30), "%d", on_ranks);
}

static int tight_bounds;

/* The monitor's value is just above the optimum, so narrowing must keep a best schedule. */
static void tune_on_coarse_cells(shop_trial *trial, drawn_plant *drawn, shop_run *run,
                                 int64_t optimum) {
    shop_frame frame;
    shop_evaluator evaluator;
    shop_root root;
    int cells = 4 << random_below(&drawn->random, 6);
    cr_assert(shop_frame_init(&frame, &trial->shop, &run->memory) &&
              shop_evaluator_init(&evaluator, &frame, run, cells) &&
              shop_root_init(&root, &frame, cells, drawn->seed % 2 == 0, &run->memory));
    shop_root_narrow(&root, &frame, &trial->watch);
    while (root.fine_stages < 2 && shop_has_prices(&trial->shop)) {
        tight_bounds += shop_root_advance(&root, &evaluator) == optimum && optimum > 0;
    }
}

static void bound_in_every_way(drawn_plant *drawn) {
    const problem *p = &drawn->reduction.reduced;
    int64_t optimum = optimum_of(drawn);
    if (optimum == INT64_MAX) {
        return;
    }
    optimum = optimum / drawn->reduction.cost_unit - p->cost_offset;
    shop_trial trial;
    shop_run run;
    trial_begin(&trial, drawn, -1);
    cr_assert(run_open(&run, &trial.shop, 0, &trial.watch, arena_unlimited()));
    dispatch_by_rules(&run);
    trial.watch.value = optimum + 1;
    tune_on_coarse_cells(&trial, drawn, &run, optimum);
    plant_pricing pricing;
    plant_pricing_init(&pricing, p, &trial.watch, &trial.memory);
    while (plant_pricing_advance(&pricing, 10000, run.plan.times)) {
        tight_bounds += pricing.prices.bound == optimum && optimum > 0;
    }
    cr_assert_leq(trial.watch.lower_bound, optimum, "kind %d, seed %d", drawn->kind, drawn->seed);
    plant_pricing_free(&pricing);
    arena_free(&run.memory);
    trial_end(&trial);
}

Test(free_orders, no_prices_and_no_windows_cut_the_optimum_off) {
    for_each_kind(scaled(1200), bound_in_every_way);
    cr_assert_gt(tight_bounds, scaled(600));
}

static int resumed;

static void stop_and_resume(drawn_plant *drawn) {
    int64_t optimum = optimum_of(drawn);
    scratch_checkpoint saved;
    scratch_open(&saved);
    bnb_settings settings = varied_settings(drawn);
    settings.checkpoints = &saved.plan;
    settings.first_budget = 1;
    bool is_proven = false;
    for (int64_t run = 0, bound = 0; !is_proven; run++) {
        shop_trial trial;
        trial_begin(&trial, drawn,
                    20 + random_below(&drawn->random, (int)(40 + 8 * run * run * run)));
        thread_cluster ranks;
        settings.link = thread_cluster_now_and_then(&ranks);
        is_proven = solve_validly(&trial, drawn, &settings, optimum);
        thread_cluster_stop(&ranks);
        cr_assert(trial.watch.lower_bound >= bound || optimum == INT64_MAX, "seed %d", drawn->seed);
        bound = trial.watch.lower_bound;
        resumed += !is_proven && trial.watch.nodes > 0;
        trial_end(&trial);
    }
    scratch_close(&saved);
}

Test(free_orders, stopped_proofs_resume) {
    for_each_kind(scaled(200), stop_and_resume);
    cr_assert_gt(resumed, scaled(20));
}

static kb_result *solved_with(const drawn_plant *drawn, const char *more) {
    char settings[128];
    snprintf(settings, sizeof settings, "objective=%s;threads=1;%s", drawn->goal->name, more);
    kb_options *options = options_from(KB_TASK_SOLVE, settings);
    kb_result *result = NULL;
    kb_error error;
    cr_assert_eq(kb_solve(drawn->instance, options, &result, &error), KB_OK, "kind %d, seed %d: %s",
                 drawn->kind, drawn->seed, error.message);
    kb_options_free(options);
    return result;
}

static void solve_by_both_methods(drawn_plant *drawn) {
    int64_t optimum = optimum_of(drawn);
    bool is_exact = drawn->seed % 2 == 0;
    kb_result *result = solved_with(drawn, is_exact ? "method=exact" : "method=ils");
    kb_status status = kb_result_outcome(result)->status;
    cr_assert(status == (optimum == INT64_MAX ? KB_STATUS_INFEASIBLE : KB_STATUS_OPTIMAL) ||
                  (!is_exact &&
                   status == (optimum == INT64_MAX ? KB_STATUS_UNKNOWN : KB_STATUS_FEASIBLE)),
              "kind %d, seed %d", drawn->kind, drawn->seed);
    cr_assert(optimum == INT64_MAX || kb_result_progress(result)->value.units == optimum,
              "kind %d, seed %d", drawn->kind, drawn->seed);
    kb_result_free(result);
}

Test(free_orders, exact_and_ils_report_the_optimum) {
    for_each_kind(scaled(400), solve_by_both_methods);
}

static kb_code verify_text(const drawn_plant *drawn, char *text, kb_proven *proven) {
    FILE *stream = fmemopen(text, strlen(text), "r");
    cr_assert_not_null(stream);
    kb_code code = kb_certificate_verify(drawn->instance, stream, proven, NULL);
    (void)fclose(stream);
    return code;
}

static const char *const proof_words[] = {"\nwindows", "\nprices", "\nshop-prices"};
static int proofs[3];
static int forgeries;

/* No proof may pass for a bound above the optimum, which the schedule may leave room for. */
static void forge(const drawn_plant *drawn, const char *text, int64_t optimum) {
    const char *line = strstr(text, "\nbound ");
    int64_t above = optimum / drawn->reduction.cost_unit - drawn->reduction.reduced.cost_offset + 1;
    char *forged = NULL;
    cr_assert_gt(asprintf(&forged, "%.*s\nbound %ld%s", (int)(line - text), text, above,
                          strchr(line + 1, '\n')),
                 0);
    cr_assert_eq(verify_text(drawn, forged, &(kb_proven){0}), KB_ERROR_CERTIFICATE, "seed %d",
                 drawn->seed);
    free(forged);
}

static void certify(drawn_plant *drawn) {
    int64_t optimum = optimum_of(drawn);
    kb_result *result =
        solved_with(drawn, drawn->seed % 2 == 0 ? "certify=yes" : "certify=yes;time-limit=0");
    const kb_progress *progress = kb_result_progress(result);
    char *text = NULL;
    FILE *stream = open_memstream(&text, &(size_t){0});
    bool is_written = kb_result_write(result, KB_FORMAT_CERTIFICATE, stream, NULL) == KB_OK;
    cr_assert(fclose(stream) == 0 && is_written == progress->has_schedule);
    if (is_written) {
        kb_proven proven;
        cr_assert_eq(verify_text(drawn, text, &proven), KB_OK, "kind %d, seed %d", drawn->kind,
                     drawn->seed);
        cr_assert(proven.lower_bound.units == progress->lower_bound.units &&
                  proven.lower_bound.units <= optimum &&
                  proven.value.units == progress->value.units);
        forge(drawn, text, optimum);
        forgeries += progress->value.units > optimum;
    }
    for (int i = 0; i < 3; i++) {
        proofs[i] += strstr(text, proof_words[i]) != NULL;
    }
    free(text);
    kb_result_free(result);
}

Test(free_orders, certificates_hold_their_bound_and_no_higher_one) {
    /* The rarest kind of proof needs all these shops, even in a sanitized build. */
    for_each_kind(100, certify);
    cr_assert(proofs[0] > 0 && proofs[1] > 0 && proofs[2] > 0 && forgeries > 0);
}

static int kept_moves;

static void assert_timed_as_afresh(timed_list *list, plant_plan *plan, int seed) {
    memcpy(plan->order, list->order, (size_t)list->count * sizeof *list->order);
    listing_time(list->problem, list->yields, plan);
    int64_t cost = 0;
    cr_assert(plan->cost == timed_list_cost(list) &&
                  (plan->cost >= list->problem->ceiling ||
                   plant_validate(list->problem, plan, &cost) == NULL),
              "seed %d", seed);
}

static void move_at_random(drawn_plant *drawn) {
    const problem *p = &drawn->reduction.reduced;
    arena memory = arena_unlimited();
    timed_list list;
    list_mover changes;
    plant_plan plan;
    cr_assert(timed_list_init(&list, p, &memory) && plan_init(&plan, p->plant, &memory) &&
              list_mover_init(&changes, &list, &drawn->random, &memory));
    plan_order_by_jobs(p->plant, p->plant->preceding_order, list.order);
    timed_list_survey(&list);
    for (int move = 0; move < 300; move++) {
        list_mover_change(&changes, 0, list.count);
        if (changes.first < changes.end &&
            timed_list_try(&list, changes.first, changes.end, move % 2 == 0 ? 1 : 1e18)) {
            kept_moves++;
        } else {
            list_mover_undo(&changes);
        }
        assert_timed_as_afresh(&list, &plan, drawn->seed);
    }
    arena_free(&memory);
}

Test(free_orders, a_list_stays_workable_and_rightly_timed_through_any_moves) {
    for_each_plant(
        (plant_series){scaled(200), TEST_JOBS, TEST_JOBS, false, false, WITH_FREE_ORDERS},
        move_at_random);
    for_each_plant((plant_series){scaled(100), TEST_JOBS, TEST_JOBS, false, false, AS_JOB_SHOP},
                   move_at_random);
    cr_assert_gt(kept_moves, scaled(20000));
}
