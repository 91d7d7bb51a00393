/* What a kb_result holds. */
#ifndef KITBOUND_MODEL_RESULT_H
#define KITBOUND_MODEL_RESULT_H

#include "kitbound/result.h"
#include "model/schedule.h"

enum { RESULT_MAX_STATISTICS = 128 };

struct kb_result {
    const char *source; /* borrowed from the instance */
    kb_outcome outcome;
    const char *special_case_meaning;
    bool method_is_exact;
    kb_progress progress;
    schedule plan;
    char *certificate_head;
    FILE *proof; /* the rest of the certificate, in a temporary file; NULL unless asked for */
    size_t statistic_count;
    kb_statistic statistics[RESULT_MAX_STATISTICS];
};

#endif
