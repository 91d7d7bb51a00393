/* Reads the certificate of a single machine or a job shop. */
#include "checker/single_machine_steps.h"
#include "checker/verify.h"

enum { MOST_ENTRIES = 1 << 22 /* operations times cells */ };

static void check_schedule(tokens *in, const shop_checker *c) {
    const shop *s = c->shop;
    int64_t starts[SHOP_MAX_OPERATIONS];
    expect_word(in, "schedule");
    in->result.value = number(in, "the schedule's cost", MAX_VALUE);
    for (int op = 0; op < s->count; op++) {
        starts[op] = number(in, "a start", 2 * c->horizon);
    }
    if (shop_check(s, starts).kind != FAULT_NONE) {
        fail(in, "the schedule is not valid");
    } else if (shop_cost(s, starts) != in->result.value) {
        fail(in, "the schedule does not cost what is claimed");
    }
    expect_word(in, "bound");
    in->result.bound = number(in, "the bound, which may not exceed the cost,", in->result.value);
}

static bool read_prices(tokens *in, shop_checker *c) {
    const shop *s = c->shop;
    expect_word(in, "prices");
    c->cell_shift =
        (int)number(in, "the length of a cell", 64 - __builtin_clzll((uint64_t)c->horizon | 1U));
    c->precision = (int)number(in, "the precision", 16);
    int64_t cells = (c->horizon >> c->cell_shift) + 1;
    if (has_failed(in) || cells > MOST_ENTRIES / s->count) {
        return fail(in, "the grid has too many cells");
    }
    c->cells = (int)cells;
    c->paid = calloc((size_t)s->machines * (size_t)(cells + 1), sizeof *c->paid);
    if (c->paid == NULL) {
        return has_memory(in, false);
    }
    int64_t most = MAX_VALUE / s->machines / (cells << c->cell_shift);
    for (int at = 1; at < s->machines * (c->cells + 1); at++) {
        if (at % (c->cells + 1) > 0) {
            c->paid[at] = c->paid[at - 1] + (number(in, "a price", most) << c->cell_shift);
        }
    }
    return !has_failed(in);
}

verdict certificate_check_shop(const shop *s, FILE *stream) {
    tokens in = {.stream = stream};
    shop_checker c = {.shop = s, .horizon = shop_horizon(s)};
    check_schedule(&in, &c);
    wide_int total = 0;
    if (read_prices(&in, &c) && has_memory(&in, shop_root_charge(&c, &total))) {
        int64_t bound = in.result.bound;
        if (peek(&in) == 'l' || (bound > 0 && total <= (wide_int)(bound - 1) << c.precision)) {
            check_single_machine_layers(&in, &c, bound);
        }
    }
    expect_end(&in);
    free(c.paid);
    return in.result;
}
