#include "bnb/driver/proof_files.h"

#include "base/digest.h"
#include "base/files.h"
#include "base/random.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define MAGIC "kitbound proof\n"
#define COMPLETE "certified"
#define DRAFT "certifying"

typedef struct {
    char magic[sizeof MAGIC];
    uint64_t draft_name;
    int64_t bound;
    uint64_t seal; /* 0 in a draft */
} file_head;

typedef struct {
    char text[PATH_MAX + sizeof DRAFT + 1];
} side_path;

static side_path path_of(const proof_files *self, const char *ending) {
    side_path path;
    (void)snprintf(path.text, sizeof path.text, "%s.%s", self->plan->path, ending);
    return path;
}

static off_t size_of(FILE *file) {
    struct stat facts;
    return fstat(fileno(file), &facts) == 0 && S_ISREG(facts.st_mode) ? facts.st_size : -1;
}

static uint64_t seal_for(const proof_files *self, FILE *file, int64_t bound) {
    return digest_number(
        digest_number(digest_number(self->plan->instance, (int64_t)self->plan->objective), bound),
        size_of(file));
}

static FILE *open_side_file(const proof_files *self, const char *ending, int flags) {
    return file_from(
        open(path_of(self, ending).text, flags | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK, OWNER_ONLY),
        flags == O_RDONLY ? "rb" : "r+b");
}

/* False if kitbound did not write the file. An empty one counts as ours, as a kill may leave it. */
static bool read_head(FILE *file, file_head *head) {
    *head = (file_head){0};
    return size_of(file) == 0 || (pread(fileno(file), head, sizeof *head, 0) == sizeof *head &&
                                  memcmp(head->magic, MAGIC, sizeof MAGIC) == 0);
}

static bool write_head(FILE *file, file_head head) {
    return fseeko(file, 0, SEEK_SET) == 0 && fwrite(&head, sizeof head, 1, file) == 1 &&
           fflush(file) == 0;
}

static void replace_proof(proof_files *self, FILE *proof, int64_t bound) {
    if (self->proof != NULL) {
        fclose(self->proof);
    }
    self->has_failed |= fseeko(proof, sizeof(file_head), SEEK_SET) != 0;
    self->proof = proof;
    self->bound = bound;
}

void proof_files_recall(proof_files *self, int64_t highest_bound) {
    FILE *file = open_side_file(self, COMPLETE, O_RDONLY);
    file_head head;
    if (file != NULL && read_head(file, &head) && head.seal == seal_for(self, file, head.bound) &&
        head.bound > self->bound && head.bound <= highest_bound) {
        replace_proof(self, file, head.bound);
    } else if (file != NULL) {
        fclose(file);
    }
}

/* Opens and locks the draft. NULL if another run with the same checkpoint is writing it, or has
 * just completed it. */
static FILE *claim_draft(const proof_files *self, int flags, file_head *head) {
    FILE *file = open_side_file(self, DRAFT, flags);
    struct stat facts;
    struct stat named;
    if (file != NULL &&
        ((flock(fileno(file), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) ||
         fstat(fileno(file), &facts) != 0 || stat(path_of(self, DRAFT).text, &named) != 0 ||
         facts.st_ino != named.st_ino || !read_head(file, head))) {
        fclose(file);
        return NULL;
    }
    return file;
}

static bool may_replace_proof(const proof_files *self) {
    FILE *file = open_side_file(self, COMPLETE, O_RDONLY);
    if (file == NULL) {
        return errno == ENOENT;
    }
    bool is_ours = read_head(file, &(file_head){0});
    fclose(file);
    return is_ours;
}

static uint64_t fresh_name(void) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return (mix_bits((uint64_t)now.tv_sec << 30U | (uint64_t)now.tv_nsec) + (uint64_t)getpid()) |
           1U;
}

bool draft_begin(proof_files *self) {
    self->draft = self->plan != NULL && may_replace_proof(self)
                      ? claim_draft(self, O_RDWR | O_CREAT, &(file_head){0})
                      : NULL;
    self->draft_name = self->draft != NULL ? fresh_name() : 0;
    if (self->draft != NULL) {
        copy_access(self->plan->path, fileno(self->draft));
    } else {
        self->draft = temporary_file();
    }
    if (self->draft == NULL || ftruncate(fileno(self->draft), 0) != 0 ||
        !write_head(self->draft, (file_head){MAGIC, self->draft_name, 0, 0})) {
        self->has_failed = true;
        draft_discard(self);
    }
    return self->draft != NULL;
}

static bool put_beside_checkpoint(const proof_files *self, int64_t bound) {
    FILE *draft = self->draft;
    return write_head(draft,
                      (file_head){MAGIC, self->draft_name, bound, seal_for(self, draft, bound)}) &&
           fdatasync(fileno(draft)) == 0 &&
           rename(path_of(self, DRAFT).text, path_of(self, COMPLETE).text) == 0;
}

void draft_complete(proof_files *self, int64_t bound) {
    if (fflush(self->draft) == 0 && !ferror(self->draft) &&
        (self->draft_name == 0 || put_beside_checkpoint(self, bound))) {
        replace_proof(self, self->draft, bound);
        self->draft = NULL;
    } else {
        self->has_failed = true;
        draft_discard(self);
    }
}

void draft_discard(proof_files *self) {
    if (self->draft == NULL) {
        return;
    }
    self->has_failed |= ferror(self->draft) != 0;
    if (self->draft_name != 0) {
        unlink(path_of(self, DRAFT).text);
    }
    fclose(self->draft);
    self->draft = NULL;
}

static bool reopen_draft(proof_files *self, uint64_t name, off_t length) {
    file_head head = {0};
    self->draft = claim_draft(self, O_RDWR, &head);
    self->draft_name = name;
    if (self->draft != NULL && (head.draft_name != name || size_of(self->draft) < length ||
                                ftruncate(fileno(self->draft), length) != 0 ||
                                fseeko(self->draft, length, SEEK_SET) != 0)) {
        draft_discard(self);
    }
    return self->draft != NULL;
}

bool draft_transfer(proof_files *self, word_stream *stream) {
    bool is_on_disk = !stream->reads && self->draft != NULL && self->draft_name != 0 &&
                      fflush(self->draft) == 0 && !ferror(self->draft) &&
                      fdatasync(fileno(self->draft)) == 0;
    int64_t length = is_on_disk ? size_of(self->draft) : 0;
    uint64_t name = self->draft_name;
    stream_within(stream, &length, 0, INT64_MAX);
    stream_bytes(stream, &name, sizeof name);
    return length > 0 && !stream->failed && (!stream->reads || reopen_draft(self, name, length));
}
