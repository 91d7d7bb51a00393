/* A study's methods, groups, files and runs, as JSON and as CSV. */
#ifndef KITBOUND_IO_WRITE_STUDY_TABLES_H
#define KITBOUND_IO_WRITE_STUDY_TABLES_H

#include "model/study.h"

kb_code study_tables_write_json(const kb_study *study, FILE *stream, kb_error *error);

/* Writes the groups if the study has any, and otherwise the methods. */
kb_code study_tables_write_csv(const kb_study *study, FILE *stream, kb_error *error);

/* Saves a CSV file for each table. */
kb_code study_tables_save(const kb_study *study, const char *folder, kb_error *error);

#endif
