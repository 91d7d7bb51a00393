#include "companion/shop/backward.h"

#include <string.h>

bool should_precede(const operation *early, int64_t early_end, const operation *late,
                    int64_t late_end) {
    return (early_end - late_end) * (early->earliness + late->earliness) <=
           early->duration * late->earliness - late->duration * early->earliness;
}

/* Whether `a` costs more for each unit of its duration than `b`. */
static bool is_denser(const operation *a, const operation *b) {
    return a->earliness * b->duration > b->earliness * a->duration;
}

/* An operation whose parent has its time. */
typedef struct {
    const operation *op;
    int64_t due;
} ready_operation;

typedef struct {
    const shop *shop;
    int count;
    ready_operation ready[SHOP_MAX_OPERATIONS];
    int64_t taken_from[SHOP_MAX_OPERATIONS]; /* by machine */
    int first_child[SHOP_MAX_OPERATIONS];
    int next_sibling[SHOP_MAX_OPERATIONS];
} backward_pass;

static bool is_denser_or_first(const ready_operation *a, const ready_operation *b) {
    return is_denser(a->op, b->op) || (!is_denser(b->op, a->op) && a->op < b->op);
}

static bool wins_by_due(const ready_operation *a, const ready_operation *b) {
    return b == NULL || (a->due != b->due ? a->due > b->due : is_denser_or_first(a, b));
}

static bool wins_by_density(const ready_operation *a, const ready_operation *b) {
    return is_denser(a->op, b->op) || (!is_denser(b->op, a->op) && wins_by_due(a, b));
}

/* A denser operation on the same machine that conflicts with `chosen` and should come after it. */
static ready_operation *find_rival(backward_pass *pass, const ready_operation *chosen,
                                   int64_t time) {
    int64_t end = min64(chosen->due, time);
    ready_operation *rival = NULL;
    for (ready_operation *other = pass->ready; other < pass->ready + pass->count; other++) {
        if (other->op->machine == chosen->op->machine && other->due > end - chosen->op->duration &&
            is_denser(other->op, chosen->op) &&
            !should_precede(other->op, other->due, chosen->op, end) && wins_by_due(other, rival)) {
            rival = other;
        }
    }
    return rival;
}

/* Steps 2-6 of MCE, on the machine with the latest due time. Each rival is denser than the last, so
 * they run out. */
static ready_operation *eliminate_conflicts(backward_pass *pass) {
    ready_operation *chosen = pass->ready;
    for (ready_operation *other = pass->ready; other < pass->ready + pass->count; other++) {
        chosen = wins_by_due(other, chosen) ? other : chosen;
    }
    int machine = chosen->op->machine;
    int64_t time = min64(chosen->due, pass->taken_from[machine]);
    for (ready_operation *other = pass->ready; other < pass->ready + pass->count; other++) {
        if (other->op->machine == machine && other->due >= time && wins_by_density(other, chosen)) {
            chosen = other;
        }
    }
    for (ready_operation *rival = chosen; rival != NULL; rival = find_rival(pass, chosen, time)) {
        chosen = rival;
    }
    return chosen;
}

static void make_ready(backward_pass *pass, const int64_t *starts, int op) {
    pass->ready[pass->count++] =
        (ready_operation){&pass->shop->operations[op], due_time(pass->shop, starts, op)};
}

static void start_pass(backward_pass *pass, const shop *s, const bool *fixed,
                       const int64_t *starts) {
    pass->shop = s;
    pass->count = 0;
    for (int machine = 0; machine < s->machines; machine++) {
        pass->taken_from[machine] = INT64_MAX;
    }
    shop_link_children(s, pass->first_child, pass->next_sibling);
    for (int op = 0; op < s->count; op++) {
        const operation *each = &s->operations[op];
        if (fixed[op]) {
            pass->taken_from[each->machine] = min64(pass->taken_from[each->machine], starts[op]);
        } else if (is_final(s, op) || fixed[each->parent]) {
            make_ready(pass, starts, op);
        }
    }
}

/* Times the operations that are not `fixed`, each in front of all that its machine already has. The
 * parent of a fixed operation must be fixed. Nothing is late, but the result may start before 0. */
static void schedule_backwards(shop_run *run, const shop *s, const bool *fixed, int64_t *starts) {
    backward_pass pass;
    start_pass(&pass, s, fixed, starts);
    run->work += s->count;
    while (pass.count > 0) {
        run->work += pass.count;
        ready_operation *chosen = eliminate_conflicts(&pass);
        int op = (int)(chosen->op - s->operations);
        int64_t *taken_from = &pass.taken_from[chosen->op->machine];
        starts[op] = *taken_from = min64(chosen->due, *taken_from) - chosen->op->duration;
        *chosen = pass.ready[--pass.count];
        for (int child = pass.first_child[op]; child != NO_OPERATION;
             child = pass.next_sibling[child]) {
            make_ready(&pass, starts, child);
        }
    }
}

bool backward_search_init(backward_search *search, shop_run *run, const shop *s,
                          bool stands_alone) {
    *search = (backward_search){.run = run, .shop = s, .stands_alone = stands_alone};
    search->current = run_new_times(run);
    search->tried = run_new_times(run);
    search->best = run_new_times(run);
    search->fixed = ARENA_ARRAY(&run->memory, bool, s->count);
    return !run->memory.failed;
}

static void complete_and_rank(backward_search *search) {
    const shop *s = search->shop;
    schedule_backwards(search->run, s, search->fixed, search->tried);
    int64_t deficit = search->stands_alone ? time_before_zero(s, search->tried) : 0;
    int64_t cost = shop_cost(s, search->tried);
    if (deficit < search->best_deficit ||
        (deficit == search->best_deficit && cost < search->best_cost)) {
        copy_times(s, search->best, search->tried);
        search->best_deficit = deficit;
        search->best_cost = cost;
        search->improved = true;
    }
}

void backward_search_try(backward_search *search, int mover, int64_t end) {
    copy_times(search->shop, search->tried, search->current);
    search->tried[mover] = end - search->shop->operations[mover].duration;
    search->fixed[mover] = true;
    complete_and_rank(search);
    search->fixed[mover] = false;
}

void backward_search_run(backward_search *search, void (*try_moves)(backward_search *search)) {
    const shop *s = search->shop;
    memset(search->fixed, false, (size_t)s->count * sizeof *search->fixed);
    search->best_deficit = INT64_MAX;
    complete_and_rank(search);
    while (search->improved) {
        search->improved = false;
        copy_times(s, search->current, search->best);
        if (search->stands_alone) {
            copy_times(s, search->tried, search->best);
            run_offer(search->run, search->tried);
        }
        if (!run_stopped(search->run)) {
            try_moves(search);
        }
    }
}
