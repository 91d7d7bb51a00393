#include "base/random.h"
#include "model/order.h"

#include <criterion/criterion.h>

Test(order, sorts_keys_of_any_range_and_keeps_ties_in_place) {
    enum { COUNT = 500 };
    random_stream random = {1};
    for (int bits = 1; bits <= 62; bits++) {
        int64_t keys[COUNT];
        int order[COUNT];
        for (int job = 0; job < COUNT; job++) {
            keys[job] = random_between(&random, -(INT64_C(1) << (bits - 1)), INT64_C(1) << bits);
        }
        order_by_key(order, COUNT, keys);
        for (int i = 1; i < COUNT; i++) {
            int64_t before = keys[order[i - 1]];
            cr_assert(before < keys[order[i]] ||
                      (before == keys[order[i]] && order[i - 1] < order[i]));
        }
    }
}
