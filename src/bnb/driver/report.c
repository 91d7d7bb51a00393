#include "bnb/driver/report.h"

#include "bnb/threads/team.h"

#include <assert.h>
#include <string.h>

bnb_status report_open_checkpoint(bnb_report *report, checkpointer *saver, const monitor *whole) {
    report->fault = checkpointer_open(saver);
    if (report->fault != NULL) {
        return saver->out_of_memory ? BNB_OUT_OF_MEMORY : BNB_BAD_CHECKPOINT;
    }
    double limit = whole->settings.time_limit;
    if (saver->has_resumed && limit > 0 && monitor_seconds(whole) > limit / 2 &&
        monitor_outcome(whole) != STOP_PROVEN) {
        report->warning = "loading the checkpoint took most of the time; raise --time-limit";
    }
    return BNB_DONE;
}

void statistic_add(statistic_list *report, const char *name, int64_t value) {
    size_t at = 0;
    while (at < report->count && strcmp(report->items[at].name, name) != 0) {
        at++;
    }
    assert(at < MAX_STATISTICS);
    report->count += at == report->count;
    report->items[at] = (kb_statistic){name, report->items[at].value + value};
}

void statistics_add_stealing(statistic_list *report, const tree_search *search) {
    steal_counts counts = pool_steal_counts(&search->pool);
    statistic_add(report, "steals", counts.steals);
    statistic_add(report, "failed-steals", counts.failed_steals);
    statistic_add(report, "idle-microseconds", (int64_t)(1e6 * counts.idle_seconds));
}

void statistics_add_times(statistic_list *report, const thread_team *team, double tuning_seconds) {
    const team_times *times = &team->placement->times;
    double serial = monitor_seconds(team->watch) - times->shared_seconds - tuning_seconds;
    statistic_add(report, "idle-microseconds", (int64_t)(1e6 * times->waiting_seconds));
    statistic_add(report, "tuning-microseconds", (int64_t)(1e6 * tuning_seconds));
    statistic_add(report, "serial-microseconds", max64((int64_t)(1e6 * serial), 0));
}
