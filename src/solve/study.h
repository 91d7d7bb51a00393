/* All of kb_study_run but the branch and bound. */
#ifndef KITBOUND_SOLVE_STUDY_H
#define KITBOUND_SOLVE_STUDY_H

#include "solve/compare.h"

kb_code study_run_with(exact_search *search, kb_study *study, size_t file,
                       const kb_instance *instance, const kb_options *options, kb_result **best,
                       kb_error *error);

#endif
