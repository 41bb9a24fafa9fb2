/* Conditional constant propagation on the DFG (Johnson and Pingali, section
   4.2), with ranges.

     x = 1;
     if (x > 0) y = 2; else y = 3;      y is 2: the else is never reached.
     if (z == 7) w = z + y;             w is 9: z is 7 on this side.

   All facts start at "never computed", and the solver follows only those edges
   that a branch can take.  So one optimistic pass finds both the constants of
   all paths and those of possible paths.  Facts only ever get weaker, and once
   none changes, each covers everything that can reach its source.  An
   uninitialized variable may be anything.

   Since a tested variable passes through the switch, each output can carry its
   own fact: x is 7 on the true side of x == 7, and its low bit is set on the
   true side of x & 1.

   Ranges cost more than constants, and serve only to decide comparisons.  So a
   backward search first finds the sources that a comparison depends on, and
   only those get ranges.  The host does all the arithmetic.  */

#include "analysis/dataflow/constants.h"

#include "analysis/loops/symbolic.h"
#include "graph/fold.h"

/* The lattice: NO_FACT (never computed), the constants, the ranges,
   VARYING.  */
enum
{
  VARYING = 1,
  FIRST_CONSTANT
};

/* In a cycle, a range could grow once for each iteration.  So it is widened
   when it grows, and given up if it still grows after this many times.  */
DEFINE_LIMIT (MAX_RANGE_WIDENINGS, 4, "widenings of a range in a cycle");

static dfg_fact
fact_of (dfg_id constant)
{
  return select_id (constant == NO_ID, VARYING, constant + FIRST_CONSTANT);
}

static dfg_id
constant_of (dfg_fact fact)
{
  return select_id (fact < FIRST_CONSTANT, NO_ID, fact - FIRST_CONSTANT);
}

dfg_id
constant_at_source (const struct constants *constants, dfg_id source)
{
  return constant_of (constants->facts[source]);
}

dfg_id
constant_at_use (const struct constants *constants, dfg_id use)
{
  const struct dfg_function *function = constants->function;
  dfg_id source = function->dfg.web.use_source[use];
  return source == NO_ID ? function->model.uses.items[use].operand.constant
                         : constant_at_source (constants, source);
}

/* Return the operands of STATEMENT in the form that the host takes.  If
   something is known of one, and ANY is not null, set *ANY.  */
static inline const dfg_id *
gather_operands (struct constants *constants, dfg_id statement, bool *any)
{
  struct id_range uses
      = statement_at (&constants->function->model, statement)->uses;
  constants->operands.count = 0;
  dfg_id *operands = EXTEND (constants->function->scratch, constants->operands,
                             uses.end - uses.first);
  dfg_id common = NO_ID;
  FOR_EACH_ID (use, uses)
    common &= operands[use - uses.first] = constant_at_use (constants, use);
  if (any)
    *any |= common != NO_ID;
  return operands;
}

static bool
wants_range (const struct constants *constants, dfg_id source)
{
  return constants->patience[source] != 0;
}

static dfg_fact
join (const struct constants *constants, dfg_fact first, dfg_fact second,
      bool widen)
{
  if (first == VARYING || second == VARYING)
    return VARYING;
  return fact_of (host_join (constants->function, constant_of (first),
                             constant_of (second), widen));
}

static dfg_fact
meet (void *context, dfg_fact first, dfg_fact second)
{
  return join (context, first, second, false);
}

static bool
reads_constant_object (const struct dfg_function *function,
                       const struct statement *statement)
{
  return statement->references.first < statement->references.end
         && statement->arithmetic == ARITHMETIC_LOAD
         && function->model.objects
                    .items[location_of (&function->dfg.memory,
                                        statement->references.first)
                               ->object]
                    .kind
                == OBJECT_CONSTANT;
}

/* The fact of DEFINITION.  That of an alias class is the constant which its
   location holds, so a store and a load pass facts on like copies.  */
static dfg_fact
assign (void *context, dfg_id definition)
{
  struct constants *constants = context;
  const struct dfg_function *function = constants->function;
  const struct memory *memory = &function->dfg.memory;
  dfg_id id = function->model.definitions.items[definition].statement;
  const struct statement *statement = statement_at (&function->model, id);
  if (definition != statement->definitions.first)
    return VARYING;

  if (statement->kind == STATEMENT_STORE)
    {
      const struct location *location
          = location_of (memory, statement->references.first);
      return location->exact && location->alias_class ? fact_of (
                 constant_at_use (constants, statement->uses.end - 1))
                                                      : VARYING;
    }
  if (statement->kind == STATEMENT_COPY
      || (statement->arithmetic == ARITHMETIC_LOAD
          && constant_at_use (constants, statement->uses.end - 1) != NO_ID))
    return fact_of (constant_at_use (constants, statement->uses.end - 1));
  if (statement->kind != STATEMENT_EXPRESSION)
    return VARYING;

  bool ranges = wants_range (constants, definition);
  bool any = reads_constant_object (function, statement)
             || (ranges && statement->arithmetic != ARITHMETIC_LOAD);
  const dfg_id *operands = gather_operands (constants, id, &any);
  return any ? fact_of (host_fold (function, id, operands, ranges)) : VARYING;
}

/* This search is made each time that a branch is evaluated, and could go round
   a cycle.  */
DEFINE_LIMIT (MAX_ROOT_STEPS, 12,
              "steps back from an operand of a comparison");

/* A guess at the variable from which USE is computed, by following the first
   operand of arithmetic and the first input of merges.  It only decides
   whether symbolic analysis is worth asking.  */
static dfg_id
root_variable (const struct dfg_function *function, dfg_id use)
{
  const struct web *web = &function->dfg.web;
  dfg_id source = web->use_source[use];
  for (unsigned step = 0; source != NO_ID; step++)
    {
      dfg_id port = source_port (web, source);
      const struct statement *statement
          = port == NO_ID ? defining_statement (&function->model, source)
                          : NULL;
      dfg_id next = NO_ID;
      if (!statement)
        next = port_is_merge (web, port) && port_block (web, port) == CFG_ENTRY
                   ? NO_ID
                   : nth_source (port_sources (web, port), 0);
      else if (statement->kind == STATEMENT_COPY
               || statement->arithmetic >= ARITHMETIC_ADD)
        next = web->use_source[statement->uses.first];
      if (next == NO_ID || FILLS (function, step, MAX_ROOT_STEPS))
        break;
      source = next;
    }
  return source == NO_ID ? NO_ID : source_variable (&function->dfg, source);
}

/* After y = x - 1, y < x whatever x is.  Symbolic analysis is dear, so it is
   asked only where both sides seem to come from one variable.  */
static dfg_id
decide_symbolically (struct constants *constants,
                     const struct statement *branch)
{
  const struct dfg_function *function = constants->function;
  unsigned holds = true_orderings (branch);
  dfg_id use = branch->uses.first;
  if (!holds || used_variable (&function->model, use + 1) == NO_ID
      || root_variable (function, use) != root_variable (function, use + 1))
    return NO_ID;
  if (!constants->symbolic)
    constants->symbolic = start_symbolic (function);
  struct symbolic *symbolic = constants->symbolic;
  unsigned possible
      = possible_orderings (symbolic, symbolic->values->of_use[use],
                            symbolic->values->of_use[use + 1]);
  if (possible & holds && possible & ~holds)
    return NO_ID;
  FOR_EACH_IN (edge, edges_out (&function->cfg, branch->block))
    if (function->cfg.edges.items[edge].kind == CFG_NORMAL
        && function->cfg.edges.items[edge].if_false == !(possible & holds))
      return edge;
  return NO_ID;
}

static dfg_id
decide (void *context, dfg_id branch)
{
  struct constants *constants = context;
  const struct dfg_function *function = constants->function;
  bool any = false;
  const dfg_id *operands = gather_operands (constants, branch, &any);
  dfg_id edge = any ? host_decide (function, branch, operands) : NO_ID;
  return edge == NO_ID ? decide_symbolically (
             constants, statement_at (&function->model, branch))
                       : edge;
}

/* Keeps the rare cases from slowing the entry to through_port.  */
#define NOT_INLINE __attribute__ ((noinline))

/* If SOURCE is computed in BLOCK just for its branch, return that
   statement.  */
static const struct statement *
steering_statement (const struct dfg_function *function, dfg_id source,
                    dfg_id block)
{
  if (source == NO_ID || source_port (&function->dfg.web, source) != NO_ID)
    return NULL;
  const struct statement *statement
      = defining_statement (&function->model, source);
  return statement->flags & STATEMENT_STEERS && statement->block == block
             ? statement
             : NULL;
}

/* The question what taking EDGE, out of BLOCK, implies for SOURCE, which is
   the input of a switch there.  */
struct edge_query
{
  struct constants *constants;
  dfg_id block, edge, source;
};

/* The search below is recursive, and tries every operand, so its time is
   exponential in the depth.  */
DEFINE_LIMIT (MAX_TEST_DEPTH, 4, "operations between a variable and its test");

/* Whether USE reads the source of QUERY, or is computed from it just for the
   branch.  USE is DEPTH statements away from the branch.  */
static bool
leads_to_source (struct edge_query *query, dfg_id use, unsigned depth)
{
  const struct dfg_function *function = query->constants->function;
  dfg_id source = function->dfg.web.use_source[use];
  const struct statement *statement
      = steering_statement (function, source, query->block);
  if (source != query->source && statement
      && !FILLS (function, depth, MAX_TEST_DEPTH))
    FOR_EACH_ID (operand, statement->uses)
      if (leads_to_source (query, operand, depth + 1))
        return true;
  return source == query->source;
}

/* Work back from statement ID to the source of QUERY, and return the constant
   or range that this must have, or NO_ID.  The statement is the branch, or
   else its result is known to be RESULT.  From (x & 3) + 1 == 2, that goes by
   way of x & 3 being 1 to the low bits of x.  */
static dfg_id
learn (struct edge_query *query, dfg_id id, dfg_id result, unsigned depth)
{
  dfg_assert (depth <= MAX_TEST_DEPTH);
  const struct dfg_function *function = query->constants->function;
  const struct statement *statement = statement_at (&function->model, id);
  FOR_EACH_ID (use, statement->uses)
    {
      if (!leads_to_source (query, use, depth))
        continue;
      const dfg_id *operands = gather_operands (query->constants, id, NULL);
      dfg_id learned = statement->kind == STATEMENT_COPY ? result
                       : statement->kind == STATEMENT_BRANCH
                           ? host_learn (function, use, query->edge, operands)
                           : host_infer (function, use, result, operands);
      dfg_id source = function->dfg.web.use_source[use];
      if (learned != NO_ID && source != query->source)
        learned = learn (query,
                         function->model.definitions.items[source].statement,
                         learned, depth + 1);
      if (learned != NO_ID)
        return learned;
    }
  return NO_ID;
}

/* Sharpen FACT by what the branch implies on the output PORT of its
   switch.  */
static NOT_INLINE dfg_fact
through_switch (struct constants *constants, dfg_id port, dfg_fact fact)
{
  const struct dfg_function *function = constants->function;
  const struct web *web = &function->dfg.web;
  struct edge_query query = { constants, port_block (web, port),
                              web->ports[port].arc, web->ports[port].input };
  dfg_id branch = block_branch (&function->model, query.block);
  if (branch == NO_ID || (fact != VARYING && !is_range (constant_of (fact)))
      || (!web->is_compact
          && !is_tested_on (&function->dfg, web->ports[port].variable,
                            query.edge)))
    return fact;
  dfg_id learned = learn (&query, branch, NO_ID, 0);
  return learned == NO_ID ? fact : fact_of (learned);
}

/* What leaves PORT for FACT, which is a range.  At the head of a cycle, one
   that has grown is widened.  */
static NOT_INLINE dfg_fact
pass_range (struct constants *constants, dfg_id port, dfg_fact fact)
{
  const struct web *web = &constants->function->dfg.web;
  dfg_id source = port_source (web, port);
  if (!wants_range (constants, source))
    return VARYING;

  dfg_fact before = constants->facts[source];
  if (before == NO_FACT || before == fact || !port_is_merge (web, port)
      || !starts_span (web->regions, web->ports[port].arc))
    return fact;
  dfg_fact wider = join (constants, before, fact, true);
  bool gives_up = wider != before && --constants->patience[source] == 0
                  && wider != VARYING
                  && LIMIT_REACHED (constants->function, MAX_RANGE_WIDENINGS);
  return gives_up ? VARYING : wider;
}

/* The fact that leaves PORT if FACT enters it.  */
static dfg_fact
through_port (void *context, dfg_id port, dfg_fact fact)
{
  struct constants *constants = context;
  if (!port_is_merge (&constants->function->dfg.web, port))
    fact = through_switch (constants, port, fact);
  return is_range (constant_of (fact)) ? pass_range (constants, port, fact)
                                       : fact;
}

/* The uses of STATEMENT whose ranges bear on that of its result.  */
static struct id_range
range_carriers (const struct model *model, const struct statement *statement)
{
  if (statement->kind == STATEMENT_STORE
      || statement->arithmetic == ARITHMETIC_LOAD)
    return (struct id_range){ statement->uses.end - 1, statement->uses.end };
  return statement->kind == STATEMENT_COPY
                 || statement->kind == STATEMENT_EXPRESSION
             ? operand_uses (model, statement)
             : (struct id_range){ 0, 0 };
}

/* Return, by source, whether a comparison depends on it.  */
static bool *
find_compared (const struct dfg_function *function)
{
  const struct model *model = &function->model;
  id_vector uses = { 0 };
  for (dfg_id id = 0; id < model->statements.count; id++)
    {
      const struct statement *statement = statement_at (model, id);
      if (statement->kind == STATEMENT_BRANCH || true_orderings (statement))
        FOR_EACH_ID (use, statement->uses)
          PUSH (function->scratch, uses, use);
    }
  return mark_backward (&function->dfg, list_of (uses), range_carriers,
                        function->scratch);
}

void
find_constants (struct constants *constants,
                const struct dfg_function *function)
{
  static const struct forward_rules rules = { .unknown = VARYING,
                                              .meet = meet,
                                              .through_port = through_port,
                                              .assign = assign,
                                              .decide = decide,
                                              .saturated = VARYING };
  uint32_t count = source_count (&function->dfg.web);
  unsigned char *patience = (unsigned char *)find_compared (function);
  for (dfg_id source = 0; source < count; source++)
    patience[source] *= MAX_RANGE_WIDENINGS + 1;
  *constants = (struct constants){
    .function = function,
    .facts = NEW_ARRAY (function->scratch, dfg_fact, count),
    .patience = patience,
  };
  constants->reached = solve_forward (&function->dfg, &rules, constants,
                                      constants->facts, function->scratch);
}
