/* A reduction is followed along the DFG from its start: all that its partial
   results reach in the loop must accumulate by one operation.  */

#include "analysis/loops/recurrences.h"

#include <string.h>

struct follower
{
  struct job *job;
  const struct values *values;
  const struct nest *nest;
  dfg_id loop;
  dfg_id store; /* That may take the result, or NO_ID.  */

  struct interner partial; /* The sources that hold a partial result.  */
  const char *operation;
  dfg_id reader;
  dfg_id rival; /* The value that a branch compares with, as in "if (x > m) m =
                   x".  */
  bool fails;
};

static bool
is_partial (const struct follower *follower, dfg_id source)
{
  return find_interned (&follower->partial, &source, 1) != NO_ID;
}

static void
note_operation (struct follower *follower, const char *operation)
{
  follower->fails |= !*operation
                     || (follower->operation
                         && strcmp (follower->operation, operation) != 0);
  follower->operation = operation;
}

static void
follow_use (struct follower *follower, dfg_id use)
{
  struct job *job = follower->job;
  dfg_id id = job->model.uses.items[use].statement;
  const struct statement *statement = statement_at (&job->model, id);
  if (!loop_contains (follower->nest, follower->loop, statement->block)
      || (id == follower->store && use == statement->uses.end - 1))
    return;
  if (follower->reader == NO_ID)
    follower->reader = id;
  const char *operation = statement->kind == STATEMENT_COPY
                              ? "="
                              : job_print (job, PRINT_REDUCTION, id);
  bool is_first = use == statement->uses.first;
  if (statement->kind == STATEMENT_BRANCH)
    {
      /* Which of the two it is shows at the merge.  */
      follower->fails |= !*operation || follower->rival != NO_ID;
      follower->rival
          = *operation
                ? follower->values->of_use[statement->uses.first + is_first]
                : NO_ID;
      return;
    }
  if (strcmp (operation, "=") != 0)
    note_operation (follower, strcmp (operation, "-") != 0 ? operation
                              : is_first                   ? "+"
                                                           : "");
  if (!follower->fails)
    intern (&follower->partial, &statement->definitions.first, 1);
}

/* The rival takes over at DEFINITION.  Return "min" or "max" if that is all
   the branch before it decides.  */
static const char *
name_selection (struct follower *follower, dfg_id definition)
{
  struct job *job = follower->job;
  dfg_id block = defining_statement (&job->model, definition)->block;
  struct id_list edges = edges_in (&job->cfg, block);
  dfg_id branch = edges.count == 1 ? block_branch (
                      &job->model, job->cfg.edges.items[edges.items[0]].from)
                                   : NO_ID;
  if (branch == NO_ID || !*job_print (job, PRINT_REDUCTION, branch))
    return "";
  FOR_EACH_ID (id, job->model.blocks[block])
    {
      const struct statement *statement = statement_at (&job->model, id);
      if (statement->definitions.first != definition
          && (statement->kind == STATEMENT_OPAQUE
              || statement->kind > STATEMENT_EXPRESSION
              || variable_has (&job->model,
                               result_variable (&job->model, statement),
                               VARIABLE_VISIBLE)))
        return "";
    }
  bool rival_first
      = follower->values
            ->of_use[statement_at (&job->model, branch)->uses.first]
        == follower->rival;
  bool greater = strcmp (job_print (job, PRINT_REDUCTION, branch), "max") == 0;
  return (greater == rival_first)
                 != job->cfg.edges.items[edges.items[0]].if_false
             ? "max"
             : "min";
}

/* Nothing but partial results may merge with one, and none may be accumulated
   onto another.  */
static void
check_inputs (struct follower *follower, dfg_id source)
{
  const struct job *job = follower->job;
  const struct web *web = &job->dfg.web;
  dfg_id port = source_port (web, source);
  if (port == NO_ID)
    {
      unsigned count = 0;
      FOR_EACH_ID (use, defining_statement (&job->model, source)->uses)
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
              follower->nest, follower->loop,
              arc_block (&job->cfg, port_input_arc (web, port, i))))
        continue;
      bool selected = follower->values->of_source[ssa_name] == follower->rival
                      && source_port (web, ssa_name) == NO_ID;
      note_operation (follower,
                      selected ? name_selection (follower, ssa_name) : "");
      follower->rival = NO_ID;
    }
}

static struct follower
follow (struct symbolic *symbolic, dfg_id loop, dfg_id start, dfg_id store)
{
  struct job *job = symbolic->values->job;
  const struct web *web = &job->dfg.web;
  struct follower follower = { job,
                               symbolic->values,
                               symbolic->nest,
                               loop,
                               store,
                               { .arena = &job->scratch },
                               NULL,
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
        else if (loop_contains (symbolic->nest, loop,
                                port_block (web, head_port (web, head))))
          intern (&follower.partial,
                  (dfg_id[]){ port_source (web, head_port (web, head)) }, 1);
    }
  FOR_EACH_IN (source, follower.partial.words)
    check_inputs (&follower, source);
  follower.fails |= follower.rival != NO_ID;
  return follower;
}

static dfg_id
last_assignment (const struct symbolic *symbolic, dfg_id loop, dfg_id variable)
{
  const struct job *job = symbolic->values->job;
  struct events assignments
      = dfg_assignments (&job->dfg, variable, EVENT_DEFINITION);
  const struct regions *regions = &job->regions;
  struct span span = regions->spans[regions->innermost_span[block_rank (
      regions, symbolic->nest->loops.items[loop].header)]];
  for (uint32_t i = events_before (
           &assignments, arc_end (regions, regions->layout[span.last]));
       i-- > 0 && point_rank (assignments.points[i]) >= span.first;)
    if (loop_contains (
            symbolic->nest, loop,
            defining_statement (&job->model, assignments.ids[i])->block))
      return job->model.definitions.items[assignments.ids[i]].statement;
  return NO_ID;
}

struct recurrence
classify_recurrence (struct symbolic *symbolic, dfg_id loop, dfg_id value)
{
  const struct job *job = symbolic->values->job;
  const struct web *web = &job->dfg.web;
  dfg_id source = value_at (symbolic->values, value)->id;
  struct recurrence recurrence
      = { RECURRENCE_INDUCTION, NULL,
          last_assignment (symbolic, loop,
                           source_variable (&job->dfg, source)),
          NO_ID };
  const struct affine *form = value_form (symbolic, value);
  if (form->count != 1 || form->terms[0].symbol != value)
    return recurrence;

  struct follower follower = follow (symbolic, loop, source, NO_ID);
  recurrence.reader = follower.reader;
  recurrence.operation = follower.operation;
  if (follower.reader != NO_ID)
    {
      recurrence.kind = follower.operation && !follower.fails
                            ? RECURRENCE_REDUCTION
                            : RECURRENCE_OTHER;
      return recurrence;
    }
  recurrence.kind = RECURRENCE_LAST_VALUE;
  struct id_list inputs = port_inputs (web, source_port (web, source));
  FOR_EACH_IN (input, inputs)
    if (is_partial (&follower, input))
      recurrence.kind = RECURRENCE_SOMETIMES;
  return recurrence;
}

const char *
memory_reduction (struct symbolic *symbolic, dfg_id loop, dfg_id load,
                  dfg_id store)
{
  const struct job *job = symbolic->values->job;
  const struct statement *reading = statement_at (&job->model, load);
  const struct statement *writing = statement_at (&job->model, store);
  if (reading->arithmetic != ARITHMETIC_LOAD
      || writing->kind != STATEMENT_STORE || reading->block != writing->block
      || load > store)
    return NULL;
  struct follower follower
      = follow (symbolic, loop, reading->definitions.first, store);
  return !follower.fails
                 && is_partial (&follower,
                                job->dfg.web.use_source[writing->uses.end - 1])
             ? follower.operation
             : NULL;
}
