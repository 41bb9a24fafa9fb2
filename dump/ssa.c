/* Drawing SSA form: the DFG without its switches, and with a phi function for
   each merge whose inputs differ (Johnson and Pingali, section 3.3).

     x = 1;             x_1 = 1
     if (p)             if (p_0)
       x = 2;           x_2 = 2
                        x_3 = phi (x_1, x_2)
     return x;          return x_3

   analysis/values/ssa.c says which definition or merge each source stands for.
   This file numbers those in layout order, with 0 for the value at start.  The
   host can print a statement only with its own names, so the new ones are put
   into that text word by word.  */

#include "analysis/values/ssa.h"
#include "dump/diagram.h"
#include "graph/print.h"

#include <ctype.h>
#include <string.h>

/* Renaming takes quadratic time in the length of a statement.  The rest of a
   longer one keeps its plain names.  */
DEFINE_LIMIT (MAX_RENAMED_BYTES, 1000,
              "bytes of a statement given SSA names in a dump");

struct renamer
{
  struct diagram diagram;
  const struct dfg_function *function;
  const dfg_id *ssa_names;
  const char **names; /* By source that is an SSA name.  */
  dfg_id *nodes;      /* Likewise.  */
  uint32_t *versions; /* By variable: the latest.  */
};

static bool
is_shown (const struct renamer *renamer, dfg_id source)
{
  dfg_id variable = source_variable (&renamer->function->dfg, source);
  return !is_class (&renamer->function->dfg.memory, variable)
         && picture_wants_variable (renamer->diagram.outline->picture,
                                    variable);
}

/* Name SOURCE after its variable and the next version of that.  Memory, and a
   temporary with one assignment, get no version.  */
static void
assign_version (struct renamer *renamer, dfg_id source, bool at_start)
{
  const struct dfg_function *function = renamer->function;
  dfg_id variable = source_variable (&function->dfg, source);
  const char *name = text_of (function, PRINT_VARIABLE, variable);
  if (is_class (&function->dfg.memory, variable)
      || (!variable_has (&function->model, variable, VARIABLE_VISIBLE)
          && dfg_assignments (&function->dfg, variable, EVENT_KILL).count == 1
          && source_port (&function->dfg.web, source) == NO_ID))
    renamer->names[source] = name;
  else
    renamer->names[source]
        = arena_format (function->scratch, "%s_%u", name,
                        at_start ? 0 : ++renamer->versions[variable]);
}

static void
assign_versions (struct renamer *renamer)
{
  const struct dfg_function *function = renamer->function;
  for (uint32_t i = 0; i < function->cfg.block_count; i++)
    {
      dfg_id block = function->regions.blocks[i];
      FOR_EACH_ID (
          port, function->dfg.ports_on_arc[body_arc (&function->cfg, block)])
        if (renamer->ssa_names[port_source (&function->dfg.web, port)]
            == port_source (&function->dfg.web, port))
          assign_version (renamer, port_source (&function->dfg.web, port),
                          block == CFG_ENTRY);
      FOR_EACH_ID (statement, function->model.blocks[block])
        FOR_EACH_ID (definition,
                     statement_at (&function->model, statement)->definitions)
          assign_version (renamer, definition, false);
    }
}

/* The new name for the LENGTH characters at WORD in STATEMENT, or null.  */
static const char *
rename_word (const struct renamer *renamer, const struct statement *statement,
             const char *word, size_t length, bool is_result)
{
  const struct dfg_function *function = renamer->function;
  FOR_EACH_ID (id, is_result ? statement->definitions
                             : operand_uses (&function->model, statement))
    {
      dfg_id source = is_result ? id : function->dfg.web.use_source[id];
      const char *name
          = source == NO_ID
                    || is_class (&function->dfg.memory,
                                 source_variable (&function->dfg, source))
                ? ""
                : text_of (function, PRINT_VARIABLE,
                           source_variable (&function->dfg, source));
      if (strlen (name) == length && strncmp (name, word, length) == 0)
        return renamer->names[renamer->ssa_names[source]];
    }
  return NULL;
}

static bool
is_in_word (const char *text)
{
  return isalnum ((unsigned char)*text) || *text == '_' || *text & 0x80
         || (*text == '.' && isdigit ((unsigned char)text[1]));
}

/* The text of statement ID with SSA names.  Strings and the names of members
   are left alone.  */
static const char *
rename_statement (const struct renamer *renamer, dfg_id id)
{
  const struct dfg_function *function = renamer->function;
  const char *text = text_of (function, PRINT_STATEMENT, id);
  const char *renamed
      = line_of (function, id)
            ? arena_format (function->scratch, "%d: ", line_of (function, id))
            : "";
  const char *copied = text;
  bool quoted = false;
  for (const char *next = text;
       *next && !FILLS (function, next - text, MAX_RENAMED_BYTES);)
    {
      size_t length = 0;
      while (is_in_word (next + length))
        length++;
      bool is_member = next > text && (next[-1] == '.' || next[-1] == '>');
      const char *name
          = length && !quoted && !is_member ? rename_word (
                renamer, statement_at (&function->model, id), next, length,
                next == text && strncmp (next + length, " = ", 3) == 0)
                                            : NULL;
      if (name)
        {
          renamed = arena_format (function->scratch, "%s%.*s%s", renamed,
                                  (int)(next - copied), copied, name);
          copied = next + length;
        }
      quoted ^= *next == '"';
      next += length ? length : *next == '\\' && next[1] ? 2 : 1;
    }
  return arena_format (function->scratch, "%s%s", renamed, copied);
}

static void
add_phi (struct renamer *renamer, dfg_id port)
{
  const struct dfg_function *function = renamer->function;
  dfg_id source = port_source (&function->dfg.web, port);
  struct id_list inputs = port_inputs (&function->dfg.web, port);
  if (renamer->ssa_names[source] != source || inputs.count == 0
      || !is_shown (renamer, source))
    return;
  struct name_list arguments = { 0 };
  FOR_EACH_IN (input, inputs)
    list_name (&renamer->diagram, &arguments,
               renamer->names[renamer->ssa_names[input]]);
  renamer->nodes[source] = diagram_add_node (
      &renamer->diagram, SHAPE_PHI,
      arena_format (function->scratch, "p%u", port),
      arena_format (function->scratch, "%s = phi (%s)", renamer->names[source],
                    arguments.text));
}

static void
add_flow (struct renamer *renamer, dfg_id source, dfg_id head, bool carried)
{
  if (source != NO_ID && is_shown (renamer, source))
    diagram_add_arrow (
        &renamer->diagram,
        (struct diagram_arrow){ renamer->nodes[renamer->ssa_names[source]],
                                head, DEPENDENCE_FLOW,
                                renamer->names[renamer->ssa_names[source]],
                                carried, NULL, 0, false });
}

struct diagram
draw_ssa (const struct outline *outline)
{
  const struct dfg_function *function = outline->function;
  const struct web *web = &function->dfg.web;
  struct renamer renamer
      = { diagram_start (outline),
          function,
          ssa_names_of (function),
          NEW_ARRAY (function->scratch, const char *, source_count (web)),
          NEW_ARRAY (function->scratch, dfg_id, source_count (web)),
          NEW_ARRAY (function->scratch, uint32_t,
                     function->model.variables.count) };
  struct diagram *diagram = &renamer.diagram;
  assign_versions (&renamer);
  dfg_id *block_nodes
      = NEW_ARRAY (function->scratch, dfg_id, function->cfg.block_count);
  for (uint32_t i = 0; i < function->cfg.block_count; i++)
    {
      dfg_id block = function->regions.blocks[i];
      block_nodes[block] = diagram_add_node (diagram, SHAPE_BLOCK,
                                             block_name (outline, block), "");
      FOR_EACH_ID (
          port, function->dfg.ports_on_arc[body_arc (&function->cfg, block)])
        add_phi (&renamer, port);
      FOR_EACH_ID (statement, function->model.blocks[block])
        {
          dfg_id node = diagram_add_statement (
              diagram, statement, rename_statement (&renamer, statement));
          FOR_EACH_ID (definition,
                       statement_at (&function->model, statement)->definitions)
            renamer.nodes[definition] = node;
        }
    }

  for (dfg_id use = 0; use < web->use_count; use++)
    add_flow (
        &renamer, web->use_source[use],
        diagram->statement_nodes[function->model.uses.items[use].statement],
        false);
  for (dfg_id port = 0; port < web->port_count; port++)
    for (uint32_t i = 0; renamer.nodes[port_source (web, port)]
                         && i < port_inputs (web, port).count;
         i++)
      add_flow (
          &renamer, port_inputs (web, port).items[i],
          renamer.nodes[port_source (web, port)],
          is_back_edge (&function->regions, port_input_arc (web, port, i)));
  add_data_flow (diagram, block_nodes);
  return renamer.diagram;
}
