/* Checks the rest of a certificate, from its "schedule" line on. */
#ifndef KITBOUND_CHECKER_VERIFY_H
#define KITBOUND_CHECKER_VERIFY_H

#include "checker/tokens.h"
#include "model/assembly/problem.h"
#include "model/shop/shop.h"

verdict certificate_check(const problem *p, int version, FILE *stream, int threads);

/* The shop must be reduced. */
verdict certificate_check_shop(const shop *s, FILE *stream, int threads);

#endif
