/* Which of a shop file's values stay in force beside the caller's own. Most options are replaced
 * whole. Those that speak of several columns or machines are joined, and the caller's word holds
 * for each one that both name. */
#ifndef KITBOUND_OPTIONS_PRECEDENCE_H
#define KITBOUND_OPTIONS_PRECEDENCE_H

#include "options/shop_file.h"

bool precedence_joins(option_id id);

/* Fills in the shop file's `joined`. False, with nothing changed, when memory runs out. */
bool precedence_join(const option_value own[OPTION_COUNT], shop_file *shop);

#endif
