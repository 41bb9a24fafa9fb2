/* The backward solver (Johnson and Pingali, section 5.1).

   The fact of a source is gathered from its heads, in two ways.  The heads of
   a multiedge lie on one chain, so all of them run; of the outputs of a
   switch, only one does.  For "is x + 1 sure to be computed?":

     x = ...;
     if (p)             The switch sends "no": the output to the then-arm
       a = x + 1;       says "yes", but the other does not.
     b = x + 1;         This use sends "yes", and so the source has "yes".

   The web has no port for an output on which the variable is dead, so the
   rules say what such an output would send.  A merge hands its fact to each of
   its inputs.  On the DFG, a changed fact of a definition also sends the
   solver back to the operands of its statement.

   A source is visited again whenever the fact of one of its heads may have
   changed.  Facts start at the most optimistic value and the rules are
   monotonic, so this ends at the best fixed point.  */

#include "graph/solver.h"

struct solver
{
  const struct web *web;
  const struct model *model; /* Null when the web is solved on its own.  */
  const struct backward_rules *rules;
  void *context;
  dfg_fact *facts;
  /* Both hold their ids mirrored, so that a sweep goes from last to first. */
  struct worklist definitions;
  struct worklist ports;
};

dfg_fact
fact_union (dfg_fact first, dfg_fact second)
{
  return first | second;
}

static void
queue (struct solver *solver, dfg_id source)
{
  const struct web *web = solver->web;
  if (source == NO_ID || solver->facts[source] == solver->rules->saturated)
    return;
  if (source_port (web, source) == NO_ID)
    worklist_add (&solver->definitions, web->definition_count - 1 - source);
  else
    worklist_add (&solver->ports, source_count (web) - 1 - source);
}

static dfg_fact
from_head (const struct solver *solver, dfg_id head, dfg_id source)
{
  const struct backward_rules *rules = solver->rules;
  dfg_id port = head_port (solver->web, head);
  if (port == NO_ID)
    return rules->from_use (solver->context, head);
  dfg_fact fact = solver->facts[port_source (solver->web, port)];
  return rules->from_port
             ? rules->from_port (solver->context, port, source, fact)
             : fact;
}

/* Return the fact that the head of SOURCE at *INDEX sends it, and step past
   that head.  All the outputs of a switch count as one.  */
static dfg_fact
from_next_head (const struct solver *solver, dfg_id source, uint32_t *index)
{
  const struct web *web = solver->web;
  const struct backward_rules *rules = solver->rules;
  struct id_list heads = group (&web->heads, source);
  dfg_id head = heads.items[(*index)++];
  dfg_fact fact = from_head (solver, head, source);
  dfg_id port = head_port (web, head);
  if (port == NO_ID || port_is_merge (web, port))
    return fact;

  uint32_t live_outputs = 1;
  for (; *index < heads.count
         && heads_share_switch (web, head, heads.items[*index]);
       live_outputs++)
    fact = rules->across_switch (
        fact, from_head (solver, heads.items[(*index)++], source));
  if (live_outputs
      < edges_out (web->regions->cfg, port_block (web, port)).count)
    fact = rules->across_switch (fact, rules->dead);
  return fact;
}

static void
visit (struct solver *solver, dfg_id source)
{
  const struct web *web = solver->web;
  uint32_t head_count = group (&web->heads, source).count;
  uint32_t index = 0;
  dfg_fact fact = head_count ? from_next_head (solver, source, &index)
                             : solver->rules->dead;
  while (index < head_count)
    fact = solver->rules->along_multiedge (
        fact, from_next_head (solver, source, &index));
  if (fact == solver->facts[source])
    return;
  solver->facts[source] = fact;

  dfg_id port = source_port (web, source);
  if (port != NO_ID)
    {
      struct id_list inputs = port_inputs (web, port);
      FOR_EACH_IN (input, inputs)
        queue (solver, input);
    }
  else if (solver->model)
    {
      dfg_id statement = solver->model->definitions.items[source].statement;
      FOR_EACH_ID (use, statement_at (solver->model, statement)->uses)
        queue (solver, web->use_source[use]);
    }
}

static void
solve (struct solver *solver, struct arena *arena)
{
  const struct web *web = solver->web;
  dfg_assert (!web->is_compact);
  solver->definitions = worklist_start (arena, web->definition_count);
  solver->ports = worklist_start (arena, web->port_count);
  /* Where nothing else gives rise to a fact, start from the uses that do.  */
  const struct backward_rules *rules = solver->rules;
  bool sparse = rules->dead == NO_FACT && !rules->from_port;
  for (dfg_id source = 0; source < source_count (web) && !sparse; source++)
    queue (solver, source);
  for (dfg_id use = 0; use < web->use_count && sparse; use++)
    if (web->use_source[use] != NO_ID
        && rules->from_use (solver->context, use) != NO_FACT)
      queue (solver, web->use_source[use]);
  for (;;)
    {
      dfg_id next;
      if ((next = worklist_take (&solver->definitions)) != NO_ID)
        visit (solver, web->definition_count - 1 - next);
      else if ((next = worklist_take (&solver->ports)) != NO_ID)
        visit (solver, source_count (web) - 1 - next);
      else
        return;
    }
}

void
solve_backward (const struct dfg *dfg, const struct backward_rules *rules,
                void *context, dfg_fact *facts, struct arena *arena)
{
  solve (&(struct solver){ .web = &dfg->web,
                           .model = dfg->model,
                           .rules = rules,
                           .context = context,
                           .facts = facts },
         arena);
}

void
solve_web_backward (const struct web *web, const struct backward_rules *rules,
                    void *context, dfg_fact *facts, struct arena *arena)
{
  solve (
      &(struct solver){
          .web = web, .rules = rules, .context = context, .facts = facts },
      arena);
}

/* The sources that are marked, in the order that they were.  With a spare
   place in that list, marking needs no jump.  */
struct marking
{
  bool *marks;
  dfg_id *sources;
  size_t count;
};

static inline void
mark (struct marking *marking, dfg_id source)
{
  if (source == NO_ID)
    return;
  marking->sources[marking->count] = source;
  marking->count += !marking->marks[source];
  marking->marks[source] = true;
}

bool *
mark_backward (const struct dfg *dfg, struct id_list uses,
               struct id_range (*carriers) (const struct model *model,
                                            const struct statement *statement),
               struct arena *arena)
{
  const struct web *web = &dfg->web;
  size_t size = (source_count (web) + 1) * sizeof (dfg_id);
  struct marking marking = { NEW_ARRAY (arena, bool, source_count (web)),
                             arena_reserve (arena, size), 0 };
  FOR_EACH_IN (use, uses)
    mark (&marking, web->use_source[use]);
  for (size_t done = 0; done < marking.count; done++)
    {
      dfg_id source = marking.sources[done];
      if (source_port (web, source) != NO_ID)
        {
          struct port_sources inputs
              = port_sources (web, source_port (web, source));
          FOR_EACH_SOURCE (input, inputs)
            mark (&marking, input);
          continue;
        }
      const struct statement *statement
          = defining_statement (dfg->model, source);
      if (source != statement->definitions.first)
        continue;
      struct id_range operands = carriers (dfg->model, statement);
      FOR_EACH_ID (operand, operands)
        mark (&marking, web->use_source[operand]);
    }
  arena_trim (arena, marking.sources, size, 0);
  return marking.marks;
}
