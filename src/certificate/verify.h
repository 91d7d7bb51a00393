/* Both read the rest of a certificate, from its "schedule" line on. */
#ifndef KITBOUND_CERTIFICATE_VERIFY_H
#define KITBOUND_CERTIFICATE_VERIFY_H

#include "certificate/checker.h"
#include "model/shop.h"

verdict certificate_check(const problem *p, int version, FILE *stream);

/* The shop must be reduced. */
verdict certificate_check_shop(const shop *s, FILE *stream);

#endif
