/* A study runs a comparison on each of its files. */
#include "base/error.h"
#include "io/read/sequence_table.h"
#include "solve/compare.h"
#include "solve/job_order.h"

#include <string.h>

kb_code kb_study_read_sequences(kb_study *study, FILE *stream, const char *source,
                                const kb_options *options, kb_error *error) {
    text_list notes = {0};
    kb_code code = sequence_table_read(stream, source, study, &notes, error);
    for (size_t i = 0; code == KB_OK && i < notes.count; i++) {
        options_warn(options_or_defaults(options), text_at(&notes, i));
    }
    text_list_free(&notes);
    return code;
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

kb_code kb_study_check(const kb_study *study, size_t file, const kb_instance *instance,
                       const kb_options *options, kb_error *error) {
    if (file >= study->file_names.count || study->files[file].objective != NULL) {
        return FAIL(error, KB_ERROR_OPTION, "the study has no file %zu that is still to run", file);
    }
    options = options_or_defaults(options);
    if (option_given(options, OPTION_CHECKPOINT)) {
        return FAIL(error, KB_ERROR_OPTION, "--checkpoint is for one file at a time");
    }
    kb_options for_search = options_for_search(options);
    solve_session session;
    kb_code code = session_open(&session, NULL, instance, &for_search, error);
    code = code == KB_OK ? compare_check_options(options, error) : code;
    const text_list *named = option_list(options, OPTION_METHODS);
    for (size_t i = 0; code == KB_OK && i < named->count; i++) {
        code = check_method(&session, text_at(named, i), options, study, error);
    }
    session_free(&session);
    for (size_t i = 0; code == KB_OK && i < study->sequence_count; i++) {
        const own_sequence *own = &study->sequences[i];
        int order[PROBLEM_MAX_JOBS];
        if (own->file == file) {
            code = job_order_read(instance, &own->jobs, own->place, order, error);
        }
    }
    return code;
}

static bool count_comparison(kb_study *study, size_t file, const kb_comparison *comparison) {
    const kb_result *best = comparison->best;
    study->files[file] =
        (study_file){best->outcome.objective, best->outcome.status, best->progress};
    bool has_room = true;
    for (size_t i = 0; has_room && i < comparison->entry_count; i++) {
        const kb_entry *entry = &comparison->entries[i].shown;
        has_room = study_add_run(study, file, entry->method, entry);
    }
    for (size_t i = 0; has_room && i < comparison->unscheduled.count; i++) {
        has_room = study_add_run(study, file, text_at(&comparison->unscheduled, i), NULL);
    }
    for (size_t i = 0; has_room && i < comparison->skipped.count; i++) {
        has_room = study_add_skip(study, text_at(&comparison->skipped, i));
    }
    return has_room;
}

kb_code study_run_with(exact_search *search, kb_study *study, size_t file,
                       const kb_instance *instance, const kb_options *options, kb_result **best,
                       kb_error *error) {
    *best = NULL;
    kb_comparison *comparison = NULL;
    kb_code code = kb_study_check(study, file, instance, options, error);
    if (code == KB_OK) {
        code = compare_with(search, instance, options, &(study_place){study, file}, &comparison,
                            error);
    }
    if (code == KB_OK && !count_comparison(study, file, comparison)) {
        code = out_of_memory(error);
    }
    if (code == KB_OK) {
        *best = comparison->best;
        comparison->best = NULL;
    }
    kb_comparison_free(comparison);
    return code;
}
