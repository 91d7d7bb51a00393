/* What a command is, and what the commands share. */
#ifndef KITBOUND_CLI_COMMAND_H
#define KITBOUND_CLI_COMMAND_H

#include <kitbound/kitbound.h>

enum {
    STATUS_OK = 0,
    STATUS_FAILURE = 1,
    STATUS_USAGE = 2,
    STATUS_NO_SCHEDULE = 3,
    STATUS_SIGNAL_BASE = 128
};

/* Options that concern the program rather than the library, in the order of the help. */
typedef enum {
    FLAG_SCHEDULE,
    FLAG_GANTT,
    FLAG_REPORT,
    FLAG_CERTIFICATE,
    FLAG_JOB,
    FLAG_TABLE,
    FLAG_OUTPUT,
    FLAG_JSON,
    FLAG_CSV,
    FLAG_QUIET,
    FLAG_HELP,
    FLAG_COUNT
} flag;

/* The flags up to this one name the files that a result is saved in. */
enum { LAST_SAVING_FLAG = FLAG_CERTIFICATE };

extern const kb_option_info flag_infos[FLAG_COUNT];

typedef struct arguments arguments;

/* What kitbound and kitbound-mpi do differently. */
typedef struct {
    const kb_cluster *cluster;
    int (*solve_many_files)(const arguments *given);
    void *context;
    bool relays_output; /* so standard output may only look like a terminal */
} program_host;

struct arguments {
    const program_host *host;
    const char *checkpoint_path; /* or NULL */
    kb_options *options;
    const char *flags[FLAG_COUNT]; /* each one's value: "yes" for a switch, NULL if not given */
    char **files;
    size_t file_count;
    bool has_many_files; /* several instances, rather than one and its certificate */
    char **words;        /* the command's name and its options, which the files follow */
};

typedef enum { NO_FILES, ONE_FILE, MANY_FILES, FILE_AND_CERTIFICATE } file_arity;

typedef struct {
    const char *name;
    const char *summary;
    const char *example;
    file_arity files;
    bool takes_flag[FLAG_COUNT];
    kb_task task;                       /* chooses the library's options */
    const char *const *only_options;    /* unless NULL, the task's options that apply, until NULL */
    const char *const *other_options;   /* unless NULL, those that do not apply, until NULL */
    int (*run)(const arguments *given); /* returns the exit status */
} command;

extern const command solve_command;
extern const command promise_command;
extern const command init_command;
extern const command gap_command;
extern const command verify_command;
extern const command generate_command;
extern const command convert_command;
extern const command export_command;
extern const command methods_command;

/* Parses argv, which starts with the command's name, and runs the command or shows its help. */
int command_main(const command *chosen, int argc, char **argv, const program_host *host);

/* Both print one line on standard error and return the exit status. */
__attribute__((format(printf, 2, 3))) int complain(int status, const char *format, ...);
int report_error(const kb_error *error);

/* A kb_warning_callback that needs no context. */
void print_warning(const char *message, void *context);

/* Of two faults, the one with the lower exit status is the graver. */
int graver_status(int one, int other);

/* The exit status that the result calls for, once it is written. */
int result_status(const kb_result *result);

/* Writes the result and returns the exit status. */
int report_result(const kb_result *result, kb_format format, FILE *stream);

#endif
