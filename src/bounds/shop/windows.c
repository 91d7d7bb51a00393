#include "bounds/shop/windows.h"

#include "bounds/shop/machine_windows.h"
#include "bounds/shop/plant_windows.h"
#include "tuning/shop.h"

static bool follow_pairs(const shop *s, pair_list list, window *windows) {
    bool has_changed = false;
    for (int i = 0; i < list.count; i++) {
        ordered_pair pair = list.pairs[i];
        int64_t earliest = operation_earliest_end(s, windows, pair.first);
        has_changed |= earliest > windows[pair.second].earliest;
        windows[pair.second].earliest = max64(windows[pair.second].earliest, earliest);
        pair = list.pairs[list.count - 1 - i];
        int64_t latest = windows[pair.second].latest - s->operations[pair.first].duration;
        has_changed |= latest < windows[pair.first].latest;
        windows[pair.first].latest = min64(windows[pair.first].latest, latest);
    }
    return has_changed;
}

bool windows_narrow(const shop_frame *frame, pair_list decided, int64_t cutoff, window *windows) {
    if (frame->shop->problem != NULL) {
        return plant_windows_narrow(frame, decided, cutoff, windows);
    }
    bool has_changed = true;
    for (int round = 0; follow_precedences(frame->shop, frame->parents_first, windows); round++) {
        if (!has_changed || round == SHOP_NARROWING_ROUNDS) {
            return true;
        }
        has_changed = follow_pairs(frame->shop, frame->twins, windows);
        has_changed |= follow_pairs(frame->shop, decided, windows);
        for (int machine = 0; machine < frame->shop->machines; machine++) {
            has_changed |= machine_narrow(frame, windows, machine);
        }
    }
    return false;
}
