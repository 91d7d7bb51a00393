/* The layers of a proof for a single machine. */
#ifndef KITBOUND_CERTIFICATE_LINE_STEPS_H
#define KITBOUND_CERTIFICATE_LINE_STEPS_H

#include "certificate/shop_charges.h"
#include "certificate/tokens.h"

/* Reads them, and checks that they leave no order that costs less than the bound. */
void check_line_layers(tokens *in, const shop_checker *c, int64_t bound);

#endif
