/* The methods called "ils", which join our local searches to our bounds. */
#ifndef KITBOUND_METHODS_ILS_H
#define KITBOUND_METHODS_ILS_H

#include "companion/assembly/metaheuristic.h"
#include "companion/shop/methods.h"

extern const metaheuristic ils_method;
extern const shop_method shop_ils_method;

#endif
