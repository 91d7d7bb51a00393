#include "support/random_shop.h"

#include "model/shop/limits.h"

/* As shop_reduce does. */
static void give_empty_operations_machines(shop *s) {
    for (int op = 0; op < s->count; op++) {
        s->operations[op].machine =
            s->operations[op].duration > 0 ? s->operations[op].machine : s->machines++;
    }
}

void random_shop(test_shop *made, random_stream *random, int most_operations, int longest,
                 bool single) {
    int count = 1 + random_below(random, most_operations);
    int shortest = random_below(random, 3) > 0;
    made->shop = (shop){count, single ? 1 : 1 + random_below(random, 3), true, made->operations};
    for (int i = 0; i < count; i++) {
        operation *op = &made->operations[i];
        *op = (operation){NO_OPERATION, random_below(random, made->shop.machines), 0, 0, 0, 0};
        op->duration = random_between(random, shortest, longest);
        op->earliness = random_below(random, 6);
        if (!single && i > 0 && random_below(random, 3) > 0) {
            op->parent = random_below(random, i);
        } else {
            op->due = random_between(random, -1, (int64_t)longest * count);
            op->tardiness = random_below(random, 8);
        }
    }
    give_empty_operations_machines(&made->shop);
    if (random_below(random, 2)) {
        shop_forbid_lateness(&made->shop);
    }
}

void draw_varied_shop(test_shop *made, int seed, int most_operations) {
    static const int longest[] = {2, 5, 9, 9, 60, 1000000};
    random_stream random = {(uint64_t)seed};
    random_shop(made, &random, most_operations, longest[seed % 6], seed / 6 % 2 == 0);
    shop *s = &made->shop;
    /* Crowded due dates make a search necessary, and common ones make ties. */
    int squeeze = 1 + random_below(&random, 4);
    bool is_common = random_below(&random, 4) == 0;
    for (int op = s->count - 1; op >= 0; op--) {
        s->operations[op].due =
            is_final(s, op) ? s->operations[is_common ? 0 : op].due / squeeze : 0;
    }
    /* Deadlines end up where only a search can tell whether they can be met. */
    while (!s->allows_lateness && lateness_is_certain(s, &(shop_outcome){0})) {
        for (int op = 0; op < s->count; op++) {
            s->operations[op].due += is_final(s, op) ? 1 + longest[seed % 6] / 16 : 0;
        }
    }
}
