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

   A source dominates its heads.  So when control first comes to an arc, all
   that flows into it has been evaluated, and nothing that it flows into has:
   no head needs to be told.  The blocks are entered in layout order, and each
   outermost cycle is finished before the code after it.  So only in a cycle
   can a fact change after it has been read.  A head there watches its source,
   unless that is saturated, and goes to a worklist when it changes.

   A new fact is always met with the old one, and an edge that has been taken
   stays so.  So the solver ends if the lattice has no endless descending
   sequence, and by then every fact allows for all that can reach it.  */

#include "graph/solver.h"

/* In the list of a source: a head that has read its fact.  */
struct watcher
{
  dfg_id head;
  uint32_t next; /* Lists end at zero.  */
};

struct solver
{
  struct web web;
  struct forward_rules rules;
  uint64_t saturated; /* Equal to no fact if the rules have none.  */
  void *context;
  dfg_fact *facts;
  struct arena *arena;
  struct worklist ports;
  uint32_t *first_watcher; /* By source; null if there are no cycles.  */
  VECTOR (struct watcher) watchers;

  /* Null or unused when the web is solved on its own.  */
  const struct dfg *dfg;
  bool *reached;
  struct worklist statements;
  bool lacks_facts;      /* Some rule has answered NO_FACT.  */
  bool *approached;      /* By block: an edge into it has been taken.  */
  uint32_t rank;         /* How far the layout has been gone through.  */
  bool is_in_cycle;      /* The block at that rank may be.  */
  id_vector late_blocks; /* Were approached only after their turn.  */
};

dfg_fact
meet_by_union (void *context, dfg_fact first, dfg_fact second)
{
  (void)context;
  return first | second;
}

static inline bool
is_saturated (const struct solver *solver, dfg_fact fact)
{
  return fact == solver->saturated;
}

static inline dfg_fact
meet (const struct solver *solver, dfg_fact first, dfg_fact second)
{
  if (first == NO_FACT || first == second)
    return second;
  return second == NO_FACT
             ? first
             : solver->rules.meet (solver->context, first, second);
}

static bool
is_reached (const struct solver *solver, dfg_id arc)
{
  return !solver->reached || solver->reached[arc];
}

/* Let HEAD know if the fact of SOURCE changes.  */
static inline void
watch (struct solver *solver, dfg_id source, dfg_id head)
{
  if (source == NO_ID || is_saturated (solver, solver->facts[source]))
    return;
  PUSH (solver->arena, solver->watchers,
        (struct watcher){ head, solver->first_watcher[source] });
  solver->first_watcher[source] = solver->watchers.count - 1;
}

/* A port that follows is told by the multi-arcs.  */
static inline void
watch_inputs (struct solver *solver, dfg_id port, struct port_sources inputs)
{
  if (inputs.offset == 0)
    FOR_EACH_IN (source, inputs)
      watch (solver, source, solver->web.use_count + port);
}

/* Queue the ports that the multi-arcs lead to from SOURCE.  */
static void
route (struct solver *solver, dfg_id source)
{
  const struct head_index *index = index_multi_arcs (&solver->web);
  struct id_list arcs = group (&index->routes, source / ROUTE_WIDTH);
  FOR_EACH_IN (id, arcs)
    {
      const struct multi_arc *arc = &index->multi_arcs[id];
      dfg_id port = arc->port + (source - arc->source);
      if (source - arc->source < arc->width
          && is_reached (solver, solver->web.ports[port].arc))
        worklist_add (&solver->ports, port);
    }
}

/* Queue the heads that have read SOURCE.  */
static void
queue_heads (struct solver *solver, dfg_id source)
{
  if (!solver->first_watcher)
    return;
  if (solver->web.has_followers)
    route (solver, source);
  for (uint32_t i = solver->first_watcher[source]; i;
       i = solver->watchers.items[i].next)
    {
      dfg_id head = solver->watchers.items[i].head;
      if (head_port (&solver->web, head) != NO_ID)
        worklist_add (&solver->ports, head_port (&solver->web, head));
      else
        worklist_add (&solver->statements,
                      solver->dfg->model->uses.items[head].statement);
    }
}

/* Give SOURCE its first fact, which no head has read yet.  */
static inline void
set_fact (struct solver *solver, dfg_id source, dfg_fact fact)
{
  solver->facts[source] = fact;
  if (fact == NO_FACT)
    solver->lacks_facts = true;
}

static inline void
lower_fact (struct solver *solver, dfg_id source, dfg_fact fact)
{
  fact = meet (solver, solver->facts[source], fact);
  if (fact == solver->facts[source])
    return;
  solver->facts[source] = fact;
  queue_heads (solver, source);
}

static inline dfg_fact
input_fact (const struct solver *solver, dfg_id source, uint32_t offset)
{
  return source == NO_ID ? solver->rules.unknown
                         : solver->facts[source + offset];
}

static inline dfg_fact
through_port (const struct solver *solver, dfg_id port, dfg_fact fact)
{
  return fact != NO_FACT && solver->rules.through_port
             ? solver->rules.through_port (solver->context, port, fact)
             : fact;
}

/* The fact that leaves PORT, on an output of a switch.  */
static inline dfg_fact
switch_fact (const struct solver *solver, dfg_id port)
{
  return through_port (solver, port,
                       input_fact (solver, solver->web.ports[port].input, 0));
}

/* Likewise at a merge, to which EDGES bring INPUTS.  */
static inline dfg_fact
merge_fact (const struct solver *solver, dfg_id port, const dfg_id *edges,
            struct port_sources inputs)
{
  dfg_fact fact = inputs.count ? NO_FACT : solver->rules.unknown;
  for (uint32_t i = 0; i < inputs.count; i++)
    if (is_reached (solver, edges[i]))
      fact = meet (solver, fact,
                   input_fact (solver, inputs.items[i], inputs.offset));
  return is_saturated (solver, fact) ? fact
                                     : through_port (solver, port, fact);
}

static void
visit_port (struct solver *solver, dfg_id port)
{
  const struct web *web = &solver->web;
  dfg_id source = port_source (web, port);
  if (is_saturated (solver, solver->facts[source]))
    return;
  if (!port_is_merge (web, port))
    {
      lower_fact (solver, source, switch_fact (solver, port));
      return;
    }
  struct id_list edges = edges_in (web->regions->cfg, port_block (web, port));
  lower_fact (solver, source,
              merge_fact (solver, port, edges.items,
                          merge_sources (web, port, edges.count)));
}

static void
queue_ports (struct solver *solver, dfg_id arc)
{
  worklist_add_range (&solver->ports, solver->dfg->ports_on_arc[arc]);
}

/* A changed predicate may teach the switch something else, so its ports are
   visited again if EDGE has been taken before.  */
static inline void
take_edge (struct solver *solver, dfg_id edge)
{
  const struct dfg *dfg = solver->dfg;
  if (dfg->cfg->edges.items[edge].kind == CFG_VIRTUAL)
    return;
  if (solver->reached[edge])
    {
      queue_ports (solver, edge);
      return;
    }
  solver->reached[edge] = true;
  FOR_EACH_ID (port, dfg->ports_on_arc[edge])
    {
      set_fact (solver, port_source (&solver->web, port),
                switch_fact (solver, port));
      if (solver->is_in_cycle)
        watch (solver, solver->web.ports[port].input,
               solver->web.use_count + port);
    }

  dfg_id block = dfg->cfg->edges.items[edge].to;
  if (block_rank (dfg->regions, block) <= solver->rank)
    {
      if (solver->reached[body_arc (dfg->cfg, block)])
        queue_ports (solver, body_arc (dfg->cfg, block));
      else if (!solver->approached[block])
        PUSH (solver->arena, solver->late_blocks, block);
    }
  solver->approached[block] = true;
}

/* Take the edges that BRANCH can, or if that is NO_ID, all that leave
   BLOCK.  */
static void
leave_block (struct solver *solver, dfg_id block, dfg_id branch)
{
  const struct cfg *cfg = solver->dfg->cfg;
  dfg_id only_edge = branch != NO_ID && solver->rules.decide
                         ? solver->rules.decide (solver->context, branch)
                         : NO_ID;
  dfg_assert (only_edge == NO_ID || cfg->edges.items[only_edge].from == block);
  struct id_list edges = only_edge == NO_ID
                             ? edges_out (cfg, block)
                             : (struct id_list){ &only_edge, 1 };
  FOR_EACH_IN (edge, edges)
    take_edge (solver, edge);
}

static inline bool
operands_have_facts (const struct solver *solver,
                     const struct statement *statement)
{
  FOR_EACH_ID (use, statement->uses)
    {
      dfg_id source = solver->web.use_source[use];
      if (source != NO_ID && solver->facts[source] == NO_FACT)
        return false;
    }
  return true;
}

static void
visit_statement (struct solver *solver, dfg_id id)
{
  const struct statement *statement = statement_at (solver->dfg->model, id);
  if (!operands_have_facts (solver, statement))
    return;
  FOR_EACH_ID (definition, statement->definitions)
    lower_fact (solver, definition,
                solver->rules.assign (solver->context, definition));
  /* The switch learns from these operands, even if the result has not
     changed.  */
  if (statement->flags & STATEMENT_STEERS)
    worklist_add (&solver->statements,
                  block_branch (solver->dfg->model, statement->block));
  if (statement->kind == STATEMENT_BRANCH)
    leave_block (solver, statement->block, id);
}

/* Evaluate all of BLOCK, for the first time.  */
static void
enter_block (struct solver *solver, dfg_id block)
{
  const struct dfg *dfg = solver->dfg;
  dfg_id body = body_arc (dfg->cfg, block);
  struct id_list edges = edges_in (dfg->cfg, block);
  solver->reached[body] = true;
  FOR_EACH_ID (port, dfg->ports_on_arc[body])
    {
      struct port_sources inputs
          = merge_sources (&solver->web, port, edges.count);
      dfg_fact fact = merge_fact (solver, port, edges.items, inputs);
      set_fact (solver, port_source (&solver->web, port), fact);
      if (solver->is_in_cycle && !is_saturated (solver, fact))
        watch_inputs (solver, port, inputs);
    }
  FOR_EACH_ID (id, dfg->model->blocks[block])
    {
      const struct statement *statement = statement_at (dfg->model, id);
      if (solver->is_in_cycle)
        FOR_EACH_ID (use, statement->uses)
          watch (solver, solver->web.use_source[use], use);
      if (solver->lacks_facts && !operands_have_facts (solver, statement))
        continue;
      FOR_EACH_ID (definition, statement->definitions)
        set_fact (solver, definition,
                  solver->rules.assign (solver->context, definition));
      if (statement->kind == STATEMENT_BRANCH)
        leave_block (solver, block, id);
    }
  if (block_branch (dfg->model, block) == NO_ID)
    leave_block (solver, block, NO_ID);
}

/* Follow up all changes in the part of the layout that has had its turn.  */
static void
settle (struct solver *solver)
{
  for (;;)
    {
      dfg_id next;
      if (solver->late_blocks.count)
        enter_block (solver, POP (solver->late_blocks));
      else if ((next = worklist_take (&solver->statements)) != NO_ID)
        visit_statement (solver, next);
      else if ((next = worklist_take (&solver->ports)) != NO_ID)
        visit_port (solver, next);
      else
        return;
    }
}

static void
start_solver (struct solver *solver, const struct web *web,
              const struct forward_rules *rules, void *context,
              dfg_fact *facts, struct arena *arena)
{
  *solver
      = (struct solver){ .web = *web,
                         .rules = *rules,
                         .saturated
                         = rules->saturated ? rules->saturated : UINT64_MAX,
                         .context = context,
                         .facts = facts,
                         .arena = arena,
                         .ports = worklist_start (arena, web->port_count) };
  if (!web->regions->spans)
    return;
  solver->first_watcher = NEW_ARRAY (arena, uint32_t, source_count (web));
  PUSH (arena, solver->watchers, (struct watcher){ 0 });
}

const bool *
solve_forward (const struct dfg *dfg, const struct forward_rules *rules,
               void *context, dfg_fact *facts, struct arena *arena)
{
  const struct regions *regions = dfg->regions;
  struct solver solver;
  start_solver (&solver, &dfg->web, rules, context, facts, arena);
  solver.dfg = dfg;
  solver.reached = NEW_ARRAY (arena, bool, arc_count (dfg->cfg));
  solver.statements = worklist_start (arena, dfg->model->statements.count);
  solver.approached = NEW_ARRAY (arena, bool, dfg->cfg->block_count);
  solver.approached[CFG_ENTRY] = true;
  /* The exit comes last and is in no cycle, so the last cycle is settled
     too.  */
  for (uint32_t i = 0; i < dfg->cfg->block_count; i++)
    {
      dfg_id block = regions->blocks[i];
      uint32_t rank = block_rank (regions, block);
      if (regions->cycle_start[rank] != regions->cycle_start[solver.rank])
        settle (&solver);
      solver.rank = rank;
      solver.is_in_cycle = regions->cycle_start[rank] != NO_ID;
      if (solver.approached[block])
        enter_block (&solver, block);
    }
  return solver.reached;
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
  struct solver solver;
  start_solver (&solver, web, rules, context, facts, arena);
  for (dfg_id port = 0; port < web->port_count && solver.first_watcher; port++)
    watch_inputs (&solver, port, port_sources (web, port));
  worklist_add_range (&solver.ports, (struct id_range){ 0, web->port_count });
  for (dfg_id port; (port = worklist_take (&solver.ports)) != NO_ID;)
    visit_port (&solver, port);
}
