#include "bnb/core/forecast.h"

#include "tuning/search.h"

#include <math.h>

static double clamped(double value, double least, double most) {
    return fmin(fmax(value, least), most);
}

static forecast from_steps(int64_t slack, int64_t work, double step, double step_before,
                           int64_t whole) {
    double most = (double)min64(max64(whole, 1), MAX_VALUE / 2);
    step = clamped(step, 1 + most / MOST_STEPS, most);
    double stretch = clamped(step / fmax(step_before, 1), LEAST_STRETCH, MOST_STRETCH);
    return (forecast){slack, max64(work, 1), (int64_t)step, (int64_t)(step * stretch)};
}

/* A sweep knows how many of its nodes each lower cutoff would have left. */
forecast forecast_from_sweep(const sweep *done, int64_t cutoff, int64_t root_bound, int64_t work,
                             int64_t whole) {
    int64_t lower = sweep_cutoff_for(done, 1 / STEP_GROWTH);
    int64_t lowest = sweep_cutoff_for(done, 1 / STEP_GROWTH / STEP_GROWTH);
    return from_steps(cutoff - root_bound, work, (double)(cutoff - lower), (double)(lower - lowest),
                      whole);
}

/* A dive does not count its nodes by bound, so its growth is measured against the pass before. */
void forecast_update(forecast *self, const tree_search *search, int64_t root_bound, int64_t whole) {
    int64_t cutoff = search->pool.cutoff;
    int64_t work = search->pass_work;
    if (search->has_swept) {
        *self = forecast_from_sweep(&search->layers, cutoff, root_bound, work, whole);
        return;
    }
    double growth = fmax((double)work / (double)max64(self->work, 1), LEAST_DIVE_GROWTH);
    double step = (double)(cutoff - root_bound - self->slack) * log(STEP_GROWTH) / log(growth);
    *self = from_steps(cutoff - root_bound, work, step, step, whole);
}

static double stretch_of(const forecast *self) {
    return fmax((double)self->next_step / (double)self->last_step, LEAST_STRETCH);
}

static double steps_to(const forecast *self, int64_t slack) {
    double way = fmax((double)slack - (double)self->slack, 0) / (double)self->next_step;
    return log1p(way * (stretch_of(self) - 1)) / log(stretch_of(self));
}

static int64_t rise_in(const forecast *self, double steps) {
    double way = (pow(stretch_of(self), steps) - 1) / (stretch_of(self) - 1);
    return (int64_t)(way * (double)self->next_step);
}

double forecast_work(const forecast *self, int64_t slack) {
    return self->work > 0 ? (double)self->work * pow(STEP_GROWTH, steps_to(self, slack)) : 0;
}

int64_t forecast_rise_for(const forecast *self, double growth) {
    return self->work > 0 ? rise_in(self, log(growth) / log(STEP_GROWTH)) : 0;
}

double forecast_share_saved(const forecast *self, double rise) {
    return self->work > 0 ? 1 - pow(STEP_GROWTH, -rise / (double)self->next_step) : 0;
}

int64_t forecast_next_slack(const forecast *self, int64_t whole, int64_t first_budget) {
    if (self->work == 0) {
        return (int64_t)(FIRST_PASS_SHARE * (double)whole);
    }
    double skipped = log(fmax((double)first_budget / (double)self->work, 1)) / log(STEP_GROWTH);
    double left = steps_to(self, whole) - skipped - MORE_STEPS_IN_LAST_PASS;
    double passes = ceil(left / STEPS_PER_PASS);
    return passes <= 1 ? whole : self->slack + rise_in(self, skipped + left / passes);
}

void forecast_transfer(forecast *self, word_stream *stream) {
    stream_within(stream, &self->slack, -MAX_VALUE, MAX_VALUE);
    stream_within(stream, &self->work, 0, MAX_VALUE);
    stream_within(stream, &self->last_step, self->work > 0, MAX_VALUE);
    stream_within(stream, &self->next_step, self->last_step, MAX_VALUE);
}
