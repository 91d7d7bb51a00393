#include "solve/study.h"

#include "base/error.h"

kb_code kb_study_check(const kb_study *study, size_t file, const kb_instance *instance,
                       const kb_options *options, kb_error *error) {
    if (file >= study->file_names.count || study->files[file].objective != NULL) {
        return FAIL(error, KB_ERROR_OPTION, "the study has no file %zu that is still to run", file);
    }
    if (option_given(options_or_defaults(options), OPTION_CHECKPOINT)) {
        return FAIL(error, KB_ERROR_OPTION, "--checkpoint is for one file at a time");
    }
    return compare_check(instance, options, (study_place){study, file}, error);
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
