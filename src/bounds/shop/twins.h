/* Twins are operations at the same place in two equal subtrees: two equal parts of one assembly, or
 * two products that differ at most in their due dates.
 *
 * Some best schedule runs every pair in a fixed order. Give the first of two such subtrees the
 * earlier start of each of their pairs. The machines then work when they did, and each part still
 * precedes its parent. The cost of waiting depends only on the sums of the starts, and the earlier
 * product has the earlier due date, which costs no more. Each such exchange moves earlier starts to
 * operations that come earlier in one walk through the trees, so the exchanges come to an end. */
#ifndef KITBOUND_BOUNDS_SHOP_TWINS_H
#define KITBOUND_BOUNDS_SHOP_TWINS_H

#include "base/arena.h"
#include "model/shop/limits.h"

/* The pairs of a row of equal subtrees come in the order of that row. False when memory runs out.
 */
bool twins_find(pair_list *twins, const shop *s, const int *parents_first, arena *memory);

#endif
