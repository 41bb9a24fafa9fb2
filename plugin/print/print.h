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
/* Return false unless STMT assigns the result of a binary operation.  */
bool print_formula (host_function *self, gimple *stmt);
void print_source_line (pretty_printer *printer, gimple *stmt);

/* positions.cc  */
position statement_position (host_function *self, dfg_id id);
position call_position (host_function *self, dfg_id instance);
declaration declare_variable (host_function *self, dfg_id id);
declaration declare_object (host_function *self, dfg_id id);
const definition_site *list_hidden_callees (host_function *self, dfg_id id,
                                            uint32_t *count);
/* The way back; or UNKNOWN_LOCATION if GCC has seen no such line.  */
location_t location_at (const char *file, int line, int column);

/* diagnostics.cc  */
/* Of statement ID, or else of the function.  */
location_t location_of (host_function *self, dfg_id id);
/* Print TEXT as a line of a report.  It is behind FILE and LINE, unless FILE
   is null and it is about the function at LOCATION.  */
void list_line (location_t location, const char *file, int line,
                const char *text);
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
