#include "checker/checker.h"
#include "checker/verify.h"
#include "support/sample.h"
#include "support/trial.h"

#include <criterion/criterion.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static verdict check_text(const problem *p, char *text, size_t length) {
    FILE *stream = length > 0 ? fmemopen(text, length, "r") : fopen("/dev/null", "re");
    cr_assert_not_null(stream);
    verdict found = certificate_check(p, 2, stream, 1);
    (void)fclose(stream);
    return found;
}

static bool holds(const problem *p, char *text) {
    return check_text(p, text, strlen(text)).failure[0] == '\0';
}

static trial certifying_trial(sample *drawn) {
    trial conditions = unaided_trial();
    bnb_settings_certify(&conditions.settings);
    conditions.settings.direction = (bnb_direction)random_below(&drawn->random, 3);
    conditions.settings.threads = drawn->seed % 16 == 0 ? 3 : 1;
    return conditions;
}

static int with_layers[2];
static int with_tails;
static int with_dead_ends;
static int with_splits;

static void certify_under(sample *drawn, trial conditions) {
    trial_result result = run_trial(&drawn->problem, &conditions);
    int64_t optimum = exhaustive_optimum(&drawn->problem);
    if (optimum == drawn->problem.ceiling) {
        cr_assert(result.certificate == NULL && result.lower_bound == optimum, "seed %d",
                  drawn->seed);
        return;
    }
    verdict found = check_text(&drawn->problem, result.certificate, strlen(result.certificate));
    with_dead_ends +=
        strstr(result.certificate, "back ") != NULL || strstr(result.certificate, "front ") != NULL;
    with_splits += strstr(result.certificate, "split") != NULL;
    cr_assert(found.failure[0] == '\0' && found.bound == optimum && found.value == optimum &&
                  result.lower_bound == optimum,
              "seed %d: %s", drawn->seed, found.failure);
    with_layers[0] += strstr(result.certificate, "direction 0") != NULL;
    with_layers[1] += strstr(result.certificate, "direction 1") != NULL;
    with_tails += strstr(result.certificate, "tail") != NULL;
    free(result.certificate);
}

static void certify_optimum(sample *drawn) {
    certify_under(drawn, certifying_trial(drawn));
}

static void certify_with_tails(sample *drawn) {
    trial conditions = certifying_trial(drawn);
    conditions.settings.direction = DIRECTION_FORWARD;
    certify_under(drawn, conditions);
}

static void certify_with_random_switches(sample *drawn) {
    trial conditions = unaided_trial();
    restrict_at_random(&conditions.settings, &drawn->random);
    bnb_settings_certify(&conditions.settings);
    certify_under(drawn, conditions);
}

Test(certificate, any_mix_of_switches_verifies) {
    for_each_tardiness_sample(scaled(300), 2, 7, certify_with_random_switches);
}

Test(certificate, tail_bounds_verify) {
    for_each_tardiness_sample(scaled(600), 9, 12, certify_with_tails);
    cr_assert(with_tails > scaled(60), "%d", with_tails);
}

Test(certificate, every_optimum_verifies_in_both_directions) {
    for_each_tardiness_sample(scaled(1500), 1, 9, certify_optimum);
    cr_assert(with_layers[0] > scaled(200) && with_layers[1] > scaled(200));
}

Test(certificate, every_cost_and_feature_verifies) {
    for_each_floor_sample(scaled(4200), 1, 11, certify_optimum);
    cr_assert(with_layers[0] > scaled(200) && with_dead_ends > scaled(60) &&
                  with_splits > scaled(60),
              "%d %d %d", with_layers[0], with_dead_ends, with_splits);
}

static int partial;

static void certify_a_stop(sample *drawn) {
    trial conditions = certifying_trial(drawn);
    conditions.gap = drawn->seed % 2 ? 0.3 : 0;
    conditions.stop_at_poll = drawn->seed % 2 ? 0 : 1 + random_below(&drawn->random, 600);
    trial_result result = run_trial(&drawn->problem, &conditions);
    verdict found = check_text(&drawn->problem, result.certificate, strlen(result.certificate));
    cr_assert(found.failure[0] == '\0' && found.bound == result.lower_bound &&
                  found.value == result.value && found.bound <= exhaustive_optimum(&drawn->problem),
              "seed %d: %s", drawn->seed, found.failure);
    partial += found.bound > 0 && found.bound < found.value;
    free(result.certificate);
}

Test(certificate, a_stopped_solve_reports_the_bound_that_it_can_show) {
    for_each_sample(scaled(400), 7, 9, certify_a_stop);
    cr_assert(partial > scaled(40), "%d", partial);
}

/* The text with the characters from `from` to `to` replaced. The caller frees it. */
static char *spliced(const char *text, const char *from, const char *to, const char *insert) {
    char *made = NULL;
    cr_assert(asprintf(&made, "%.*s%s%s", (int)(from - text), text, insert, to) >= 0);
    return made;
}

static char *with_number_changed(const char *text, const char *at, long change) {
    char *end = NULL;
    char digits[32];
    (void)snprintf(digits, sizeof digits, "%ld", strtol(at, &end, 10) + change);
    return spliced(text, at, end, digits);
}

static void expect_rejection(const problem *p, char *text, const char *reason) {
    verdict found = check_text(p, text, strlen(text));
    cr_assert(strstr(found.failure, reason) != NULL, "\"%s\" lacks \"%s\"", found.failure, reason);
    free(text);
}

static int removals;
static int missed;

/* The checker's bounds are a little sharper than the writer's, so a state may be spare. */
static void remove_each_first_state(const problem *p, const char *text) {
    for (const char *at = strstr(text, "layer\n"); at != NULL; at = strstr(at + 1, "layer\n")) {
        const char *first = at + strlen("layer\n");
        const char *second = strchr(first, '\n') + 1;
        if (isdigit(*first) && isdigit(*second)) {
            char *without = spliced(text, first, second, "");
            removals++;
            missed +=
                strstr(check_text(p, without, strlen(without)).failure, "has no state for") != NULL;
            free(without);
        }
    }
}

static void tamper(sample *drawn) {
    const problem *p = &drawn->problem;
    trial conditions = certifying_trial(drawn);
    char *text = run_trial(p, &conditions).certificate;
    expect_rejection(p, with_number_changed(text, strstr(text, "bound ") + 6, 1), "the bound");
    if (strncmp(text, "schedule 0 ", 11) != 0) {
        expect_rejection(p, with_number_changed(text, text + 9, -1), "does not cost");
    }
    remove_each_first_state(p, text);
    for (size_t length = strlen(text); length-- > 0; length -= length / 8) {
        cr_assert(check_text(p, text, length).failure[0] != '\0', "seed %d", drawn->seed);
    }
    free(text);
}

Test(certificate, a_raised_bound_a_lowered_cost_a_lost_state_and_a_cut_are_rejected) {
    for_each_sample(scaled(150), 4, 8, tamper);
    cr_assert(removals > scaled(100) && 3 * missed > 2 * removals, "%d of %d", missed, removals);
}

static char *after_bound(const char *text) {
    return strchr(strstr(text, "bound "), '\n') + 1;
}

static int survivors;

/* Starts from a certificate whose schedule is a poor one and whose bound is one above the optimum,
 * so that whatever a mutation does, being accepted with that bound would be a false claim. */
static void mutate(sample *drawn) {
    const problem *p = &drawn->problem;
    int64_t optimum = exhaustive_optimum(p);
    int64_t poor = plain_outcome(p, drawn->order, p->jobs).cost;
    if (poor == optimum || poor == p->ceiling) {
        return;
    }
    trial conditions = certifying_trial(drawn);
    char *honest = run_trial(p, &conditions).certificate;
    char head[256];
    int used = snprintf(head, sizeof head, "schedule %ld", poor);
    for (int i = 0; i < p->jobs; i++) {
        used += snprintf(head + used, sizeof head - (size_t)used, " %d", drawn->order[i]);
    }
    for (int round = 0; round < 40; round++) {
        bool lies = round % 4 != 0;
        (void)snprintf(head + used, sizeof head - (size_t)used, "\nbound %ld\n", optimum + lies);
        char *text = spliced(honest, honest, after_bound(honest), head);
        for (int left = random_below(&drawn->random, 4); left > 0; left--) {
            char *layers = strstr(text, "direction");
            char *first = round % 2 && layers != NULL ? layers : after_bound(text);
            char *at =
                strpbrk(first + random_below(&drawn->random, (int)strlen(first)), "0123456789");
            if (at != NULL) {
                long size = 1L << random_below(&drawn->random, 14);
                char *next =
                    with_number_changed(text, at, random_between(&drawn->random, -size, size));
                free(text);
                text = next;
            }
        }
        bool accepted = holds(p, text);
        cr_assert(!(lies && accepted), "seed %d, round %d", drawn->seed, round);
        survivors += accepted;
        free(text);
    }
    free(honest);
}

Test(certificate, no_mutation_gets_a_false_bound_accepted) {
    for_each_tardiness_sample(scaled(300), 3, 7, mutate);
    for_each_floor_sample(scaled(1800), 3, 9, mutate);
    cr_assert(survivors > scaled(3000));
}

/* A search that keeps only the cheapest order of each set, however late it ends. */
typedef struct {
    proof_state best[1 << 7];
    int order[1 << 7][7];
} careless_search;

static void search_carelessly(const problem *p, careless_search *found) {
    unsigned all = (1U << p->jobs) - 1;
    for (unsigned placed = 1; placed <= all; placed++) {
        int count = __builtin_popcount(placed);
        found->best[placed].cost = INT64_MAX;
        for (int job = 0; job < p->jobs; job++) {
            if ((placed >> job & 1U) == 0) {
                continue;
            }
            int order[7];
            memcpy(order, found->order[placed & ~(1U << job)], sizeof order);
            order[count - 1] = job;
            outcome reached = plain_outcome(p, order, count);
            if (reached.cost < found->best[placed].cost) {
                found->best[placed] =
                    (proof_state){all & ~placed, reached.makespan, 0, reached.cost, 0, 0};
                memcpy(found->order[placed], order, sizeof order);
            }
        }
    }
}

static char *careless_certificate(const problem *p, const careless_search *found) {
    unsigned all = (1U << p->jobs) - 1;
    int64_t value = found->best[all].cost;
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    fprintf(out, "schedule %ld", value);
    for (int i = 0; i < p->jobs; i++) {
        fprintf(out, " %d", found->order[all][i]);
    }
    fprintf(out, "\nbound %ld\nprices 0 0 0 0 0 0 0\ndirection 0\n", value);
    for (int depth = 1, count = 1; count > 0; depth++) {
        count = 0;
        fputs("layer\n", out);
        for (unsigned placed = 1; placed < all; placed++) {
            if (__builtin_popcount(placed) == depth && found->best[placed].cost < value) {
                count++;
                fprintf(out, "%u %ld %ld\n", all & ~placed, found->best[placed].cost,
                        found->best[placed].from);
            }
        }
    }
    fputs("end\n", out);
    cr_assert_eq(fclose(out), 0);
    return text;
}

static int false_optima;
static int lucky;

static void check_careless_search(sample *drawn) {
    const problem *p = &drawn->problem;
    careless_search found = {0};
    search_carelessly(p, &found);
    char *text = careless_certificate(p, &found);
    if (found.best[(1U << p->jobs) - 1].cost > exhaustive_optimum(p)) {
        false_optima++;
        expect_rejection(p, text, "has no state for");
    } else {
        lucky += holds(p, text);
        free(text);
    }
}

Test(certificate, the_output_of_an_unsound_search_is_rejected) {
    for_each_sample(1000, 5, 7, check_careless_search);
    cr_assert(false_optima > 20 && lucky > 20, "%d and %d", false_optima, lucky);
}

/* The floor holds if all jobs are in the tail and have the machine from time 0. But the bound from
 * the front takes the machine to be idle until 8, and adds the price of that. The optimum is 61. */
Test(certificate, a_tail_of_all_jobs_has_to_allow_for_the_first_use) {
    problem p = problem_from_rows(2, 1, (int64_t[]){1, 0, 0, 10, 10, 1, 0, 0, 11, 20});
    expect_rejection(
        &p,
        strdup("schedule 72 1 0\nbound 72\nprices 1 1 3 1 0 0 0\n0\n2\ndirection 0\n"
               "tail 8 60\n0 0\nlayer\n1 41 9 51 0 0\n2 40 9 51 0 0\nlayer\nlayer\nend\n"),
        "has no state for");
    problem_free(&p);
}
