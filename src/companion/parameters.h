/* Short ways to write a method's list of parameters. */
#ifndef KITBOUND_COMPANION_PARAMETERS_H
#define KITBOUND_COMPANION_PARAMETERS_H

#include "kitbound/options.h"

enum { MOST_PARAMETERS = 8 };

/* clang-format off */
#define COUNT_PARAMETER(name, help, value) {name, help, value, 1, 1e9, true}
#define SIZE_PARAMETER(name, help, value, least) {name, help, value, least, 1000, true}
#define SHARE_PARAMETER(name, help, value) {name, help, value, 0, 1, false}
#define REAL_PARAMETER(name, help, value, least, most) {name, help, value, least, most, false}
#define END_OF_PARAMETERS {NULL, NULL, 0, 0, 0, false}
/* clang-format on */

#endif
