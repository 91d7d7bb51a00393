#include "io/read/pauses.h"

#include "base/error.h"
#include "io/read/csv_reader.h"
#include "io/read/number_columns.h"
#include "io/read/working_hours.h"

#include <stdlib.h>

/* Pauses are listed until all holidays, overtime and downtime are past, and for one week more. */
enum { MOST_DAYS_LISTED = 20 * 366, MOST_PAUSES = 1 << 22 };

typedef struct {
    machine_setting where;
    pause_span when;
} outage;

typedef struct {
    const machine_park *park;
    const time_frame *frame;
    plant *site;
    outage *outages;
    size_t outage_count;
    int64_t repeats_from; /* a moment */
    kb_error *error;
} pause_reader;

static kb_code read_outage(pause_reader *self, const char *item) {
    static const char form[] = "MACHINE=FROM..TO, such as paint=20..28, or MACHINE=DATE for a day";
    outage read = {0};
    kb_code code = machine_setting_read(self->park, "down", form, item, &read.where, self->error);
    if (code != KB_OK) {
        return code;
    }
    const char *text = read.where.value;
    const char *dots = strstr(text, "..");
    span first = dots != NULL ? (span){text, (size_t)(dots - text)} : span_of(text);
    code = moment_read(self->park, "down", first, ROLE_FROM, &read.when.from, self->error);
    code = code == KB_OK ? moment_read(self->park, "down", dots != NULL ? span_of(dots + 2) : first,
                                       ROLE_BY, &read.when.to, self->error)
                         : code;
    written_date day = {.time = 0};
    if (code == KB_OK && (read.when.to < read.when.from ||
                          (dots == NULL && !(date_parse(text, &day) && day.time < 0)))) {
        return FAIL(self->error, KB_ERROR_OPTION, "--down takes %s, not \"%.60s\"", form, item);
    }
    outage *all = with_room(self->outages, self->outage_count, 1, sizeof read);
    if (all == NULL) {
        return out_of_memory(self->error);
    }
    self->outages = all;
    all[self->outage_count++] = read;
    if (code == KB_OK && frame_has_dates(self->frame)) {
        int64_t moment =
            frame_moment(self->frame, (kb_decimal){read.when.to, *self->park->unit.decimals}, true);
        self->repeats_from = max64(self->repeats_from, moment != NO_MOMENT ? moment : MAX_VALUE);
    }
    return code;
}

static kb_code add_pause(pause_reader *self, plant_station *station, pause_span added) {
    plant *site = self->site;
    if (site->pause_count == MOST_PAUSES) {
        return FAIL(self->error, KB_ERROR_OPTION,
                    "the stations have too many pauses: the limit is %d", MOST_PAUSES);
    }
    pause_span *all = with_room(site->pauses, (size_t)site->pause_count, 1, sizeof added);
    if (all == NULL) {
        return out_of_memory(self->error);
    }
    site->pauses = all;
    all[site->pause_count] = added;
    site->pause_count += added.from < added.to;
    station->pause_count += added.from < added.to;
    return KB_OK;
}

/* The seconds from the plan's start until the moment, on a calendar or with NULL around the clock.
 */
static int64_t seconds_until(const pause_reader *self, const calendar *clock, int64_t moment) {
    return clock != NULL
               ? calendar_worked(clock, moment) - calendar_worked(clock, self->frame->start)
               : moment - self->frame->start;
}

static bool time_until(const pause_reader *self, const calendar *clock, int64_t moment,
                       int64_t *time) {
    return amount_in_unit(amount_of_seconds(self->frame, seconds_until(self, clock, moment)),
                          self->park->unit, time);
}

/* The longest step from midnight on that meets every moment at which the calendar's work changes.
 */
static int64_t step_for(const calendar *hours, int64_t step) {
    for (int64_t minute = 1; minute < WEEK_MINUTES; minute++) {
        const uint16_t *worked = &hours->worked[minute];
        step = worked[1] - worked[0] != worked[0] - worked[-1]
                   ? common_divisor(step, &(int64_t){minute * MINUTE}, 1)
                   : step;
    }
    for (size_t i = 0; i < hours->overtime_count; i++) {
        step = common_divisor(step, (int64_t[]){hours->overtime[i].from, hours->overtime[i].to}, 2);
    }
    return step;
}

/* Adds the times at which `clock` runs and `hours` are not worked. */
static kb_code add_closed_hours(pause_reader *self, plant_station *station, const calendar *hours,
                                const calendar *clock) {
    int64_t start = self->frame->start;
    int64_t end = self->repeats_from + WEEK;
    if (end - start > (int64_t)MOST_DAYS_LISTED * DAY) {
        return FAIL(self->error, KB_ERROR_OPTION,
                    "with --hours, --overtime or --lateness calendar, no holiday, overtime or "
                    "downtime may be more than 20 years after the plan's start");
    }
    int64_t step = step_for(hours, step_for(&self->frame->hours, DAY));
    int64_t period_end = 0;
    bool fit = true;
    kb_code code = KB_OK;
    for (int64_t from = start, to = 0; code == KB_OK && fit && from < end; from = to) {
        to = from;
        while (to < end && calendar_worked(hours, to + 1) == calendar_worked(hours, to)) {
            to += step - to % step;
        }
        pause_span closed = {0};
        if (seconds_until(self, clock, to) > seconds_until(self, clock, from)) {
            fit = time_until(self, clock, from, &closed.from) &&
                  time_until(self, clock, to, &closed.to);
            code = add_pause(self, station, closed);
        }
        to += to == from ? step - to % step : 0;
    }
    if (station->pause_count > 0) {
        fit = fit && time_until(self, clock, self->repeats_from, &station->repeats_from) &&
              time_until(self, clock, end, &period_end);
        station->period = period_end - station->repeats_from;
    }
    return fit ? code : refuse_overflow(self->park->h, "times", self->error);
}

/* The setting of --hours for the station, or NULL. */
static kb_code find_own_hours(const pause_reader *self, int machine, const char **own) {
    const text_list *settings = self->park->h->settings->hours;
    kb_code code = KB_OK;
    for (size_t i = 0; code == KB_OK && i < settings->count; i++) {
        machine_setting setting;
        code = machine_setting_read(self->park, "hours", "MACHINE=HOURS", text_at(settings, i),
                                    &setting, self->error);
        if (code == KB_OK && setting.machine == machine &&
            (*own != NULL || setting.station != ALL_STATIONS)) {
            code = FAIL(self->error, KB_ERROR_OPTION,
                        "--hours takes each machine once, with all its stations, not \"%.60s\"",
                        text_at(settings, i));
        }
        *own = code == KB_OK && setting.machine == machine ? setting.value : *own;
    }
    return code;
}

static kb_code add_overtime(const pause_reader *self, int machine, int station, calendar *hours) {
    const header *h = self->park->h;
    text_list items = {0};
    kb_code code =
        csv_split_all(h->settings->overtime, &items) ? KB_OK : out_of_memory(self->error);
    for (size_t i = 0; code == KB_OK && i < items.count; i++) {
        machine_setting setting = {machine, ALL_STATIONS, text_at(&items, i)};
        if (strchr(setting.value, '=') != NULL) {
            code = machine_setting_read(self->park, "overtime", "FROM..TO", setting.value, &setting,
                                        self->error);
        }
        moment_span extra;
        if (code == KB_OK && setting_is_for(setting, machine, station)) {
            code = overtime_read(setting.value, h->order, self->frame->start, &extra, self->error);
            code = code != KB_OK || calendar_add_overtime(hours, extra)
                       ? code
                       : out_of_memory(self->error);
        }
    }
    text_list_free(&items);
    return code;
}

static int compare_starts(const void *one, const void *other) {
    int64_t later = ((const pause_span *)one)->from - ((const pause_span *)other)->from;
    return (later > 0) - (later < 0);
}

/* The station's pauses are the last of the plant. */
static void merge_pauses(plant *site, plant_station *station) {
    if (station->pause_count == 0) {
        return;
    }
    site->pause_count -= station->pause_count;
    pause_span *own = &site->pauses[site->pause_count];
    qsort(own, (size_t)station->pause_count, sizeof *own, compare_starts);
    int kept = 1;
    for (int i = 1; i < station->pause_count; i++) {
        if (own[i].from <= own[kept - 1].to) {
            own[kept - 1].to = max64(own[kept - 1].to, own[i].to);
        } else {
            own[kept++] = own[i];
        }
    }
    site->pause_count += station->pause_count = kept;
}

static kb_code read_station(pause_reader *self, int machine, int number, plant_station *station) {
    const read_settings *settings = self->park->h->settings;
    const char *own = NULL;
    kb_code code = find_own_hours(self, machine, &own);
    if (code == KB_OK && settings->hours->count + settings->overtime->count > 0) {
        calendar hours;
        code = calendar_of_machine(self->frame, own, &hours)
                   ? add_overtime(self, machine, number, &hours)
                   : out_of_memory(self->error);
        code = code == KB_OK ? add_closed_hours(self, station, &hours, &self->frame->hours) : code;
        calendar_free(&hours);
    }
    for (size_t i = 0; code == KB_OK && i < self->outage_count; i++) {
        code = setting_is_for(self->outages[i].where, machine, number)
                   ? add_pause(self, station, self->outages[i].when)
                   : KB_OK;
    }
    merge_pauses(self->site, station);
    return code;
}

static int64_t after_all_dates(const time_frame *frame, int64_t moment) {
    const calendar *hours = &frame->hours;
    moment = max64(moment, frame->start);
    moment = hours->holiday_count > 0 ? max64(moment, hours->holidays[hours->holiday_count - 1])
                                      : moment;
    moment = hours->overtime_count > 0
                 ? max64(moment, hours->overtime[hours->overtime_count - 1].to)
                 : moment;
    return moment - moment % DAY + DAY;
}

kb_code stations_read(const machine_park *park, plant *site, kb_error *error) {
    pause_reader self = {park, park->h->frame, site, .repeats_from = 0, .error = error};
    site->station_count = park->first_stations[park->machines] + 1;
    site->stations = calloc((size_t)site->station_count, sizeof *site->stations);
    text_list items = {0};
    kb_code code = site->stations != NULL && csv_split_all(park->h->settings->down, &items)
                       ? KB_OK
                       : out_of_memory(error);
    for (size_t i = 0; code == KB_OK && i < items.count; i++) {
        code = read_outage(&self, text_at(&items, i));
    }
    self.repeats_from = after_all_dates(self.frame, self.repeats_from);
    for (int s = 0, k = 0; code == KB_OK && s < site->station_count; s++) {
        k += s == park->first_stations[k + 1];
        site->stations[s].machine = k;
        if (k < park->machines) {
            site->stations[s].busy_until = park->busy_until[s];
            code = read_station(&self, k, s - park->first_stations[k], &site->stations[s]);
        } else if (self.frame->counts_calendar_time) {
            code = add_closed_hours(&self, &site->stations[s], &self.frame->hours, NULL);
        }
    }
    text_list_free(&items);
    free(self.outages);
    return code;
}
