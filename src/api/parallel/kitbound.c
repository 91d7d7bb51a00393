/* The calls that prove: the serial library joined to the branch and bound. */
#include "kitbound/kitbound.h"

#include "api/parallel/free_orders.h"
#include "api/serial/certificate.h"
#include "base/digest.h"
#include "base/error.h"
#include "bnb/exact.h"
#include "bnb/shop/solver.h"
#include "io/write/writers.h"
#include "solve/compare.h"
#include "solve/planner.h"
#include "solve/promise.h"

#include <errno.h>

static bnb_settings settings_of(const method_run *run, search_variant variant,
                                const kb_options *options) {
    static bnb_settings (*const defaults[])(void) = {[SEARCH_EXACT] = bnb_exact_settings,
                                                     [SEARCH_LEE] = bnb_lee_settings,
                                                     [SEARCH_SHOP] = shop_exact_settings};
    bnb_settings settings = defaults[variant]();
    /* Threads race, so a node limit stops at the same point only on one thread. */
    settings.threads =
        (int)option_number_or(options, OPTION_THREADS, option_given(options, OPTION_NODE_LIMIT));
    settings.memory_limit = (size_t)option_number(options, OPTION_MEMORY_LIMIT);
    settings.disk_limit = option_number_or(options, OPTION_DISK_LIMIT, DEFAULT_DISK_LIMIT);
    settings.seed = run->seed;
    bnb_direction direction = (bnb_direction)option_number(options, OPTION_DIRECTION);
    if (direction != DIRECTION_AUTO && variant != SEARCH_SHOP) {
        settings.direction = direction;
    }
    settings.link = options->cluster;
    uint32_t switched_off = options_switched_off(options);
    bnb_settings_restrict(&settings,
                          workspace_sums_in_one_order(run->space)
                              ? switched_off
                              : switched_off & ~SWITCHES_FOR_SUMS_ONLY,
                          (traversal)option_number(options, OPTION_SEARCH));
    return settings;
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
    options_warn(options, warning.message);
}

static checkpoint_plan checkpoints_of(const workspace *space, const kb_options *options) {
    return (checkpoint_plan){
        checkpoint_path(options),         option_real(options, OPTION_CHECKPOINT_INTERVAL),
        instance_digest(space->instance), digest_text(DIGEST_START, space->goal->name),
        warn_of_failed_checkpoint,        options};
}

static kb_code explain(bnb_status status, const bnb_report *report, const kb_options *options,
                       const char *source, kb_error *error) {
    switch (status) {
    case BNB_CANNOT_WRITE:
        return FAIL(error, KB_ERROR_OUTPUT,
                    "cannot write the proof to a temporary file; set TMPDIR to a folder with room");
    case BNB_BAD_CHECKPOINT:
        return FAIL(error, KB_ERROR_INPUT, "cannot use the checkpoint %.800s: %s",
                    checkpoint_path(options), report->fault);
    case BNB_RANK_FAILED:
        return FAIL(error, KB_ERROR_MEMORY, "a rank ran out of memory, or its limit is too low");
    case BNB_MEMORY_LIMIT_TOO_LOW:
        return FAIL(error, KB_ERROR_OPTION,
                    "%s: the memory limit is too low to start the search; raise --memory-limit",
                    source);
    default:
        return out_of_memory(error);
    }
}

static kb_code search(const method_run *run, const kb_options *options, kb_result *result,
                      kb_error *error) {
    bool saves = option_given(options, OPTION_CHECKPOINT);
    checkpoint_plan checkpoints =
        saves ? checkpoints_of(run->space, options) : (checkpoint_plan){0};
    workspace *space = run->space;
    search_variant variant =
        workspace_has_plan(space) ? SEARCH_SHOP : (search_variant)run->chosen->variant;
    bnb_report report = {0};
    bnb_settings settings = settings_of(run, variant, options);
    settings.checkpoints = saves ? &checkpoints : NULL;
    if (option_number(options, OPTION_CERTIFY)) {
        bnb_settings_certify(&settings);
    }
    bnb_status status = workspace_has_plan(space)
                            ? solve_with_free_orders(space, settings_of(run, SEARCH_EXACT, options),
                                                     &settings, &report)
                        : variant == SEARCH_SHOP
                            ? shop_exact_solve(&settings, &space->shop.reduced, space->watch,
                                               space->starts, &space->found, &report)
                            : bnb_solve(&settings, &space->best, &report);
    result->proof = report.proof;
    result->proof_start = report.proof != NULL ? ftello(report.proof) : 0;
    if (status != BNB_DONE) {
        return explain(status, &report, options, result->source, error);
    }
    if (report.warning != NULL) {
        options_warn(options, report.warning);
    }
    result->outcome.limited_by_memory = report.lacks_memory;
    result->outcome.threads = report.threads;
    result->most_jobs_searched = (size_t)report.most_jobs;
    if (option_number(options, OPTION_STATS)) {
        result->statistics = report.statistics;
    }
    return result->proof == NULL || certificate_add_head(run->space, result) ? KB_OK
                                                                             : out_of_memory(error);
}

kb_code kb_solve(const kb_instance *instance, const kb_options *options, kb_result **result,
                 kb_error *error) {
    return solve_with(search, instance, options, result, error);
}

kb_code kb_promise(const kb_instance *instance, const char *job, const kb_options *options,
                   kb_result **result, kb_error *error) {
    return promise_with(search, instance, job, options, result, error);
}

kb_code kb_compare(const kb_instance *instance, const kb_options *options,
                   kb_comparison **comparison, kb_error *error) {
    return compare_with(search, instance, options, NULL, comparison, error);
}

static bool write_certificate(FILE *stream, void *result) {
    return certificate_write(result, stream, NULL) == KB_OK;
}

kb_code kb_study_run(kb_study *study, size_t file, const kb_instance *instance,
                     const kb_options *options, kb_result **best, kb_error *error) {
    kb_code code = study_run_with(search, study, file, instance, options, best, error);
    if (code == KB_OK && study->files[file].certificate != NULL) {
        code = save_file(study->files[file].certificate, write_certificate, *best, error);
    }
    if (code != KB_OK) {
        kb_result_free(*best);
        *best = NULL;
    }
    return code;
}
