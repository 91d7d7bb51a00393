#include "api/fixtures.h"
#include "methods/table.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

/* The order a, b costs 10 * 0.1 + 0.7, and the order b, a costs 10 * 0.2. */
static const char TWO_JOBS[] = "job,weight,due,assembly,assembly_setup,m1\n"
                               "a,10,0.6,0.2,0.1,0.5\n"
                               "b,1,0.3,0.1,0.2,0.1\n";

typedef struct {
    kb_instance *instance;
    kb_comparison *comparison;
    kb_error error;
} compared;

static compared try_compare(const char *csv, const char *settings, kb_progress_callback *callback) {
    compared answer = {0};
    cr_assert_eq(read_text(csv, "", &answer.instance, NULL), KB_OK);
    kb_options *options = options_from(KB_TASK_COMPARE, settings);
    kb_options_set_progress(options, callback, NULL);
    kb_code code = kb_compare(answer.instance, options, &answer.comparison, &answer.error);
    cr_assert_eq(code, answer.error.code);
    kb_options_free(options);
    return answer;
}

static compared compare_generated(const char *family, const char *settings,
                                  kb_progress_callback *callback) {
    char *csv = generated_text(family);
    compared answer = try_compare(csv, settings, callback);
    cr_assert_not_null(answer.comparison, "%s", answer.error.message);
    free(csv);
    return answer;
}

static void compared_free(compared *answer) {
    kb_comparison_free(answer->comparison);
    kb_instance_free(answer->instance);
}

static const kb_outcome *outcome_of(const compared *answer) {
    return kb_result_outcome(kb_comparison_result(answer->comparison));
}

static void assert_written(const compared *answer, kb_format format, const char *pattern) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    cr_assert_eq(kb_comparison_write(answer->comparison, format, stream, NULL), KB_OK);
    fclose(stream);
    assert_matches(text, pattern);
    free(text);
}

/* The instance must have whole costs. Returns the number of entries. */
static size_t assert_ranges_follow_the_result(const compared *answer) {
    const kb_progress *end = kb_result_progress(kb_comparison_result(answer->comparison));
    size_t count = 0;
    for (; kb_comparison_entry(answer->comparison, count) != NULL; count++) {
        const kb_entry *entry = kb_comparison_entry(answer->comparison, count);
        cr_assert(entry->value.units >= end->value.units);
        cr_assert_eq(entry->excess_at_least.units, entry->value.units - end->value.units);
        cr_assert_eq(entry->excess_at_most.units, entry->value.units - end->lower_bound.units);
    }
    return count;
}

Test(compare, gives_exact_excesses_in_the_files_units) {
    const char *const expected[][3] = {{"sequence-1", "2", "0.3"},
                                       {"sequence-2", "1.7", "0"},
                                       {"hwt", "1.7", "0"},
                                       {"hedd", "2", "0.3"}};
    compared answer = try_compare(TWO_JOBS, "method=hwt,hedd;sequence=b,a;sequence=a,b", NULL);
    for (size_t i = 0; i < 4; i++) {
        const kb_entry *entry = kb_comparison_entry(answer.comparison, i);
        cr_assert_str_eq(entry->method, expected[i][0]);
        assert_decimal(entry->value, expected[i][1]);
        assert_decimal(entry->excess_at_least, expected[i][2]);
        assert_decimal(entry->excess_at_most, expected[i][2]);
    }
    cr_assert_null(kb_comparison_entry(answer.comparison, 4));
    assert_written(&answer, KB_FORMAT_TEXT,
                   "\nMethod      Cost  Seconds  Above optimal  Percent\n"
                   "sequence-1     2 +[0-9.]+            0.3    17.65\n");
    assert_written(&answer, KB_FORMAT_JSON,
                   "\"results\":\\[\\{\"method\":\"sequence-1\",\"value\":2,"
                   "\"excess_at_least\":0.3,\"excess_at_most\":0.3,");
    cr_assert_eq(kb_comparison_write(answer.comparison, KB_FORMAT_LINE, stdout, NULL),
                 KB_ERROR_OPTION);
    compared_free(&answer);
}

Test(compare, an_excess_over_an_optimum_of_0_has_no_percentage) {
    compared answer =
        try_compare("job,due,assembly\na,1,1\nb,2,1\n", "sequence=b,a;method=hedd", NULL);
    assert_written(&answer, KB_FORMAT_TEXT, "sequence-1 .* 1 +-\nhedd .* 0 +0.00\n");
    compared_free(&answer);
}

Test(compare, the_search_starts_from_the_best_entry) {
    compared answer =
        try_compare("job,assembly\na,1\nb,1\nc,1\n", "sequence=c,a,b;method=hwt", NULL);
    cr_assert_str_eq(kb_result_job(kb_comparison_result(answer.comparison), 0), "c");
    compared_free(&answer);
}

Test(compare, each_method_finds_what_it_finds_alone) {
    char *csv = generated_text("jobs=9");
    compared answer = try_compare(csv, "seed=5;time-limit=86400", NULL);
    cr_assert_eq(outcome_of(&answer)->status, KB_STATUS_OPTIMAL);
    size_t count = assert_ranges_follow_the_result(&answer);
    cr_assert(count > 20);
    for (size_t i = 0; i < count; i++) {
        const kb_entry *entry = kb_comparison_entry(answer.comparison, i);
        char settings[64];
        snprintf(settings, sizeof settings, "seed=5;method=%s", entry->method);
        solved alone = solve_text(csv, settings);
        cr_assert_eq(entry->value.units, kb_result_progress(alone.result)->value.units, "%s",
                     entry->method);
        cr_assert_eq(entry->stopped_by, KB_STOP_FINISHED);
        solved_free(&alone);
    }
    compared_free(&answer);
    free(csv);
}

Test(compare, without_time_it_skips_the_quick_methods_but_has_a_schedule) {
    compared answer = compare_generated("jobs=150", "time-limit=0", NULL);
    cr_assert_eq(outcome_of(&answer)->stopped_by, KB_STOP_TIME_LIMIT);
    cr_assert_null(kb_comparison_entry(answer.comparison, 0));
    size_t skipped = 0;
    for (size_t i = 0; strcmp(method_at(i)->info.problem, "assembly") == 0; i++) {
        if (method_at(i)->quick_up_to >= 150) {
            cr_assert_str_eq(kb_comparison_skipped(answer.comparison, skipped++),
                             method_at(i)->info.name);
        }
    }
    cr_assert_null(kb_comparison_skipped(answer.comparison, skipped));
    assert_written(&answer, KB_FORMAT_TEXT, "\n\nStopped before running: hedd, hwt, ");
    assert_written(&answer, KB_FORMAT_JSON, "\"results\":\\[],\"skipped\":\\[\"hedd\",\"hwt\",");
    compared_free(&answer);
}

/* Lee's search would never end on this many jobs. */
static const char HARD[] = "family=framinan;jobs=100;machines=8";

Test(compare, a_slow_method_is_cut_short_and_the_range_stays_proven) {
    compared answer = compare_generated(HARD, "method=lee;threads=1;time-limit=1", NULL);
    cr_assert_eq(assert_ranges_follow_the_result(&answer), 1);
    cr_assert_eq(kb_comparison_entry(answer.comparison, 0)->stopped_by, KB_STOP_TIME_LIMIT);
    assert_written(&answer, KB_FORMAT_TEXT,
                   "\nlee \\(cut short\\) .* [0-9]+ to [0-9]+ +[0-9.]+ to [0-9.]+\n");
    compared_free(&answer);
}

static bool stop_once_there_is_a_schedule(const kb_progress *progress, void *context) {
    (void)context;
    return progress->has_schedule;
}

Test(compare, an_interrupt_keeps_what_was_found) {
    compared answer = compare_generated(HARD, "method=s1,lee,s2", stop_once_there_is_a_schedule);
    cr_assert_eq(outcome_of(&answer)->stopped_by, KB_STOP_INTERRUPT);
    size_t count = assert_ranges_follow_the_result(&answer);
    cr_assert_str_eq(kb_comparison_entry(answer.comparison, 0)->method, "s1");
    cr_assert_str_eq(kb_comparison_skipped(answer.comparison, 2 - count), "s2");
    compared_free(&answer);
}

Test(compare, mistakes_are_refused) {
    const char *const cases[][2] = {
        {"sequence=a,b;sequence=a", "jobs.csv: sequence-2 leaves out \"b\""},
        {"sequence=a,c", "sequence-1 has the unknown job \"c\""},
        {"parameters=x=1", "--parameters needs --method with a single method"},
        {"method=n-sa;parameters=nonsense=1", "nonsense"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        compared answer = try_compare(TWO_JOBS, cases[i][0], NULL);
        cr_assert_eq(answer.error.code, KB_ERROR_OPTION);
        cr_assert_null(answer.comparison);
        assert_holds(answer.error.message, cases[i][1]);
        compared_free(&answer);
    }
}

Test(compare, takes_its_own_options_or_none) {
    compared answer = {0};
    cr_assert_eq(read_text(TWO_JOBS, "", &answer.instance, NULL), KB_OK);
    kb_options *for_solve = kb_options_new(KB_TASK_SOLVE);
    cr_assert_eq(kb_compare(answer.instance, for_solve, &answer.comparison, NULL), KB_ERROR_OPTION);
    cr_assert_eq(kb_compare(answer.instance, NULL, &answer.comparison, NULL), KB_OK);
    cr_assert_eq(outcome_of(&answer)->status, KB_STATUS_OPTIMAL);
    kb_options_free(for_solve);
    compared_free(&answer);
}
