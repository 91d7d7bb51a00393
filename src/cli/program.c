#include "program.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const command *const commands[] = {
    &solve_command,    &promise_command, &init_command,   &gap_command,     &verify_command,
    &generate_command, &convert_command, &export_command, &methods_command, NULL};

static void print_overview(FILE *stream) {
    fputs("Usage: kitbound COMMAND [OPTION]...\n"
          "Finds schedules for two-stage assembly, job shops and single machines,\n"
          "and proves them optimal.\n\n",
          stream);
    for (const command *const *each = commands; *each != NULL; each++) {
        fprintf(stream, "  %-10s%s\n", (*each)->name, (*each)->summary);
    }
    fputs("\nExamples:\n", stream);
    for (const command *const *each = commands; *each != NULL; each++) {
        fprintf(stream, "  kitbound %s\n", (*each)->example);
    }
    fputs("\nkitbound COMMAND --help lists a command's options; --version shows the version.\n",
          stream);
}

static int refuse_command(const char *word) {
    const char *meant = kb_likelier_name(word, "--version", kb_likelier_name(word, "--help", NULL));
    for (const command *const *each = commands; *each != NULL; each++) {
        meant = kb_likelier_name(word, (*each)->name, meant);
    }
    return meant != NULL
               ? complain(STATUS_USAGE, "unknown command \"%s\"; did you mean %s?", word, meant)
               : complain(STATUS_USAGE, "unknown command \"%s\"; see kitbound --help", word);
}

static int dispatch(int argc, char **argv, const program_host *host) {
    if (argc < 2) {
        print_overview(stderr);
        return STATUS_USAGE;
    }
    const char *word = argv[1];
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
        print_overview(stdout);
        return STATUS_OK;
    }
    if (strcmp(word, "--version") == 0) {
        printf("kitbound %s\n", kb_version());
        return STATUS_OK;
    }
    for (const command *const *each = commands; *each != NULL; each++) {
        if (strcmp(word, (*each)->name) == 0) {
            return command_main(*each, argc - 1, argv + 1, host);
        }
    }
    return refuse_command(word);
}

/* A file that took the place of a closed stream would get what is printed. /dev/null is
 * opened in the wrong direction, so that using the stream still fails. */
static void occupy_closed_streams(void) {
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        if (fcntl(descriptor, F_GETFD) < 0) {
            (void)open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
        }
    }
}

void program_prepare(void) {
    occupy_closed_streams();
    /* hwloc's plugins take longer to load than a small instance takes to solve. */
    setenv("HWLOC_PLUGINS_PATH", "", 0);
    /* A closed pipe or a limit on file size is then an error of the write, and is reported. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

int program_run(int argc, char **argv, const program_host *host) {
    int status = dispatch(argc, argv, host);
    if (status == STATUS_OK && (fflush(stdout) != 0 || ferror(stdout))) {
        return complain(STATUS_FAILURE, "cannot write the output: %s", strerror(errno));
    }
    return status;
}
