#include "solve/compare.h"

#include "base/decimal.h"
#include "base/error.h"
#include "io/read/csv_reader.h"
#include "solve/comparison_entry.h"
#include "solve/job_order.h"

#include <stdlib.h>
#include <string.h>

/* The rest of the time limit, and whatever the methods leave of theirs, is the search's. */
static const double METHODS_SHARE = 0.5;

static kb_code check_request(const kb_options *options, kb_error *error) {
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

/* The last entry moves to another list if it has no schedule. */
static kb_code keep_if_scheduled(const solve_session *session, kb_comparison *comparison,
                                 kb_error *error) {
    const comparison_entry *entry = &comparison->entries[comparison->entry_count - 1];
    if (entry->cost < session->tracker.watch.ceiling) {
        return KB_OK;
    }
    comparison->entry_count--;
    return text_list_add(&comparison->unscheduled, entry->shown.method) ? KB_OK
                                                                        : out_of_memory(error);
}

static kb_code cost_sequences(solve_session *session, const text_list *orders,
                              kb_comparison *comparison, kb_error *error) {
    kb_code code = KB_OK;
    for (size_t i = 0; code == KB_OK && i < orders->count; i++) {
        comparison_entry *entry = &comparison->entries[comparison->entry_count++];
        snprintf(entry->name, sizeof entry->name, "sequence-%zu", i + 1);
        entry->shown.method = entry->name;
        text_list names = {0};
        code = csv_split(text_at(orders, i), &names) == KB_OK
                   ? entry_from_sequence(session, &names, entry, error)
                   : out_of_memory(error);
        text_list_free(&names);
        code = code == KB_OK ? keep_if_scheduled(session, comparison, error) : code;
    }
    return code;
}

static size_t count_own_sequences(const study_place *place) {
    size_t count = 0;
    for (size_t i = 0; place != NULL && i < place->study->sequence_count; i++) {
        count += place->study->sequences[i].file == place->file;
    }
    return count;
}

static kb_code cost_own_sequences(solve_session *session, const study_place *place,
                                  kb_comparison *comparison, kb_error *error) {
    kb_code code = KB_OK;
    for (size_t i = 0; code == KB_OK && place != NULL && i < place->study->sequence_count; i++) {
        const own_sequence *own = &place->study->sequences[i];
        if (own->file == place->file) {
            comparison_entry *entry = &comparison->entries[comparison->entry_count++];
            entry->shown.method = own->method;
            code = entry_from_sequence(session, &own->jobs, entry, error);
            entry->shown.seconds = own->seconds;
            code = code == KB_OK ? keep_if_scheduled(session, comparison, error) : code;
        }
    }
    return code;
}

/* Each may use an equal part of what those before it have left. */
static kb_code run_methods(solve_session *session, const text_list *names,
                           const kb_options *options, kb_comparison *comparison, kb_error *error) {
    monitor *watch = &session->tracker.watch;
    kb_code code = KB_OK;
    for (size_t i = 0; code == KB_OK && i < names->count; i++) {
        const method *chosen = NULL;
        code = method_find(session->space.instance, text_at(names, i), &chosen, error);
        if (code != KB_OK) {
            return code;
        }
        double left = METHODS_SHARE * watch->settings.time_limit - monitor_seconds(watch);
        if (monitor_is_interrupted(watch) || left <= 0) {
            bool noted = text_list_add(&comparison->skipped, chosen->info.name);
            code = noted ? KB_OK : out_of_memory(error);
            continue;
        }
        comparison_entry *entry = &comparison->entries[comparison->entry_count++];
        entry->shown.method = chosen->info.name;
        code = entry_from_method(session, chosen, options, left / (double)(names->count - i), entry,
                                 error);
        code = code == KB_OK ? keep_if_scheduled(session, comparison, error) : code;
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
    /* One spare, since calloc may refuse a count of 0. */
    comparison->entries = calloc(count_own_sequences(place) + orders->count + methods->count + 1,
                                 sizeof *comparison->entries);
    if (comparison->entries == NULL) {
        return out_of_memory(error);
    }
    /* Sequences come first, so that a mistake in one is reported at once. */
    kb_code code = cost_own_sequences(session, place, comparison, error);
    code = code == KB_OK ? cost_sequences(session, orders, comparison, error) : code;
    if (code == KB_OK) {
        code = run_methods(session, methods, options, comparison, error);
    }
    if (code == KB_OK) {
        code =
            session_run(session, session->chosen, session->tracker.options, &session->space, error);
    }
    if (code == KB_OK) {
        measure_excesses(&session->tracker, comparison);
    }
    return code;
}

/* The parameters are a method's, and not the search's. */
static kb_options options_for_search(const kb_options *options) {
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

static kb_code check_method(const solve_session *session, const char *name,
                            const kb_options *options, const kb_study *study, kb_error *error) {
    for (size_t i = 0; i < study->sequence_count; i++) {
        if (strcmp(study->sequences[i].method, name) == 0) {
            return FAIL(error, KB_ERROR_OPTION, "%s has the name of the method %s; give it another",
                        study->sequences[i].place, name);
        }
    }
    const method *chosen = NULL;
    kb_options unheard = *options;
    unheard.on_warning = NULL;
    kb_code code = method_find(session->space.instance, name, &chosen, error);
    return code == KB_OK ? method_check_features(chosen, &session->space, &unheard, error) : code;
}

kb_code compare_check(const kb_instance *instance, const kb_options *options, study_place place,
                      kb_error *error) {
    options = options_or_defaults(options);
    kb_options for_search = options_for_search(options);
    solve_session session;
    kb_code code = session_open(&session, NULL, instance, &for_search, error);
    code = code == KB_OK ? check_request(options, error) : code;
    const text_list *named = option_list(options, OPTION_METHODS);
    for (size_t i = 0; code == KB_OK && i < named->count; i++) {
        code = check_method(&session, text_at(named, i), options, place.study, error);
    }
    session_free(&session);
    for (size_t i = 0; code == KB_OK && i < place.study->sequence_count; i++) {
        const own_sequence *own = &place.study->sequences[i];
        job_order order;
        if (own->file == place.file) {
            code = job_order_read(&order, instance, &own->jobs, own->place, error);
        }
    }
    return code;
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
    kb_code code = check_request(options, error);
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
