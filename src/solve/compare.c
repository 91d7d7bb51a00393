#include "solve/compare.h"

#include "base/error.h"
#include "io/read/csv_reader.h"
#include "solve/job_order.h"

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
        return FAIL(error, KB_ERROR_OPTION,
                    "--parameters needs --method with a single method; or give each its own, as in "
                    "vls:iterations=500");
    }
    if (option_number(options, OPTION_SEED) >
        INT64_MAX - (option_number(options, OPTION_SEEDS) - 1)) {
        return FAIL(error, KB_ERROR_OPTION, "--seed is too large for so many --seeds");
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

typedef struct {
    solve_session *session;
    const kb_options *options;
    const study_place *place;
    kb_comparison *comparison;
    kb_error *error;
} contest;

static journal *journal_of(const contest *self) {
    return self->place != NULL ? self->place->journal : NULL;
}

/* A run for a paper must not get less time because others ran before it. */
static bool has_limits_for_each(const kb_options *options) {
    return option_given(options, OPTION_SEEDS) || option_given(options, OPTION_EQUAL_TIME) ||
           option_given(options, OPTION_FOLDER);
}

/* NULL when memory runs out. */
static comparison_entry *add_entry(kb_comparison *comparison, const char *name, size_t row) {
    comparison_entry *all = with_room(comparison->entries, comparison->entry_count, 1, sizeof *all);
    comparison->entries = all != NULL ? all : comparison->entries;
    char *copy = all != NULL ? strdup(name) : NULL;
    if (copy == NULL) {
        return NULL;
    }
    all[comparison->entry_count] = (comparison_entry){.shown.method = copy, .table_row = row};
    return &all[comparison->entry_count++];
}

/* A row of the table has the time that the user reports, and not the time that costing takes. */
static kb_code cost_sequence(const contest *self, const char *name, const text_list *jobs,
                             size_t row) {
    int order[PROBLEM_MAX_JOBS];
    kb_code code = job_order_read(self->session->space.instance, jobs, name, order, self->error);
    if (code != KB_OK) {
        return code;
    }
    comparison_entry *entry = add_entry(self->comparison, name, row);
    if (entry == NULL) {
        return out_of_memory(self->error);
    }
    code = run_order(self->session, order, entry, self->error);
    if (row != NO_TABLE_ROW) {
        entry->shown.seconds = self->place->study->rows[row].seconds;
    }
    return code;
}

/* Costs the study's sequences for this file, and then those of the options. */
static kb_code cost_sequences(const contest *self) {
    const study_place *place = self->place;
    kb_code code = KB_OK;
    for (size_t i = 0; code == KB_OK && place != NULL && i < place->study->row_count; i++) {
        const table_row *own = &place->study->rows[i];
        if (own->file == place->file && own->method != NULL) {
            code = cost_sequence(self, own->method, &own->jobs, i);
        }
    }
    const text_list *orders = option_list(self->options, OPTION_SEQUENCES);
    for (size_t i = 0; code == KB_OK && i < orders->count; i++) {
        char name[32];
        snprintf(name, sizeof name, "sequence-%zu", i + 1);
        text_list jobs = {0};
        code = csv_split(text_at(orders, i), &jobs) == KB_OK
                   ? cost_sequence(self, name, &jobs, NO_TABLE_ROW)
                   : out_of_memory(self->error);
        text_list_free(&jobs);
    }
    return code;
}

/* Methods that share the limit each get an equal part of what is left of their share. */
static double seconds_for_run(const contest *self, size_t methods_left) {
    const kb_options *options = self->options;
    const monitor *watch = &self->session->tracker.watch;
    if (option_given(options, OPTION_EQUAL_TIME)) {
        return option_real(options, OPTION_EQUAL_TIME);
    }
    if (has_limits_for_each(options) && option_given(options, OPTION_TIME_LIMIT)) {
        return option_real(options, OPTION_TIME_LIMIT);
    }
    return (METHODS_SHARE * watch->settings.time_limit - monitor_seconds(watch)) /
           (double)methods_left;
}

static kb_code run_with_each_seed(const contest *self, const contender *who, double seconds) {
    bool has_seed = !method_is_constructive(who->chosen);
    int64_t runs = has_seed ? option_number(self->options, OPTION_SEEDS) : 1;
    journal *record = journal_of(self);
    kb_code code = KB_OK;
    for (int64_t run = 0; code == KB_OK && run < runs; run++) {
        if (monitor_is_interrupted(&self->session->tracker.watch) || seconds <= 0) {
            return run > 0 || text_list_add(&self->comparison->skipped, who->label)
                       ? KB_OK
                       : out_of_memory(self->error);
        }
        int64_t seed = has_seed ? option_number(self->options, OPTION_SEED) + run : -1;
        comparison_entry *entry = add_entry(self->comparison, who->label, NO_TABLE_ROW);
        code = entry == NULL ? out_of_memory(self->error)
               : record != NULL
                   ? journal_run(record, self->session, who, seed, seconds, entry, self->error)
                   : run_contender(self->session, who, seed, seconds, entry, self->error);
    }
    return code;
}

static kb_code run_methods(const contest *self, const text_list *labels) {
    kb_code code = KB_OK;
    for (size_t i = 0; code == KB_OK && i < labels->count; i++) {
        contender who;
        code = contender_init(&who, text_at(labels, i), self->session->space.instance,
                              self->options, self->error);
        code = code == KB_OK
                   ? run_with_each_seed(self, &who, seconds_for_run(self, labels->count - i))
                   : code;
        contender_free(&who);
    }
    return code;
}

static kb_code run_search(const contest *self) {
    solve_session *session = self->session;
    monitor *watch = &session->tracker.watch;
    double began = monitor_seconds(watch);
    watch->settings.time_limit += has_limits_for_each(self->options) ? began : 0;
    kb_code code = journal_of(self) != NULL
                       ? journal_begin_search(journal_of(self), watch, self->options, self->error)
                       : KB_OK;
    if (code == KB_OK) {
        code = session_run(session, session->chosen, session->tracker.options, &session->space,
                           self->error);
    }
    self->comparison->search_seconds = monitor_seconds(watch) - began;
    return code;
}

/* The optimum lies between the bound and the best value. A run that a journal recalls without an
 * order may be better than any schedule at hand. */
static kb_code measure_excesses(const contest *self) {
    const progress_tracker *tracker = &self->session->tracker;
    kb_comparison *comparison = self->comparison;
    int64_t best = tracker->watch.value;
    int64_t bound = tracker->watch.lower_bound;
    for (size_t i = 0; i < comparison->entry_count; i++) {
        comparison_entry *entry = &comparison->entries[i];
        if (!entry->has_schedule) {
            if (!text_list_add(&comparison->unscheduled, entry->shown.method)) {
                return out_of_memory(self->error);
            }
            continue;
        }
        if (entry->cost < bound && journal_of(self) != NULL) {
            return FAIL(self->error, KB_ERROR_INPUT,
                        "%.800s has a run that costs less than any schedule can",
                        journal_of(self)->path);
        }
        entry->shown.value = tracker_true_cost(tracker, entry->cost);
        entry->shown.excess_at_least = tracker_worth(tracker, max64(entry->cost - best, 0));
        kb_decimal below = tracker_worth(tracker, bound - entry->cost);
        entry->shown.excess_at_most = (kb_decimal){-below.units, below.decimals};
    }
    return KB_OK;
}

/* Sequences come first, so that a mistake in one is reported at once. */
static kb_code run_all(const contest *self, const text_list *methods) {
    kb_code code = cost_sequences(self);
    code = code == KB_OK ? run_methods(self, methods) : code;
    code = code == KB_OK ? run_search(self) : code;
    return code == KB_OK ? measure_excesses(self) : code;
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
    bool has_sequences = place != NULL && place->study->has_sequences;
    text_list quick = {0};
    if (code == KB_OK && !has_sequences && !list_quick_methods(&session.space, &quick)) {
        code = out_of_memory(error);
    }
    if (code == KB_OK) {
        const text_list *named = option_list(options, OPTION_METHODS);
        code = run_all(&(contest){&session, options, place, comparison, error},
                       named->count > 0 ? named : &quick);
    }
    text_list_free(&quick);
    return session_close(&session, code, &comparison->best, error);
}

void kb_comparison_free(kb_comparison *comparison) {
    if (comparison != NULL) {
        kb_result_free(comparison->best);
        for (size_t i = 0; i < comparison->entry_count; i++) {
            free((char *)comparison->entries[i].shown.method);
            free(comparison->entries[i].order);
        }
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
    if (place == NULL &&
        (option_given(options, OPTION_FOLDER) || option_given(options, OPTION_GROUP_BY))) {
        return FAIL(error, KB_ERROR_OPTION,
                    "--folder and --group-by are for a study, and not for one comparison");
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

const char *kb_comparison_skipped(const kb_comparison *comparison, size_t index) {
    return index < comparison->skipped.count ? text_at(&comparison->skipped, index) : NULL;
}

const char *kb_comparison_unscheduled(const kb_comparison *comparison, size_t index) {
    return index < comparison->unscheduled.count ? text_at(&comparison->unscheduled, index) : NULL;
}
