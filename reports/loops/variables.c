/* The variables that a loop assigns, and how OpenMP has to share each.

     t = a[i];          private, unless it is read after the loop: lastprivate
     s += t;            a reduction
     k += 2;            linear, if anything else reads it
     h = h * 31 + t;    a flow dependence

   A variable can carry a value from one iteration to the next only through a
   merge at the header.  So one without a port there is private, and one with a
   port is whatever kind of recurrence that is.  */

#include "analysis/loops/recurrences.h"
#include "reports/loops/verdict.h"

enum
{
  MAX_TEST_DEPTH = 6
};

/* Mark by variable whether a value from the loop is read behind it.  The graph
   has no dependence that leads nowhere.  */
static const bool *
find_live_out (const struct verdict *verdict)
{
  const struct dfg_function *function = verdict->function;
  const struct web *web = &function->dfg.web;
  bool *is_live
      = NEW_ARRAY (function->scratch, bool, function->model.variables.count);
  for (dfg_id source = 0; source < source_count (web); source++)
    if (loop_contains (function, verdict->loop,
                       source_block (&function->dfg, source)))
      FOR_EACH_IN (head, group (&web->heads, source))
        {
          dfg_id port = head_port (web, head);
          dfg_id block
              = port == NO_ID || port_is_merge (web, port)
                    ? head_block (&function->dfg, head)
                    : function->cfg.edges.items[web->ports[port].arc].to;
          is_live[source_variable (&function->dfg, source)]
              |= !loop_contains (function, verdict->loop, block);
        }
  return is_live;
}

/* The port at the header that the operands of STATEMENT are computed from, if
   its variable counts; or NO_ID.  */
static dfg_id
find_tested_port (const struct verdict *verdict, dfg_id statement,
                  unsigned depth)
{
  const struct dfg_function *function = verdict->function;
  const struct web *web = &function->dfg.web;
  const struct model *model = &function->model;
  FOR_EACH_ID (use, operand_uses (model, statement_at (model, statement)))
    {
      if (used_variable (model, use) == NO_ID)
        continue;
      dfg_id source
          = verdict->tester->symbolic->values->ssa_names[web->use_source[use]];
      dfg_id block = source_block (&function->dfg, source);
      dfg_id port = source_port (web, source);
      if (port == NO_ID && depth < MAX_TEST_DEPTH
          && loop_contains (function, verdict->loop, block))
        port = find_tested_port (
            verdict, model->definitions.items[source].statement, depth + 1);
      else if (block != loop_at (function, verdict->loop)->header)
        port = NO_ID;
      if (port != NO_ID)
        return port;
    }
  return NO_ID;
}

/* The port of the variable that the source counts with, or NO_ID.  With a step
   other than one, gfortran tests a count of its own, and steps the user's
   variable last.  */
static dfg_id
find_counter (const struct verdict *verdict)
{
  const struct dfg_function *function = verdict->function;
  const struct trip *trip = trip_of (verdict->tester, verdict->loop);
  dfg_id tested
      = trip->finite ? find_tested_port (
            verdict,
            block_branch (&function->model,
                          function->cfg.edges.items[trip->exit].from),
            0)
                     : NO_ID;
  if (tested == NO_ID || !function->traits.is_fortran
      || variable_declaration (function,
                               function->dfg.web.ports[tested].variable)
             .name)
    return tested;
  dfg_id found = tested;
  FOR_EACH_IN (block, loop_blocks (function, verdict->loop))
    if (innermost_loop (function, block) == verdict->loop)
      FOR_EACH_ID (id, function->model.blocks[block])
        FOR_EACH_ID (port, header_ports (function, verdict->loop))
          if (!has_side_effect (&function->model, id)
              && function->dfg.web.ports[port].variable
                     == assigned_variable (&function->model, id)
              && variable_declaration (function,
                                       function->dfg.web.ports[port].variable)
                     .name)
            found = port;
  return found;
}

/* Whether the variable at PORT may have been assigned before the loop.  */
static bool
has_initial_value (const struct verdict *verdict, dfg_id port)
{
  const struct dfg_function *function = verdict->function;
  const struct web *web = &function->dfg.web;
  if (!variable_has (&function->model, web->ports[port].variable,
                     VARIABLE_UNSET))
    return true;
  FOR_EACH_IN (input, port_inputs (web, port))
    {
      dfg_id block = source_block (
          &function->dfg, verdict->tester->symbolic->values->ssa_names[input]);
      if (block != CFG_ENTRY
          && !loop_contains (function, verdict->loop, block))
        return true;
    }
  return false;
}

/* If the loop does not run, OpenMP still copies a last value out.  */
static void
add_last_value (struct verdict *verdict, const char *name, dfg_id port)
{
  if (!surely_runs (verdict)
      && (port == NO_ID || has_initial_value (verdict, port)))
    add_clause (verdict, CLAUSE_FIRSTPRIVATE, name, NULL);
  add_clause (verdict, CLAUSE_LASTPRIVATE, name, NULL);
}

static void
add_linear (struct verdict *verdict, const struct declaration *declared,
            dfg_id port)
{
  const struct dfg_function *function = verdict->function;
  struct symbolic *symbolic = verdict->tester->symbolic;
  struct affine form = *value_form (
      symbolic,
      symbolic->values->of_source[port_source (&function->dfg.web, port)]);
  struct affine stride = affine_take_stride (&form, verdict->loop);
  bool is_pointer
      = variable_has (&function->model, function->dfg.web.ports[port].variable,
                      VARIABLE_POINTER);
  const char *step = spell_before_loop (
      verdict, &stride, is_pointer ? declared->pointee_size : 1);
  verdict->is_inexpressible |= !(declared->flags & DECLARED_FOR_COUNTING);
  if (step)
    add_clause (verdict, CLAUSE_LINEAR, declared->name, step);
  else
    add_doubt (verdict,
               "%s goes up in even steps; working it out from the counter "
               "would settle it",
               declared->name);
}

static void
add_carried (struct verdict *verdict, const struct declaration *declared,
             const struct recurrence *recurrence)
{
  const char *name = declared->name ? declared->name : "a temporary";
  const struct dfg_function *function = verdict->function;
  bool flows = recurrence->kind == RECURRENCE_OTHER;
  dfg_id ends[] = { recurrence->writer,
                    flows ? recurrence->reader : recurrence->writer };
  dfg_id blocks[] = { statement_at (&function->model, ends[0])->block,
                      statement_at (&function->model, ends[1])->block };
  const char *text = arena_format (
      function->scratch, "%s dependence from %s (line %d) to %s (line %d)%s",
      flows ? "flow" : "output", name, line_of (function, ends[0]), name,
      line_of (function, ends[1]),
      !flows ? "; only some iterations assign it, and the last value is used"
      : runs_each_iteration (function, verdict->loop, blocks[0])
          ? ", distance 1"
          : "");
  /* A variable that stands for memory is read again after such a call, which
     need not have written it.  */
  bool may_be_unchanged
      = verdict->has_effects && declared->flags & DECLARED_IN_MEMORY;
  if (!may_be_unchanged && can_always_run (verdict, blocks[0])
      && can_always_run (verdict, blocks[1]))
    add_proof (verdict, flows ? PROOF_OF_FLOW : PROOF_BY_NAME, text);
  else
    add_doubt (verdict,
               "possible %s; it depends on the conditions around those lines",
               text);
}

/* Judge the value that PORT, at the header, takes from one iteration to the
   next.  */
static void
examine_port (struct verdict *verdict, dfg_id port,
              struct declaration declared, bool is_live_out)
{
  const struct dfg_function *function = verdict->function;
  dfg_id variable = function->dfg.web.ports[port].variable;
  struct recurrence recurrence
      = classify_recurrence (verdict->tester->symbolic, verdict->loop, port);
  if (recurrence.kind == RECURRENCE_OTHER
      || recurrence.kind == RECURRENCE_SOMETIMES)
    {
      if (declared.name || recurrence.kind == RECURRENCE_OTHER)
        add_carried (verdict, &declared, &recurrence);
    }
  else if (!declared.name)
    verdict->is_inexpressible |= recurrence.kind == RECURRENCE_REDUCTION;
  else if (recurrence.kind == RECURRENCE_REDUCTION)
    {
      verdict->is_inexpressible |= !(declared.flags & DECLARED_NUMERIC);
      add_clause (verdict, CLAUSE_REDUCTION, declared.name,
                  spell_operator (
                      verdict, recurrence.operation,
                      function->model.variables.items[variable].precision));
    }
  else if (recurrence.kind == RECURRENCE_INDUCTION)
    add_linear (verdict, &declared, port);
  else if (recurrence.kind == RECURRENCE_UNCHANGED)
    add_clause (verdict, CLAUSE_FIRSTPRIVATE, declared.name, NULL);
  else if (is_live_out)
    add_last_value (verdict, declared.name, port);
  else
    add_clause (verdict, CLAUSE_PRIVATE, declared.name, NULL);
}

/* OpenMP compares in the type of the counter, which is at PORT.  Return
   whether that does what the loop's own test does.  */
static bool
is_compared_in_own_type (const struct verdict *verdict, dfg_id port)
{
  const struct dfg_function *function = verdict->function;
  const struct model *model = &function->model;
  struct symbolic *symbolic = verdict->tester->symbolic;
  dfg_id exit = trip_of (verdict->tester, verdict->loop)->exit;
  const struct statement *test = statement_at (
      model, block_branch (model, function->cfg.edges.items[exit].from));
  const struct variable *own
      = &model->variables.items[function->dfg.web.ports[port].variable];
  const struct variable *compared = own;
  FOR_EACH_ID (use, operand_uses (model, test))
    if (used_variable (model, use) != NO_ID
        && model->variables.items[used_variable (model, use)].precision > 1)
      compared = &model->variables.items[used_variable (model, use)];
  if (function->traits.is_fortran || own->flags & VARIABLE_POINTER)
    return true;
  /* A wider bound may lie below all values of the counter.  */
  if (!(compared->flags & VARIABLE_UNSIGNED))
    return compared->precision <= own->precision;
  if (own->flags & VARIABLE_UNSIGNED)
    return true;
  struct affine start = *value_form (
      symbolic,
      symbolic->values->of_source[port_source (&function->dfg.web, port)]);
  struct affine step = affine_take_stride (&start, verdict->loop);
  return affine_is_constant (&start) && start.constant >= 0
         && affine_is_constant (&step) && step.constant > 0;
}

static void
examine_counter (struct verdict *verdict, dfg_id port, uint32_t assignments,
                 bool is_live_out)
{
  struct declaration declared = variable_declaration (
      verdict->function, verdict->function->dfg.web.ports[port].variable);
  const char *name = declared.name;
  verdict->is_inexpressible |= !(declared.flags & DECLARED_FOR_COUNTING)
                               || !is_compared_in_own_type (verdict, port);
  if (name && is_live_out)
    add_clause (verdict, CLAUSE_LASTPRIVATE, name, NULL);
  /* OpenMP leaves it undefined after a loop that does not run.  */
  if (assignments == 1 && !(name && is_live_out && !surely_runs (verdict)))
    verdict->counter = name ? name : "";
}

void
examine_variables (struct verdict *verdict)
{
  const struct dfg_function *function = verdict->function;
  const struct model *model = &function->model;
  uint32_t *assignments
      = NEW_ARRAY (function->scratch, uint32_t, model->variables.count);
  id_vector assigned = { 0 };
  FOR_EACH_IN (block, loop_blocks (function, verdict->loop))
    FOR_EACH_ID (id, model->blocks[block])
      FOR_EACH_ID (definition, statement_at (model, id)->definitions)
        {
          dfg_id variable = model->definitions.items[definition].variable;
          if (variable < function->dfg.memory.first_variable
              && !assignments[variable]++)
            PUSH (function->scratch, assigned, variable);
        }
  dfg_id *ports = new_id_map (function->scratch, model->variables.count);
  FOR_EACH_ID (port, header_ports (function, verdict->loop))
    ports[function->dfg.web.ports[port].variable] = port;
  const bool *is_live_out = find_live_out (verdict);
  dfg_id counter = find_counter (verdict);
  /* The variable of a range-based for is in one scope with its iterator.  So
     are those that the loop starts with, but they have ports.  */
  unsigned own_scope = verdict->position.scope;
  struct declaration iterator
      = counter == NO_ID
            ? (struct declaration){ .name = "" }
            : variable_declaration (function,
                                    function->dfg.web.ports[counter].variable);
  if (!iterator.name && !function->traits.is_fortran
      && iterator.position.scope)
    verdict->position.scope = iterator.position.scope - 1;

  FOR_EACH_IN (variable, assigned)
    {
      if (ports[variable] == NO_ID
          && !variable_has (model, variable, VARIABLE_VISIBLE))
        continue;
      struct declaration declared = variable_declaration (function, variable);
      if (counter != NO_ID && ports[variable] == counter)
        examine_counter (verdict, counter, assignments[variable],
                         is_live_out[variable]);
      else if (is_declared_inside (verdict, &declared)
               && (declared.name || declared.position.instance)
               && (ports[variable] == NO_ID || declared.position.instance
                   || declared.position.scope > own_scope))
        continue;
      else if (ports[variable] != NO_ID)
        examine_port (verdict, ports[variable], declared,
                      is_live_out[variable]);
      else if (declared.name && is_live_out[variable])
        add_last_value (verdict, declared.name, NO_ID);
      else if (declared.name)
        add_clause (verdict, CLAUSE_PRIVATE, declared.name, NULL);
      verdict->is_inexpressible |= declared.name && ports[variable] != counter
                                   && !(declared.flags & DECLARED_FOR_CLAUSES);
    }
}
