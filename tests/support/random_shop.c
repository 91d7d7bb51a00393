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
    made->shop =
        (shop){count, single ? 1 : 1 + random_below(random, 3), true, made->operations, NULL};
    for (int i = 0; i < count; i++) {
        operation *op = &made->operations[i];
        *op = (operation){NO_OPERATION, .machine = random_below(random, made->shop.machines)};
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

static bool is_within(const shop *s, int op, int root) {
    while (op != root && op != NO_OPERATION) {
        op = s->operations[op].parent;
    }
    return op == root;
}

/* Parents stand before their parts, in the copy too. */
static void copy_subtree(shop *s, int root, int most_operations) {
    int copies[MOST_TEST_OPERATIONS];
    int count = s->count;
    for (int op = root; op < s->count; op++) {
        if (is_within(s, op, root) && count < most_operations) {
            s->operations[count] = s->operations[op];
            s->operations[count].parent =
                op == root ? s->operations[op].parent : copies[s->operations[op].parent];
            copies[op] = count++;
        }
    }
    s->count = count;
}

void draw_shop_with_copies(test_shop *made, int seed, int most_operations) {
    random_stream random = {(uint64_t)seed};
    random_shop(made, &random, (most_operations + 1) / 2, 2 + seed % 7, seed % 5 == 0);
    shop *s = &made->shop;
    bool allows_lateness = s->allows_lateness;
    while (s->count < most_operations) {
        int first = s->count;
        copy_subtree(s, random_below(&random, s->count), most_operations);
        s->operations[first].due += is_final(s, first) ? random_between(&random, -3, 3) : 0;
    }
    for (int op = 0; op < s->count && !allows_lateness; op++) {
        s->operations[op].tardiness = 0;
        s->operations[op].due += is_final(s, op) ? most_operations : 0;
    }
    give_empty_operations_machines(s);
    if (!allows_lateness) {
        shop_forbid_lateness(s);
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
