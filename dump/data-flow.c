/* The three classic data-flow facts at the start of each block (Aho et al.,
   sections 9.2.4 to 9.2.6), for the dump of SSA form.

     x = a + b;
     if (p)             live: x
       a = 0;           reaching: the assignments to x and to a
     return x;          available: nothing, since a = 0 may have killed a + b

   None is solved with bit vectors.  A variable is live wherever one of its
   dependences passes, since the DFG has no dead ones.  For the other two, a
   variable or an expression gets a web of its own, a probe, with a use at the
   start of every block.  A definition reaches the uses that it is connected
   to, and an expression is available at those that only its computations are
   connected to.  */

#include "analysis/values/expressions.h"
#include "dump/diagram.h"
#include "graph/print.h"
#include "graph/solver.h"

/* Each variable and expression is connected to every block, which takes time
   in proportion to this product.  */
DEFINE_LIMIT (MAX_DATA_FLOW_PROBES, 2000000,
              "blocks times statements for the data-flow facts of a dump");

struct prober
{
  struct diagram *diagram;
  const struct dfg_function *function;
  struct web_builder web_builder;
  struct arena arena;
  struct web web; /* Its uses are the blocks.  */
};

/* Replace the web of PROBER with one for the COUNT lists of EVENTS.  */
static void
probe (struct prober *prober, const struct events *events, uint32_t count,
       uint32_t definition_count)
{
  const struct dfg_function *function = prober->function;
  arena_release (&prober->arena);
  web_begin (&prober->web_builder, &prober->web, definition_count,
             function->cfg.block_count, &prober->arena);
  web_begin_variable (&prober->web_builder, 0, events, count);
  for (dfg_id block = 0; block < function->cfg.block_count; block++)
    web_connect (
        &prober->web_builder, block,
        arc_start (&function->regions, body_arc (&function->cfg, block)) + 1);
  web_finish (&prober->web_builder);
}

static dfg_id *
count_up (struct arena *arena, uint32_t count)
{
  dfg_id *ids = NEW_ARRAY (arena, dfg_id, count);
  for (dfg_id id = 0; id < count; id++)
    ids[id] = id;
  return ids;
}

/* Add to LISTS, by block, the variables that are live.  A multiedge passes all
   the ranks from its source to its last head.  */
static void
list_live (struct prober *prober, struct name_list *lists)
{
  const struct dfg_function *function = prober->function;
  const struct web *web = &function->dfg.web;
  id_vector variables = { 0 };
  id_vector blocks = { 0 };
  for (dfg_id source = 0; source < source_count (web); source++)
    {
      dfg_id variable = source_variable (&function->dfg, source);
      uint32_t last = 0;
      if (is_class (&function->dfg.memory, variable)
          || !picture_wants_variable (prober->diagram->outline->picture,
                                      variable))
        continue;
      FOR_EACH_IN (head, group (&web->heads, source))
        {
          dfg_id port = head_port (web, head);
          for (uint32_t i = 0;
               i < (port == NO_ID ? 1 : port_inputs (web, port).count); i++)
            {
              uint32_t rank
                  = port == NO_ID
                        ? point_rank (use_point (&function->dfg, head))
                    : port_inputs (web, port).items[i] == source
                        ? function->regions.rank[port_input_arc (web, port, i)]
                        : 0;
              last = rank > last ? rank : last;
            }
        }
      for (uint32_t rank = point_rank (source_point (&function->dfg, source))
                           + (source_port (web, source) == NO_ID);
           rank <= last; rank++)
        if (arc_is_body (&function->cfg, function->regions.layout[rank]))
          {
            PUSH (function->scratch, variables, variable);
            PUSH (function->scratch, blocks,
                  arc_block (&function->cfg, function->regions.layout[rank]));
          }
    }
  struct groups by_variable = group_values (
      function->scratch, variables, blocks, function->model.variables.count);
  dfg_id *latest = new_id_map (function->scratch, function->cfg.block_count);
  for (dfg_id variable = 0; variable < by_variable.count; variable++)
    FOR_EACH_IN (block, group (&by_variable, variable))
      if (latest[block] != variable && !list_is_full (&lists[block]))
        {
          latest[block] = variable;
          list_name (prober->diagram, &lists[block],
                     text_of (function, PRINT_VARIABLE, variable));
        }
}

static void
list_reaching (struct prober *prober, dfg_id variable, struct name_list *lists)
{
  const struct dfg_function *function = prober->function;
  struct events assignments
      = dfg_assignments (&function->dfg, variable, EVENT_DEFINITION);
  const dfg_id *definitions = assignments.ids;
  assignments.ids = count_up (function->scratch, assignments.count);
  probe (prober, &assignments, 1, assignments.count);
  const struct web *web = &prober->web;
  dfg_id *visits
      = new_id_map (&prober->arena, web->use_count + web->port_count);
  id_vector stack = { 0 };
  for (dfg_id definition = 0; definition < assignments.count; definition++)
    {
      const char *name = arena_format (
          function->scratch, "%s at s%u",
          text_of (function, PRINT_VARIABLE, variable),
          function->model.definitions.items[definitions[definition]]
              .statement);
      PUSH (&prober->arena, stack, definition);
      while (stack.count)
        {
          struct id_list heads = group (&web->heads, POP (stack));
          FOR_EACH_IN (head, heads)
            {
              if (visits[head] == definition)
                continue;
              visits[head] = definition;
              if (head_port (web, head) == NO_ID)
                list_name (prober->diagram, &lists[head], name);
              else
                PUSH (&prober->arena, stack,
                      port_source (web, head_port (web, head)));
            }
        }
    }
}

/* Add the expression that STATEMENTS compute to the LISTS of the blocks where
   it is available.  */
static void
list_available (struct prober *prober, struct id_list statements,
                struct name_list *lists)
{
  enum
  {
    COMPUTED = 1,
    NOT_COMPUTED
  };
  static const struct forward_rules rules
      = { .unknown = NOT_COMPUTED, .meet = meet_by_union };
  const struct dfg_function *function = prober->function;
  struct id_range uses
      = statement_at (&function->model, statements.items[0])->uses;
  struct events *events = NEW_ARRAY (function->scratch, struct events,
                                     1 + uses.end - uses.first);
  program_point *points
      = NEW_ARRAY (function->scratch, program_point, statements.count);
  for (uint32_t i = 0; i < statements.count; i++)
    points[i] = statement_point (&function->regions, &function->model,
                                 statements.items[i]);
  uint32_t count = 0;
  events[count++]
      = (struct events){ EVENT_DEFINITION, statements.count, points,
                         count_up (function->scratch, statements.count) };
  FOR_EACH_ID (use, uses)
    if (used_variable (&function->model, use) != NO_ID)
      events[count++] = dfg_assignments (
          &function->dfg, used_variable (&function->model, use), EVENT_KILL);
  probe (prober, events, count, statements.count);

  dfg_fact *facts
      = NEW_ARRAY (&prober->arena, dfg_fact, source_count (&prober->web));
  for (dfg_id definition = 0; definition < prober->web.definition_count;
       definition++)
    facts[definition]
        = definition < statements.count ? COMPUTED : NOT_COMPUTED;
  solve_web_forward (&prober->web, &rules, NULL, facts, &prober->arena);
  const char *name = text_of (function, PRINT_EXPRESSION, statements.items[0]);
  for (dfg_id block = 0; block < function->cfg.block_count; block++)
    if (facts[prober->web.use_source[block]] == COMPUTED)
      list_name (prober->diagram, &lists[block], name);
}

void
add_data_flow (struct diagram *diagram, const dfg_id *block_nodes)
{
  const struct dfg_function *function = diagram->function;
  uint32_t count = function->cfg.block_count;
  if (EXCEEDS (function, (uint64_t)count * function->model.statements.count,
               MAX_DATA_FLOW_PROBES))
    {
      diagram_add_list (
          diagram, 0, "live, reaching, available",
          (struct name_list){ "not listed for so large a function", 1 });
      return;
    }
  struct prober prober
      = { diagram, function, .arena = temporary_arena (function) };
  struct name_list *live
      = NEW_ARRAY (function->scratch, struct name_list, count);
  struct name_list *reaching
      = NEW_ARRAY (function->scratch, struct name_list, count);
  struct name_list *available
      = NEW_ARRAY (function->scratch, struct name_list, count);
  web_builder_start (&prober.web_builder, &function->regions, INT32_MAX,
                     function->scratch);
  list_live (&prober, live);
  for (dfg_id variable = 0; variable < function->dfg.memory.first_variable;
       variable++)
    if (variable_has (&function->model, variable, VARIABLE_VISIBLE)
        && picture_wants_variable (diagram->outline->picture, variable))
      list_reaching (&prober, variable, reaching);
  struct groups expressions = group_expressions (function, NULL);
  for (dfg_id expression = 0; expression < expressions.count; expression++)
    list_available (&prober, group (&expressions, expression), available);
  arena_release (&prober.arena);

  for (dfg_id block = 0; block < count; block++)
    {
      diagram_add_list (diagram, block_nodes[block], "live variables",
                        live[block]);
      diagram_add_list (diagram, block_nodes[block], "reaching definitions",
                        reaching[block]);
      diagram_add_list (diagram, block_nodes[block], "available expressions",
                        available[block]);
    }
}
