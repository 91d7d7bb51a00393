/* All of kb_compare but the branch and bound. */
#ifndef KITBOUND_SOLVE_COMPARE_H
#define KITBOUND_SOLVE_COMPARE_H

#include "model/study.h"
#include "solve/session.h"

/* A study's file, whose sequences are compared too. */
typedef struct {
    const kb_study *study;
    size_t file;
} study_place;

/* `place` may be NULL. */
kb_code compare_with(exact_search *search, const kb_instance *instance, const kb_options *options,
                     const study_place *place, kb_comparison **comparison, kb_error *error);

/* Finds, without running anything, what compare_with would refuse. */
kb_code compare_check(const kb_instance *instance, const kb_options *options, study_place place,
                      kb_error *error);

#endif
