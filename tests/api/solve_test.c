#include "api/fixtures.h"

#include <criterion/criterion.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

/* In the order a, b the jobs end at 7 and 10; in the order b, a at 3 and 8. */
static const char TWO_JOBS[] = "job,weight,due,assembly,assembly_setup,m1,m1_setup\n"
                               "a,10,6,2,1,4,1\n"
                               "b,1,3,1,2,1,0\n";

/* Far too large to prove, so only a limit ends the solve. */
static const char HARD[] = "family=framinan;jobs=120;machines=8";

Test(solve, each_objective_has_its_own_optimum) {
    assert_optimum(TWO_JOBS, "", "17");
    assert_optimum(TWO_JOBS, "objective=tardiness", "2");
    assert_optimum(TWO_JOBS, "objective=weighted-completion;direction=backward", "80");
    assert_optimum(TWO_JOBS, "objective=completion;method=lee", "11");
    assert_refused("assembly\n1\n", "objective=tardiness", KB_ERROR_OPTION, "needs a \"due\"");
}

Test(solve, operations_start_after_their_setups) {
    const char *const expected[][4] = {{"a", "m1", "1", "5"},
                                       {"a", "assembly", "5", "7"},
                                       {"b", "m1", "5", "6"},
                                       {"b", "assembly", "9", "10"}};
    solved answer = solve_text(TWO_JOBS, "");
    kb_operation operation;
    for (size_t i = 0; i < 4; i++) {
        cr_assert(kb_result_operation(answer.result, i, &operation));
        cr_assert_str_eq(operation.job, expected[i][0]);
        cr_assert_str_eq(operation.machine, expected[i][1]);
        assert_decimal(operation.start, expected[i][2]);
        assert_decimal(operation.end, expected[i][3]);
    }
    cr_assert_not(kb_result_operation(answer.result, 4, &operation));
    cr_assert_null(kb_result_job(answer.result, 2));
    solved_free(&answer);
}

Test(solve, every_method_brackets_the_optimum) {
    char *csv = generated_text("jobs=8");
    solved exact = solve_text(csv, "");
    int64_t optimum = kb_result_progress(exact.result)->value.units;
    for (size_t i = 0; strcmp(kb_method_at(i)->problem, "assembly") == 0; i++) {
        char settings[64];
        snprintf(settings, sizeof settings, "method=%s", kb_method_at(i)->name);
        solved answer = solve_text(csv, settings);
        const kb_outcome *outcome = kb_result_outcome(answer.result);
        const kb_progress *end = kb_result_progress(answer.result);
        cr_assert_str_eq(outcome->method, kb_method_at(i)->name);
        cr_assert_eq(outcome->stopped_by, KB_STOP_FINISHED);
        cr_assert(end->lower_bound.units <= optimum && optimum <= end->value.units);
        cr_assert_eq(outcome->status == KB_STATUS_OPTIMAL,
                     end->lower_bound.units == end->value.units);
        solved_free(&answer);
    }
    solved_free(&exact);
    free(csv);
}

Test(solve, a_start_is_kept_unless_it_is_beaten) {
    solved answer = solve_text("job,assembly\na,1\nb,1\nc,1\n", "start=c,a,b");
    cr_assert_str_eq(kb_result_job(answer.result, 0), "c");
    cr_assert_str_eq(kb_result_job(answer.result, 1), "a");
    solved_free(&answer);
    assert_optimum(TWO_JOBS, "start=b,a", "17");
}

Test(solve, a_start_names_every_job_once) {
    assert_refused(TWO_JOBS, "start=a", KB_ERROR_OPTION, "leaves out \"b\"");
    assert_refused(TWO_JOBS, "start=a,b,a", KB_ERROR_OPTION, "repeats \"a\"");
    assert_refused(TWO_JOBS, "start=a,c", KB_ERROR_OPTION, "unknown job \"c\"");
    assert_refused(TWO_JOBS, "start=a,b;method=hedd", KB_ERROR_OPTION, "drop --start");
}

static void assert_stopped(const char *settings, kb_progress_callback *callback, void *context,
                           double seconds_spent, kb_stop expected) {
    char *csv = generated_text(HARD);
    solved answer = {0};
    cr_assert_eq(read_text(csv, "", &answer.instance, NULL), KB_OK);
    kb_options *options = options_from(KB_TASK_SOLVE, settings);
    kb_options_set_progress(options, callback, context);
    kb_options_set_seconds_spent(options, seconds_spent);
    cr_assert_eq(kb_solve(answer.instance, options, &answer.result, NULL), KB_OK);
    const kb_progress *end = kb_result_progress(answer.result);
    cr_assert_eq(kb_result_outcome(answer.result)->stopped_by, expected);
    cr_assert_eq(kb_result_outcome(answer.result)->status, KB_STATUS_FEASIBLE);
    cr_assert(end->has_schedule && end->gap > 0 && end->seconds >= seconds_spent);
    solved_free(&answer);
    kb_options_free(options);
    free(csv);
}

Test(solve, limits_end_it_with_a_schedule) {
    assert_stopped("time-limit=0", NULL, NULL, 0, KB_STOP_TIME_LIMIT);
    assert_stopped("time-limit=3600", NULL, NULL, 3600, KB_STOP_TIME_LIMIT);
    assert_stopped("gap=90", NULL, NULL, 0, KB_STOP_GAP);
}

static bool stop_at_third_call(const kb_progress *progress, void *context) {
    int *calls = context;
    cr_assert(!progress->has_schedule || progress->lower_bound.units <= progress->value.units);
    return ++*calls == 3;
}

Test(solve, the_callback_can_stop_it) {
    int calls = 0;
    assert_stopped("threads=2", stop_at_third_call, &calls, 0, KB_STOP_INTERRUPT);
    cr_assert_eq(calls, 3);
}

Test(solve, a_memory_limit_too_low_to_start_is_refused) {
    char *csv = generated_text("jobs=30");
    assert_refused(csv, "memory-limit=1", KB_ERROR_OPTION, "memory limit is too low");
    free(csv);
}

static void *solve_on_thread(void *context) {
    solved *answer = context;
    kb_solve(answer->instance, NULL, &answer->result, NULL);
    return NULL;
}

Test(solve, threads_can_share_an_instance) {
    enum { CALLERS = 3 };
    char *csv = generated_text("jobs=14");
    solved alone = solve_text(csv, "");
    solved answers[CALLERS];
    pthread_t threads[CALLERS];
    for (int i = 0; i < CALLERS; i++) {
        answers[i] = (solved){.instance = alone.instance};
        cr_assert_eq(pthread_create(&threads[i], NULL, solve_on_thread, &answers[i]), 0);
    }
    for (int i = 0; i < CALLERS; i++) {
        pthread_join(threads[i], NULL);
        cr_assert_not_null(answers[i].result);
        cr_assert_eq(kb_result_progress(answers[i].result)->value.units,
                     kb_result_progress(alone.result)->value.units);
        kb_result_free(answers[i].result);
    }
    solved_free(&alone);
    free(csv);
}
