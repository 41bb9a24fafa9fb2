/* The forward solver (Johnson and Pingali, section 4.2).

   Facts go from definitions and ports to their heads, and control goes with
   them.  A statement is evaluated only once its block is reached and its
   operands have facts, and a merge ignores the edges that are not taken:

     p = 1;
     if (p)             Only the edge to the then-arm is taken,
       x = 1;
     else
       x = 2;           so this is never evaluated,
     y = x;             and the merge gives x the fact of x = 1.

   Control is followed through every block of the CFG.  Unlike a variable it
   cannot bypass a region, as a loop that proves endless must also stop what
   follows.

   A new fact is always met with the old one, and an edge that has been taken
   stays so.  So the solver ends if the lattice has no endless descending
   sequence, and by then every fact allows for all that can reach it.  */

#include "graph/solver.h"

struct solver
{
  const struct web *web;
  struct head_index index;
  const struct forward_rules *rules;
  void *context;
  dfg_fact *facts;
  struct worklist ports;

  /* Null or unused when the web is solved on its own.  */
  const struct dfg *dfg;
  bool *reached;
  struct worklist statements;
  id_vector entered_blocks;
  struct arena *arena;
};

dfg_fact
meet_by_union (void *context, dfg_fact first, dfg_fact second)
{
  (void)context;
  return first | second;
}

static dfg_fact
meet (const struct solver *solver, dfg_fact first, dfg_fact second)
{
  if (first == NO_FACT || first == second)
    return second;
  return second == NO_FACT
             ? first
             : solver->rules->meet (solver->context, first, second);
}

static bool
is_reached (const struct solver *solver, dfg_id arc)
{
  return !solver->reached || solver->reached[arc];
}

static inline void
queue_port (struct solver *solver, dfg_id port)
{
  if (is_reached (solver, solver->web->ports[port].arc))
    worklist_add (&solver->ports, port);
}

/* Queue the ports that the multi-arcs lead to from SOURCE.  */
static void
route (struct solver *solver, dfg_id source)
{
  struct id_list arcs = group (&solver->index.routes, source / ROUTE_WIDTH);
  FOR_EACH_IN (id, arcs)
    {
      const struct multi_arc *arc = &solver->index.multi_arcs.items[id];
      if (source - arc->source < arc->width)
        queue_port (solver, arc->port + (source - arc->source));
    }
}

/* Queue what SOURCE flows into, as far as control has come.  */
static void
queue_heads (struct solver *solver, dfg_id source)
{
  if (solver->index.multi_arcs.count)
    route (solver, source);
  struct id_list heads = group (&solver->index.heads, source);
  FOR_EACH_IN (head, heads)
    {
      dfg_id port = head_port (solver->web, head);
      if (port != NO_ID)
        queue_port (solver, port);
      else if (solver->dfg)
        {
          const struct model *model = solver->dfg->model;
          dfg_id statement = model->uses.items[head].statement;
          if (solver->reached[body_arc (
                  solver->dfg->cfg, statement_at (model, statement)->block)])
            worklist_add (&solver->statements, statement);
        }
    }
}

static inline void
set_fact (struct solver *solver, dfg_id source, dfg_fact fact)
{
  fact = meet (solver, solver->facts[source], fact);
  if (fact == solver->facts[source])
    return;
  solver->facts[source] = fact;
  queue_heads (solver, source);
}

static void
visit_port (struct solver *solver, dfg_id port)
{
  const struct web *web = solver->web;
  const struct forward_rules *rules = solver->rules;
  struct port_sources inputs = port_sources (web, port);
  dfg_fact fact = inputs.count ? NO_FACT : rules->unknown;
  /* An output of a switch is visited only once control has come that way.  */
  const dfg_id *edges
      = port_is_merge (web, port)
            ? edges_in (web->regions->cfg, port_block (web, port)).items
            : NULL;
  for (uint32_t i = 0; i < inputs.count; i++)
    if (!edges || is_reached (solver, edges[i]))
      fact = meet (solver, fact,
                   inputs.items[i] == NO_ID
                       ? rules->unknown
                       : solver->facts[nth_source (inputs, i)]);
  if (fact != NO_FACT && rules->through_port)
    fact = rules->through_port (solver->context, port, fact);
  set_fact (solver, port_source (web, port), fact);
}

static void
queue_ports (struct solver *solver, dfg_id arc)
{
  worklist_add_range (&solver->ports, solver->dfg->ports_on_arc[arc]);
}

/* A changed predicate may teach the switch something else, so its ports are
   visited again even if EDGE has been taken before.  */
static void
take_edge (struct solver *solver, dfg_id edge)
{
  const struct cfg *cfg = solver->dfg->cfg;
  if (cfg->edges.items[edge].kind == CFG_VIRTUAL)
    return;
  queue_ports (solver, edge);
  if (solver->reached[edge])
    return;
  solver->reached[edge] = true;

  dfg_id block = cfg->edges.items[edge].to;
  dfg_id body = body_arc (cfg, block);
  if (!solver->reached[body])
    PUSH (solver->arena, solver->entered_blocks, block);
  solver->reached[body] = true;
  queue_ports (solver, body);
}

static void
leave_block (struct solver *solver, dfg_id block, dfg_id only_edge)
{
  dfg_assert (only_edge == NO_ID
              || solver->dfg->cfg->edges.items[only_edge].from == block);
  if (only_edge != NO_ID)
    take_edge (solver, only_edge);
  else
    FOR_EACH_IN (edge, edges_out (solver->dfg->cfg, block))
      take_edge (solver, edge);
}

static void
enter_block (struct solver *solver, dfg_id block)
{
  const struct model *model = solver->dfg->model;
  worklist_add_range (&solver->statements, model->blocks[block]);
  if (block_branch (model, block) == NO_ID)
    leave_block (solver, block, NO_ID);
}

static void
visit_statement (struct solver *solver, dfg_id id)
{
  const struct statement *statement = statement_at (solver->dfg->model, id);
  FOR_EACH_ID (use, statement->uses)
    {
      dfg_id source = solver->web->use_source[use];
      if (source != NO_ID && solver->facts[source] == NO_FACT)
        return;
    }
  FOR_EACH_ID (definition, statement->definitions)
    set_fact (solver, definition,
              solver->rules->assign (solver->context, definition));
  /* The switch learns from these operands, even if the result has not
     changed.  */
  if (statement->flags & STATEMENT_STEERS)
    worklist_add (&solver->statements,
                  block_branch (solver->dfg->model, statement->block));
  if (statement->kind == STATEMENT_BRANCH)
    leave_block (solver, statement->block,
                 solver->rules->decide
                     ? solver->rules->decide (solver->context, id)
                     : NO_ID);
}

const bool *
solve_forward (const struct dfg *dfg, const struct forward_rules *rules,
               void *context, dfg_fact *facts, struct arena *arena)
{
  struct solver solver = {
    .web = &dfg->web,
    .index = *index_heads (&dfg->web),
    .rules = rules,
    .context = context,
    .facts = facts,
    .ports = worklist_start (arena, dfg->web.port_count),
    .dfg = dfg,
    .reached = NEW_ARRAY (arena, bool, arc_count (dfg->cfg)),
    .statements = worklist_start (arena, dfg->model->statements.count),
    .arena = arena,
  };
  solver.reached[body_arc (dfg->cfg, CFG_ENTRY)] = true;
  queue_ports (&solver, body_arc (dfg->cfg, CFG_ENTRY));
  enter_block (&solver, CFG_ENTRY);
  for (;;)
    {
      dfg_id next;
      if (solver.entered_blocks.count)
        enter_block (&solver, POP (solver.entered_blocks));
      else if ((next = worklist_take (&solver.statements)) != NO_ID)
        visit_statement (&solver, next);
      else if ((next = worklist_take (&solver.ports)) != NO_ID)
        visit_port (&solver, next);
      else
        return solver.reached;
    }
}

dfg_id
only_edge_reached (const struct cfg *cfg, const bool *reached, dfg_id block)
{
  dfg_id found = NO_ID;
  FOR_EACH_IN (edge, edges_out (cfg, block))
    if (reached[edge])
      {
        if (found != NO_ID)
          return NO_ID;
        found = edge;
      }
  return found;
}

void
solve_web_forward (const struct web *web, const struct forward_rules *rules,
                   void *context, dfg_fact *facts, struct arena *arena)
{
  struct solver solver = { .web = web,
                           .index = *index_heads (web),
                           .rules = rules,
                           .context = context,
                           .facts = facts,
                           .ports = worklist_start (arena, web->port_count) };
  worklist_add_range (&solver.ports, (struct id_range){ 0, web->port_count });
  for (dfg_id port; (port = worklist_take (&solver.ports)) != NO_ID;)
    visit_port (&solver, port);
}
