#include "solve/compare.h"

#include "base/decimal.h"
#include "base/error.h"
#include "io/read/csv_reader.h"
#include "methods/free_orders.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The methods share this part of the time limit, and the exact search gets all that they leave. */
static const double METHODS_SHARE = 0.5;

kb_code compare_check_options(const kb_options *options, kb_error *error) {
    if (options != options_or_defaults(NULL) && options->task != KB_TASK_COMPARE) {
        return FAIL(error, KB_ERROR_OPTION, "kb_compare needs options for KB_TASK_COMPARE");
    }
    if (option_given(options, OPTION_PARAMETERS) &&
        option_list(options, OPTION_METHODS)->count != 1) {
        return FAIL(error, KB_ERROR_OPTION, "--parameters needs --method with a single method");
    }
    return KB_OK;
}

static bool list_quick_methods(const workspace *space, text_list *names) {
    const kb_instance *instance = space->instance;
    bool added = true;
    for (size_t index = 0; added && method_at(index) != NULL; index++) {
        const method *listed = method_at(index);
        bool is_wanted = strcmp(listed->info.problem, problem_names[instance->kind]) == 0 &&
                         instance_size(instance) <= listed->quick_up_to &&
                         problem_has(&space->reduction.reduced, listed->needs);
        added = !is_wanted || text_list_add(names, listed->info.name);
    }
    return added;
}

/* One sequence or method. It starts from nothing, in a workspace of its own. */
typedef struct {
    solve_session *session;
    double allowed_seconds;
    monitor watch;
    workspace space;
} entry_run;

static bool must_yield(const monitor *watch, void *context) {
    const entry_run *self = context;
    return monitor_is_interrupted(&self->session->tracker.watch) ||
           monitor_seconds(watch) >= self->allowed_seconds;
}

/* The run must stay where it is. End it whether or not this succeeds. */
static bool entry_begin(entry_run *self, solve_session *session, double allowed_seconds) {
    *self = (entry_run){session, allowed_seconds, .space = session->space};
    monitor_init(
        &self->watch,
        &(monitor_settings){.time_limit = (double)INFINITY, .report = must_yield, .context = self});
    self->space.watch = &self->watch;
    return !instance_has_problem(self->space.instance) || workspace_begin_schedules(&self->space);
}

static kb_stop stop_of(const entry_run *self) {
    if (monitor_outcome(&self->watch) != STOP_INTERRUPT) {
        return KB_STOP_FINISHED;
    }
    return self->session->tracker.watch.stopped == STOP_INTERRUPT ? KB_STOP_INTERRUPT
                                                                  : KB_STOP_TIME_LIMIT;
}

static void pass_schedule_on(const workspace *from, workspace *to) {
    if (from->best.sequence != NULL && from->best.cost < INT64_MAX) {
        incumbent_offer_with(&to->best, from->best.sequence, from->best.choices);
    }
    if (workspace_has_plan(from) && from->plan.cost < to->plan.cost) {
        plan_copy(shop_plant(&to->shop.reduced), &to->plan, &from->plan);
        monitor_lower_value(to->watch, from->watch->value);
    } else if (!instance_has_problem(from->instance) && from->watch->value < to->watch->value) {
        memcpy(to->starts, from->starts, sizeof to->starts);
        to->found = from->found;
        monitor_lower_value(to->watch, from->watch->value);
    }
}

/* If `code` says that the run went well, the session gets its schedule and bound, and the
 * comparison its outcome. An entry borrows `name`. */
static kb_code entry_end(entry_run *self, kb_code code, const char *name, double seconds,
                         kb_comparison *comparison, kb_error *error) {
    monitor *overall = &self->session->tracker.watch;
    if (code == KB_OK) {
        kb_entry shown = {.method = name, .seconds = seconds, .stopped_by = stop_of(self)};
        pass_schedule_on(&self->space, &self->session->space);
        monitor_raise_bound(overall, self->watch.lower_bound);
        if (self->watch.value < overall->ceiling) {
            comparison->entries[comparison->entry_count].shown = shown;
            comparison->entries[comparison->entry_count++].cost = self->watch.value;
        } else if (!text_list_add(&comparison->unscheduled, name)) {
            code = out_of_memory(error);
        }
    }
    workspace_free_schedules(&self->space);
    return code;
}

/* `seconds` is the time that the user reports, or NULL for the time that costing takes. */
static kb_code cost_sequence(solve_session *session, const char *name, const text_list *jobs,
                             const double *seconds, kb_comparison *comparison, kb_error *error) {
    entry_run run;
    kb_code code = entry_begin(&run, session, (double)INFINITY)
                       ? workspace_take_order(&run.space, jobs, name, error)
                       : out_of_memory(error);
    return entry_end(&run, code, name, seconds != NULL ? *seconds : monitor_seconds(&run.watch),
                     comparison, error);
}

/* Costs the study's sequences for this file, and then those of the options. */
static kb_code cost_sequences(solve_session *session, const study_place *place,
                              const text_list *orders, kb_comparison *comparison, kb_error *error) {
    kb_code code = KB_OK;
    for (size_t i = 0; code == KB_OK && place != NULL && i < place->study->sequence_count; i++) {
        const own_sequence *own = &place->study->sequences[i];
        if (own->file == place->file) {
            code =
                cost_sequence(session, own->method, &own->jobs, &own->seconds, comparison, error);
        }
    }
    for (size_t i = 0; code == KB_OK && i < orders->count; i++) {
        comparison_entry *next = &comparison->entries[comparison->entry_count];
        snprintf(next->name, sizeof next->name, "sequence-%zu", i + 1);
        text_list jobs = {0};
        code = csv_split(text_at(orders, i), &jobs) == KB_OK
                   ? cost_sequence(session, next->name, &jobs, NULL, comparison, error)
                   : out_of_memory(error);
        text_list_free(&jobs);
    }
    return code;
}

/* Each method is cut short after an equal part of the time that is left. It is not told of that
 * limit, or an open-ended method would spend all of it on the smallest instance. */
static kb_code run_methods(solve_session *session, const text_list *names,
                           const kb_options *options, kb_comparison *comparison, kb_error *error) {
    kb_options unlimited = *options;
    option_forget(&unlimited, OPTION_TIME_LIMIT);
    option_forget(&unlimited, OPTION_CERTIFY);
    option_forget(&unlimited, OPTION_CHECKPOINT);
    monitor *watch = &session->tracker.watch;
    kb_code code = KB_OK;
    for (size_t i = 0; code == KB_OK && i < names->count; i++) {
        const method *chosen = NULL;
        code = method_find(session->space.instance, text_at(names, i), &chosen, error);
        if (code != KB_OK) {
            return code;
        }
        const char *name = chosen->info.name;
        double left = METHODS_SHARE * watch->settings.time_limit - monitor_seconds(watch);
        if (monitor_is_interrupted(watch) || left <= 0) {
            code = text_list_add(&comparison->skipped, name) ? KB_OK : out_of_memory(error);
            continue;
        }
        entry_run run;
        code = entry_begin(&run, session, left / (double)(names->count - i))
                   ? session_run(session, chosen, &unlimited, &run.space, error)
                   : out_of_memory(error);
        code = entry_end(&run, code, name, monitor_seconds(&run.watch), comparison, error);
    }
    return code;
}

/* The optimum lies between the bound and the best value. */
static void measure_excesses(const progress_tracker *tracker, kb_comparison *comparison) {
    int64_t best = tracker->watch.value;
    int64_t bound = tracker->watch.lower_bound;
    for (size_t i = 0; i < comparison->entry_count; i++) {
        comparison_entry *entry = &comparison->entries[i];
        entry->shown.value = tracker_true_cost(tracker, entry->cost);
        entry->shown.excess_at_least = tracker_worth(tracker, entry->cost - best);
        kb_decimal below = tracker_worth(tracker, bound - entry->cost);
        entry->shown.excess_at_most = (kb_decimal){-below.units, below.decimals};
    }
}

static kb_code run_all(solve_session *session, const text_list *methods, const kb_options *options,
                       const study_place *place, kb_comparison *comparison, kb_error *error) {
    const text_list *orders = option_list(options, OPTION_SEQUENCES);
    size_t most = orders->count + methods->count + 1; /* calloc may refuse a count of 0 */
    for (size_t i = 0; place != NULL && i < place->study->sequence_count; i++) {
        most += place->study->sequences[i].file == place->file;
    }
    comparison->entries = calloc(most, sizeof *comparison->entries);
    if (comparison->entries == NULL) {
        return out_of_memory(error);
    }
    /* Sequences come first, so that a mistake in one is reported at once. */
    kb_code code = cost_sequences(session, place, orders, comparison, error);
    code = code == KB_OK ? run_methods(session, methods, options, comparison, error) : code;
    if (code == KB_OK) {
        code =
            session_run(session, session->chosen, session->tracker.options, &session->space, error);
    }
    if (code == KB_OK) {
        measure_excesses(&session->tracker, comparison);
    }
    return code;
}

kb_options options_for_search(const kb_options *options) {
    kb_options for_search = *options;
    for_search.task = KB_TASK_COMPARE;
    option_forget(&for_search, OPTION_PARAMETERS);
    return for_search;
}

static kb_code fill_comparison(exact_search *search, const kb_instance *instance,
                               const kb_options *options, const study_place *place,
                               kb_comparison *comparison, kb_error *error) {
    kb_options for_search = options_for_search(options);
    solve_session session;
    kb_code code = session_open(&session, search, instance, &for_search, error);
    bool has_table = place != NULL && place->study->has_table;
    text_list quick = {0};
    if (code == KB_OK && !has_table && !list_quick_methods(&session.space, &quick)) {
        code = out_of_memory(error);
    }
    if (code == KB_OK) {
        const text_list *named = option_list(options, OPTION_METHODS);
        code =
            run_all(&session, named->count > 0 ? named : &quick, options, place, comparison, error);
    }
    text_list_free(&quick);
    return session_close(&session, code, &comparison->best, error);
}

void kb_comparison_free(kb_comparison *comparison) {
    if (comparison != NULL) {
        kb_result_free(comparison->best);
        free(comparison->entries);
        text_list_free(&comparison->skipped);
        text_list_free(&comparison->unscheduled);
        free(comparison);
    }
}

kb_code compare_with(exact_search *search, const kb_instance *instance, const kb_options *options,
                     const study_place *place, kb_comparison **comparison, kb_error *error) {
    *comparison = NULL;
    options = options_or_defaults(options);
    kb_code code = compare_check_options(options, error);
    if (code != KB_OK) {
        return code;
    }
    *comparison = calloc(1, sizeof **comparison);
    code = *comparison == NULL
               ? out_of_memory(error)
               : fill_comparison(search, instance, options, place, *comparison, error);
    if (code != KB_OK) {
        kb_comparison_free(*comparison);
        *comparison = NULL;
    }
    return code;
}

const kb_result *kb_comparison_result(const kb_comparison *comparison) {
    return comparison->best;
}

const kb_entry *kb_comparison_entry(const kb_comparison *comparison, size_t index) {
    return index < comparison->entry_count ? &comparison->entries[index].shown : NULL;
}

const char *kb_comparison_skipped(const kb_comparison *comparison, size_t index) {
    return index < comparison->skipped.count ? text_at(&comparison->skipped, index) : NULL;
}

const char *kb_comparison_unscheduled(const kb_comparison *comparison, size_t index) {
    return index < comparison->unscheduled.count ? text_at(&comparison->unscheduled, index) : NULL;
}
