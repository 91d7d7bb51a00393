#include "checker/plant/shop_bounds.h"

#include "bounds/shop/plant_windows.h"
#include "bounds/shop/prices.h"
#include "model/shop/reduction.h"

enum { MOST_SHIFT = 47, MOST_ENTRIES = 1 << 22 };

static void check_windows(tokens *in, const shop_frame *frame) {
    expect_word(in, "windows");
    if (!has_failed(in) &&
        plant_windows_narrow(frame, (pair_list){0}, in->result.bound, frame->widest)) {
        fail(in, "the windows do not prove the bound");
    }
}

static void check_prices(tokens *in, const shop_frame *frame, arena *memory) {
    const shop *s = frame->shop;
    expect_word(in, "shop-prices");
    int shift = (int)number(in, "the length of a cell", MOST_SHIFT);
    int64_t cells = (frame->grid_end >> shift) + 1;
    if (!shop_has_prices(s) || cells > MOST_ENTRIES / max64(s->count, s->machines) ||
        (shift > 0 && frame->grid_end >> shift == 0)) {
        fail(in, "the cost has no prices, or their cells are too short or too long");
    }
    shop_prices prices;
    if (has_failed(in) || !has_memory(in, shop_prices_init(&prices, frame, (int)cells, memory))) {
        return;
    }
    if (number(in, "the precision of the prices", MAX_VALUE) != prices.precision) {
        fail(in, "the prices have the wrong precision");
    }
    prices.grid = (time_grid){shift, (int)cells};
    for (int at = 0; at < s->machines * cells; at++) {
        prices.cells[at].rate = number(in, "a price", MAX_VALUE);
    }
    shop_prices_add_up(&prices);
    if (!has_failed(in) && shop_prices_bound(&prices, frame->widest) < in->result.bound) {
        fail(in, "the prices do not prove the bound");
    }
}

void check_shop_bound(tokens *in, const problem *p, arena *memory) {
    shop s;
    shop_frame frame;
    bool has_room = shop_of_plant(p, &s) && shop_frame_init(&frame, &s, memory);
    has_memory(in, has_room);
    if (has_room && peek(in) == 'w') {
        check_windows(in, &frame);
    } else if (has_room) {
        check_prices(in, &frame, memory);
    }
    shop_free(&s);
}
