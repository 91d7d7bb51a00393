#include "bounds/shop/windows.h"

#include "tuning/shop.h"

/* A machine with more operations is skipped, since the work grows with their square. */
enum { MOST_ON_A_MACHINE = 256 };

/* An operation on a machine, with time running forwards or backwards. */
typedef struct {
    int64_t earliest;
    int64_t latest;
    int64_t duration;
    int op;
} task;

static int list_by_earliest(const shop_frame *frame, const window *windows, int machine,
                            bool mirrored, task *tasks) {
    const shop *s = frame->shop;
    int count = 0;
    for (int i = frame->machine_firsts[machine]; i < frame->machine_firsts[machine + 1]; i++) {
        int op = frame->by_machine[i];
        task next = {mirrored ? -operation_latest_end(s, windows, op) : windows[op].earliest,
                     mirrored ? -operation_earliest_end(s, windows, op) : windows[op].latest,
                     s->operations[op].duration, op};
        int at = count++;
        for (; at > 0 && tasks[at - 1].earliest > next.earliest; at--) {
            tasks[at] = tasks[at - 1];
        }
        tasks[at] = next;
    }
    return count;
}

/* Whatever cannot follow an operation precedes it. These predecessors end no sooner than if they
 * ran in the order of their earliest starts. */
static int64_t end_of_predecessors(const task *tasks, int count, const task *own) {
    int64_t end = -2 * MAX_VALUE;
    for (const task *other = tasks; other < tasks + count; other++) {
        bool precedes = other != own && own->earliest + own->duration > other->latest;
        end = precedes ? max64(end, other->earliest) + other->duration : end;
    }
    return end;
}

static bool narrow_on_machine(const shop_frame *frame, window *windows, int machine,
                              bool mirrored) {
    task tasks[MOST_ON_A_MACHINE];
    int count = list_by_earliest(frame, windows, machine, mirrored, tasks);
    bool has_changed = false;
    for (const task *own = tasks; own < tasks + count; own++) {
        int64_t gain = max64(end_of_predecessors(tasks, count, own) - own->earliest, 0);
        windows[own->op].earliest += mirrored ? 0 : gain;
        windows[own->op].latest -= mirrored ? gain : 0;
        has_changed |= gain > 0;
    }
    return has_changed;
}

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

bool windows_narrow(const shop_frame *frame, pair_list decided, window *windows) {
    bool has_changed = true;
    for (int round = 0; follow_precedences(frame->shop, frame->parents_first, windows); round++) {
        if (!has_changed || round == SHOP_NARROWING_ROUNDS) {
            return true;
        }
        has_changed = follow_pairs(frame->shop, frame->twins, windows);
        has_changed |= follow_pairs(frame->shop, decided, windows);
        for (int machine = 0; machine < frame->shop->machines; machine++) {
            if (frame->machine_firsts[machine + 1] - frame->machine_firsts[machine] <=
                MOST_ON_A_MACHINE) {
                has_changed |= narrow_on_machine(frame, windows, machine, false);
                has_changed |= narrow_on_machine(frame, windows, machine, true);
            }
        }
    }
    return false;
}
