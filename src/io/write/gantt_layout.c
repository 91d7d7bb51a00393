/* Where things go in a Gantt chart. */
#include "io/write/gantt.h"
#include "io/write/svg.h"
#include "io/write/text_layout.h"
#include "model/shop/shop.h"

enum {
    NARROWEST_PLOT = 800,
    WIDEST_PLOT = 30000,
    ROOM_PER_OPERATION = 17,
    ROOM_PER_TICK = 56,
    WIDEST_NAME = 220,
    LOWEST_BAR = 30,
    BETWEEN_PANELS = 50,
    BELOW_JOBS = 34,
    BLANK_HEIGHT = 84
};

static int64_t clamp(int64_t value, int64_t least, int64_t most) {
    return max64(least, min64(value, most));
}

static int widest_name(const text_list *names) {
    int64_t widest = 0;
    for (size_t i = 0; i < names->count; i++) {
        widest = max64(widest, svg_text_width(text_at(names, i)));
    }
    return (int)min64(widest, WIDEST_NAME);
}

/* The chart grows with the busiest machine, so that its bars keep room for their names. */
static int plot_width(const schedule *plan) {
    int counts[SHOP_MAX_OPERATIONS] = {0};
    int64_t most = 0;
    for (size_t i = 0; i < plan->operation_count; i++) {
        most = max64(most, ++counts[plan->operations[i].machine]);
    }
    return (int)clamp(most * ROOM_PER_OPERATION, NARROWEST_PLOT, WIDEST_PLOT);
}

static int station_count(const schedule *plan) {
    return schedule_station_at(plan, (int)plan->machine_names->count, 0);
}

int64_t gantt_busy_until(const schedule *plan, int place) {
    if (plan->plant != NULL) {
        return plan->plant->stations[place].busy_until;
    }
    return plan->busy_until != NULL ? plan->busy_until[place] : 0;
}

bool gantt_has_busy_time(const schedule *plan) {
    bool has = false;
    for (int place = 0; place < station_count(plan); place++) {
        has |= gantt_busy_until(plan, place) > 0;
    }
    return has;
}

/* Takes in the due dates near the work; a distant one would squeeze every bar. */
static void span_times(const schedule *plan, gantt_layout *layout) {
    int64_t first = plan->operation_count == 0 ? 0 : INT64_MAX;
    int64_t last = 0;
    for (size_t i = 0; i < plan->operation_count; i++) {
        first = min64(first, schedule_setup_start(plan, &plan->operations[i]));
        last = max64(last, plan->operations[i].end);
    }
    for (size_t i = 0; i < plan->job_count; i++) {
        last = max64(last, plan->jobs[i].end);
    }
    first = gantt_has_busy_time(plan) ? 0 : first;
    int64_t reach = (last - first) / 4;
    layout->from = first;
    layout->to = max64(last, first + 1);
    for (size_t i = 0; plan->has_due_dates && i < plan->job_count; i++) {
        int64_t due = plan->jobs[i].due;
        if (due >= max64(0, first - reach) && due <= last + reach) {
            layout->from = min64(layout->from, due);
            layout->to = max64(layout->to, due);
        }
    }
}

int64_t gantt_round_step(int64_t least) {
    int64_t power = 1;
    while (5 * power < least) {
        power *= 10;
    }
    if (power >= least) {
        return power;
    }
    return 2 * power >= least ? 2 * power : 5 * power;
}

static int time_width(const schedule *plan, int64_t time) {
    return svg_text_width(format_number(decimal_for_people((kb_decimal){time, plan->time_decimals},
                                                           plan->frame->time_divisor))
                              .text);
}

static void choose_axis(const schedule *plan, gantt_layout *layout) {
    span_times(plan, layout);
    int64_t room = max64(ROOM_PER_TICK, time_width(plan, layout->to) + GANTT_MARGIN);
    int64_t ticks = (layout->right - layout->left) / room;
    int64_t divisor = plan->frame->time_divisor;
    layout->step =
        divisor * gantt_round_step((layout->to - layout->from - 1) / ticks / divisor + 1);
    layout->from -= frame_has_dates(plan->frame) ? 0 : layout->from % layout->step;
}

/* Bars are tall enough for the names that must stand upright in a narrow bar. */
static int bar_height(const schedule *plan, const gantt_layout *layout) {
    int64_t height = 0;
    for (size_t i = 0; i < plan->operation_count && height < GANTT_TALLEST_BAR; i++) {
        const scheduled_operation *timed = &plan->operations[i];
        int needed =
            svg_text_width(text_at(plan->job_names, (size_t)timed->job)) + GANTT_LABEL_PADDING;
        if (needed > gantt_x(layout, timed->end) - gantt_x(layout, timed->start)) {
            height = max64(height, needed);
        }
    }
    return (int)clamp(height, LOWEST_BAR, GANTT_TALLEST_BAR);
}

static int lateness_width(const schedule *plan) {
    int64_t worst = 0;
    for (size_t i = 0; plan->has_due_dates && i < plan->job_count; i++) {
        worst = max64(worst, plan->jobs[i].lateness);
    }
    return time_width(plan, worst) + svg_text_width("   late");
}

gantt_layout gantt_lay_out(const schedule *plan) {
    gantt_layout layout = {0};
    int64_t of_assembly =
        plan->assembly_name != NULL ? min64(svg_text_width(plan->assembly_name), WIDEST_NAME) : 0;
    int64_t names = max64(widest_name(plan->job_names),
                          max64(widest_name(plan->machine_names), of_assembly) +
                              (schedule_has_stations(plan) ? svg_text_width(" #00") : 0));
    layout.left = 2 * GANTT_MARGIN + (int)max64(names, svg_text_width("Products"));
    layout.right = layout.left + plot_width(plan);
    choose_axis(plan, &layout);
    layout.bar_height = bar_height(plan, &layout);
    layout.machines_bottom = gantt_station_top(&layout, station_count(plan));
    layout.jobs_top = layout.machines_bottom + BETWEEN_PANELS;
    layout.jobs_bottom = layout.jobs_top + (int)plan->job_count * GANTT_JOB_HEIGHT;
    layout.width = layout.right + lateness_width(plan) + GANTT_MARGIN;
    layout.height = plan->job_count == 0 ? BLANK_HEIGHT : layout.jobs_bottom + BELOW_JOBS;
    return layout;
}

int gantt_x(const gantt_layout *layout, int64_t time) {
    wide_int offset = clamp(time, layout->from, layout->to) - layout->from;
    return layout->left +
           (int)(offset * (layout->right - layout->left) / (layout->to - layout->from));
}
