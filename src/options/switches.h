/* The names that --without takes. */
#ifndef KITBOUND_OPTIONS_SWITCHES_H
#define KITBOUND_OPTIONS_SWITCHES_H

#include "base/text_list.h"
#include "bnb/driver/switches.h"

/* The name of each search_switch, then "properties" for all of Lee's, and then NULL. */
const char *search_switch_name(size_t index);

/* A SWITCH_BIT for each switch that the names stand for. */
uint32_t search_switches_named(const text_list *names);

#endif
