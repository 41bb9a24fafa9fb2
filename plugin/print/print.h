/* Text and messages: the hooks of graph/print.h.  */

#ifndef DFG_PLUGIN_PRINT_PRINT_H
#define DFG_PLUGIN_PRINT_PRINT_H

#include "plugin/function.h"

/* gimple.cc  */
/* Where STMT is; or if it has been inlined from a system header, the call.  */
location_t users_location (const gimple *stmt);
const char *print_id (host_function *self, printable what, dfg_id id);
int statement_line (host_function *self, dfg_id id);
int statement_column (host_function *self, dfg_id id);
const char *source_line (host_function *self, int line);

/* source.cc  */
void print_variable (host_function *self, tree variable);
void print_access (host_function *self, dfg_id reference, bool only_base);
void print_callee (host_function *self, gimple *stmt);
void print_source_line (pretty_printer *printer, gimple *stmt);

/* diagnostics.cc  */
void list_lines (host_function *self, const listing_line *lines,
                 uint32_t count);
void emit_remark (host_function *self, dfg_id id, const char *text,
                  bool missed);
void inform_user (host_function *self, dfg_id id, const char *text);
void emit_error (host_function *self, const char *text);
void verify_function (host_function *self, const char *stage,
                      const char *fault);
/* Print TEXT, a report on the whole translation unit.  */
void list_for_unit (const char *text);

#endif
