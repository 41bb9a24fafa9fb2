/* All that the plugin says.  It goes through GCC's diagnostics, since anything
   else on the standard error would corrupt their JSON and SARIF forms.  */

#include "plugin/import/import.h"
#include "plugin/print/print.h"

#include "dumpfile.h"
#include "opts.h"
#include "toplev.h"

extern "C"
{
#include "dump/escape.h"
}

location_t
location_of (host_function *self, dfg_id id)
{
  return id != NO_ID && gimple_has_location (self->statements[id])
             ? users_location (self->statements[id])
             : DECL_SOURCE_LOCATION (self->fun->decl);
}

/* Whether a program will read the diagnostics.  */
static bool
is_output_structured ()
{
  bool structured = false;
  for (unsigned i = 0; i < save_decoded_options_count; i++)
    {
      const cl_decoded_option &option = save_decoded_options[i];
      if (chooses_diagnostics_output (option.opt_index))
        structured |= strncmp (option.arg, "text", strlen ("text")) != 0;
    }
  return structured;
}

/* A program gets TEXT as a note.  A person gets it bare, behind the file and
   line if there are any: a report reads best as a table, and carets would only
   repeat the source that it quotes.  */
void
list_line (location_t location, const char *file, int line, const char *text)
{
  if (is_output_structured ())
    {
      arena memory = {};
      inform (location, "%s", printable_text (&memory, text));
      arena_release (&memory);
    }
  else if (file)
    verbatim ("%r%s:%d:%R %s", "locus", file, line, text);
  else
    verbatim ("%s", text);
}

void
list_lines (host_function *self, const listing_line *lines, uint32_t count)
{
  auto_diagnostic_group group;
  for (uint32_t i = 0; i < count; i++)
    {
      location_t location = location_of (self, lines[i].statement);
      list_line (location,
                 lines[i].statement == NO_ID ? nullptr
                                             : LOCATION_FILE (location),
                 LOCATION_LINE (location), lines[i].text);
    }
}

void
list_for_unit (const char *text)
{
  list_line (UNKNOWN_LOCATION, nullptr, 0, text);
}

/* The loops of the standard library are not the user's.  */
void
inform_user (host_function *self, dfg_id id, const char *text)
{
  location_t location = expansion_point_location (location_of (self, id));
  if (!in_system_header_at (location) || warns_in_system_headers ())
    inform (location, "%s", text);
}

void
emit_remark (host_function *self, dfg_id id, const char *text, bool missed)
{
  location_t location = location_of (self, id);
  dump_printf_loc ((missed ? MSG_MISSED_OPTIMIZATION : MSG_OPTIMIZED_LOCATIONS)
                       | MSG_PRIORITY_USER_FACING,
                   dump_user_location_t::from_location_t (location), "%s\n",
                   text);
}

void
emit_error (host_function *self, const char *text)
{
  error_at (DECL_SOURCE_LOCATION (self->fun->decl), "dfg: %s", text);
}

/* GCC adds the function and the plugin to an internal error, but only as
   context, which a report of the bug often leaves out.  */
[[noreturn]] static void
stop (const char *what)
{
  if (!current_function_decl)
    internal_error ("plugin %qs: %s", "dfg", what);
  internal_error ("plugin %qs: %s, in %qD; the attribute %qs keeps the plugin "
                  "away from that function",
                  "dfg", what, current_function_decl, "no_dfg");
}

void
assertion_failed (const char *condition, const char *file, int line)
{
  stop (xasprintf ("assertion '%s' failed at %s:%d", condition, file, line));
}

void
verify_function (host_function *self, const char *stage, const char *fault)
{
  if (!fault && !self->in_ssa_form && !use_sites_are_true (self))
    fault = "a statement has changed unnoticed";
  if (fault)
    stop (xasprintf ("invalid graph after '%s': %s", stage, fault));
  verify_gimple_in_cfg (self->fun, false);
  verify_flow_info ();
}
