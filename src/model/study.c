#include "model/study.h"

#include "base/error.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void sequence_free(own_sequence *sequence) {
    free(sequence->method);
    free(sequence->place);
    text_list_free(&sequence->jobs);
}

kb_code kb_study_new(const char *const *files, size_t count, kb_study **study, kb_error *error) {
    *study = NULL;
    if (count == 0) {
        return FAIL(error, KB_ERROR_OPTION, "there are no files to compare on");
    }
    kb_study *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return out_of_memory(error);
    }
    made->files = calloc(count, sizeof *made->files);
    bool has_room = made->files != NULL;
    for (size_t file = 0; has_room && file < count; file++) {
        has_room = text_list_add(&made->file_names, files[file]);
    }
    if (!has_room) {
        kb_study_free(made);
        return out_of_memory(error);
    }
    *study = made;
    return KB_OK;
}

void kb_study_free(kb_study *study) {
    if (study == NULL) {
        return;
    }
    for (size_t i = 0; i < study->sequence_count; i++) {
        sequence_free(&study->sequences[i]);
    }
    for (size_t i = 0; i < study->method_count; i++) {
        free((char *)study->methods[i].shown.method);
    }
    text_list_free(&study->file_names);
    free(study->files);
    free(study->sequences);
    free(study->runs);
    free(study->methods);
    free(study);
}

const kb_standing *kb_study_standing(const kb_study *study, size_t index) {
    return index < study->method_count ? &study->methods[index].shown : NULL;
}

bool study_add_sequence(kb_study *study, own_sequence sequence) {
    own_sequence *all = sequence.method == NULL || sequence.place == NULL
                            ? NULL
                            : with_room(study->sequences, study->sequence_count, 1, sizeof *all);
    if (all == NULL) {
        sequence_free(&sequence);
        return false;
    }
    study->sequences = all;
    all[study->sequence_count++] = sequence;
    return true;
}

/* NULL when memory runs out. */
static method_tally *tally_of(kb_study *study, const char *method) {
    for (size_t i = 0; i < study->method_count; i++) {
        if (strcmp(study->methods[i].shown.method, method) == 0) {
            return &study->methods[i];
        }
    }
    method_tally *all = with_room(study->methods, study->method_count, 1, sizeof *all);
    study->methods = all != NULL ? all : study->methods;
    char *name = all != NULL ? strdup(method) : NULL;
    if (name == NULL) {
        return NULL;
    }
    kb_range none = {(double)NAN, (double)NAN};
    all[study->method_count] =
        (method_tally){.shown = {name, .mean_percent = none, none, none, none, (double)NAN}};
    return &all[study->method_count++];
}

static double percent_of(kb_decimal part, kb_decimal whole) {
    return part.units == 0 ? 0 : 100 * kb_decimal_to_double(part) / kb_decimal_to_double(whole);
}

/* The optimum lies between the bound and the best value, and a larger one gives less percent. */
kb_range excess_percent(const kb_entry *entry, const kb_progress *best) {
    return (kb_range){percent_of(entry->excess_at_least, best->value),
                      percent_of(entry->excess_at_most, best->lower_bound)};
}

/* `count` includes the new figure. */
static double mean_with(double mean, double figure, size_t count) {
    return count == 1 ? figure : mean + (figure - mean) / (double)count;
}

static void add_figure(kb_range figure, size_t count, kb_range *mean, kb_range *worst) {
    *mean = (kb_range){mean_with(mean->at_least, figure.at_least, count),
                       mean_with(mean->at_most, figure.at_most, count)};
    *worst =
        (kb_range){fmax(worst->at_least, figure.at_least), fmax(worst->at_most, figure.at_most)};
}

static void count_scheduled(const study_file *file, const kb_entry *entry, method_tally *tally) {
    kb_standing *shown = &tally->shown;
    shown->cut_short += entry->stopped_by != KB_STOP_FINISHED;
    shown->optimal += entry->excess_at_most.units == 0;
    kb_range excess = {kb_decimal_to_double(entry->excess_at_least),
                       kb_decimal_to_double(entry->excess_at_most)};
    add_figure(excess, shown->runs - shown->unscheduled, &shown->mean_excess, &shown->worst_excess);
    if (has_percentages(file)) {
        add_figure(excess_percent(entry, &file->best), ++tally->with_percent, &shown->mean_percent,
                   &shown->worst_percent);
    }
    if (!isnan(entry->seconds)) {
        shown->mean_seconds = mean_with(shown->mean_seconds, entry->seconds, ++tally->with_seconds);
    }
}

bool study_add_run(kb_study *study, size_t file, const char *method, const kb_entry *entry) {
    study_run *all = with_room(study->runs, study->run_count, 1, sizeof *all);
    study->runs = all != NULL ? all : study->runs;
    method_tally *tally = all != NULL ? tally_of(study, method) : NULL;
    if (tally == NULL) {
        return false;
    }
    study_run *run = &all[study->run_count++];
    *run = (study_run){file, (size_t)(tally - study->methods), entry != NULL,
                       entry != NULL ? *entry : (kb_entry){0}};
    run->entry.method = NULL;
    tally->shown.runs++;
    if (entry == NULL) {
        tally->shown.unscheduled++;
    } else {
        count_scheduled(&study->files[file], entry, tally);
    }
    return true;
}

bool study_add_skip(kb_study *study, const char *method) {
    method_tally *tally = tally_of(study, method);
    if (tally != NULL) {
        tally->shown.skipped++;
    }
    return tally != NULL;
}
