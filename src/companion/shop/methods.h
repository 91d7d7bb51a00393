/* The just-in-time methods, for single machines and assembly job shops. */
#ifndef KITBOUND_COMPANION_SHOP_METHODS_H
#define KITBOUND_COMPANION_SHOP_METHODS_H

#include "companion/parameters.h"
#include "model/shop/run.h"

typedef struct {
    const kb_parameter_info *parameters; /* until one without a name */
    void (*run)(shop_run *run);
} shop_method;

/* The first four and ow_morton need a single machine. */
extern const shop_method algorithm1_method, algorithm2_method, algorithm3_method, algorithm4_method,
    ow_morton_method, algorithm5_method, algorithm6_method;

/* If scheduled, `starts` has passed shop_check, and the monitor holds its cost and a lower bound.
 * `parameters` are in the order of the method's list. */
shop_outcome shop_solve(const shop *s, const shop_method *method, const double *parameters,
                        uint64_t seed, monitor *watch, int64_t *starts);

/* Runs a method with its default parameters, as a part of another. */
void run_as_published(shop_run *run, const shop_method *method);

/* Gives the run the best that the thesis's algorithms find with so much work each. */
void shop_start_from_thesis(shop_run *run, int64_t work);

#endif
