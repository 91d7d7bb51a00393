/* kb_solve and kb_compare: the serial library joined to the branch and bound. */
#include "kitbound/kitbound.h"

#include "api/compare.h"
#include "api/solve.h"
#include "bnb/bnb.h"
#include "model/error.h"

_Static_assert((int)BNB_MAX_STATISTICS <= (int)RESULT_MAX_STATISTICS,
               "a result holds every statistic");

static bnb_settings settings_of(const method_run *run) {
    const kb_options *options = run->options;
    bnb_settings settings =
        run->chosen->variant == SEARCH_LEE ? bnb_lee_settings() : bnb_exact_settings();
    settings.threads = (int)option_number(options, OPTION_THREADS);
    settings.memory_limit = (size_t)option_number(options, OPTION_MEMORY_LIMIT);
    settings.seed = (uint64_t)option_number(options, OPTION_SEED);
    bnb_direction direction = (bnb_direction)option_number(options, OPTION_DIRECTION);
    if (direction != DIRECTION_AUTO) {
        settings.direction = direction;
    }
    if (option_number(options, OPTION_CERTIFY)) {
        bnb_settings_certify(&settings);
    }
    return settings;
}

static void keep_statistics(const bnb_report *report, kb_result *result) {
    for (int i = 0; i < report->statistic_count; i++) {
        const bnb_statistic *statistic = &report->statistics[i];
        result->statistics[result->statistic_count++] =
            (kb_statistic){statistic->name, statistic->value};
    }
}

static kb_code search(const method_run *run, kb_error *error) {
    bnb_settings settings = settings_of(run);
    bnb_report report = {0};
    bnb_status status = bnb_solve(&settings, run->best, &report);
    if (settings.certifies) {
        run->result->proof = report.proof;
    }
    if (status == BNB_CANNOT_WRITE) {
        return FAIL(error, KB_ERROR_OUTPUT, "cannot write the proof to a temporary file");
    }
    if (status == BNB_MEMORY_LIMIT_TOO_LOW) {
        return FAIL(error, KB_ERROR_OPTION,
                    "%s: the memory limit is too low to start the search; raise --memory-limit or "
                    "lower --threads",
                    run->result->source);
    }
    if (status != BNB_DONE) {
        return out_of_memory(error);
    }
    run->result->outcome.threads = report.threads;
    if (option_number(run->options, OPTION_STATS)) {
        keep_statistics(&report, run->result);
    }
    return KB_OK;
}

kb_code kb_solve(const kb_instance *instance, const kb_options *options, kb_result **result,
                 kb_error *error) {
    return solve_with(search, instance, options, result, error);
}

kb_code kb_compare(const kb_instance *instance, const kb_options *options,
                   kb_comparison **comparison, kb_error *error) {
    return compare_with(search, instance, options, comparison, error);
}
