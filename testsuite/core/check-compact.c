/* The compact web says just what the paper's does, with no port to spare; and
   after any edit, the updated graph is the one that a fresh build gives.  */

#include "testsuite/core/properties.h"

#include "graph/verify.h"
#include "passes/edit/edit.h"

enum
{
  EDITS = 12
};

/* Mark the steps at whose start the value that VARIABLE has after FROM may
   arrive, before an assignment, or a port of WEB, takes its place.  */
static const bool *
steps_before_next_source (struct trial *trial, const struct web *web,
                          dfg_id from, dfg_id variable)
{
  bool *stops = NEW_ARRAY (&trial->arena, bool, trial->steps.count);
  for (dfg_id port = 0; port < web->port_count; port++)
    stops[web->ports[port].arc] |= web->ports[port].variable == variable;
  return steps_reached_until (trial, from, variable, stops);
}

/* Every use that a port's value gets to must have that port as its source.  A
   switch must test the variable, and a merge bring different sources.  */
static const char *
check_port (struct trial *trial, dfg_id port)
{
  const struct dfg *dfg = &trial->function.dfg;
  const struct web *web = &dfg->web;
  struct port slot = web->ports[port];
  const bool *reached
      = steps_before_next_source (trial, web, slot.arc, slot.variable);
  for (dfg_id use = 0; use < web->use_count; use++)
    if (used_variable (dfg->model, use) == slot.variable)
      REQUIRE (
          reached[trial->statement_step[dfg->model->uses.items[use].statement]]
          == (web->use_source[use] == port_source (web, port)));

  struct port_sources sources = port_sources (web, port);
  trial->witnesses += sources.offset != 0;
  if (!port_is_merge (web, port))
    return is_tested_on (dfg, slot.variable, slot.arc)
               ? NULL
               : "a variable merely passes through a switch";
  dfg_id seen = NO_ID;
  bool differ = sources.count == 0;
  FOR_EACH_SOURCE (source, sources)
    if (source != port_source (web, port))
      {
        differ |= seen != NO_ID && source != seen;
        seen = source;
      }
  REQUIRE (differ);
  return NULL;
}

/* How often the index has HEAD among those of SOURCE.  */
static uint32_t
count_head (const struct head_index *index, dfg_id source, dfg_id head,
            uint32_t use_count)
{
  uint32_t count = 0;
  FOR_EACH_IN (each, group (&index->heads, source))
    count += each == head;
  if (index->multi_arc_count)
    FOR_EACH_IN (id, group (&index->routes, source / ROUTE_WIDTH))
      {
        struct multi_arc arc = index->multi_arcs[id];
        count += source >= arc.source && source < arc.source + arc.width
                 && use_count + arc.port + (source - arc.source) == head;
      }
  return count;
}

const char *
check_compact (struct trial *trial)
{
  require_graph (&trial->function, trial->seed, true);
  const struct web *web = &trial->function.dfg.web;
  REQUIRE (web->is_compact);
  const char *failure = dfg_verify (&trial->function.dfg, &trial->arena);
  for (dfg_id port = 0; port < web->port_count && !failure; port++)
    {
      struct port_sources sources = port_sources (web, port);
      FOR_EACH_SOURCE (source, sources)
        {
          uint32_t count = 0;
          FOR_EACH_SOURCE (other, sources)
            count += other == source;
          REQUIRE (count_head (index_heads (web), source,
                               web->use_count + port, web->use_count)
                   == count);
        }
      failure = check_port (trial, port);
    }
  return failure;
}

/* A variable that could take the place of VARIABLE.  */
static dfg_id
variable_like (const struct host_function *program, uint64_t *state,
               dfg_id variable)
{
  dfg_id other = toy_random (state, program->variables.count);
  return program->variables.items[other].type
                 == program->variables.items[variable].type
             ? other
             : variable;
}

/* The edits need not keep the program's meaning.  */
static void
edit_statement (struct dfg_function *function, uint64_t *state, dfg_id id)
{
  const struct model *model = &function->model;
  const struct statement *statement = statement_at (model, id);
  struct id_range uses = operand_uses (model, statement);
  dfg_id result = assigned_variable (model, id);
  dfg_id used
      = uses.first < uses.end ? used_variable (model, uses.first) : NO_ID;
  uint32_t choice = toy_random (state, 4);
  if (choice == 0 && used != NO_ID)
    edit_substitute (
        function, uses.first,
        variable_operand (variable_like (function->handle, state, used)));
  else if (choice == 1 && result != NO_ID)
    edit_save (function, id, variable_like (function->handle, state, result));
  else if (choice == 2 && result != NO_ID)
    edit_make_copy (
        function, id,
        variable_operand (variable_like (function->handle, state, result)));
  else if (result != NO_ID || only_writes (statement))
    edit_remove (function, id, NULL);
}

/* Decide a branch, insert on EDGE, or copy the block that it leads to, which
   peels or unrolls a loop that starts there.  */
static void
edit_edge (struct dfg_function *function, uint64_t *state, dfg_id edge)
{
  struct cfg_edge ends = function->cfg.edges.items[edge];
  dfg_id branch = block_branch (&function->model, ends.from);
  dfg_id variable = toy_random (state, function->handle->variables.count);
  uint32_t choice = toy_random (state, 3);
  if (ends.kind != CFG_NORMAL)
    return;
  if (choice == 0 && branch != NO_ID)
    edit_resolve_branch (function, branch, edge);
  else if (choice == 1 && ends.to != CFG_EXIT)
    edit_copy_blocks (function, (struct id_list){ &ends.to, 1 },
                      (struct id_list){ &edge, 1 }, NULL);
  else
    edit_insert_copy (
        function, edge, variable,
        variable_operand (variable_like (function->handle, state, variable)));
}

const char *
check_updates (struct trial *trial)
{
  struct dfg_function *function = &trial->function;
  uint64_t state = trial->seed;
  require_graph (function, trial->seed, true);
  for (int i = 0; i < EDITS && function->model.statements.count; i++)
    {
      uint32_t count = function->model.statements.count;
      /* Sometimes two statements change in one commit.  */
      dfg_id ids[]
          = { toy_random (&state, count), toy_random (&state, count) };
      struct id_list statements
          = { ids, ids[0] != ids[1] && toy_random (&state, 2) ? 2 : 1 };
      uint32_t cfg_edges = function->cfg.edges.count;
      uint32_t updates = function->counts[GRAPHS_UPDATED];
      bool on_edge = toy_random (&state, 2);
      function->edited = true;
      if (on_edge)
        edit_edge (function, &state,
                   toy_random (&state, function->cfg.edges.count));
      else
        FOR_EACH_IN (id, statements)
          edit_statement (function, &state, id);
      edit_commit (function);

      REQUIRE (
          function_require (function, (HAVE_VARIABLES + toy_random (&state, 3))
                                          | COMPACT_WILL_DO));
      REQUIRE (on_edge || function->counts[GRAPHS_UPDATED] == updates + 1);
      trial->witnesses += on_edge && function->counts[GRAPHS_UPDATED] > updates
                          && cfg_edges != function->cfg.edges.count;
      const char *failure = function_check_update (function);
      if (!failure && function->have == HAVE_DFG)
        failure = dfg_verify (&function->dfg, &trial->arena);
      if (failure)
        return failure;
    }
  return NULL;
}
