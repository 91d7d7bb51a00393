#include "bnb/driver/certifier.h"

#include "tuning/search.h"

#include <inttypes.h>

enum { MOST_FAILURES = 1000 };

FILE *certifier_open_proof(certifier *self, int64_t bound) {
    proof_files *files = &self->files;
    if (self->target > 0 || (files->proof != NULL && bound <= files->bound) ||
        !draft_begin(files)) {
        return NULL;
    }
    fprintf(files->draft, "bound %" PRId64 "\n", bound);
    return files->draft;
}

void certifier_close_proof(certifier *self, int64_t bound) {
    fputs("end\n", self->files.draft);
    draft_complete(&self->files, bound);
}

void certifier_recall(certifier *self) {
    proof_files_recall(&self->files, self->watch->value);
    monitor_raise_bound(self->watch, self->files.bound);
}

static void start_part(certifier *self) {
    if (self->recipe->write != NULL) {
        return;
    }
    self->layers.out = self->files.draft;
    layer_writer_start(&self->layers, self->recipe->prepare_part(self->context), self->watch);
}

static int way_now(const certifier *self) {
    return self->failures % self->recipe->ways;
}

static void end_attempt(certifier *self) {
    sweep_stop(&self->layers.search);
    draft_discard(&self->files);
    self->target = 0;
    if (self->recipe->end != NULL) {
        self->recipe->end(self->context);
    }
}

static attempt_end write_without_layers(certifier *self) {
    attempt_end end = PAUSED;
    while (end == PAUSED && self->nodes_left > 0 && !monitor_out_of_time(self->watch)) {
        self->hooks->between_rounds(self->hooks->context);
        end = self->recipe->write(self->context, &self->nodes_left);
        end = ferror(self->files.draft) ? IMPOSSIBLE : end;
    }
    return end == PAUSED && self->nodes_left <= 0 ? TOO_LONG : end;
}

static attempt_end write_layers(certifier *self, int threads) {
    sweep *search = &self->layers.search;
    for (;;) {
        while (sweep_goes_on(search) && self->nodes_left > 0 && !ferror(self->layers.out)) {
            self->hooks->between_rounds(self->hooks->context);
            self->nodes_left -=
                layer_writer_run(&self->layers, threads,
                                 min64(self->nodes_left, (int64_t)SWEEP_ROUND_NODES * threads));
        }
        self->lacks_memory |= search->store.ran_out;
        if (search->store.ran_out || ferror(self->layers.out) || self->layers.watch.value == 0) {
            return IMPOSSIBLE;
        }
        if (search->is_running) {
            return self->nodes_left > 0 ? PAUSED : TOO_LONG;
        }
        int64_t proven = sweep_bound(search);
        if (proven == 0 || self->recipe->begin_next_part == NULL ||
            !self->recipe->begin_next_part(self->context, proven)) {
            return proven == self->target ? PROVEN : IMPOSSIBLE;
        }
        start_part(self);
    }
}

/* Begins an attempt at proving the bound, or goes on with the one in progress. */
static attempt_end attempt(certifier *self, int64_t bound, int way, int64_t nodes, int threads) {
    if (self->target == 0) {
        if (certifier_open_proof(self, bound) == NULL) {
            return IMPOSSIBLE;
        }
        self->target = bound;
        self->nodes_left = nodes;
        if (!self->recipe->begin(self->context, way)) {
            end_attempt(self);
            return IMPOSSIBLE;
        }
        start_part(self);
    }
    attempt_end end =
        self->recipe->write != NULL ? write_without_layers(self) : write_layers(self, threads);
    if (end == PROVEN) {
        certifier_close_proof(self, self->target);
        end = self->files.bound == self->target ? PROVEN : IMPOSSIBLE;
    }
    if (end != PAUSED) {
        end_attempt(self);
    }
    return end;
}

/* The search grows between two attempts, so all of them together cost little more than the last. */
void certifier_keep_up(certifier *self, int64_t bound, int threads) {
    int64_t nodes = self->watch->nodes;
    if (monitor_should_stop(self->watch) ||
        (self->target == 0 && (bound <= self->files.bound || nodes < self->due_at))) {
        return;
    }
    self->failures = self->closed_ways = 0;
    attempt_end end = attempt(self, bound, 0, nodes + FREE_PROOF_NODES, threads);
    self->due_at =
        (int64_t)((double)nodes * (end == PROVEN ? WAIT_AFTER_SUCCESS : WAIT_AFTER_FAILURE));
}

void certifier_finish_attempt(certifier *self, int threads) {
    if (self->target > 0) {
        certifier_keep_up(self, self->target, threads);
    }
}

void certifier_catch_up(certifier *self, int64_t bound, int threads) {
    int all_ways = (1 << self->recipe->ways) - 1;
    while (bound > self->files.bound && self->closed_ways != all_ways &&
           !monitor_out_of_time(self->watch)) {
        int way = 1 << way_now(self);
        wide_int patience = (wide_int)FIRST_PATIENCE * (self->watch->nodes + FREE_PROOF_NODES)
                            << min64(self->failures, 60);
        int64_t nodes =
            (self->closed_ways | way) == all_ways ? MAX_VALUE : narrowed(patience, MAX_VALUE);
        attempt_end end = (self->closed_ways & way) != 0
                              ? IMPOSSIBLE
                              : attempt(self, bound, way_now(self), nodes, threads);
        self->closed_ways |= end == IMPOSSIBLE ? way : 0;
        self->failures += end == IMPOSSIBLE || end == TOO_LONG;
    }
    /* The next run may have more memory. */
    if (self->closed_ways == all_ways) {
        self->failures = self->closed_ways = 0;
    }
}

void certifier_transfer(certifier *self, word_stream *stream) {
    stream_within(stream, &self->due_at, 0, INT64_MAX);
    stream_int(stream, &self->failures, 0, MOST_FAILURES);
    stream_int(stream, &self->closed_ways, 0, (1 << self->recipe->ways) - 1);
    if (!draft_transfer(&self->files, stream)) {
        return;
    }
    stream_within(stream, &self->target, 1, self->watch->value);
    stream_within(stream, &self->nodes_left, -MAX_VALUE, MAX_VALUE);
    if ((self->recipe->transfer != NULL && !self->recipe->transfer(self->context, stream)) ||
        stream->failed) {
        if (stream->reads) {
            end_attempt(self);
        }
        return;
    }
    if (self->recipe->write != NULL) {
        return;
    }
    if (stream->reads) {
        start_part(self);
    }
    layer_writer_transfer(&self->layers, stream);
    if (self->layers.search.store.ran_out) {
        self->lacks_memory = true;
        end_attempt(self);
    }
}

int64_t certifier_close(certifier *self, bnb_report *report) {
    proof_files *files = &self->files;
    bool falls_short = files->proof != NULL && files->bound < self->watch->lower_bound;
    sweep_stop(&self->layers.search);
    if (files->draft != NULL) {
        fclose(files->draft);
    }
    report->proof = files->proof;
    report->lacks_memory |= falls_short && self->lacks_memory;
    if (falls_short && files->has_failed) {
        report->warning = "a proof could not be written, so the bound is that of an earlier one";
    }
    return files->bound;
}
