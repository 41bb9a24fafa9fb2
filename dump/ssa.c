/* Drawing SSA form: the DFG without its switches, and with a phi function for
   each merge whose inputs differ.  */

#include "analysis/values/ssa.h"
#include "dump/diagram.h"

#include <ctype.h>
#include <string.h>

struct renamer
{
  struct diagram diagram;
  struct job *job;
  const dfg_id *ssa_names;
  const char **names; /* By origin.  */
  dfg_id *nodes;      /* By origin.  */
  uint32_t *versions; /* By variable: the latest.  */
};

static bool
is_shown (const struct renamer *renamer, dfg_id source)
{
  dfg_id variable = source_variable (&renamer->job->dfg, source);
  return !is_class (&renamer->job->dfg.memory, variable)
         && picture_wants_variable (renamer->diagram.outline->picture,
                                    variable);
}

/* A temporary with one assignment keeps its name.  */
static void
assign_version (struct renamer *renamer, dfg_id source, bool at_start)
{
  struct job *job = renamer->job;
  dfg_id variable = source_variable (&job->dfg, source);
  const char *name = job_print (job, PRINT_VARIABLE, variable);
  if (is_class (&job->dfg.memory, variable)
      || (!variable_has (&job->model, variable, VARIABLE_VISIBLE)
          && dfg_assignments (&job->dfg, variable, EVENT_KILL).count == 1
          && source_port (&job->dfg.web, source) == NO_ID))
    renamer->names[source] = name;
  else
    renamer->names[source]
        = arena_format (&job->scratch, "%s_%u", name,
                        at_start ? 0 : ++renamer->versions[variable]);
}

static void
assign_versions (struct renamer *renamer)
{
  const struct job *job = renamer->job;
  for (uint32_t i = 0; i < job->cfg.block_count; i++)
    {
      dfg_id block = job->regions.blocks[i];
      FOR_EACH_ID (port, job->dfg.ports_on_arc[body_arc (&job->cfg, block)])
        if (renamer->ssa_names[port_source (&job->dfg.web, port)]
            == port_source (&job->dfg.web, port))
          assign_version (renamer, port_source (&job->dfg.web, port),
                          block == CFG_ENTRY);
      FOR_EACH_ID (statement, job->model.blocks[block])
        FOR_EACH_ID (definition,
                     statement_at (&job->model, statement)->definitions)
          assign_version (renamer, definition, false);
    }
}

/* The new name for the LENGTH characters at WORD in STATEMENT, or null.  */
static const char *
rename_word (const struct renamer *renamer, const struct statement *statement,
             const char *word, size_t length, bool is_result)
{
  struct job *job = renamer->job;
  FOR_EACH_ID (id, is_result ? statement->definitions
                             : operand_uses (&job->model, statement))
    {
      dfg_id source = is_result ? id : job->dfg.web.use_source[id];
      const char *name
          = source == NO_ID
                    || is_class (&job->dfg.memory,
                                 source_variable (&job->dfg, source))
                ? ""
                : job_print (job, PRINT_VARIABLE,
                             source_variable (&job->dfg, source));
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

static const char *
rename_statement (const struct renamer *renamer, dfg_id id)
{
  enum
  {
    LONGEST_RENAMED = 1000
  };
  struct job *job = renamer->job;
  const char *text = job_print (job, PRINT_STATEMENT, id);
  const char *renamed
      = job_line (job, id)
            ? arena_format (&job->scratch, "%d: ", job_line (job, id))
            : "";
  const char *copied = text;
  bool quoted = false;
  for (const char *next = text; *next && next - text < LONGEST_RENAMED;)
    {
      size_t length = 0;
      while (is_in_word (next + length))
        length++;
      bool is_member = next > text && (next[-1] == '.' || next[-1] == '>');
      const char *name
          = length && !quoted && !is_member ? rename_word (
                renamer, statement_at (&job->model, id), next, length,
                next == text && strncmp (next + length, " = ", 3) == 0)
                                            : NULL;
      if (name)
        {
          renamed = arena_format (&job->scratch, "%s%.*s%s", renamed,
                                  (int)(next - copied), copied, name);
          copied = next + length;
        }
      quoted ^= *next == '"';
      next += length ? length : *next == '\\' && next[1] ? 2 : 1;
    }
  return arena_format (&job->scratch, "%s%s", renamed, copied);
}

static void
add_phi (struct renamer *renamer, dfg_id port)
{
  struct job *job = renamer->job;
  dfg_id source = port_source (&job->dfg.web, port);
  struct id_list inputs = port_inputs (&job->dfg.web, port);
  if (renamer->ssa_names[source] != source || inputs.count == 0
      || !is_shown (renamer, source))
    return;
  struct name_list arguments = { 0 };
  FOR_EACH_IN (input, inputs)
    list_name (&renamer->diagram, &arguments,
               renamer->names[renamer->ssa_names[input]]);
  renamer->nodes[source] = diagram_add_node (
      &renamer->diagram, SHAPE_PHI, arena_format (&job->scratch, "p%u", port),
      arena_format (&job->scratch, "%s = phi (%s)", renamer->names[source],
                    arguments.text));
}

static void
add_flow (struct renamer *renamer, dfg_id source, dfg_id head, bool carried)
{
  if (source != NO_ID && is_shown (renamer, source))
    diagram_add_arrow (&renamer->diagram,
                       (struct diagram_arrow){
                           renamer->nodes[renamer->ssa_names[source]], head,
                           "flow", renamer->names[renamer->ssa_names[source]],
                           carried, NULL, 0 });
}

struct diagram
draw_ssa (const struct outline *outline)
{
  struct job *job = outline->job;
  const struct web *web = &job->dfg.web;
  struct renamer renamer
      = { diagram_start (outline),
          job,
          find_ssa_names (web, &job->scratch),
          NEW_ARRAY (&job->scratch, const char *, source_count (web)),
          NEW_ARRAY (&job->scratch, dfg_id, source_count (web)),
          NEW_ARRAY (&job->scratch, uint32_t, job->model.variables.count) };
  struct diagram *diagram = &renamer.diagram;
  assign_versions (&renamer);
  dfg_id *block_nodes
      = NEW_ARRAY (&job->scratch, dfg_id, job->cfg.block_count);
  for (uint32_t i = 0; i < job->cfg.block_count; i++)
    {
      dfg_id block = job->regions.blocks[i];
      block_nodes[block] = diagram_add_node (diagram, SHAPE_BLOCK,
                                             block_name (outline, block), "");
      FOR_EACH_ID (port, job->dfg.ports_on_arc[body_arc (&job->cfg, block)])
        add_phi (&renamer, port);
      FOR_EACH_ID (statement, job->model.blocks[block])
        {
          dfg_id node = diagram_add_statement (
              diagram, statement, rename_statement (&renamer, statement));
          FOR_EACH_ID (definition,
                       statement_at (&job->model, statement)->definitions)
            renamer.nodes[definition] = node;
        }
    }

  for (dfg_id use = 0; use < web->use_count; use++)
    add_flow (&renamer, web->use_source[use],
              diagram->statement_nodes[job->model.uses.items[use].statement],
              false);
  for (dfg_id port = 0; port < web->port_count; port++)
    for (uint32_t i = 0; renamer.nodes[port_source (web, port)]
                         && i < port_inputs (web, port).count;
         i++)
      add_flow (&renamer, port_inputs (web, port).items[i],
                renamer.nodes[port_source (web, port)],
                is_back_edge (&job->regions, port_input_arc (web, port, i)));
  add_data_flow (diagram, block_nodes);
  return renamer.diagram;
}
