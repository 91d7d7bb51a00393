/* Seeded random shops. */
#ifndef KITBOUND_TESTS_RANDOM_SHOP_H
#define KITBOUND_TESTS_RANDOM_SHOP_H

#include "base/random.h"
#include "model/shop/shop.h"

enum { MOST_TEST_OPERATIONS = 40 };

typedef struct {
    shop shop;
    operation operations[MOST_TEST_OPERATIONS];
} test_shop;

void random_shop(test_shop *made, random_stream *random, int most_operations, int longest,
                 bool single);

/* Single machines and shops, with short and long times, ties, zeros and deadlines. */
void draw_varied_shop(test_shop *made, int seed, int most_operations);

/* A shop with copies of products and of parts, nested and with other due dates. The last copy may
 * lack some operations. */
void draw_shop_with_copies(test_shop *made, int seed, int most_operations);

#endif
