#include "api/fixtures.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_ITEMS = 300, SMALL = 5, LARGE = 31, BAD = 0, HARD = -1 };

/* An item of `jobs` jobs, each taking its index + 1, so that every result tells whose it is. */
typedef struct {
    int jobs[MOST_ITEMS];
    size_t count;
    size_t stop_after; /* deliveries; 0 for never */
    char *hard_csv;
    size_t read;
    size_t delivered;
    bool out_of_order;
    kb_code codes[MOST_ITEMS];
    kb_outcome outcomes[MOST_ITEMS];
    int64_t values[MOST_ITEMS];
} script;

static kb_code read_item(size_t index, kb_instance **instance, kb_error *error, void *context) {
    script *play = context;
    play->out_of_order |= index != play->read++;
    if (play->jobs[index] == HARD) {
        FILE *stream = fmemopen(play->hard_csv, strlen(play->hard_csv), "r");
        kb_code code = kb_instance_read_csv(stream, "hard.csv", NULL, instance, error);
        fclose(stream);
        return code;
    }
    int64_t times[LARGE];
    for (int job = 0; job < LARGE; job++) {
        times[job] = (int64_t)index + 1;
    }
    const kb_column column = {"assembly", .numbers = times};
    return kb_instance_from_columns(&column, 1, (size_t)play->jobs[index], NULL, instance, error);
}

static bool keep_item(size_t index, const kb_result *result, const kb_error *error, void *context) {
    script *play = context;
    play->out_of_order |= index != play->delivered++;
    if (result == NULL) {
        play->codes[index] = error->code;
    } else {
        play->outcomes[index] = *kb_result_outcome(result);
        play->values[index] = kb_result_progress(result)->value.units;
    }
    return play->delivered == play->stop_after;
}

static void perform(script *play, const char *settings, kb_progress_callback *callback) {
    play->hard_csv = generated_text("family=framinan;jobs=30;machines=8");
    kb_options *options = options_from(KB_TASK_SOLVE, settings);
    kb_options_set_progress(options, callback, play);
    kb_batch batch = {play->count, read_item, keep_item, play};
    cr_assert_eq(kb_solve_batch(&batch, options, NULL), KB_OK);
    cr_assert_not(play->out_of_order);
    kb_options_free(options);
    free(play->hard_csv);
}

static script small_items(void) {
    script play = {.count = MOST_ITEMS};
    for (size_t i = 0; i < MOST_ITEMS; i++) {
        play.jobs[i] = SMALL;
    }
    return play;
}

Test(batch, delivers_in_order_and_gives_only_large_instances_every_thread) {
    script play = small_items();
    play.jobs[0] = play.jobs[150] = play.jobs[151] = play.jobs[MOST_ITEMS - 1] = LARGE;
    play.jobs[7] = play.jobs[149] = BAD;
    perform(&play, "threads=3", NULL);
    cr_assert_eq(play.delivered, MOST_ITEMS);
    for (int i = 0; i < MOST_ITEMS; i++) {
        int jobs = play.jobs[i];
        cr_assert_eq(play.codes[i], jobs == BAD ? KB_ERROR_INPUT : KB_OK);
        cr_assert_eq(play.values[i], (i + 1) * jobs * (jobs + 1) / 2);
        cr_assert(jobs == BAD || play.outcomes[i].threads == (jobs == LARGE ? 3 : 1));
    }
}

Test(batch, a_memory_limit_too_low_to_share_means_one_at_a_time) {
    script play = {.jobs = {SMALL, SMALL}, .count = 2};
    perform(&play, "threads=2;memory-limit=100M", NULL);
    cr_assert(play.outcomes[0].threads == 2 && play.outcomes[1].threads == 2);
}

Test(batch, a_failed_solve_is_delivered_as_an_error) {
    script play = {.jobs = {SMALL, SMALL}, .count = 2};
    perform(&play, "objective=tardiness", NULL);
    cr_assert(play.codes[0] == KB_ERROR_OPTION && play.codes[1] == KB_ERROR_OPTION);
}

Test(batch, may_be_empty) {
    script play = {0};
    perform(&play, "", NULL);
    cr_assert_eq(play.read + play.delivered, 0);
}

Test(batch, a_delivery_can_stop_it) {
    script play = small_items();
    play.stop_after = 3;
    perform(&play, "threads=2;method=s1", NULL);
    cr_assert(play.read < MOST_ITEMS);
    cr_assert_eq(play.delivered, play.read);
}

static bool stop_once_both_are_read(const kb_progress *progress, void *context) {
    (void)progress;
    const script *play = context;
    return play->read >= 2;
}

/* Lee's search would not end on these, so the second can start only beside the first. */
Test(batch, the_progress_callback_stops_every_solve_under_way) {
    script play = {.jobs = {HARD, HARD, SMALL}, .count = 3};
    perform(&play, "threads=2;method=lee", stop_once_both_are_read);
    cr_assert_eq(play.delivered, 2);
    cr_assert_eq(play.outcomes[0].stopped_by, KB_STOP_INTERRUPT);
    cr_assert_eq(play.outcomes[1].stopped_by, KB_STOP_INTERRUPT);
}

static bool stop_once_the_rest_pile_up(const kb_progress *progress, void *context) {
    (void)progress;
    const script *play = context;
    return play->read >= 64;
}

Test(batch, only_so_many_results_wait_behind_a_slow_instance) {
    script play = small_items();
    play.jobs[0] = HARD;
    perform(&play, "threads=2;method=lee", stop_once_the_rest_pile_up);
    cr_assert_eq(play.delivered, 64);
}
