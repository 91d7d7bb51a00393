/* The layers of a proof for a single machine. */
#ifndef KITBOUND_CHECKER_SINGLE_MACHINE_STEPS_H
#define KITBOUND_CHECKER_SINGLE_MACHINE_STEPS_H

#include "checker/shop_charges.h"
#include "checker/tokens.h"

/* Reads them, and checks that they leave no order that costs less than the bound. */
void check_single_machine_layers(tokens *in, const shop_checker *c, int64_t bound);

#endif
