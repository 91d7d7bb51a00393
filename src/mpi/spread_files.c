/* `solve` on many files: each rank asks for more when it has room, and rank 0 prints all lines in
 * order. */
#include "../cli/input.h"
#include "../cli/interrupt.h"
#include "../cli/many_files.h"
#include "world.h"

#include <mpi.h>
#include <stdlib.h>

/* A rank asks rank 0 for files, and sends each one's index and line. Last comes its exit status. */
enum { TAG_FILES, TAG_INDEX, TAG_LINE, TAG_STATUS };

/* An answer may take as long as a small solve, so a rank gets a few files while many are left. */
enum { MOST_FILES_AT_ONCE = 4, GRANTS_PER_RANK = 8 };

typedef struct {
    uint64_t next;
    uint64_t end;
} file_range;

typedef struct {
    const world *ranks;
    size_t file_count;
    file_range own; /* rank 0 owns all that it has not given away */
    char **lines;   /* by file, until printed; empty for a bad file */
    size_t printed;
    int ranks_done;
    int status;
} collector;

static void print_next(collector *self) {
    char *line = self->lines[self->printed++];
    if (line != NULL) {
        fputs(line, stdout);
        fflush(stdout);
    }
    free(line);
}

static void keep_line(collector *self, size_t file, char *line) {
    self->lines[file] = line;
    while (self->printed < self->file_count && self->lines[self->printed] != NULL) {
        print_next(self);
    }
}

static void grant_files(collector *self, int rank) {
    uint64_t left = interrupt_signal() == 0 ? self->own.end - self->own.next : 0;
    uint64_t count = (left > 0) + left / GRANTS_PER_RANK / (uint64_t)self->ranks->ranks;
    file_range granted = {
        self->own.next, self->own.next + (count < MOST_FILES_AT_ONCE ? count : MOST_FILES_AT_ONCE)};
    self->own.next = granted.end;
    MPI_Send(&granted, 2, MPI_UINT64_T, rank, TAG_FILES, MPI_COMM_WORLD);
}

/* Waits for the next message from any rank. */
static void receive(collector *self) {
    uint64_t number = 0;
    MPI_Status first;
    MPI_Recv(&number, 1, MPI_UINT64_T, MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &first);
    int from = first.MPI_SOURCE;
    if (first.MPI_TAG == TAG_FILES) {
        grant_files(self, from);
        return;
    }
    if (first.MPI_TAG == TAG_STATUS) {
        self->status = graver_status(self->status, (int)number);
        self->ranks_done++;
        return;
    }
    MPI_Status next;
    MPI_Probe(from, TAG_LINE, MPI_COMM_WORLD, &next);
    int length = 0;
    MPI_Get_count(&next, MPI_CHAR, &length);
    char *line = world_need(calloc((size_t)length + 1, 1));
    MPI_Recv(line, length, MPI_CHAR, from, TAG_LINE, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    keep_line(self, number, line);
}

static void receive_what_has_come(void *context) {
    collector *self = context;
    for (int has_come = self->ranks->rank == 0; has_come;) {
        MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &has_come, MPI_STATUS_IGNORE);
        if (has_come) {
            receive(self);
        }
    }
}

static size_t claim(void *context) {
    collector *self = context;
    receive_what_has_come(self);
    if (self->ranks->rank > 0 && self->own.next == self->own.end &&
        self->own.end < self->file_count) {
        MPI_Sendrecv(NULL, 0, MPI_UINT64_T, 0, TAG_FILES, &self->own, 2, MPI_UINT64_T, 0, TAG_FILES,
                     MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    }
    return self->own.next < self->own.end ? self->own.next++ : self->file_count;
}

static int pass_on(size_t file, const kb_result *result, kb_format format, void *context) {
    collector *self = context;
    char *line = NULL;
    size_t length = 0;
    FILE *text = world_need(open_memstream(&line, &length));
    int status = result != NULL ? report_result(result, format, text) : STATUS_OK;
    fclose(text);
    if (self->ranks->rank == 0) {
        keep_line(self, file, world_need(line));
        receive_what_has_come(self);
    } else {
        MPI_Send(&(uint64_t){file}, 1, MPI_UINT64_T, 0, TAG_INDEX, MPI_COMM_WORLD);
        MPI_Send(line, (int)length, MPI_CHAR, 0, TAG_LINE, MPI_COMM_WORLD);
        free(line);
    }
    return status;
}

/* If rank 0 has stopped early, the others get no more files either. */
static void collect_the_rest(collector *self) {
    self->own.next = self->own.end;
    while (self->ranks_done < self->ranks->ranks - 1) {
        receive(self);
    }
    while (self->printed < self->file_count) {
        print_next(self);
    }
}

static bool only_first_rank_can_read(const arguments *given) {
    for (size_t index = 0; index < given->file_count; index++) {
        if (input_may_block(given->files[index])) {
            return true;
        }
    }
    return false;
}

int spread_files(const arguments *given) {
    world *ranks = given->host->context;
    if (ranks->rank == 0) {
        if (only_first_rank_can_read(given)) {
            return solve_many_files(given);
        }
        world_dismiss(ranks, true);
    }
    kb_options_set_cluster(given->options, ranks->alone);
    collector self = {.ranks = ranks,
                      .file_count = given->file_count,
                      .own = {0, ranks->rank == 0 ? given->file_count : 0},
                      .lines = world_need(calloc(given->file_count, sizeof(char *)))};
    file_share share = {claim, pass_on, receive_what_has_come, &self};
    int status = solve_share_of_files(given, &share);
    if (ranks->rank == 0) {
        collect_the_rest(&self);
    } else {
        MPI_Send(&(uint64_t){(uint64_t)status}, 1, MPI_UINT64_T, 0, TAG_STATUS, MPI_COMM_WORLD);
    }
    free(self.lines);
    return ranks->rank == 0 ? graver_status(status, self.status) : STATUS_OK;
}
