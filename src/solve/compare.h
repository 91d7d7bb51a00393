/* All of kb_compare and kb_study_run but the branch and bound. */
#ifndef KITBOUND_SOLVE_COMPARE_H
#define KITBOUND_SOLVE_COMPARE_H

#include "model/study.h"
#include "solve/journal.h"

/* A study's file, whose sequences are compared too. */
typedef struct {
    const kb_study *study;
    size_t file;
    journal *journal; /* NULL without a folder */
} study_place;

/* `place` is NULL outside a study. */
kb_code compare_with(exact_search *search, const kb_instance *instance, const kb_options *options,
                     const study_place *place, kb_comparison **comparison, kb_error *error);

/* With a folder, it names the file's certificate, and leaves the saving to the caller. */
kb_code study_run_with(exact_search *search, kb_study *study, size_t file,
                       const kb_instance *instance, const kb_options *options, kb_result **best,
                       kb_error *error);

/* Refuses options that suit no comparison, whatever the instance. */
kb_code compare_check_options(const kb_options *options, kb_error *error);

/* Copies the options for the exact search, without the parameters meant for another method. */
kb_options options_for_search(const kb_options *options);

#endif
