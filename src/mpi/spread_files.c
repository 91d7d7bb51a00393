#include "spread_files.h"

#include "../cli/input.h"
#include "../cli/many_files.h"
#include "world.h"

#include <mpi.h>
#include <stdlib.h>

/* A rank sends a line for each of its files, in order, and then its exit status. */
enum { TAG_LINE, TAG_STATUS };

typedef struct {
    const world *ranks;
    size_t file_count;
    char **lines;       /* by file, until printed; empty for a bad file */
    size_t *lines_from; /* by rank */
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

static void keep_line(collector *self, int rank, char *line) {
    self->lines[(size_t)rank + self->lines_from[rank]++ * (size_t)self->ranks->ranks] = line;
    while (self->printed < self->file_count && self->lines[self->printed] != NULL) {
        print_next(self);
    }
}

static void receive(collector *self, const MPI_Status *coming) {
    int from = coming->MPI_SOURCE;
    if (coming->MPI_TAG == TAG_STATUS) {
        int status = 0;
        MPI_Recv(&status, 1, MPI_INT, from, TAG_STATUS, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
        self->status = graver_status(self->status, status);
        self->ranks_done++;
        return;
    }
    int length = 0;
    MPI_Get_count(coming, MPI_CHAR, &length);
    char *line = world_need(calloc((size_t)length + 1, 1));
    MPI_Recv(line, length, MPI_CHAR, from, TAG_LINE, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    keep_line(self, from, line);
}

static void receive_what_has_come(void *context) {
    collector *self = context;
    for (int has_come = self->ranks->rank == 0; has_come;) {
        MPI_Status coming;
        MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &has_come, &coming);
        if (has_come) {
            receive(self, &coming);
        }
    }
}

static int pass_on(const kb_result *result, kb_format format, void *context) {
    collector *self = context;
    char *line = NULL;
    size_t length = 0;
    FILE *text = world_need(open_memstream(&line, &length));
    int status = result != NULL ? report_result(result, format, text) : STATUS_OK;
    fclose(text);
    if (self->ranks->rank == 0) {
        keep_line(self, 0, world_need(line));
        receive_what_has_come(self);
    } else {
        MPI_Send(line, (int)length, MPI_CHAR, 0, TAG_LINE, MPI_COMM_WORLD);
        free(line);
    }
    return status;
}

static void collect_the_rest(collector *self) {
    while (self->ranks_done < self->ranks->ranks - 1) {
        MPI_Status coming;
        MPI_Probe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &coming);
        receive(self, &coming);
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
                      .lines = world_need(calloc(given->file_count, sizeof(char *))),
                      .lines_from = world_need(calloc((size_t)ranks->ranks, sizeof(size_t)))};
    file_share share = {(size_t)ranks->rank, (size_t)ranks->ranks, pass_on, receive_what_has_come,
                        &self};
    int status = solve_share_of_files(given, &share);
    if (ranks->rank == 0) {
        collect_the_rest(&self);
    } else {
        MPI_Send(&status, 1, MPI_INT, 0, TAG_STATUS, MPI_COMM_WORLD);
    }
    free(self.lines);
    free(self.lines_from);
    return ranks->rank == 0 ? graver_status(status, self.status) : STATUS_OK;
}
