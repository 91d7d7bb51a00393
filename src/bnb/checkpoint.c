#include "bnb/checkpoint.h"

#include "bnb/front_state.h"
#include "bnb/replace_file.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { FORMAT_VERSION = 1, WORD = sizeof(uint64_t), LEAST_WORK_PER_WRITE = 10 };

#define MAGIC "kitbound checkpoint\n\0\0\0"
#define DAMAGED "it is damaged or cut short"

typedef struct {
    char magic[sizeof MAGIC];
    uint64_t version;
    uint64_t instance;
    uint64_t objective;
    uint64_t rules;
} file_head;

static file_head head_for(const checkpointer *self) {
    return (file_head){MAGIC, FORMAT_VERSION, self->plan->instance, self->plan->objective,
                       self->state->settings->rules};
}

static void transfer_outcome(incumbent *best, word_stream *stream) {
    monitor *watch = best->watch;
    int sequence[PROBLEM_MAX_JOBS];
    incumbent_copy(best, sequence);
    stream_sequence(stream, sequence, best->problem->jobs);
    if (stream->reads && !stream->failed) {
        incumbent_offer(best, sequence);
    }
    int64_t bound = watch->lower_bound;
    int64_t nodes = watch->nodes;
    stream_within(stream, &bound, 0, watch->value);
    stream_within(stream, &nodes, 0, PROBLEM_MAX_VALUE);
    monitor_raise_bound(watch, bound);
    watch->nodes = nodes;
}

/* False if the prices that were read do not fit. */
static bool transfer_search(checkpointer *self, word_stream *stream) {
    solver *state = self->state;
    stream_within(stream, &state->effort, 0, PROBLEM_MAX_VALUE);
    stream_within(stream, &state->epoch_ends_at, 0, PROBLEM_MAX_VALUE);
    stream_block(stream, &self->prices);
    if (stream->reads && !stream->failed && !solver_load_prices(state, &self->prices)) {
        return false;
    }
    if (!state->searches) {
        return true;
    }
    proof_transfer(&state->proof, stream);
    search_front *fronts[] = {&state->proof.forward, &state->proof.backward};
    for (size_t i = 0; i < sizeof fronts / sizeof(search_front *); i++) {
        if (stream->reads && monitor_should_stop(state->best->watch)) {
            break;
        }
        front_transfer_pass(fronts[i], stream);
        if (stream->reads) {
            front_load_memo(fronts[i], stream, fronts[i] == state->proof.leader);
        } else {
            front_save_memo(fronts[i], stream, monitor_outcome(state->best->watch) != STOP_PROVEN);
        }
    }
    return true;
}

static bool write_state(FILE *file, void *context) {
    checkpointer *self = context;
    word_stream stream = {.file = file};
    file_head head = head_for(self);
    stream_bytes(&stream, &head, sizeof head);
    transfer_outcome(self->state->best, &stream);
    transfer_search(self, &stream);
    stream_bytes(&stream, &(uint64_t){stream.checksum}, WORD);
    return !stream.failed;
}

static word_stream read_from_start(FILE *file, size_t words) {
    return (word_stream){
        .reads = true, .failed = fseek(file, 0, SEEK_SET) != 0, .file = file, .left = words};
}

static bool checksum_holds(FILE *file, size_t words) {
    word_stream stream = read_from_start(file, words);
    uint64_t chunk[BUFSIZ];
    while (stream.left > 1 && !stream.failed) {
        stream_bytes(&stream, chunk, (size_t)min64((int64_t)stream.left - 1, BUFSIZ) * WORD);
    }
    uint64_t expected = stream.checksum;
    stream_bytes(&stream, chunk, WORD);
    return !stream.failed && chunk[0] == expected;
}

static const char *fault_in(const checkpointer *self, FILE *file, size_t bytes) {
    file_head wanted = head_for(self);
    file_head head = {0};
    size_t read = fread(&head, 1, sizeof head, file);
    if (memcmp(head.magic, wanted.magic, sizeof head.magic) != 0) {
        return "it is not a kitbound checkpoint";
    }
    if (read < sizeof head || bytes % WORD != 0 || !checksum_holds(file, bytes / WORD)) {
        return DAMAGED;
    }
    if (head.version != wanted.version) {
        return "a later version of kitbound wrote it";
    }
    if (head.instance != wanted.instance) {
        return "it belongs to another instance";
    }
    if (head.objective != wanted.objective) {
        return "it belongs to another objective";
    }
    return head.rules == wanted.rules ? NULL
                                      : "it was made with another --method, or one run has "
                                        "--certificate and the other not";
}

static bnb_status load(checkpointer *self, FILE *file, size_t bytes, const char **fault) {
    *fault = fault_in(self, file, bytes);
    if (*fault != NULL) {
        return BNB_BAD_CHECKPOINT;
    }
    word_stream stream = read_from_start(file, bytes / WORD);
    stream_bytes(&stream, &(file_head){0}, sizeof(file_head));
    transfer_outcome(self->state->best, &stream);
    bool fits = transfer_search(self, &stream);
    /* A stop may have cut the loading short, and what it left out must not be overwritten. */
    self->has_news = !monitor_should_stop(self->state->best->watch);
    if (stream.out_of_memory || self->state->prices.memory.failed) {
        return BNB_OUT_OF_MEMORY;
    }
    *fault = fits ? DAMAGED : "its prices need a higher --memory-limit";
    return stream.failed || !fits ? BNB_BAD_CHECKPOINT : BNB_DONE;
}

bnb_status checkpointer_open(checkpointer *self, solver *state, const char **fault) {
    const bnb_checkpoints *plan = state->settings->checkpoints;
    *self = (checkpointer){.plan = plan, .state = state, .due_at = INFINITY};
    if (plan == NULL) {
        return BNB_DONE;
    }
    self->due_at = monotonic_seconds() + plan->interval;
    struct stat facts;
    if (stat(plan->path, &facts) != 0) {
        /* A first one at once, so that a bad path shows now and not after an hour. */
        self->has_news = errno == ENOENT && replace_file(plan->path, write_state, self) == 0;
        *fault = "it cannot be created there";
        return self->has_news ? BNB_DONE : BNB_BAD_CHECKPOINT;
    }
    FILE *file = S_ISREG(facts.st_mode) ? fopen(plan->path, "rbe") : NULL;
    if (file == NULL) {
        *fault = "it is not a file that can be read";
        return BNB_BAD_CHECKPOINT;
    }
    bnb_status status = load(self, file, (size_t)facts.st_size, fault);
    fclose(file);
    return status;
}

void checkpointer_free(checkpointer *self) {
    free(self->prices.words);
}

void checkpointer_note_prices(checkpointer *self) {
    if (self->plan != NULL && !pricing_save(&self->state->prices, &self->prices)) {
        self->prices.count = 0;
    }
}

void checkpointer_save(checkpointer *self) {
    /* A rank that failed took its open work with it, which the last file still has. */
    const cluster *ranks = self->state->ranks;
    if (!self->has_news || (ranks != NULL && ranks->has_failed)) {
        return;
    }
    double began_at = monotonic_seconds();
    int failure = replace_file(self->plan->path, write_state, self);
    if (failure != 0) {
        self->plan->warn(failure, self->plan->context);
    }
    double ended_at = monotonic_seconds();
    self->due_at =
        ended_at + fmax(self->plan->interval, LEAST_WORK_PER_WRITE * (ended_at - began_at));
}

void checkpointer_save_if_due(void *self) {
    const checkpointer *saver = self;
    if (saver->plan != NULL && monotonic_seconds() >= saver->due_at) {
        checkpointer_save(self);
    }
}
