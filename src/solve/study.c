/* A study runs a comparison on each of its files. */
#include "base/error.h"
#include "io/read/sequence_table.h"
#include "io/write/study_tables.h"
#include "solve/compare.h"
#include "solve/job_order.h"

#include <math.h>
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

static kb_code check_method(const solve_session *session, const char *label,
                            const kb_options *options, const kb_study *study, kb_error *error) {
    for (size_t i = 0; i < study->row_count; i++) {
        const table_row *row = &study->rows[i];
        if (row->method != NULL && strcmp(row->method, label) == 0) {
            return FAIL(error, KB_ERROR_OPTION, "%s has the name of the method %s; give it another",
                        row->place, label);
        }
    }
    contender who;
    kb_code code = contender_init(&who, label, session->space.instance, options, error);
    who.options.on_warning = NULL;
    code = code == KB_OK ? method_check_features(who.chosen, &session->space, &who.options, error)
                         : code;
    contender_free(&who);
    return code;
}

static kb_code check_groups(const kb_study *study, const kb_options *options, kb_error *error) {
    const text_list *names = option_list(options, OPTION_GROUP_BY);
    for (size_t i = 0; i < names->count; i++) {
        if (!study_knows_column(study, text_at(names, i))) {
            return FAIL(error, KB_ERROR_OPTION,
                        "--group-by takes jobs, machines, folder or a column of your own in "
                        "--table, not \"%.60s\"",
                        text_at(names, i));
        }
    }
    return KB_OK;
}

kb_code kb_study_check(const kb_study *study, size_t file, const kb_instance *instance,
                       const kb_options *options, kb_error *error) {
    if (file >= study->file_names.count || study->files[file].objective != NULL) {
        return FAIL(error, KB_ERROR_OPTION, "the study has no file %zu that is still to run", file);
    }
    options = options_or_defaults(options);
    if (option_given(options, OPTION_CHECKPOINT)) {
        return FAIL(error, KB_ERROR_OPTION,
                    "--checkpoint is for one file at a time; a study takes --folder");
    }
    kb_options for_search = options_for_search(options);
    solve_session session;
    kb_code code = session_open(&session, NULL, instance, &for_search, error);
    code = code == KB_OK ? compare_check_options(options, error) : code;
    code = code == KB_OK ? check_groups(study, options, error) : code;
    const text_list *named = option_list(options, OPTION_METHODS);
    for (size_t i = 0; code == KB_OK && i < named->count; i++) {
        code = check_method(&session, text_at(named, i), options, study, error);
    }
    session_free(&session);
    for (size_t i = 0; code == KB_OK && i < study->row_count; i++) {
        const table_row *own = &study->rows[i];
        int order[PROBLEM_MAX_JOBS];
        if (own->file == file && own->method != NULL) {
            code = job_order_read(instance, &own->jobs, own->place, order, error);
        }
    }
    return code;
}

/* `record` may be NULL. False when memory runs out. */
static bool describe_file(study_file *file, const kb_instance *instance,
                          const kb_comparison *comparison, const journal *record) {
    const kb_result *best = comparison->best;
    *file = (study_file){best->outcome.objective, best->outcome.status, best->outcome.stopped_by,
                         best->progress,
                         .machines = (int)instance_machine_names(instance)->count -
                                     (instance->kind == KIND_ASSEMBLY)};
    file->best.seconds = record == NULL          ? comparison->search_seconds
                         : record->has_lost_time ? (double)NAN
                                                 : record->seconds;
    bool has_certificate = record != NULL && best->proof != NULL;
    file->certificate = has_certificate ? strdup(record->certificate) : NULL;
    bool has_room = has_certificate == (file->certificate != NULL) &&
                    text_list_add_all(&file->job_names, instance_job_names(instance));
    for (size_t position = 0;
         has_room && schedule_has_sequence(&best->plan) && position < best->plan.job_count;
         position++) {
        has_room = text_list_add(&file->sequence, schedule_job_name(&best->plan, position));
    }
    return has_room;
}

static kb_code compare_and_count(exact_search *search, kb_study *study, const study_place *place,
                                 const kb_instance *instance, const kb_options *options,
                                 kb_result **best, kb_error *error) {
    kb_comparison *comparison = NULL;
    kb_code code = compare_with(search, instance, options, place, &comparison, error);
    if (code == KB_OK && place->journal != NULL) {
        code = journal_end_search(place->journal, comparison, options, error);
    }
    /* The first run settles the groups, so that all have the same columns. */
    const text_list *grouped_by = option_list(options, OPTION_GROUP_BY);
    if (code == KB_OK &&
        !((study->whole.method_count + study->grouped_by.count > 0 ||
           text_list_add_all(&study->grouped_by, grouped_by)) &&
          describe_file(&study->files[place->file], instance, comparison, place->journal) &&
          study_add_cells(study, place->file) &&
          study_add_comparison(study, place->file, comparison))) {
        code = out_of_memory(error);
    }
    if (code == KB_OK) {
        *best = comparison->best;
        comparison->best = NULL;
    }
    kb_comparison_free(comparison);
    return code;
}

kb_code study_run_with(exact_search *search, kb_study *study, size_t file,
                       const kb_instance *instance, const kb_options *options, kb_result **best,
                       kb_error *error) {
    *best = NULL;
    options = options_or_defaults(options);
    kb_code code = kb_study_check(study, file, instance, options, error);
    if (code != KB_OK || !option_given(options, OPTION_FOLDER)) {
        return code != KB_OK ? code
                             : compare_and_count(search, study, &(study_place){study, file, NULL},
                                                 instance, options, best, error);
    }
    const objective *goal = NULL;
    objective_choose(instance, options, &goal, NULL);
    journal record;
    code = journal_open(&record, option_text(options, OPTION_FOLDER),
                        text_at(&study->file_names, file), instance, goal, error);
    text_list checkpoint = {0};
    code = code != KB_OK || text_list_add(&checkpoint, record.checkpoint) ? code
                                                                          : out_of_memory(error);
    kb_options saving = *options;
    saving.values[OPTION_CHECKPOINT] = (option_value){.given = true, .list = checkpoint};
    option_override(&saving, OPTION_CERTIFY, true);
    if (code == KB_OK) {
        code = compare_and_count(search, study, &(study_place){study, file, &record}, instance,
                                 &saving, best, error);
    }
    journal_withdraw_search(&record);
    text_list_free(&checkpoint);
    journal_free(&record);
    return code;
}

kb_code kb_study_save(const kb_study *study, const kb_options *options, kb_error *error) {
    const char *folder = option_text(options_or_defaults(options), OPTION_FOLDER);
    bool is_whole = true;
    for (size_t file = 0; file < study->file_names.count; file++) {
        is_whole &= study->files[file].objective != NULL &&
                    study->files[file].stopped_by != KB_STOP_INTERRUPT;
    }
    return folder != NULL && is_whole ? study_tables_save(study, folder, error) : KB_OK;
}
