/* Checks the certificate of a plant, from its "schedule" line on. This folder alone among the
 * checker's uses the solver's bounds and children, those of bounds/plant and bounds/shop. */
#ifndef KITBOUND_CHECKER_PLANT_VERIFY_H
#define KITBOUND_CHECKER_PLANT_VERIFY_H

#include "checker/tokens.h"
#include "model/assembly/problem.h"

verdict certificate_check_plant(const problem *p, FILE *stream, int threads);

#endif
