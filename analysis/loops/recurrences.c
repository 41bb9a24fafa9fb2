/* Classifying the variables that a loop carries from one iteration to the
   next.

     for (i = 0; i < n; i++)        i is an induction variable,
       {
         s += a[i];                 s a reduction by +,
         if (a[i] > m) m = a[i];    m a reduction by max,
         t = a[i];                  t only leaves its last value,
         if (t < 0) k = i;          k is assigned sometimes,
         h = h * 31 + t;            and h is some other recurrence.
       }

   A reduction is followed forwards along the DFG, from the phi function at the
   header or from a load.  Each source that it reaches in the loop holds a
   "partial result".  All statements that read one must pass it on or
   accumulate onto it, by one operation; none may combine two of them; and
   nothing else may merge with one.  Then the loop uses the partial results for
   nothing but the final one.

   A minimum or maximum may also be spelled as a branch.  The value that the
   branch compares with is the "rival", and may merge with the partial result
   if the branch has selected it.  */

#include "analysis/loops/recurrences.h"

struct follower
{
  const struct dfg_function *function;
  const struct values *values;

  dfg_id loop;
  dfg_id store; /* That may take the result, or NO_ID.  */

  struct interner partial;     /* The sources that hold a partial result.  */
  enum accumulation operation; /* So far.  */
  dfg_id reader; /* The first statement found to read a partial result.  */
  dfg_id rival;  /* Until its merge has been seen; else NO_ID.  */
  bool fails;
};

static bool
is_partial (const struct follower *follower, dfg_id source)
{
  return find_interned (&follower->partial, &source, 1) != NO_ID;
}

static void
note_operation (struct follower *follower, enum accumulation operation)
{
  follower->fails |= operation == ACCUMULATE_NONE
                     || operation == ACCUMULATE_SELECT
                     || (follower->operation != ACCUMULATE_NONE
                         && follower->operation != operation);
  follower->operation = operation;
}

static void
follow_use (struct follower *follower, dfg_id use)
{
  const struct dfg_function *function = follower->function;
  dfg_id id = function->model.uses.items[use].statement;
  const struct statement *statement = statement_at (&function->model, id);
  if (!loop_contains (follower->function, follower->loop, statement->block)
      || (id == follower->store && use == statement->uses.end - 1))
    return;
  if (follower->reader == NO_ID)
    follower->reader = id;
  enum accumulation operation = statement->kind == STATEMENT_COPY
                                    ? ACCUMULATE_UNCHANGED
                                    : host_accumulation (function, id);
  bool is_first = use == statement->uses.first;
  if (statement->kind == STATEMENT_BRANCH)
    {
      /* Whether this is a minimum or a maximum shows at the merge.  */
      follower->fails
          |= operation == ACCUMULATE_NONE || follower->rival != NO_ID;
      follower->rival
          = operation != ACCUMULATE_NONE
                ? follower->values->of_use[statement->uses.first + is_first]
                : NO_ID;
      return;
    }
  /* "s = s - x" adds to s, but "s = x - s" is no reduction.  */
  if (operation == ACCUMULATE_SUBTRACT)
    operation = is_first ? ACCUMULATE_ADD : ACCUMULATE_NONE;
  if (operation != ACCUMULATE_UNCHANGED)
    note_operation (follower, operation);
  if (!follower->fails)
    intern (&follower->partial, &statement->definitions.first, 1);
}

/* Whether EDGE leads to the block MERGE with no effect on memory, through at
   most a block of its own.  Set *INPUT to its place among the edges in
   there.  */
static bool
leads_plainly (const struct dfg_function *function, dfg_id edge, dfg_id merge,
               uint32_t *input)
{
  const struct cfg *cfg = &function->cfg;
  dfg_id block = cfg->edges.items[edge].to;
  if (block != merge)
    {
      if (edges_in (cfg, block).count != 1
          || edges_out (cfg, block).count != 1)
        return false;
      FOR_EACH_ID (id, function->model.blocks[block])
        if (statement_at (&function->model, id)->kind == STATEMENT_OPAQUE
            || statement_at (&function->model, id)->kind
                   > STATEMENT_EXPRESSION)
          return false;
      edge = edges_out (cfg, block).items[0];
    }
  struct id_list edges = edges_in (cfg, merge);
  for (*input = 0; *input < edges.count; ++*input)
    if (edges.items[*input] == edge)
      return true;
  return false;
}

/* Whether the branch that selects EDGE decides the value of PORT, and nothing
   else.  */
static bool
decides_only (const struct follower *follower, dfg_id edge, dfg_id port)
{
  const struct dfg_function *function = follower->function;
  const struct web *web = &function->dfg.web;
  dfg_id merge = port_block (web, port);
  uint32_t ways[2];
  if (edges_out (&function->cfg, function->cfg.edges.items[edge].from).count
          != 2
      || !leads_plainly (function, edge, merge, &ways[0])
      || !leads_plainly (function, other_edge (&function->cfg, edge), merge,
                         &ways[1]))
    return false;
  FOR_EACH_ID (other, function->dfg.ports_on_arc[web->ports[port].arc])
    {
      const dfg_id *inputs = port_inputs (web, other).items;
      if (other != port
          && follower->values->ssa_names[inputs[ways[0]]]
                 != follower->values->ssa_names[inputs[ways[1]]])
        return false;
    }
  return true;
}

/* The rival takes over at DEFINITION, and merges at PORT.  Return the minimum
   or the maximum if that is all the branch before it decides.  */
static enum accumulation
classify_selection (struct follower *follower, dfg_id definition, dfg_id port)
{
  const struct dfg_function *function = follower->function;
  dfg_id block = defining_statement (&function->model, definition)->block;
  struct id_list edges = edges_in (&function->cfg, block);
  dfg_id branch
      = edges.count == 1 ? block_branch (
            &function->model, function->cfg.edges.items[edges.items[0]].from)
                         : NO_ID;
  if (branch == NO_ID
      || host_accumulation (function, branch) == ACCUMULATE_NONE
      || !decides_only (follower, edges.items[0], port))
    return ACCUMULATE_NONE;
  bool rival_first
      = follower->values
            ->of_use[statement_at (&function->model, branch)->uses.first]
        == follower->rival;
  bool greater = host_accumulation (function, branch) == ACCUMULATE_MAX;
  return (greater == rival_first)
                 != function->cfg.edges.items[edges.items[0]].if_false
             ? ACCUMULATE_MAX
             : ACCUMULATE_MIN;
}

/* Nothing but partial results may merge with one, and none may be accumulated
   onto another.  */
static void
check_inputs (struct follower *follower, dfg_id source)
{
  const struct dfg_function *function = follower->function;
  const struct web *web = &function->dfg.web;
  dfg_id port = source_port (web, source);
  if (port == NO_ID)
    {
      unsigned count = 0;
      FOR_EACH_ID (use, defining_statement (&function->model, source)->uses)
        count += is_partial (follower, web->use_source[use]);
      follower->fails |= count > 1;
      return;
    }
  struct id_list inputs = port_inputs (web, port);
  for (uint32_t i = 0; i < inputs.count; i++)
    {
      dfg_id ssa_name = follower->values->ssa_names[inputs.items[i]];
      if (is_partial (follower, inputs.items[i])
          || !loop_contains (
              follower->function, follower->loop,
              arc_block (&function->cfg, port_input_arc (web, port, i))))
        continue;
      bool selected = follower->values->of_source[ssa_name] == follower->rival
                      && source_port (web, ssa_name) == NO_ID;
      note_operation (follower,
                      selected ? classify_selection (follower, ssa_name, port)
                               : ACCUMULATE_NONE);
      follower->rival = NO_ID;
    }
}

/* Whether HEAD takes a value out of the loop, or into its next iteration.  */
static bool
outlasts_iteration (const struct follower *follower, dfg_id head)
{
  const struct dfg_function *function = follower->function;
  const struct web *web = &function->dfg.web;
  dfg_id port = head_port (web, head);
  dfg_id block = head_block (&function->dfg, head);
  return !loop_contains (function, follower->loop, block)
         || (port != NO_ID && port_is_merge (web, port)
             && block == loop_at (function, follower->loop)->header);
}

/* Follow the source START through LOOP.  STORE, unless NO_ID, may write a
   partial result to memory.  */
static struct follower
follow (struct symbolic *symbolic, dfg_id loop, dfg_id start, dfg_id store)
{
  const struct dfg_function *function = symbolic->function;
  const struct web *web = &function->dfg.web;
  struct follower follower = { function,
                               symbolic->values,
                               loop,
                               store,
                               { .arena = function->scratch },
                               ACCUMULATE_NONE,
                               NO_ID,
                               NO_ID,
                               false };
  intern (&follower.partial, &start, 1);
  for (dfg_id i = 0; i < interned_count (&follower.partial); i++)
    {
      struct id_list heads
          = group (&web->heads, follower.partial.words.items[i]);
      FOR_EACH_IN (head, heads)
        if (head_port (web, head) == NO_ID)
          follow_use (&follower, head);
        else if (loop_contains (symbolic->function, loop,
                                port_block (web, head_port (web, head))))
          intern (&follower.partial,
                  (dfg_id[]){ port_source (web, head_port (web, head)) }, 1);
    }
  FOR_EACH_IN (source, follower.partial.words)
    {
      check_inputs (&follower, source);
      /* Only the final result may be seen afterwards.  SSA form has given that
         a variable of its own.  */
      if (!function->traits.after_inlining
          && (store != NO_ID
              || source_variable (&function->dfg, source)
                     != source_variable (&function->dfg, start)))
        FOR_EACH_IN (head, group (&web->heads, source))
          follower.fails |= outlasts_iteration (&follower, head);
    }
  follower.fails |= follower.rival != NO_ID;
  return follower;
}

/* The last statement in the layout of LOOP that assigns VARIABLE, or
   NO_ID.  */
static dfg_id
last_assignment (const struct symbolic *symbolic, dfg_id loop, dfg_id variable)
{
  const struct dfg_function *function = symbolic->function;
  struct events assignments
      = dfg_assignments (&function->dfg, variable, EVENT_DEFINITION);
  const struct regions *regions = &function->regions;
  struct span span = regions->spans[regions->innermost_span[block_rank (
      regions, loop_at (symbolic->function, loop)->header)]];
  for (uint32_t i = events_before (
           &assignments, arc_end (regions, regions->layout[span.last]));
       i-- > 0 && point_rank (assignments.points[i]) >= span.first;)
    if (loop_contains (
            symbolic->function, loop,
            defining_statement (&function->model, assignments.ids[i])->block))
      return function->model.definitions.items[assignments.ids[i]].statement;
  return NO_ID;
}

/* Whether the partial results of FOLLOWER keep all of the variable that START
   is a source of.  A sum may be worked out in a wider type, but the greater of
   two numbers need not be so once it is cut down.  */
static bool
keeps_its_type (const struct follower *follower, dfg_id start)
{
  const struct dfg *dfg = &follower->function->dfg;
  const struct variable *variables = follower->function->model.variables.items;
  const struct variable *own = &variables[source_variable (dfg, start)];
  bool compares = follower->operation == ACCUMULATE_MIN
                  || follower->operation == ACCUMULATE_MAX;
  FOR_EACH_IN (source, follower->partial.words)
    {
      const struct variable *other = &variables[source_variable (dfg, source)];
      if (other->precision < own->precision
          || (compares && own->precision && other->type != own->type))
        return false;
    }
  return true;
}

static bool
reduces (const struct follower *follower, dfg_id start)
{
  return follower->operation != ACCUMULATE_NONE && !follower->fails
         && keeps_its_type (follower, start);
}

struct recurrence
classify_recurrence (struct symbolic *symbolic, dfg_id loop, dfg_id port)
{
  const struct web *web = &symbolic->function->dfg.web;
  dfg_id source = port_source (web, port);
  struct follower follower = follow (symbolic, loop, source, NO_ID);
  struct recurrence recurrence
      = { RECURRENCE_REDUCTION, follower.operation,
          last_assignment (symbolic, loop, web->ports[port].variable),
          follower.reader };
  if (reduces (&follower, source))
    return recurrence;

  struct affine start
      = *value_form (symbolic, symbolic->values->of_source[source]);
  struct affine step = affine_take_stride (&start, loop);
  if (form_is_invariant (symbolic, &start, loop))
    {
      recurrence.kind = !affine_is_constant (&step) || step.constant
                            ? RECURRENCE_INDUCTION
                            : RECURRENCE_UNCHANGED;
      if (follower.reader != NO_ID || recurrence.kind == RECURRENCE_UNCHANGED)
        return recurrence;
    }
  recurrence.kind = RECURRENCE_OTHER;
  if (follower.reader != NO_ID)
    return recurrence;
  recurrence.kind = RECURRENCE_LAST_VALUE;
  struct id_list inputs = port_inputs (web, source_port (web, source));
  FOR_EACH_IN (input, inputs)
    if (is_partial (&follower, input))
      recurrence.kind = RECURRENCE_SOMETIMES;
  return recurrence;
}

enum accumulation
memory_reduction (struct symbolic *symbolic, dfg_id loop, dfg_id load,
                  dfg_id store)
{
  const struct dfg_function *function = symbolic->function;
  const struct statement *reading = statement_at (&function->model, load);
  const struct statement *writing = statement_at (&function->model, store);
  if (reading->arithmetic != ARITHMETIC_LOAD
      || writing->kind != STATEMENT_STORE || reading->block != writing->block
      || load > store)
    return ACCUMULATE_NONE;
  struct follower follower
      = follow (symbolic, loop, reading->definitions.first, store);
  return reduces (&follower, reading->definitions.first)
                 && is_partial (
                     &follower,
                     function->dfg.web.use_source[writing->uses.end - 1])
             ? follower.operation
             : ACCUMULATE_NONE;
}
