#include "model/generator_extras.h"

static int64_t share_of(int64_t thousandths, int64_t whole) {
    return thousandths * whole / GENERATOR_ONE;
}

/* A job with a hard deadline is held up by nothing, so that it can still meet that by going first.
 */
static job_extras draw_job(const generator_settings *settings, const problem *p, int job,
                           int64_t makespan, random_stream *stream) {
    job_extras drawn = {0};
    drawn.release = random_between(stream, 0, share_of(settings->release_range, makespan));
    drawn.wait = random_between(stream, 0, share_of(settings->wait_ratio, LONGEST_TIME));
    drawn.family = 1 + random_below(stream, (int)max64(settings->setup_families, 1));
    drawn.after = job > 0 ? 1 + random_below(stream, job) : 0;
    drawn.after *= random_below(stream, GENERATOR_ONE) < settings->precedence;
    return p->deadline[job] == NEVER ? drawn : (job_extras){.family = drawn.family};
}

void generate_extras(const generator_settings *settings, problem *p, shop_extras *extras) {
    random_stream stream = {~settings->seed};
    int64_t makespan = lee_makespan(p);
    for (int job = 0; job < p->jobs; job++) {
        extras->jobs[job] = draw_job(settings, p, job, makespan, &stream);
        p->assembly[job] *= settings->stations;
    }
    for (outage *each = extras->outages; each < extras->outages + MOST_OUTAGES; each++) {
        each->machine = random_below(&stream, p->machines + 1);
        each->from = random_between(&stream, 0, makespan);
        each->until = each->from + random_between(&stream, 1, LONGEST_TIME);
    }
    for (int from = 0; from <= settings->setup_families; from++) {
        for (int to = 1; to <= settings->setup_families; to++) {
            int64_t longest = from != to ? share_of(settings->setup_ratio, LONGEST_TIME) : 0;
            extras->changeovers[from][to] = random_between(&stream, 0, longest);
        }
    }
}
