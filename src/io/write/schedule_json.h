/* A schedule and its briefing as members of a result's JSON. */
#ifndef KITBOUND_IO_WRITE_SCHEDULE_JSON_H
#define KITBOUND_IO_WRITE_SCHEDULE_JSON_H

#include "io/write/json_buffer.h"
#include "model/schedule.h"

/* The names are encoded once, as a schedule repeats them often. */
typedef struct {
    json_buffer *out;
    const schedule *plan;
    text_list jobs;
    text_list machines;
} schedule_json;

/* False when memory runs out; free it either way. */
bool schedule_json_init(schedule_json *self, json_buffer *out, const schedule *plan);
void schedule_json_free(schedule_json *self);

void put_moment(json_buffer *out, const char *key, int64_t moment);

static inline void put_time(const schedule_json *self, const char *key, int64_t time) {
    put_number(self->out, key, schedule_time(self->plan, time));
}

/* Adds the time under `key`, and if the schedule has dates its moment under `key_at`. */
void put_finish(const schedule_json *self, const char *key, const char *key_at, int64_t time);

static inline void put_job(const schedule_json *self, const char *key, int job) {
    put_encoded(self->out, key, text_at(&self->jobs, (size_t)job));
}

static inline void put_machine(const schedule_json *self, const char *key, int machine) {
    put_encoded(self->out, key, text_at(&self->machines, (size_t)machine));
}

/* The sequence, the operations, the jobs and what is done: all that a later plan goes on from. */
void put_schedule(const schedule_json *self);

#endif
