#include "bounds/shop/machine_windows.h"

#include "model/order.h"
#include "tuning/shop.h"

/* A machine with more operations is not narrowed, since the work grows with their square. */
enum { MOST_ON_A_MACHINE = 256 };

/* An operation on a machine, with time running forwards or backwards. */
typedef struct {
    int64_t earliest;
    int64_t latest;
    int64_t duration;
    int op;
} task;

/* The timetable that all the machine's stations share. If theirs differ, the pauses are left out,
 * which only adds capacity and so keeps the bound valid. */
static const timetable *hours_of(const shop *s, int machine) {
    static const timetable never_pauses = {0};
    const plant_machine *own = s->problem != NULL ? &shop_plant(s)->machines[machine] : NULL;
    return own != NULL && own->has_one_timetable ? &own->stations->hours : &never_pauses;
}

static inline task task_of(const shop *s, const timetable *hours, const window *windows, int op) {
    const operation *each = &s->operations[op];
    return (task){uptime_until(hours, windows[op].earliest) - each->setup,
                  uptime_until(hours, windows[op].latest) - each->setup,
                  each->setup + each->duration, op};
}

static int list_by_earliest(const shop_frame *frame, const window *windows, int machine,
                            bool mirrored, task *tasks) {
    const timetable *hours = hours_of(frame->shop, machine);
    int count = 0;
    for (int i = frame->machine_firsts[machine]; i < frame->machine_firsts[machine + 1]; i++) {
        task next = task_of(frame->shop, hours, windows, frame->by_machine[i]);
        if (mirrored) {
            next = (task){-next.latest - next.duration, -next.earliest - next.duration,
                          next.duration, next.op};
        }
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

static bool narrow_one_way(const shop_frame *frame, window *windows, int machine, bool mirrored) {
    const timetable *hours = hours_of(frame->shop, machine);
    task tasks[MOST_ON_A_MACHINE];
    int count = list_by_earliest(frame, windows, machine, mirrored, tasks);
    bool has_changed = false;
    for (const task *own = tasks; own < tasks + count; own++) {
        const operation *op = &frame->shop->operations[own->op];
        int64_t begin = end_of_predecessors(tasks, count, own);
        if (begin > own->earliest && mirrored) {
            windows[own->op].latest = last_time_of_uptime(hours, -begin - op->duration);
        } else if (begin > own->earliest) {
            windows[own->op].earliest = time_of_uptime(hours, begin + op->setup);
        }
        has_changed |= begin > own->earliest;
    }
    return has_changed;
}

bool machine_narrow(const shop_frame *frame, window *windows, int machine) {
    if (frame->machine_firsts[machine + 1] - frame->machine_firsts[machine] > MOST_ON_A_MACHINE) {
        return false;
    }
    bool has_changed = narrow_one_way(frame, windows, machine, false);
    return narrow_one_way(frame, windows, machine, true) || has_changed;
}

/* Each family among the tasks needs a setup from another, but for one that each station may be set
 * up for already. `tasks` goes by latest end, and `seen` by family. */
static bool overloads_from(const plant *site, const plant_machine *machine, const task *tasks,
                           int64_t from, int64_t *seen) {
    int64_t work = 0;
    int64_t entries = 0;
    int64_t longest_entry = 0;
    for (const task *own = tasks; own < tasks + machine->operation_count; own++) {
        if (own->earliest < from) {
            continue;
        }
        int family = site->operations[own->op].family;
        entries += seen[family] != from ? machine->entry_extras[family] : 0;
        longest_entry = max64(longest_entry, machine->entry_extras[family]);
        seen[family] = from;
        work += own->duration;
        if (work + max64(entries - machine->count * longest_entry, 0) >
            machine->count * (own->latest + own->duration - from)) {
            return true;
        }
    }
    return false;
}

bool machine_is_overloaded(const shop_frame *frame, const window *windows, int machine) {
    const plant *site = shop_plant(frame->shop);
    const plant_machine *own = &site->machines[machine];
    const timetable *hours = hours_of(frame->shop, machine);
    int count = own->operation_count;
    if (count <= 0) {
        return false;
    }
    task tasks[SHOP_MAX_OPERATIONS];
    int64_t keys[SHOP_MAX_OPERATIONS + PLANT_MAX_STATIONS + 1]; /* with room for all families */
    int order[SHOP_MAX_OPERATIONS];
    for (int i = 0; i < count; i++) {
        task next = task_of(frame->shop, hours, windows, own->operations[i]);
        keys[i] = next.latest + next.duration;
    }
    order_by_key(order, count, keys);
    for (int i = 0; i < count; i++) {
        tasks[i] = task_of(frame->shop, hours, windows, own->operations[order[i]]);
        keys[i] = tasks[i].earliest;
    }
    order_by_key(order, count, keys);
    int64_t *seen = keys;
    for (int family = 0; family < own->families; family++) {
        seen[family] = INT64_MIN;
    }
    int64_t last = INT64_MIN;
    for (int i = 0; i < count; i += 1 + i / SHOP_OVERLOAD_TESTS) {
        int64_t from = tasks[order[i]].earliest;
        if (from > last && overloads_from(site, own, tasks, from, seen)) {
            return true;
        }
        last = from;
    }
    return false;
}
