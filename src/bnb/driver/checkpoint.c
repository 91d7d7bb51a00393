#include "bnb/driver/checkpoint.h"

#include "base/files.h"
#include "tuning/search.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { WORD = sizeof(uint64_t) };

#define MAGIC "kitbound checkpoint\n\0\0\0"
#define DAMAGED "it is damaged or cut short"

typedef struct {
    char magic[sizeof MAGIC];
    uint64_t version;
    uint64_t instance;
    uint64_t objective;
    uint64_t kind;
} file_head;

static file_head head_for(const checkpointer *self) {
    return (file_head){MAGIC, CHECKPOINT_VERSION, self->plan->instance, self->plan->objective,
                       self->kind.bits};
}

static checksum checksum_for(uint64_t version) {
    return (checksum){.lanes = version > 2 ? CHECKSUM_MOST_LANES : 1};
}

static bool write_state(FILE *file, void *context) {
    checkpointer *self = context;
    checksum sum = checksum_for(CHECKPOINT_VERSION);
    word_stream stream = {.file = file, .sum = &sum};
    file_head head = head_for(self);
    stream_bytes(&stream, &head, sizeof head);
    self->transfer(self->state, &stream, CHECKPOINT_VERSION);
    stream_bytes(&stream, &(uint64_t){checksum_value(&sum)}, WORD);
    return !stream.failed;
}

static word_stream read_from_start(FILE *file, size_t words) {
    return (word_stream){
        .reads = true, .failed = fseek(file, 0, SEEK_SET) != 0, .file = file, .left = words};
}

/* Reads all words but the checksum, and writes them to `copy` unless that is NULL. */
static void read_to_checksum(word_stream *stream, word_stream *copy) {
    uint64_t chunk[BUFSIZ];
    while (stream->left > 1 && !stream->failed) {
        size_t bytes = (size_t)min64((int64_t)stream->left - 1, BUFSIZ) * WORD;
        stream_bytes(stream, chunk, bytes);
        if (copy != NULL) {
            stream_bytes(copy, chunk, bytes);
        }
    }
}

static bool checksum_holds(FILE *file, size_t words, checksum sum) {
    word_stream stream = read_from_start(file, words);
    stream.sum = &sum;
    read_to_checksum(&stream, NULL);
    uint64_t expected = checksum_value(&sum);
    uint64_t stored = 0;
    stream_bytes(&stream, &stored, WORD);
    return !stream.failed && stored == expected;
}

static const char *fault_in(const checkpointer *self, FILE *file, size_t bytes) {
    file_head wanted = head_for(self);
    file_head head = {0};
    size_t read = fread(&head, 1, sizeof head, file);
    if (memcmp(head.magic, wanted.magic, sizeof head.magic) != 0) {
        return "it is not a kitbound checkpoint";
    }
    if (read < sizeof head || bytes % WORD != 0 ||
        !checksum_holds(file, bytes / WORD, checksum_for(head.version))) {
        return DAMAGED;
    }
    if (head.version < 1 || head.version > wanted.version) {
        return "a later version of kitbound wrote it";
    }
    if (head.instance != wanted.instance) {
        return "it belongs to another instance";
    }
    if (head.objective != wanted.objective) {
        return "it belongs to another objective";
    }
    return (head.kind & self->kind.mask) == wanted.kind
               ? NULL
               : "it was made with another --method, --search or --without, or one run has "
                 "--certificate and the other not";
}

typedef struct {
    checkpointer *self;
    FILE *old;
    size_t words;
} amendment;

static word_stream read_from_schedule(amendment *task, file_head *head) {
    word_stream old = read_from_start(task->old, task->words);
    stream_bytes(&old, head, sizeof *head);
    return old;
}

static bool has_own_schedule(amendment *task) {
    word_list own = {0};
    word_stream written = stream_into(&own);
    task->self->transfer_schedule(task->self->state, &written);
    word_stream old = read_from_schedule(task, &(file_head){0});
    bool is_same = true;
    for (size_t at = 0; at < own.count; at++) {
        uint64_t word = 0;
        stream_bytes(&old, &word, WORD);
        is_same &= word == own.words[at];
    }
    free(own.words);
    return is_same;
}

static bool write_amended(FILE *file, void *context) {
    amendment *task = context;
    checkpointer *self = task->self;
    file_head head;
    word_stream old = read_from_schedule(task, &head);
    self->transfer_schedule(self->state, &old);
    checksum sum = checksum_for(head.version);
    word_stream stream = {.file = file, .sum = &sum};
    stream_bytes(&stream, &head, sizeof head);
    self->transfer_schedule(self->state, &stream);
    read_to_checksum(&old, &stream);
    stream_bytes(&stream, &(uint64_t){checksum_value(&sum)}, WORD);
    return !stream.failed && !old.failed;
}

/* A run whose time is up while it loads the file will not save. This replaces only the file's
 * schedule by the run's, so that no later run reports a worse one. */
static void amend(amendment task) {
    const checkpoint_plan *plan = task.self->plan;
    int failure =
        has_own_schedule(&task) ? 0 : replace_by_renaming(plan->path, write_amended, &task);
    if (failure != 0) {
        plan->warn(failure, plan->context);
    }
}

static const char *load(checkpointer *self, FILE *file, size_t bytes) {
    const char *fault = fault_in(self, file, bytes);
    if (fault != NULL) {
        return fault;
    }
    word_stream stream = read_from_start(file, bytes / WORD);
    file_head head;
    stream_bytes(&stream, &head, sizeof head);
    int64_t first_value = self->watch->value;
    self->transfer(self->state, &stream, (int)head.version);
    /* A stop may have cut the loading short, and a save would then lose what was not read. */
    self->has_news = !monitor_out_of_time(self->watch);
    if (!self->has_news && !stream.failed && self->watch->value == first_value &&
        !self->watch->is_contradicted) {
        amend((amendment){self, file, bytes / WORD});
    }
    self->has_resumed = true;

    self->out_of_memory = stream.out_of_memory;
    return stream.failed ? DAMAGED : NULL;
}

const char *checkpointer_open(checkpointer *self) {
    const checkpoint_plan *plan = self->plan;
    if (plan == NULL) {
        return NULL;
    }
    self->due_at = monotonic_seconds() + plan->interval;
    struct stat facts;
    if (stat(plan->path, &facts) != 0) {
        /* The first checkpoint is written at once, so that a bad path shows now and not after an
         * hour. */
        self->has_news = errno == ENOENT && replace_by_renaming(plan->path, write_state, self) == 0;
        return self->has_news ? NULL : "it cannot be created there";
    }
    FILE *file = S_ISREG(facts.st_mode) ? fopen(plan->path, "rbe") : NULL;
    if (file == NULL) {
        return "it is not a file that can be read";
    }
    char buffer[FILE_BUFFER_BYTES];
    setvbuf(file, buffer, _IOFBF, sizeof buffer);
    const char *fault = load(self, file, (size_t)facts.st_size);
    fclose(file);
    /* A file that will not be saved again need not be replaceable. EAGAIN only means that another
     * run is writing it. */
    int obstacle =
        fault == NULL && self->has_news && (self->certifies || !monitor_should_stop(self->watch))
            ? replace_by_renaming(plan->path, NULL, NULL)
            : 0;
    return obstacle == 0 || obstacle == EAGAIN
               ? fault
               : "it cannot be replaced there; copy it to a folder of your own";
}

void checkpointer_save(checkpointer *self, bool only_if_due) {
    double began_at = monotonic_seconds();
    if (!self->has_news || self->watch->is_contradicted ||
        (only_if_due && began_at < self->due_at)) {
        return;
    }
    int failure = replace_by_renaming(self->plan->path, write_state, self);
    if (failure != 0) {
        self->plan->warn(failure, self->plan->context);
    }
    double ended_at = monotonic_seconds();
    self->due_at =
        ended_at + fmax(self->plan->interval, LEAST_WORK_PER_WRITE * (ended_at - began_at));
}
