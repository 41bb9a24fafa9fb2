/* The summary of a function: which memory a call of it may read and write,
   which of its pointer arguments may escape, and whether it surely returns.

     void add (int n, double *x, double *y)     reads 8 * n bytes at x;
     {                                          reads and writes as many at y;
       for (int i = 0; i < n; i++)              reads and writes calls;
         y[i] += x[i];                          always returns
       calls++;
     }

   Each reference is traced to where it starts from.  What lies in the
   function's own frame, or is constant, is no concern of the caller's.  A
   global is listed by name.  A pointer that is derived from parameters alone
   counts for each of them.  Any other pointer may lead to all that is shared;
   if it might also come from a parameter, that escapes, which makes its object
   shared.  sections.c then finds how far the reference reaches.

   Calls within the function need no care here: the model has their own
   summaries, if they have any, as references like all others.  The summary is
   taken from the function as it is written, and so holds whatever the compiler
   makes of that.  */

#include "analysis/calls/summaries.h"

#include "analysis/calls/sections.h"
#include "graph/points-to.h"

struct summarizer
{
  const struct dfg_function *function;
  struct summary *summary;
  struct access_tester tester; /* Is started at need.  */
  /* A forest for find_set, of pointers that are derived from one another; and
     by its roots, the parameters among them, and whether one of those is
     missing from the host's list, so that a call cannot name its target.  */
  dfg_id *families;
  uint64_t *parameters;
  bool *has_unlisted;
};

static struct access_tester *
tester_of (struct summarizer *summarizer)
{
  if (!summarizer->tester.function)
    summarizer->tester = access_tester_start (summarizer->function);
  return &summarizer->tester;
}

/* The parameters that VARIABLE may be derived from.  */
static uint64_t
parameters_behind (const struct summarizer *summarizer, dfg_id variable)
{
  return summarizer->parameters[find_set (summarizer->families, variable)];
}

static void
find_families (struct summarizer *summarizer)
{
  const struct dfg_function *function = summarizer->function;
  const struct model *model = &function->model;
  dfg_id *families = summarizer->families
      = new_id_map (function->scratch, model->variables.count);
  for (dfg_id id = 0; id < model->references.count; id++)
    {
      const struct reference *address = &model->references.items[id];
      if (!(address->flags & REFERENCE_ADDRESS) || address->pointer == NO_ID)
        continue;
      dfg_id source
          = find_set (families, used_variable (model, address->pointer));
      dfg_id result = find_set (
          families,
          result_variable (model, statement_at (model, address->statement)));
      if (source != result)
        families[source] = result;
    }
  summarizer->parameters
      = NEW_ARRAY (function->scratch, uint64_t, model->variables.count);
  for (uint32_t i = 0; i < function->traits.parameters.count; i++)
    {
      dfg_id variable = function->traits.parameters.items[i];
      if (variable == NO_ID)
        summarizer->summary->escaping |= UINT64_C (1) << i;
      else if (variable_has (model, variable, VARIABLE_POINTER))
        summarizer->parameters[find_set (families, variable)] |= UINT64_C (1)
                                                                 << i;
    }
  summarizer->has_unlisted
      = NEW_ARRAY (function->scratch, bool, model->variables.count);
  for (dfg_id variable = 0; variable < model->variables.count; variable++)
    if (model->variables.items[variable].object != NO_ID)
      {
        bool is_listed = false;
        FOR_EACH_IN (parameter, function->traits.parameters)
          is_listed |= parameter == variable;
        summarizer->has_unlisted[find_set (families, variable)] |= !is_listed;
      }
}

static void
find_escapes (struct summarizer *summarizer)
{
  const struct dfg_function *function = summarizer->function;
  const struct model *model = &function->model;
  for (dfg_id use = 0; use < model->uses.count; use++)
    {
      dfg_id variable = used_variable (model, use);
      if (variable != NO_ID && variable_has (model, variable, VARIABLE_POINTER)
          && (!use_has (model, use, USE_CONTAINED)
              || (model->references.count
                  && model->objects
                             .items[function->dfg.memory.pointee[variable]]
                             .kind
                         == OBJECT_UNKNOWN)))
        summarizer->summary->escaping
            |= parameters_behind (summarizer, variable);
    }
}

static bool
have_same_base (const struct effect *first, const struct effect *second)
{
  return first->writes == second->writes
         && first->parameter == second->parameter
         && first->object == second->object;
}

/* Leave one effect without bounds for each base and direction.  */
void
widen_summary (struct summary *summary)
{
  uint32_t kept = 0;
  for (uint32_t i = 0; i < summary->count; i++)
    {
      struct effect effect = summary->effects[i];
      uint32_t place = 0;
      while (place < kept
             && !have_same_base (&summary->effects[place], &effect))
        place++;
      if (place < kept && summary->effects[place].alias != effect.alias)
        effect.alias = 0;
      effect.is_bounded = false;
      summary->effects[place] = effect;
      kept += place == kept;
    }
  summary->count = kept;
}

static unsigned
shared_flag (bool writes)
{
  return writes ? SUMMARY_WRITES_SHARED : SUMMARY_READS_SHARED;
}

static bool
absorb (struct summary *summary, const struct effect *added)
{
  for (uint32_t i = 0; i < summary->count; i++)
    {
      struct effect *known = &summary->effects[i];
      if (have_same_base (known, added)
          && (known->alias == added->alias
              || (!known->alias && !known->is_bounded))
          && absorb_effect (known, added))
        return true;
    }
  return false;
}

static void
add_effect (struct summarizer *summarizer, struct effect effect)
{
  struct summary *summary = summarizer->summary;
  if (absorb (summary, &effect))
    return;
  if (FILLS (summarizer->function, summary->count, MAX_SUMMARY_EFFECTS))
    widen_summary (summary);
  if (summary->count < MAX_SUMMARY_EFFECTS)
    summary->effects[summary->count++] = effect;
  else if (!absorb (summary, &effect))
    {
      summary->flags |= shared_flag (effect.writes);
      if (effect.parameter != NO_ID)
        summary->escaping |= UINT64_C (1) << effect.parameter;
    }
}

/* Where shared memory is written anyway, bounds help no loop pass.  Most
   functions are like that, and are spared the symbolic analysis.  */
static void
add_bounded_effect (struct summarizer *summarizer, dfg_id reference,
                    struct effect effect)
{
  const struct summary *summary = summarizer->summary;
  if (summary->flags & shared_flag (effect.writes)
      && (effect.parameter == NO_ID
          || summary->escaping >> effect.parameter & 1))
    return;
  if (!(summary->flags & SUMMARY_WRITES_SHARED))
    bound_effect (tester_of (summarizer), &effect,
                  find_section (tester_of (summarizer), reference));
  add_effect (summarizer, effect);
}

/* A global that has several names is of the kind OBJECT_UNKNOWN too.  */
static enum object_kind
kind_of_target (const struct dfg_function *function, dfg_id reference)
{
  return function->model.objects
      .items[location_of (&function->dfg.memory, reference)->object]
      .kind;
}

static void
add_reference (struct summarizer *summarizer, dfg_id id, bool writes)
{
  const struct model *model = &summarizer->function->model;
  const struct reference *reference = &model->references.items[id];
  dfg_id object = location_of (&summarizer->function->dfg.memory, id)->object;
  struct effect effect = { writes, .parameter = NO_ID, .object = NO_ID,
                           .alias = reference->alias };
  enum object_kind kind = kind_of_target (summarizer->function, id);
  if (kind == OBJECT_GLOBAL || (kind == OBJECT_CONSTANT && writes))
    {
      effect.object = object;
      add_bounded_effect (summarizer, id, effect);
    }
  else if (kind == OBJECT_ARGUMENT || kind == OBJECT_RESTRICTED
           || kind == OBJECT_DUMMY)
    {
      dfg_assert (reference->pointer != NO_ID);
      dfg_id pointer = used_variable (model, reference->pointer);
      uint64_t bases = parameters_behind (summarizer, pointer);
      if (summarizer->has_unlisted[find_set (summarizer->families, pointer)])
        summarizer->summary->flags |= shared_flag (writes);
      else
        dfg_assert (bases != 0);
      for (; bases; bases &= bases - 1)
        {
          effect.parameter = (dfg_id)__builtin_ctzll (bases);
          add_bounded_effect (summarizer, id, effect);
        }
    }
}

/* Note what reference ID does to errno, or to memory that has no name.  */
static void
add_shared_reference (struct summarizer *summarizer, dfg_id id)
{
  struct summary *summary = summarizer->summary;
  unsigned flags = summarizer->function->model.references.items[id].flags;
  if (flags & (REFERENCE_ADDRESS | REFERENCE_OBSERVES))
    return;
  if (flags & REFERENCE_ERRNO)
    {
      summary->flags |= SUMMARY_SETS_ERRNO;
      summary->errno_values &= flags;
    }
  else if (kind_of_target (summarizer->function, id) == OBJECT_UNKNOWN)
    summary->flags |= (flags & REFERENCE_READS ? SUMMARY_READS_SHARED : 0)
                      | (flags & REFERENCE_WRITES ? SUMMARY_WRITES_SHARED : 0);
}

static void
add_statement (struct summarizer *summarizer, dfg_id id)
{
  const struct model *model = &summarizer->function->model;
  unsigned flags = statement_at (model, id)->flags;
  summarizer->summary->flags
      |= (flags & STATEMENT_SIGNALS ? SUMMARY_SIGNALS : 0)
         | (flags & STATEMENT_LOOPS ? SUMMARY_LOOPS : 0)
         | (flags & STATEMENT_THROWS ? SUMMARY_MAY_THROW : 0)
         | (has_side_effect (model, id) && !(flags & STATEMENT_RETURNS)
                ? SUMMARY_MAY_NOT_RETURN
                : 0);
}

static bool
surely_returns (struct summarizer *summarizer)
{
  const struct dfg_function *function = summarizer->function;
  for (dfg_id edge = 0; edge < function->cfg.edges.count; edge++)
    {
      if (function->cfg.edges.items[edge].kind != CFG_NORMAL)
        return false;
      if (!is_back_edge (&function->regions, edge))
        continue;
      dfg_id loop = loop_closed_by (function, edge);
      if (loop == NO_ID || !trip_of (tester_of (summarizer), loop)->finite)
        return false;
    }
  return true;
}

void
summarize_function (const struct dfg_function *function)
{
  const struct model *model = &function->model;
  struct summary *summary = function->traits.summary;
  dfg_assert (function->have == HAVE_DFG && !model->lenient
              && function->traits.parameters.count <= MAX_SUMMARY_PARAMETERS);
  struct summarizer summarizer = { .function = function, .summary = summary };
  summary->flags = has_cycles (function) ? SUMMARY_LOOPS : 0;
  summary->errno_values = REFERENCE_ERRNO_VALUES;
  summary->escaping = summary->count = 0;

  find_families (&summarizer);
  find_escapes (&summarizer);
  for (dfg_id id = 0; id < model->statements.count; id++)
    add_statement (&summarizer, id);
  if (!(summary->flags & SUMMARY_MAY_NOT_RETURN)
      && !surely_returns (&summarizer))
    summary->flags |= SUMMARY_MAY_NOT_RETURN;
  for (dfg_id id = 0; id < model->references.count; id++)
    add_shared_reference (&summarizer, id);
  for (dfg_id id = 0; id < model->references.count; id++)
    {
      unsigned flags = model->references.items[id].flags;
      if (flags & REFERENCE_READS)
        add_reference (&summarizer, id, false);
      if (flags & REFERENCE_WRITES)
        add_reference (&summarizer, id, true);
    }
}

bool
summaries_are_equal (const struct summary *first, const struct summary *second)
{
  bool equal = first->flags == second->flags
               && first->errno_values == second->errno_values
               && first->escaping == second->escaping
               && first->count == second->count;
  for (uint32_t i = 0; equal && i < first->count; i++)
    {
      const struct effect *one = &first->effects[i];
      const struct effect *other = &second->effects[i];
      equal = have_same_base (one, other) && one->alias == other->alias
              && one->is_bounded == other->is_bounded
              && (!one->is_bounded
                  || (bounds_are_equal (&one->start, &other->start)
                      && bounds_are_equal (&one->length, &other->length)));
    }
  return equal;
}
