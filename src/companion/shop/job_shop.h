/* The job-shop algorithms of Pathumnakul (2000), chapter 4, as parts for one another. */
#ifndef KITBOUND_COMPANION_SHOP_JOB_SHOP_H
#define KITBOUND_COMPANION_SHOP_JOB_SHOP_H

#include "companion/shop/backward.h"

/* Step 7 of Algorithm V: each operation that is wanted after another on its machine has begun is
 * tried in that one's place. */
void try_displacing(backward_search *search);

/* When the next operation on the machine of `op` starts, or INT64_MAX. Operations of the product
 * `ignored`, unless `products` is NULL, do not count. */
int64_t next_start_on_machine(const shop *s, const int64_t *starts, int op, const int *products,
                              int ignored);

#endif
