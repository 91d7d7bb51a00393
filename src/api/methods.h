/* Every method. `kitbound methods`, the option "method" and the dispatch come from this table. */
#ifndef KITBOUND_API_METHODS_H
#define KITBOUND_API_METHODS_H

#include "api/options.h"
#include "companion/just_in_time/just_in_time.h"
#include "companion/metaheuristics/metaheuristic.h"
#include "kitbound/instance.h"
#include "model/incumbent.h"
#include "model/result.h"

typedef struct method_run method_run;

/* Leaves a schedule in run->best, and a bound in its monitor. */
typedef kb_code method_function(const method_run *run, kb_error *error);

typedef enum { SEARCH_EXACT, SEARCH_LEE } search_variant;

typedef struct {
    kb_method_info info;
    method_function *run;               /* for two-stage assembly */
    int variant;                        /* tells apart the methods that share a function */
    const metaheuristic *metaheuristic; /* NULL for the other kinds */
    const shop_method *just_in_time;    /* for the other problems, which use nothing else here */
    bool takes_start;
    int quick_up_to; /* jobs for which it takes about a second at most; 0 for the exact methods */
} method;

struct method_run {
    const method *chosen;
    const kb_instance *instance;
    const kb_options *options;
    incumbent *best;
    kb_result *result; /* for the threads and the statistics */
    /* The branch and bound. It is passed in, because this library links no OpenMP. */
    method_function *search;
    double parameters[MOST_PARAMETERS];
};

/* From index 0 until NULL. */
const method *method_at(size_t index);

/* Reads the parameters from the options, and runs the chosen method. */
kb_code method_perform(method_run run, kb_error *error);

#endif
