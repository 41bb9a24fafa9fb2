/* From each access, follow its variable's token back until a write that hides
   all before it: once within the iteration, and once across the back edge of
   each loop around it.  */

#include "analysis/dependence/pdg.h"

#include "analysis/dependence/dependence-test.h"
#include "analysis/dependence/dimensions.h"
#include "graph/memory-order.h"

const char *const dependence_names[] = { "flow", "anti", "output", "control" };

struct walker
{
  const struct dfg_function *function;

  struct access_tester tester;
  struct pdg pdg;
  bool flow_only;
  bool tangled; /* With an irreducible cycle, iterations are not told apart. */

  struct token_web token;
  dfg_id variable;
  uint32_t
      *visits; /* By source and whether it was reached across the back edge. */
  uint32_t walk_number;
  id_vector stack;
};

/* An access to the variable in hand.  */
struct touch
{
  dfg_id statement;
  dfg_id reference; /* NO_ID for a scalar.  */
  bool writes;
};

static bool
is_moving (const struct walker *walker, const struct location *location)
{
  return walker->function->regions.cycle_start[point_rank (location->birth)]
         != NO_ID;
}

static void
add_dependence (struct walker *walker, struct touch from, struct touch to,
                dfg_id loop)
{
  if ((!from.writes && !to.writes) || (to.writes && walker->flow_only))
    return;
  struct data_dependence dependence = { !to.writes    ? DEPENDENCE_FLOW
                                        : from.writes ? DEPENDENCE_OUTPUT
                                                      : DEPENDENCE_ANTI,
                                        from.statement,
                                        to.statement,
                                        walker->variable,
                                        loop,
                                        0 };
  dfg_id common = loop;
  if (to.reference != NO_ID && from.reference != NO_ID)
    {
      const struct model *model = &walker->function->model;
      if (loop == NO_ID)
        for (common = innermost_loop (
                 walker->function, statement_at (model, to.statement)->block);
             common != NO_ID
             && !loop_contains (walker->function, common,
                                statement_at (model, from.statement)->block);)
          common = loop_at (walker->function, common)->outer;
      if (common != NO_ID && !walker->tangled)
        {
          struct access accesses[]
              = { describe_access (&walker->tester, from.reference, common),
                  describe_access (&walker->tester, to.reference, common) };
          struct relation relation
              = find_conflict (&walker->tester, &accesses[0], &accesses[1])
                    .relation;
          if (!(relation.orderings & (loop == NO_ID ? IS_EQUAL : IS_LESS)))
            return;
          dependence.distance = relation.has_distance ? relation.distance : 0;
        }
    }
  PUSH (walker->function->scratch, walker->pdg.dependences, dependence);
}

/* Add the dependences from STATEMENT to HEAD, and return whether it hides what
   comes before.  */
static bool
meet_statement (struct walker *walker, dfg_id id, struct touch head,
                dfg_id loop, bool counts)
{
  const struct dfg_function *function = walker->function;
  const struct statement *statement = statement_at (&function->model, id);
  bool hides = false;
  if (head.reference == NO_ID)
    {
      bool reads = false;
      FOR_EACH_ID (use, statement->uses)
        reads |= used_variable (&function->model, use) == walker->variable;
      FOR_EACH_ID (definition, statement->definitions)
        hides |= function->model.definitions.items[definition].variable
                 == walker->variable;
      if (counts && (hides || reads))
        add_dependence (walker, (struct touch){ id, NO_ID, hides }, head,
                        loop);
      return hides;
    }

  const struct location *wanted
      = location_of (&function->dfg.memory, head.reference);
  FOR_EACH_ID (reference, statement->references)
    {
      unsigned flags = function->model.references.items[reference].flags;
      if (!may_ever_touch (&function->dfg, reference, wanted->alias_class))
        continue;
      if (counts)
        add_dependence (
            walker, (struct touch){ id, reference, flags & REFERENCE_WRITES },
            head, loop);
      if (flags & REFERENCE_WRITES && wanted->alias_class)
        hides
            |= flags & REFERENCE_ANYWHERE
               || (!(statement->flags & STATEMENT_ESSENTIAL
                     && statement->flags & STATEMENT_BARRIER)
                   && location_covers (
                       location_of (&function->dfg.memory, reference), wanted)
                   && (!is_moving (walker, wanted)
                       || (loop == NO_ID && !walker->tangled
                           && statement->block
                                  == statement_at (&function->model,
                                                   head.statement)
                                         ->block)));
    }
  return hides;
}

static void
visit (struct walker *walker, dfg_id source, bool crossed)
{
  dfg_id state = 2 * source + crossed;
  if (walker->visits[state] == walker->walk_number)
    return;
  walker->visits[state] = walker->walk_number;
  PUSH (walker->function->scratch, walker->stack, state);
}

static void
pass_port (struct walker *walker, dfg_id port, bool crossed, struct touch head,
           dfg_id loop)
{
  const struct web *web = &walker->token.web;
  struct id_list inputs = port_inputs (web, port);
  dfg_id headed
      = port_is_merge (web, port)
            ? loop_headed_by (walker->function, port_block (web, port))
            : NO_ID;
  bool around_head
      = headed != NO_ID
        && loop_contains (
            walker->function, headed,
            statement_at (&walker->function->model, head.statement)->block);
  if (inputs.count == 0 && !head.writes)
    add_dependence (walker, (struct touch){ NO_ID, NO_ID, true }, head, NO_ID);
  for (uint32_t i = 0; i < inputs.count; i++)
    {
      bool repeats
          = headed != NO_ID
            && loop_closed_by (walker->function, port_input_arc (web, port, i))
                   == headed;
      if (headed != NO_ID && headed == loop)
        {
          if (repeats)
            visit (walker, inputs.items[i], true);
        }
      else if (!repeats || !around_head || crossed || walker->tangled)
        visit (walker, inputs.items[i], crossed);
    }
}

static void
walk (struct walker *walker, dfg_id use, struct touch head, dfg_id loop)
{
  const struct web *web = &walker->token.web;
  walker->walk_number++;
  visit (walker, web->use_source[use], false);
  while (walker->stack.count)
    {
      dfg_id state = POP (walker->stack);
      dfg_id source = state / 2;
      if (source_port (web, source) != NO_ID)
        pass_port (walker, source_port (web, source), state % 2, head, loop);
      else if (!meet_statement (walker, walker->token.statements.items[source],
                                head, loop, loop == NO_ID || state % 2))
        visit (walker, web->use_source[source], state % 2);
    }
}

static void
walk_from (struct walker *walker, dfg_id use, struct touch head)
{
  if (head.writes && walker->flow_only)
    return;
  walk (walker, use, head, NO_ID);
  dfg_id loop = innermost_loop (
      walker->function,
      statement_at (&walker->function->model, head.statement)->block);
  for (; loop != NO_ID && !walker->tangled;
       loop = loop_at (walker->function, loop)->outer)
    walk (walker, use, head, loop);
}

static void
follow_token (struct walker *walker, struct web_builder *web_builder,
              dfg_id variable, struct id_list statements)
{
  const struct dfg_function *function = walker->function;
  const struct model *model = &function->model;
  struct arena arena = temporary_arena (walker->function);
  build_token_web (&walker->token, web_builder, &function->dfg, variable,
                   statements, &arena);
  walker->variable = variable;
  walker->visits
      = NEW_ARRAY (&arena, uint32_t, 2 * source_count (&walker->token.web));
  for (dfg_id use = 0; use < statements.count; use++)
    {
      dfg_id id = statements.items[use];
      const struct statement *statement = statement_at (model, id);
      bool reads = false;
      if (is_class (&function->dfg.memory, variable))
        {
          FOR_EACH_ID (reference, statement->references)
            for (unsigned flag = REFERENCE_READS; flag <= REFERENCE_WRITES;
                 flag <<= 1)
              if (model->references.items[reference].flags & flag
                  && function->dfg.memory.first_variable
                             + location_of (&function->dfg.memory, reference)
                                   ->alias_class
                         == variable)
                walk_from (
                    walker, use,
                    (struct touch){ id, reference, flag == REFERENCE_WRITES });
          continue;
        }
      FOR_EACH_ID (operand, statement->uses)
        reads |= used_variable (model, operand) == variable;
      if (reads)
        walk_from (walker, use, (struct touch){ id, NO_ID, false });
      /* The compiler's temporaries could be renamed at will.  */
      FOR_EACH_ID (definition, statement->definitions)
        if (model->definitions.items[definition].variable == variable
            && variable_has (model, variable, VARIABLE_VISIBLE))
          walk_from (walker, use, (struct touch){ id, NO_ID, true });
    }
  arena_release (&arena);
}

/* The statements that mention each scalar, in layout order.  */
static struct groups
group_mentions (const struct dfg_function *function)
{
  const struct model *model = &function->model;
  id_vector variables = { 0 };
  id_vector statements = { 0 };
  dfg_id *latest = new_id_map (function->scratch, model->variables.count);
  for (uint32_t i = 0; i < function->cfg.block_count; i++)
    FOR_EACH_ID (id, model->blocks[function->regions.blocks[i]])
      {
        const struct statement *statement = statement_at (model, id);
        uint32_t use_count = statement->uses.end - statement->uses.first;
        for (uint32_t j = 0; j < use_count + statement->definitions.end
                                     - statement->definitions.first;
             j++)
          {
            dfg_id variable
                = j < use_count
                      ? used_variable (model, statement->uses.first + j)
                      : model->definitions
                            .items[statement->definitions.first + j
                                   - use_count]
                            .variable;
            if (variable == NO_ID || latest[variable] == id)
              continue;
            latest[variable] = id;
            PUSH (function->scratch, variables, variable);
            PUSH (function->scratch, statements, id);
          }
      }
  return group_values (function->scratch, variables, statements,
                       model->variables.count);
}

struct pdg
find_data_dependences (const struct dfg_function *function, bool flow_only)
{
  struct walker walker = { .function = function,

                           .tester = access_tester_start (function),
                           .flow_only = flow_only };
  trust_fortran_bounds (&walker.tester);
  for (dfg_id edge = 0; edge < function->cfg.edges.count; edge++)
    walker.tangled |= is_back_edge (&function->regions, edge)
                      && loop_closed_by (function, edge) == NO_ID;
  struct web_builder web_builder;
  web_builder_start (&web_builder, &function->regions, INT32_MAX,
                     function->scratch);
  struct groups mentions = group_mentions (function);
  for (dfg_id variable = 0; variable < function->model.variables.count;
       variable++)
    follow_token (&walker, &web_builder, variable,
                  is_class (&function->dfg.memory, variable)
                      ? statements_touching (
                          &function->dfg,
                          variable - function->dfg.memory.first_variable, true,
                          function->scratch)
                      : group (&mentions, variable));
  return walker.pdg;
}
