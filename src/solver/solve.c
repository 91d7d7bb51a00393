/* kb_solve and kb_compare: the serial library joined to the branch and bound. */
#include "kitbound/kitbound.h"

#include "api/compare.h"
#include "api/solve.h"
#include "model/digest.h"
#include "model/error.h"
#include "solver/cluster.h"

#include <errno.h>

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
    settings.link = cluster_link(options->cluster);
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

static const char *checkpoint_path(const kb_options *options) {
    return text_at(option_list(options, OPTION_CHECKPOINT), 0);
}

static void warn_of_failed_checkpoint(int error_number, const void *context) {
    const kb_options *options = context;
    kb_error warning;
    char subject[sizeof warning.message];
    snprintf(subject, sizeof subject, "%.800s: keeping the last checkpoint, as a new one failed",
             checkpoint_path(options));
    errno = error_number;
    system_failure(&warning, KB_ERROR_OUTPUT, subject);
    if (options->on_warning != NULL) {
        options->on_warning(warning.message, options->warning_context);
    }
}

static bnb_checkpoints checkpoints_of(const method_run *run) {
    uint64_t objective_digest = DIGEST_START;
    for (const char *letter = run->result->outcome.objective; *letter != '\0'; letter++) {
        objective_digest = digest_number(objective_digest, *letter);
    }
    return (bnb_checkpoints){checkpoint_path(run->options),
                             option_real(run->options, OPTION_CHECKPOINT_INTERVAL),
                             assembly_digest(&run->instance->assembly),
                             objective_digest,
                             warn_of_failed_checkpoint,
                             run->options};
}

static kb_code explain(bnb_status status, const bnb_report *report, const method_run *run,
                       kb_error *error) {
    switch (status) {
    case BNB_CANNOT_WRITE:
        return FAIL(error, KB_ERROR_OUTPUT, "cannot write the proof to a temporary file");
    case BNB_BAD_CHECKPOINT:
        return FAIL(error, KB_ERROR_INPUT, "cannot use the checkpoint %.800s: %s",
                    checkpoint_path(run->options), report->fault);
    case BNB_RANK_FAILED:
        return FAIL(error, KB_ERROR_MEMORY, "a rank ran out of memory, or its limit is too low");
    case BNB_MEMORY_LIMIT_TOO_LOW:
        return FAIL(error, KB_ERROR_OPTION,
                    "%s: the memory limit is too low to start the search; raise --memory-limit or "
                    "lower --threads",
                    run->result->source);
    default:
        return out_of_memory(error);
    }
}

static kb_code search(const method_run *run, kb_error *error) {
    bnb_settings settings = settings_of(run);
    bnb_checkpoints checkpoints;
    if (option_given(run->options, OPTION_CHECKPOINT)) {
        checkpoints = checkpoints_of(run);
        settings.checkpoints = &checkpoints;
    }
    bnb_report report = {0};
    bnb_status status = bnb_solve(&settings, run->best, &report);
    if (settings.certifies) {
        run->result->proof = report.proof;
    }
    if (status != BNB_DONE) {
        return explain(status, &report, run, error);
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
