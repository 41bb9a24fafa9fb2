/* The data dependences of the program dependence graph (Ferrante et al.,
   section 3.2), from statement to statement.

     for (i = 1; i < n; i++)
       {
     1:  t = a[i - 1];        Flow from 1 to 2 by t, within an iteration.
     2:  a[i] = t + 1;        Flow from 2 to 1 by a, carried at distance 1.
       }                      Carried anti and output dependences by t.

   The DFG has no anti or output dependences, and leads a load only to the last
   write that may touch it.  So each variable and alias class gets a web of its
   own, in which a token passes through every statement that touches it
   (graph/memory-order.h).  From each access, the "head", the token is followed
   backwards.  Each access met on the way is the tail of a dependence if one of
   the two writes, unless the dependence test rules that out.  The walk ends at
   a write that hides all before it: whatever it hides reaches the head through
   that write.

   There is one walk within the iteration, which takes no latch of a loop
   around the head.  Then there is one for each such loop, which counts only
   what it meets after crossing a latch of that loop, and so finds the
   dependences that the loop carries.  */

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
  /* Some cycle is no natural loop.  Then iterations are not told apart.  */
  bool irreducible;

  struct token_web token;
  dfg_id variable;
  /* The number of the last walk to visit each state.  A state is twice a
     source, plus one if it was reached across the latch.  */
  uint32_t *visits;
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

/* Whether the base of LOCATION is computed in a cycle, so that it may name
   other memory each time.  */
static bool
is_moving (const struct walker *walker, const struct location *location)
{
  return walker->function->regions.cycle_start[point_rank (location->birth)]
         != NO_ID;
}

/* Record the dependence of TO on FROM that LOOP carries, or for NO_ID the one
   within an iteration, unless there can be none.  */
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
      if (common != NO_ID && !walker->irreducible)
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

/* The walk from HEAD has come to statement ID.  If COUNTS, add the dependences
   between them.  Return whether the statement hides what comes before it.  */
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
                       || (loop == NO_ID && !walker->irreducible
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

/* Go on to the inputs of PORT.  At the header of LOOP, take only the latches.
   Until one of those is CROSSED, take no latch of another loop around
   HEAD.  */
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
      bool is_latch
          = headed != NO_ID
            && loop_closed_by (walker->function, port_input_arc (web, port, i))
                   == headed;
      if (headed != NO_ID && headed == loop)
        {
          if (is_latch)
            visit (walker, inputs.items[i], true);
        }
      else if (!is_latch || !around_head || crossed || walker->irreducible)
        visit (walker, inputs.items[i], crossed);
    }
}

/* Find the dependences of HEAD, which is USE of the token's web, that LOOP
   carries, or for NO_ID those within an iteration.  */
static void
walk (struct walker *walker, dfg_id use, struct touch head, dfg_id loop)
{
  const struct web *web = &walker->token.web;
  dfg_assert (web->use_source[use] != NO_ID);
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
  for (; loop != NO_ID && !walker->irreducible;
       loop = loop_at (walker->function, loop)->outer)
    walk (walker, use, head, loop);
}

/* Find all the dependences by VARIABLE, which STATEMENTS touch.  */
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
    walker.irreducible |= is_back_edge (&function->regions, edge)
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
