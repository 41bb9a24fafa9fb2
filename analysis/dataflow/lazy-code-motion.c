/* Anticipatability and availability on the DFG (Johnson and Pingali, section
   5), with the placement of lazy code motion (Aho et al., section 9.5).

     if (p)                           if (p)
       x = a + b;        becomes        x = t = a + b;
                                      else
                                        t = a + b;
     y = a + b;                       y = t;

   The expression gets a web of its own, as if it were a variable.  Each of its
   computations reads and defines it, and an assignment to any operand kills
   it.  So its dependences bypass every region that does neither, however many
   other expressions use the same operands, and each has just one head.

   A new computation is only ever worth putting on an input of a merge: any
   earlier one could wait.  Four problems on the web find those inputs:

     1. Backwards: the expression is ANTICIPATED where every path computes it
        before a kill.  A merge is safe if that holds, and if all of its edges
        can take code.
     2. Forwards: it is OBTAINABLE where it is available, or would be after
        insertions at safe merges.
     3. Forwards: it is HELD where it is obtainable, and has been so all the
        way from some computation.  A computation that finds it held is
        redundant.
     4. Backwards: it is NEEDED where it is held on the way to a redundant
        computation.

   Code goes on those inputs of a merge that do not hold the expression, if it
   is needed behind the merge.  Each path through such an input would have
   computed it anyway, at a computation that is now redundant, so no path gets
   longer.  An expression that may trap is not anticipated across a barrier,
   which is a side effect or a loop that may not end.  */

#include "analysis/dataflow/lazy-code-motion.h"

/* All the webs of a placer share a budget of this many ports for each
   statement and arc.  Real functions need a few.  Past it, expressions are
   shared only within a chain, so time stays linear.  */
DEFINE_LIMIT (MAX_PLACEMENT_PORTS, 32,
              "ports per statement in the webs of code motion");

/* The budget has this many more, so that small functions do not reach it.  */
enum
{
  SPARE_PORTS = 1 << 16
};

struct problem
{
  const struct placer *placer;
  struct placement *placement;
  const struct web *web;
  bool *blocked;    /* By source: a barrier lies between it and its head.  */
  bool *can_insert; /* By port: a merge all of whose edges can hold code.  */
};

/* Count the barriers and the calls along the layout.  A loop may not end, so
   its back edge is a barrier too.  */
void
placer_start (struct placer *placer, const struct dfg *dfg,
              struct arena *arena)
{
  const struct model *model = dfg->model;
  uint32_t arcs = arc_count (dfg->cfg);
  uint64_t port_limit
      = SPARE_PORTS
        + (uint64_t)MAX_PLACEMENT_PORTS * (model->statements.count + arcs);
  web_builder_start (&placer->web_builder, dfg->regions,
                     port_limit < INT32_MAX ? (uint32_t)port_limit : INT32_MAX,
                     arena);
  placer->limits = dfg->limits;
  placer->barriers_before_rank = NEW_ARRAY (arena, uint32_t, arcs + 1);
  placer->barriers_before_statement
      = NEW_ARRAY (arena, uint32_t, model->statements.count);

  placer->calls_before_statement
      = NEW_ARRAY (arena, uint32_t, model->statements.count);
  uint32_t barriers = 0;
  uint32_t calls = 0;
  for (uint32_t rank = 0; rank < arcs; rank++)
    {
      dfg_id arc = dfg->regions->layout[rank];
      if (!arc_is_body (dfg->cfg, arc))
        barriers += is_back_edge (dfg->regions, arc);
      else
        FOR_EACH_ID (statement, model->blocks[arc_block (dfg->cfg, arc)])
          {
            placer->barriers_before_statement[statement] = barriers;
            placer->calls_before_statement[statement] = calls;
            calls += (statement_at (model, statement)->flags & STATEMENT_CALLS)
                     != 0;
            barriers
                += (statement_at (model, statement)->flags & STATEMENT_BARRIER)
                   != 0;
          }
      placer->barriers_before_rank[rank + 1] = barriers;
    }
}

static void
build_web (struct web_builder *web_builder, struct placement *placement,
           struct arena *arena)
{
  uint32_t count = placement->computation_count;
  uint32_t definition_count = count + placement->supply_count;
  dfg_id *numbers = NEW_ARRAY (arena, dfg_id, definition_count);
  for (dfg_id i = 0; i < definition_count; i++)
    numbers[i] = i;

  /* Kills come after computations: "a = a + b" leaves nothing available.  */
  struct events *events
      = NEW_ARRAY (arena, struct events, 2 + placement->kill_list_count);
  uint32_t list_count = 0;
  events[list_count++] = (struct events){ EVENT_DEFINITION, count,
                                          placement->computations, numbers };
  for (uint32_t i = 0; i < placement->kill_list_count; i++)
    events[list_count++] = placement->kills[i];
  if (placement->supply_count)
    events[list_count++]
        = (struct events){ EVENT_DEFINITION, placement->supply_count,
                           placement->supplies, numbers + count };

  web_begin (web_builder, &placement->web, definition_count, count, arena);
  web_begin_variable (web_builder, 0, events, list_count);
  if (!placement->complete && !placement->supply_count)
    {
      /* Nothing is available, or inserted, where no computation can reach.  */
      dfg_assert (count > 0);
      uint32_t first = point_rank (placement->computations[0]);
      uint32_t cycle_start = web_builder->regions->cycle_start[first];
      web_builder->lowest_rank = cycle_start == NO_ID ? first : cycle_start;
    }
  for (dfg_id i = 0; i < count; i++)
    web_connect (web_builder, i, placement->computations[i]);
  web_finish (web_builder);
}

/* Note whether barriers lie between SOURCE and a head that has BARRIERS before
   it.  Code is only inserted above ports, so no other source matters.  */
static void
check_barriers (struct problem *problem, dfg_id source, uint32_t barriers)
{
  const struct web *web = problem->web;
  if (!problem->placement->may_trap || source == NO_ID
      || source_port (web, source) == NO_ID)
    return;
  uint32_t rank
      = web->regions->rank[web->ports[source_port (web, source)].arc];
  problem->blocked[source]
      = barriers > problem->placer->barriers_before_rank[rank];
}

static void
find_obstacles (struct problem *problem, struct arena *arena)
{
  const struct web *web = problem->web;
  const struct placer *placer = problem->placer;
  problem->blocked = NEW_ARRAY (arena, bool, source_count (web));
  problem->can_insert = NEW_ARRAY (arena, bool, web->port_count);
  for (dfg_id use = 0; use < web->use_count; use++)
    check_barriers (problem, web->use_source[use],
                    placer->barriers_before_statement[point_statement (
                        problem->placement->computations[use])]);

  for (dfg_id port = 0; port < web->port_count; port++)
    {
      struct id_list inputs = port_inputs (web, port);
      problem->can_insert[port]
          = port_is_merge (web, port) && !problem->placement->stays_put;
      for (uint32_t i = 0; i < inputs.count; i++)
        {
          dfg_id arc = port_input_arc (web, port, i);
          check_barriers (
              problem, inputs.items[i],
              placer->barriers_before_rank[web->regions->rank[arc] + 1]);
          if (port_is_merge (web, port)
              && web->regions->cfg->edges.items[arc].kind != CFG_NORMAL)
            problem->can_insert[port] = false;
        }
    }
}

static bool
has (const struct placement *placement, dfg_id source,
     enum placement_fact fact)
{
  return source != NO_ID && placement->facts[source] & fact;
}

static dfg_fact
anticipated_at_use (void *context, dfg_id use)
{
  const struct problem *problem = context;
  dfg_id source = problem->web->use_source[use];
  return PARTLY_ANTICIPATED | (problem->blocked[source] ? NOT_ANTICIPATED : 0);
}

/* Code above a merge that takes no insertions might be computed in vain.  */
static dfg_fact
anticipated_at_port (void *context, dfg_id port, dfg_id source, dfg_fact fact)
{
  const struct problem *problem = context;
  bool closed
      = port_is_merge (problem->web, port) && !problem->can_insert[port];
  return fact | (closed || problem->blocked[source] ? NOT_ANTICIPATED : 0);
}

/* Every head of a multiedge runs, so one that anticipates is enough.  */
static dfg_fact
anticipated_at_either (dfg_fact first, dfg_fact second)
{
  return (first & second & NOT_ANTICIPATED)
         | ((first | second) & PARTLY_ANTICIPATED);
}

static const struct backward_rules anticipatability = {
  .dead = NOT_ANTICIPATED,
  .saturated = NOT_ANTICIPATED | PARTLY_ANTICIPATED,
  .from_use = anticipated_at_use,
  .from_port = anticipated_at_port,
  .along_multiedge = anticipated_at_either,
  .across_switch = fact_union,
};

static dfg_fact
obtainable_at_port (void *context, dfg_id port, dfg_fact fact)
{
  const struct problem *problem = context;
  bool safe = problem->can_insert[port]
              && !has (problem->placement, port_source (problem->web, port),
                       NOT_ANTICIPATED);
  return safe ? fact & ~(dfg_fact)NOT_OBTAINABLE : fact;
}

static const struct forward_rules availability = {
  .unknown = NOT_AVAILABLE | NOT_OBTAINABLE,
  .meet = meet_by_union,
  .through_port = obtainable_at_port,
};

static dfg_fact
held_at_port (void *context, dfg_id port, dfg_fact fact)
{
  const struct problem *problem = context;
  return has (problem->placement, port_source (problem->web, port),
              NOT_OBTAINABLE)
             ? NOT_HELD
             : fact;
}

/* Holding starts only at a computation, which is what makes the motion
   lazy.  */
static const struct forward_rules holding = { .unknown = NOT_HELD,
                                              .meet = meet_by_union,
                                              .through_port = held_at_port };

static dfg_fact
needed_at_use (void *context, dfg_id use)
{
  const struct problem *problem = context;
  return is_redundant (problem->placement, use) ? NEEDED : NO_FACT;
}

static dfg_fact
needed_at_port (void *context, dfg_id port, dfg_id source, dfg_fact fact)
{
  const struct problem *problem = context;
  (void)port;
  return has (problem->placement, source, HELD) ? fact : NO_FACT;
}

static const struct backward_rules need = {
  .dead = NO_FACT,
  .saturated = NEEDED,
  .from_use = needed_at_use,
  .from_port = needed_at_port,
  .along_multiedge = fact_union,
  .across_switch = fact_union,
};

static void
record_facts (struct problem *problem, const dfg_fact *facts)
{
  for (dfg_id source = 0; source < source_count (problem->web); source++)
    problem->placement->facts[source] |= facts[source];
}

static void
propagate_backward (struct problem *problem,
                    const struct backward_rules *rules, struct arena *arena)
{
  dfg_fact *facts = NEW_ARRAY (arena, dfg_fact, source_count (problem->web));
  solve_web_backward (problem->web, rules, problem, facts, arena);
  record_facts (problem, facts);
}

/* Solve RULES, given that computations and supplies have the fact
   COMPUTED.  */
static void
propagate_forward (struct problem *problem, const struct forward_rules *rules,
                   dfg_fact computed, struct arena *arena)
{
  const struct web *web = problem->web;
  dfg_fact *facts = NEW_ARRAY (arena, dfg_fact, source_count (web));
  for (dfg_id definition = 0; definition < web->definition_count; definition++)
    facts[definition]
        = definition < web->use_count + problem->placement->supply_count
              ? computed
              : rules->unknown;
  solve_web_forward (web, rules, problem, facts, arena);
  record_facts (problem, facts);
}

static void
list_insertions (struct placement *placement, struct arena *arena)
{
  const struct web *web = &placement->web;
  for (dfg_id port = 0; port < web->port_count; port++)
    {
      struct id_list inputs = port_inputs (web, port);
      if (port_is_merge (web, port)
          && has (placement, port_source (web, port), NEEDED))
        for (uint32_t i = 0; i < inputs.count; i++)
          if (!has (placement, inputs.items[i], HELD))
            {
              dfg_id edge = port_input_arc (web, port, i);
              dfg_assert (web->regions->cfg->edges.items[edge].kind
                          == CFG_NORMAL);
              PUSH (arena, placement->insertions, edge);
            }
    }
}

/* Whether any dependence leaves a computation or a supply.  Mostly none
   does.  */
static bool
is_ever_available (const struct placement *placement)
{
  return placement->web.heads
      .first[placement->computation_count + placement->supply_count];
}

void
place (struct placer *placer, struct placement *placement, struct arena *arena)
{
  struct problem problem
      = { .placer = placer, .placement = placement, .web = &placement->web };
  build_web (&placer->web_builder, placement, arena);
  if (placer->web_builder.ports_left == 0)
    (void)LIMIT_REACHED (placer, MAX_PLACEMENT_PORTS);
  placement->facts = NEW_ARRAY (arena, dfg_fact, source_count (problem.web));
  if (!placement->complete && !is_ever_available (placement))
    return;
  find_obstacles (&problem, arena);
  propagate_backward (&problem, &anticipatability, arena);
  propagate_forward (&problem, &availability, PARTLY_AVAILABLE, arena);
  propagate_forward (&problem, &holding, HELD, arena);
  for (dfg_id i = 0; i < placement->computation_count; i++)
    placement->redundant_count += is_redundant (placement, i);
  if (placement->redundant_count)
    {
      propagate_backward (&problem, &need, arena);
      list_insertions (placement, arena);
    }
}

bool
is_redundant (const struct placement *placement, dfg_id computation)
{
  return has (placement, placement->web.use_source[computation], HELD);
}

bool
must_be_saved (const struct placement *placement, dfg_id computation)
{
  return has (placement, computation, NEEDED)
         && !is_redundant (placement, computation);
}

bool
is_needed_supply (const struct placement *placement, dfg_id supply)
{
  dfg_assert (supply < placement->supply_count);
  return has (placement, placement->computation_count + supply, NEEDED);
}

bool
find_suppliers (struct placer *placer, struct events suppliers,
                struct events kills, program_point point, id_vector *found,
                struct arena *arena)
{
  struct web_builder *web_builder = &placer->web_builder;
  struct web web;
  struct events events[] = { kills, suppliers };
  web_begin (web_builder, &web, suppliers.count, 1, arena);
  web_begin_variable (web_builder, 0, events, 2);
  web_connect (web_builder, 0, point);
  if (web_builder->kills.count
      || (web_builder->ports_left == 0
          && LIMIT_REACHED (placer, MAX_PLACEMENT_PORTS))
      || web_has_port (web_builder,
                       body_arc (web_builder->regions->cfg, CFG_ENTRY)))
    return false;

  PUSH (arena, web_builder->merge_inputs, web.use_source[0]);
  for (dfg_id port = 0; port < web_builder->ports.count; port++)
    if (!arc_is_body (web_builder->regions->cfg,
                      web_builder->ports.items[port].arc))
      PUSH (arena, web_builder->merge_inputs,
            web_builder->ports.items[port].input);
  FOR_EACH_IN (source, web_builder->merge_inputs)
    if (unfinished_port (source) == NO_ID)
      PUSH (arena, *found, source);
  return true;
}
