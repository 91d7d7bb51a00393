#include "io/write/briefing_text.h"

#include <math.h>
#include <string.h>

enum { MOST_NAMED = 3, MOST_LOADS = 6, LONGEST_NAME = 48 };

static const char *const plan_names[PLANS_COMPARED] = {[KB_PLAN_FOUND] = "This plan",
                                                       [KB_PLAN_PREVIOUS] = "The previous plan",
                                                       [KB_PLAN_FILE_ORDER] = "The file's order",
                                                       [KB_PLAN_DUE_DATE_ORDER] = "Due-date order"};

/* A name is cut between two characters. */
static void add_name(report_cell *words, const char *name) {
    int length = (int)strnlen(name, LONGEST_NAME);
    while (((unsigned char)name[length] & 0xc0U) == 0x80) {
        length--;
    }
    cell_add_words(words, "%.*s%s", length, name, name[length] != '\0' ? "..." : "");
}

/* `names` has the first few of `count`. */
static void add_names(report_cell *words, const schedule *plan, const int *names, int count) {
    for (int i = 0; i < count && i < MOST_NAMED; i++) {
        cell_add_words(words, "%s", i == 0 ? "" : i + 1 == count ? " and " : ", ");
        add_name(words, text_at(plan->job_names, (size_t)names[i]));
    }
    if (count > MOST_NAMED) {
        cell_add_words(words, " and %d more", count - MOST_NAMED);
    }
}

static void add_number(report_cell *words, report_cell number) {
    cell_add_words(words, "%s",
                   format_trimmed(decimal_for_people(number.number, number.divisor)).text);
}

static void add_length(report_cell *words, const schedule *plan, int64_t length) {
    const char *unit = time_unit_names[plan->frame->unit];
    kb_decimal number = decimal_trim(schedule_time(plan, length));
    add_number(words, length_cell(plan, length));
    if (unit != NULL) {
        cell_add_words(words, " %.*s",
                       (int)strlen(unit) - (number.units == 1 && number.decimals == 0), unit);
    }
}

static void add_time(report_cell *words, const schedule *plan, int64_t time, bool starts) {
    report_cell cell = time_cell(plan, time, starts);
    cell_add_words(words, "%s", cell_text(&cell));
}

static int percent_of(const machine_load *load) {
    return (int)lround(100 * load->share);
}

static const char *jobs_word(const schedule *plan, int count) {
    static const char *const words[][2] = {{"jobs", "job"}, {"products", "product"}};
    return words[plan->kind == KIND_JOB_SHOP][count == 1];
}

static report_cell cause_cell(const schedule *plan, const late_cause *why) {
    report_cell words = {.shows = SHOWS_WORDS};
    if (why->cause == KB_CAUSE_LENGTH) {
        cell_add_words(&words, "its own length: it takes ");
        add_length(&words, plan, why->time);
    } else if (why->cause == KB_CAUSE_PARTS) {
        cell_add_words(&words, "its parts or its release, until ");
        add_time(&words, plan, why->time, true);
    } else if (why->cause == KB_CAUSE_OTHER_JOB) {
        add_names(&words, plan, why->ahead, 1);
        cell_add_words(&words, ", which it has to follow");
    } else {
        add_name(&words, schedule_machine_label(plan, why->machine));
        cell_add_words(&words, "%s",
                       why->cause == KB_CAUSE_OUTAGE ? ", which stands still for "
                       : why->ahead_count > 0        ? ", behind "
                                                     : ", which is busy or being set up for ");
        if (why->ahead_count > 0) {
            add_names(&words, plan, why->ahead, why->ahead_count);
        } else {
            add_length(&words, plan, why->time);
        }
    }
    return words;
}

static bool add_line(text_list *lines, const char *label, const report_cell *words) {
    return words->text[0] == '\0' ||
           (text_list_add(lines, label) && text_list_add(lines, words->text));
}

static report_cell promise_words(const schedule *plan) {
    const briefing *brief = &plan->brief;
    report_cell words = {.shows = SHOWS_WORDS};
    if (brief->promised_job == NULL) {
        return words;
    }
    add_name(&words, brief->promised_job);
    if (brief->date_count == 0) {
        cell_add_words(&words, " has no date that keeps every deadline and hurts no other");
        return words;
    }
    cell_add_words(&words, " by ");
    add_time(&words, plan, brief->dates->finish, false);
    if (brief->dates->is_proven) {
        cell_add_words(&words, " (proven: any earlier finish hurts another %s)",
                       jobs_word(plan, 1));
    } else {
        cell_add_words(&words, " (not proven, but no finish before ");
        add_time(&words, plan, brief->promise_bound, false);
        cell_add_words(&words, " will do)");
    }
    return words;
}

static void add_lateness(report_cell *words, const schedule *plan, const plan_figures *figures) {
    if (figures->late_jobs > 0) {
        cell_add_words(words, "%s", figures->late_jobs > 1 ? ", the worst by " : ", by ");
        add_length(words, plan, figures->worst_lateness);
    }
}

static report_cell late_words(const schedule *plan) {
    const plan_figures *figures = &plan->brief.figures[KB_PLAN_FOUND];
    report_cell words = {.shows = SHOWS_WORDS};
    if (figures->is_known && plan->has_due_dates) {
        cell_add_words(&words, "%d of %d %s", figures->late_jobs, figures->jobs,
                       jobs_word(plan, figures->jobs));
        add_lateness(&words, plan, figures);
    }
    return words;
}

static report_cell bottleneck_words(const schedule *plan) {
    const briefing *brief = &plan->brief;
    report_cell words = {.shows = SHOWS_WORDS};
    if (brief->loads != NULL && plan->machine_names->count > 1 &&
        brief->loads[brief->bottleneck].work > 0) {
        add_name(&words, schedule_machine_label(plan, brief->bottleneck));
        cell_add_words(&words, ", at work for %d%% of its time",
                       percent_of(&brief->loads[brief->bottleneck]));
    }
    return words;
}

static report_cell moved_words(const schedule *plan) {
    const briefing *brief = &plan->brief;
    report_cell words = {.shows = SHOWS_WORDS};
    if (!schedule_follows_another(plan)) {
        return words;
    }
    int earlier = 0;
    int added = 0;
    for (size_t position = 0; position < plan->job_count; position++) {
        const job_brief *own = &brief->jobs[position];
        earlier += own->has_moved && plan->jobs[position].end < own->earlier_finish;
        added += own->earlier_finish == NEVER;
    }
    if (brief->moved_count > 0) {
        cell_add_words(&words, "%d %s, %d earlier and %d later", brief->moved_count,
                       jobs_word(plan, brief->moved_count), earlier, brief->moved_count - earlier);
    } else {
        cell_add_words(&words, "nothing");
    }
    if (added > 0) {
        cell_add_words(&words, "; %d %s new", added, added == 1 ? "is" : "are");
    }
    if (brief->finished_count > 0) {
        cell_add_words(&words, "; %d %s finished", brief->finished_count,
                       brief->finished_count == 1 ? "is" : "are");
    }
    return words;
}

bool list_headlines(const schedule *plan, text_list *lines) {
    static const struct {
        const char *label;
        report_cell (*words)(const schedule *plan);
    } headlines[] = {{"Promise", promise_words},
                     {"Late", late_words},
                     {"Bottleneck", bottleneck_words},
                     {"Moved", moved_words}};
    bool has_room = true;
    for (size_t i = 0; has_room && i < sizeof headlines / sizeof *headlines; i++) {
        report_cell words = headlines[i].words(plan);
        has_room = add_line(lines, headlines[i].label, &words);
    }
    return has_room;
}

static report_cell plan_words(const schedule *plan, kb_plan which) {
    const plan_figures *figures = &plan->brief.figures[which];
    report_cell words = {.shows = SHOWS_WORDS};
    if (!figures->is_known) {
        return words;
    }
    if (plan->has_due_dates) {
        cell_add_words(&words, "%d late", figures->late_jobs);
        add_lateness(&words, plan, figures);
    } else {
        cell_add_words(&words, "the last finish at ");
        add_time(&words, plan, figures->last_finish, false);
    }
    if (figures->has_cost) {
        cell_add_words(&words, "; cost ");
        add_number(&words, cost_cell(plan, figures->cost));
    } else if (which != KB_PLAN_PREVIOUS) {
        cell_add_words(&words, "; it misses a hard deadline");
    }
    return words;
}

bool list_loads(const schedule *plan, text_list *lines) {
    int count = plan->brief.loads != NULL ? (int)plan->machine_names->count : 0;
    report_cell words = {.shows = SHOWS_WORDS};
    for (int k = 0; count > 1 && count <= MOST_LOADS && k < count; k++) {
        cell_add_words(&words, "%s", k > 0 ? ", " : "");
        add_name(&words, schedule_machine_label(plan, k));
        cell_add_words(&words, " %d%%", percent_of(&plan->brief.loads[k]));
    }
    return add_line(lines, "Load", &words);
}

bool list_other_plans(const schedule *plan, text_list *lines) {
    static const char *const labels[PLANS_COMPARED] = {NULL, "Previous", "File's order",
                                                       "By due date"};
    bool has_room = true;
    for (int which = KB_PLAN_PREVIOUS; has_room && which < PLANS_COMPARED; which++) {
        report_cell words = plan_words(plan, (kb_plan)which);
        has_room = add_line(lines, labels[which], &words);
    }
    return has_room;
}

static report_cell hurt_cell(const schedule *plan, const promised_date *date) {
    report_cell words = {.shows = SHOWS_WORDS};
    add_names(&words, plan, date->hurt, date->hurt_count);
    cell_add_words(&words, "%s", date->hurt_count == 0 ? "none" : "");
    return words;
}

bool list_empty_line(text_list *lines) {
    const char *label = "";
    return text_list_add(lines, label) && text_list_add(lines, "");
}

static bool add_detail(text_list *lines, int index, const char *label, const report_cell *words) {
    return (index > 0 || list_empty_line(lines)) && add_line(lines, label, words);
}

bool list_details(const schedule *plan, text_list *lines) {
    const briefing *brief = &plan->brief;
    bool has_room = true;
    for (int i = 1; has_room && i < brief->date_count; i++) {
        report_cell words = {.shows = SHOWS_WORDS};
        add_time(&words, plan, brief->dates[i].finish, false);
        cell_add_words(&words, ", at an extra cost of ");
        add_number(&words, cost_cell(plan, brief->dates[i].extra_cost));
        cell_add_words(&words, "; it hurts %s", hurt_cell(plan, &brief->dates[i]).text);
        has_room = add_detail(lines, i - 1, "Earlier date", &words);
    }
    for (int k = 0; has_room && brief->loads != NULL && k < (int)plan->machine_names->count; k++) {
        report_cell words = {.shows = SHOWS_WORDS};
        cell_add_words(&words, "a load of %d%%; its work takes ", percent_of(&brief->loads[k]));
        add_length(&words, plan, brief->loads[k].work);
        has_room = add_detail(lines, k, schedule_machine_label(plan, k), &words);
    }
    for (int i = 0; has_room && i < brief->figures[KB_PLAN_FOUND].late_jobs; i++) {
        size_t position = (size_t)brief->late[i];
        report_cell words = {.shows = SHOWS_WORDS};
        cell_add_words(&words, "late by ");
        add_length(&words, plan, plan->jobs[position].lateness);
        cell_add_words(&words, "; it waited for %s",
                       cause_cell(plan, &brief->jobs[position].why).text);
        has_room = add_detail(lines, i, schedule_job_name(plan, position), &words);
    }
    return has_room;
}

static report_row plan_row(const void *context, size_t index) {
    const schedule *plan = context;
    int which = 0;
    while (!plan->brief.figures[which].is_known || index-- > 0) {
        which++;
    }
    const plan_figures *figures = &plan->brief.figures[which];
    return (report_row){{
        name_cell(plan_names[which]),
        number_cell((kb_decimal){figures->late_jobs, 0}, 1),
        length_cell(plan, figures->worst_lateness),
        time_cell(plan, figures->last_finish, false),
        figures->has_cost           ? cost_cell(plan, figures->cost)
        : which == KB_PLAN_PREVIOUS ? text_cell("-")
                                    : name_cell("misses a deadline"),
    }};
}

report_table plans_table(const schedule *plan) {
    report_table plans = {.titles = {"Plan", plan->has_due_dates ? "Late" : NULL,
                                     plan->has_due_dates ? "Worst lateness" : NULL, "Last finish",
                                     "Cost"},
                          .row = plan_row,
                          .context = plan};
    for (int which = 0; which < PLANS_COMPARED; which++) {
        plans.row_count += plan->brief.figures[which].is_known;
    }
    return plans;
}

static report_row load_row(const void *context, size_t machine) {
    const schedule *plan = context;
    const machine_load *load = &plan->brief.loads[machine];
    return (report_row){{
        name_cell(schedule_machine_label(plan, (int)machine)),
        number_cell((kb_decimal){schedule_stations_of(plan, (int)machine), 0}, 1),
        length_cell(plan, load->work),
        text_cell("%d%%", percent_of(load)),
    }};
}

report_table load_table(const schedule *plan) {
    return (report_table){
        .titles = {"Machine", schedule_has_stations(plan) ? "Stations" : NULL, "Work", "Load"},
        .row_count = plan->brief.loads != NULL ? plan->machine_names->count : 0,
        .row = load_row,
        .context = plan};
}

static report_row late_row(const void *context, size_t index) {
    const schedule *plan = context;
    size_t position = (size_t)plan->brief.late[index];
    return (report_row){{name_cell(schedule_job_name(plan, position)),
                         length_cell(plan, plan->jobs[position].lateness),
                         cause_cell(plan, &plan->brief.jobs[position].why)}};
}

static row_subject late_subject(const void *context, size_t index) {
    return job_subject(context, (size_t)((const schedule *)context)->brief.late[index]);
}

report_table late_table(const schedule *plan) {
    return (report_table){.titles = {plan->kind == KIND_JOB_SHOP ? "Late product" : "Late job",
                                     "Late by", "Waited for"},
                          .row_count = (size_t)plan->brief.figures[KB_PLAN_FOUND].late_jobs,
                          .row = late_row,
                          .context = plan,
                          .words_column = 2,
                          .subject = late_subject,
                          .carried = plan->carried};
}

static report_row date_row(const void *context, size_t index) {
    const schedule *plan = context;
    const promised_date *date = &plan->brief.dates[index + 1];
    return (report_row){{time_cell(plan, date->finish, false), cost_cell(plan, date->extra_cost),
                         name_cell(date->is_proven ? "yes" : "no"), hurt_cell(plan, date)}};
}

report_table dates_table(const schedule *plan) {
    return (report_table){.titles = {"Earlier date", "Extra cost", "Proven", "Made late, or later"},
                          .row_count = (size_t)max64(plan->brief.date_count - 1, 0),
                          .row = date_row,
                          .context = plan,
                          .words_column = 3};
}
