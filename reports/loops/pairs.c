/* Whether two accesses meet in different iterations of a loop.

   The test for one level settles most pairs.  The rest go to the inequalities
   of nests, which know triangular bounds and flat indices.  Either may answer
   with conditions, of which those are dropped that hold wherever the accesses
   run at all.

   A dependence is proved by finding two iterations that meet.  The bounds may
   be chosen freely for that, as n = 2 is for a[i] = a[i - 1], but nothing
   else: a[i] = a[i + k] depends on what k is.  */

#include "analysis/dependence/explanations.h"
#include "analysis/nests/work-arrays.h"
#include "reports/loops/verdict.h"
#include "graph/points-to.h"

#include <string.h>

enum
{
  ACROSS = IS_LESS | IS_GREATER
};

/* No array has so many elements.  */
static const int64_t max_plausible_size = INT64_C (1) << 40;

/* Fortran keeps each subscript within its bounds, so the stride of a dimension
   is all that a condition could ask of it.  */
bool
is_known (const struct verdict *verdict,
          const struct nest_access *const pair[2], const struct affine *form)
{
  for (uint32_t i = 0; i < form->count; i++)
    if (has_trusted_stride (verdict->tester, form->terms[i].symbol))
      return true;
  return form->constant >= max_plausible_size
         || holds_where_running (verdict->nest, pair[0], pair[1], form);
}

static void
drop_known_conditions (const struct verdict *verdict, struct finding *finding)
{
  struct conditions *conditions = &finding->conflict.conditions;
  uint32_t kept = 0;
  for (uint32_t i = 0; i < conditions->count; i++)
    {
      struct affine form = conditions->items[i].form;
      if (conditions->items[i].kind == CONDITION_NONZERO)
        affine_add_term (&form, (struct term){ -1, NO_ID, NO_ID });
      if (conditions->items[i].kind == CONDITION_APART
          || !is_known (verdict, finding->pair, &form))
        conditions->items[kept++] = conditions->items[i];
    }
  conditions->count = kept;
  if (!kept)
    finding->answer = INDEPENDENT;
}

/* The conditions that MEETING rests on, and that are not known to hold.  */
static struct conditions
find_open_conditions (const struct verdict *verdict,
                      const struct meeting *meeting)
{
  struct conditions open = { 0 };

  for (uint32_t i = 0; i < meeting->assumptions.forms.count; i++)
    {
      const struct affine *form = &meeting->assumptions.forms.items[i];
      if (!is_known (verdict, meeting->pair, form))
        add_condition (&open, CONDITION_NOT_NEGATIVE, form);
    }
  /* A multiple of an unsigned word may wrap.  */
  for (uint32_t i = 0; i < meeting->gaps.count; i++)
    for (uint32_t j = 0; j < meeting->gaps.items[i].count; j++)
      {
        const struct term *term = &meeting->gaps.items[i].terms[j];
        const struct variable *type
            = symbol_type (verdict->tester->symbolic, term->symbol);
        open.hopeless
            |= type && type->flags & VARIABLE_WRAPS
               && is_word_term (verdict->tester->symbolic, term)
               && term->factor != meeting->pair[0]->access.path.size
               && term->factor != -meeting->pair[0]->access.path.size;
      }
  return open;
}

/* Whether ACCESS runs in all the iterations that its loops' bounds allow, for
   some data.  */
static bool
runs_as_posed (const struct verdict *verdict, const struct nest_access *access)
{
  const struct nest *nest = verdict->nest;
  for (dfg_id loop = item_at (nest, access->item)->parent; loop != NO_ID;
       loop = item_at (nest, loop)->parent)
    {
      struct affine stride
          = stride_in_item (nest, access->access.address, loop);
      if (!item_at (nest, loop)->distance.valid
          && (loop == 0 ? !trip_of (verdict->tester, verdict->loop)->finite
                              || !affine_is_constant (&stride)
                        : !affine_is_constant (&stride) || stride.constant))
        return false;
    }
  return access->access.address.valid
         && statement_at (
                &verdict->function->model,
                access_statement (verdict->function, &access->access))
                    ->kind
                != STATEMENT_OPAQUE
         && can_always_run (verdict,
                            access_block (verdict->function, &access->access));
}

/* Whether the second access of MEETING surely meets the first, SIGN times some
   iterations later.  */
static bool
surely_meets (const struct meeting *meeting, int sign)
{
  struct system system;
  struct inequality later = { .constant = -1 };
  later.factors[0] = -sign;
  later.factors[MAX_NEST_DEPTH] = sign;
  copy_system (&system, &meeting->system);
  add_inequality (&system, later);
  return is_surely_solvable (&system);
}

static bool
is_flow (const struct verdict *verdict,
         const struct nest_access *const pair[2])
{
  return dependence_between (verdict->function, &pair[0]->access,
                             &pair[1]->access)
         == DEPENDENCE_FLOW;
}

/* Whether each iteration writes what READ reads, before it does.  */
static bool
reads_own_value (const struct verdict *verdict, const struct nest_access *read)
{
  const struct nest_access *accesses = verdict->nest->accesses.items;
  id_vector writes = { 0 };
  for (dfg_id id = 0; id < verdict->nest->accesses.count; id++)
    if (accesses[id].writes && accesses[id].base.symbol == read->base.symbol)
      PUSH (verdict->function->scratch, writes, id);
  return is_filled_first (verdict->nest, (dfg_id)(read - accesses), writes);
}

/* Of the DIRECTIONS of MEETING, prove one, and a flow if there is any.  */
static void
try_to_prove (const struct verdict *verdict, const struct meeting *meeting,
              directions_vector directions, struct finding *finding)
{
  if (meeting->is_doubtful || meeting->has_offset
      || !runs_as_posed (verdict, meeting->pair[0])
      || !runs_as_posed (verdict, meeting->pair[1]))
    return;
  for (const struct directions *each = directions.items;
       each < directions.items + directions.count; each++)
    {
      int sign = leading_sign (each);
      const struct nest_access *const pair[]
          = { meeting->pair[sign < 0], meeting->pair[sign >= 0] };
      if (!sign || (finding->is_proved && !is_flow (verdict, pair))
          || !surely_meets (meeting, sign)
          || (is_flow (verdict, pair) && reads_own_value (verdict, pair[1])))
        continue;
      struct relation relation = finding->conflict.relation;
      if (!relation.has_distance && each->is_exact[0])
        relation = (struct relation){ ACROSS, true, each->distances[0] };
      *finding = (struct finding){
        { pair[0], pair[1] }, DEPENDENT, true, { .relation = relation }
      };
    }
}

/* ACCESS with its address, whether or not that is affine.  */
static const struct access *
whole_access (const struct verdict *verdict, const struct nest_access *access)
{
  return &verdict->accesses.items[access - verdict->nest->accesses.items];
}

static void
ask_inequalities (const struct verdict *verdict, struct finding *finding)
{
  const struct access *const whole[]
      = { whole_access (verdict, finding->pair[0]),
          whole_access (verdict, finding->pair[1]) };
  for (int side = 0; side < 2; side++)
    if (!whole[side]->address.valid || is_section (whole[side])
        || whole[side]->path.size <= 0)
      return;
  struct meeting meeting;
  pose_known_meeting (&meeting, verdict->nest, finding->pair, whole);
  directions_vector directions
      = find_directions (&meeting.system, 1, verdict->function->scratch);
  for (uint32_t i = 0; i < directions.count; i++)
    if (leading_sign (&directions.items[i]))
      {
        try_to_prove (verdict, &meeting, directions, finding);
        return;
      }
  struct conditions open = find_open_conditions (verdict, &meeting);
  if (open.hopeless
      || (open.count && finding->answer == INDEPENDENT_PROVIDED
          && finding->conflict.conditions.items[0].kind != CONDITION_APART))
    return;
  finding->answer = open.count ? INDEPENDENT_PROVIDED : INDEPENDENT;
  finding->conflict.provided = (struct relation){ 0 };
  finding->conflict.conditions = open;
}

/* The load that gives ACCESS its base, if that is the pointer of a vector.  */
static const struct statement *
load_of_elements (const struct verdict *verdict,
                  const struct nest_access *access)
{
  const struct values *values = verdict->tester->symbolic->values;
  const struct model *model = &verdict->function->model;
  dfg_id base = access->base.symbol;
  if (base >= values->table.count
      || value_arithmetic (values, base) != ARITHMETIC_LOAD)
    return NULL;
  const struct statement *load
      = statement_at (model, value_at (values, base)->id);
  return model->references.items[load->references.first].flags
                 & REFERENCE_HOLDS_ELEMENTS
             ? load
             : NULL;
}

/* Whether the vector that LOAD reads from may change between that and the end
   of the loop, as by a swap.  */
static bool
may_change_after (const struct verdict *verdict, const struct statement *load)
{
  const struct dfg_function *function = verdict->function;
  const struct memory *memory = &function->dfg.memory;
  dfg_id loop = verdict->loop;
  while (loop_at (function, loop)->outer != NO_ID
         && !loop_contains (function, loop_at (function, loop)->outer,
                            load->block))
    loop = loop_at (function, loop)->outer;
  uint32_t header
      = block_rank (&function->regions, loop_at (function, loop)->header);
  FOR_EACH_IN (id, memory->writers)
    {
      const struct statement *writer = statement_at (&function->model, id);
      uint32_t rank = block_rank (&function->regions, writer->block);
      if (!loop_contains (function, loop, writer->block)
          && (rank >= header
              || rank < block_rank (&function->regions, load->block)
              || (writer->block == load->block && writer < load)))
        continue;
      FOR_EACH_ID (reference, writer->references)
        if (function->model.references.items[reference].flags
                & REFERENCE_WRITES
            && locations_may_overlap (
                memory, location_of (memory, reference),
                location_of (memory, load->references.first)))
          return true;
    }
  return false;
}

/* Whether ACCESS lies in what an allocator has returned since the base of
   OTHER came about.  */
static bool
is_fresh (const struct verdict *verdict, const struct nest_access *access,
          const struct nest_access *other)
{
  const struct symbolic *symbolic = verdict->tester->symbolic;
  const struct model *model = &verdict->function->model;
  if (access->base.symbol >= symbolic->values->table.count
      || !other->base.factor)
    return false;
  const struct value *base = value_at (symbolic->values, access->base.symbol);
  const struct reference *address
      = base->kind == VALUE_LEAF && base->id < model->definitions.count
            ? address_taken (model, defining_statement (model, base->id))
            : NULL;
  return address && address->pointer == NO_ID
         && model->objects.items[address->object].kind == OBJECT_ALLOCATED
         && born_before (verdict->function, base->birth, verdict->loop)
         && (symbol_birth (symbolic, other->base.symbol) < base->birth
             || load_of_elements (verdict, other));
}

/* Whether PAIR lies in the elements of two vectors that are not the same, or
   in those of one and in a variable.  */
static bool
are_owned_apart (const struct verdict *verdict,
                 const struct nest_access *const pair[2])
{
  const struct memory *memory = &verdict->function->dfg.memory;
  const struct statement *loads[] = { load_of_elements (verdict, pair[0]),
                                      load_of_elements (verdict, pair[1]) };
  if (!loads[0] || !loads[1])
    return (loads[0] || loads[1])
           && verdict->function->model.references
                      .items[pair[loads[0] != NULL]->access.reference]
                      .pointer
                  == NO_ID
           && location_of (memory, pair[loads[0] != NULL]->access.reference)
                      ->object
                  > ARGUMENT_OBJECT;
  struct access owners[2];
  for (int side = 0; side < 2; side++)
    {
      owners[side] = describe_access (
          verdict->tester, loads[side]->references.first, verdict->loop);
      if (may_change_after (verdict, loads[side]))
        return false;
    }
  return !(find_conflict (verdict->tester, &owners[0], &owners[1])
               .relation.orderings
           & ACROSS);
}

struct finding
compare_iterations (const struct verdict *verdict, dfg_id first, dfg_id second)
{
  const struct nest_access *accesses = verdict->nest->accesses.items;
  struct finding finding
      = { { &accesses[first], &accesses[second] }, .answer = INDEPENDENT };
  if (!accesses[first].writes && !accesses[second].writes)
    return finding;
  finding.conflict
      = find_conflict (verdict->tester, &verdict->accesses.items[first],
                       &verdict->accesses.items[second]);
  finding.answer = dependence_in (&finding.conflict, ACROSS);
  if (finding.answer == INDEPENDENT_PROVIDED)
    drop_known_conditions (verdict, &finding);
  if (finding.answer == INDEPENDENT)
    return finding;
  if (accesses[first].base.symbol != accesses[second].base.symbol)
    finding.answer
        = are_owned_apart (verdict, finding.pair)
                  || is_fresh (verdict, finding.pair[0], finding.pair[1])
                  || is_fresh (verdict, finding.pair[1], finding.pair[0])
              ? INDEPENDENT
              : finding.answer;
  else if (accesses[first].base.factor
           && born_before (verdict->function,
                           symbol_birth (verdict->tester->symbolic,
                                         accesses[first].base.symbol),
                           verdict->loop))
    ask_inequalities (verdict, &finding);

  /* A flow is what matters most, if there may be one.  */
  const struct nest_access *const swapped[]
      = { finding.pair[1], finding.pair[0] };
  unsigned orderings = finding.conflict.relation.orderings;
  if (!finding.is_proved && orderings & IS_GREATER
      && (!(orderings & IS_LESS) || is_flow (verdict, swapped)))
    memcpy ((void *)finding.pair, (const void *)swapped, sizeof swapped);
  return finding;
}

/* The array or pointer that ACCESS starts from, or an empty text.  */
static const char *
name_base (const struct verdict *verdict, const struct nest_access *access)
{
  const struct symbolic *symbolic = verdict->tester->symbolic;
  const char *name = access->base.symbol < symbolic->values->table.count
                             && !verdict->function->traits.is_fortran
                         ? name_symbol (symbolic, access->base.symbol)
                         : "?";
  return strchr (name, '?') ? text_of (verdict->function, PRINT_BASE,
                                       access->access.reference)
                            : name;
}

static bool
add_overlap (struct verdict *verdict, const struct nest_access *const pair[2])
{
  const char *names[] = { name_base (verdict, pair[!pair[0]->writes]),
                          name_base (verdict, pair[pair[0]->writes]) };
  if (!*names[0] || !*names[1] || strcmp (names[0], names[1]) == 0)
    return false;
  text_vector *list = load_of_elements (verdict, pair[0])
                              && load_of_elements (verdict, pair[1])
                          ? &verdict->vectors
                          : &verdict->pointers;
  add_text (verdict, list, names[0]);
  add_text (verdict, list, names[1]);
  return true;
}

/* If the accesses of PAIR lie alike from something that each iteration loads,
   as in a[index[i]] or rows[i][j], return that; else NO_ID.  */
static dfg_id
find_indirection (const struct verdict *verdict,
                  const struct nest_access *const pair[2])
{
  const struct symbolic *symbolic = verdict->tester->symbolic;
  const struct affine *addresses[2];
  for (int side = 0; side < 2; side++)
    addresses[side] = &whole_access (verdict, pair[side])->address;
  struct affine gap = affine_difference (addresses[0], addresses[1]);
  dfg_id found = NO_ID;
  for (uint32_t i = 0; gap.valid && i < addresses[0]->count; i++)
    {
      dfg_id symbol = addresses[0]->terms[i].symbol;
      if (born_before (verdict->function, symbol_birth (symbolic, symbol),
                       verdict->loop))
        continue;
      if (found != NO_ID || symbol >= symbolic->values->table.count)
        return NO_ID;
      found = symbol;
    }
  if (found == NO_ID)
    return NO_ID;
  if (is_address_symbol (symbolic, found))
    return pair[0]->base.symbol == pair[1]->base.symbol ? found : NO_ID;
  for (uint32_t i = 0; i < addresses[0]->count; i++)
    if (loop_encloses (verdict->function, verdict->loop,
                       addresses[0]->terms[i].loop))
      return NO_ID;
  return affine_is_constant (&gap) && !gap.constant ? found : NO_ID;
}

void
add_finding (struct verdict *verdict, const struct finding *finding)
{
  const struct nest_access *const *pair = finding->pair;
  struct conflict conflict = finding->conflict;
  if (finding->answer == INDEPENDENT
      || (conflict.doubt == DOUBT_BASES && add_overlap (verdict, pair)))
    return;
  bool is_under_condition
      = !finding->is_proved && conflict.doubt == DOUBT_NONE;
  if (!finding->is_proved)
    conflict.doubt = DOUBT_SUBSCRIPTS;
  dfg_id indirection
      = finding->is_proved ? NO_ID : find_indirection (verdict, pair);
  if (indirection != NO_ID)
    {
      const struct symbolic *symbolic = verdict->tester->symbolic;
      const char *name = name_symbol (symbolic, indirection);
      if (strchr (name, '?'))
        name = arena_format (
            verdict->function->scratch, "%s of line %d",
            is_address_symbol (symbolic, indirection) ? "the pointer"
                                                      : "index",
            line_of (verdict->function,
                     access_statement (verdict->function, &pair[0]->access)));
      add_text (
          verdict, &verdict->conditions,
          arena_format (verdict->function->scratch,
                        is_address_symbol (symbolic, indirection)
                            ? "%s leads to other memory in each iteration"
                            : "no two iterations have the same %s",
                        name));
      return;
    }
  if (finding->answer == INDEPENDENT_PROVIDED
      && conflict.conditions.items[0].kind != CONDITION_APART)
    {
      for (uint32_t i = 0; i < conflict.conditions.count; i++)
        add_text (
            verdict, &verdict->conditions,
            spell_conditions (
                verdict->tester->symbolic,
                &(struct conditions){
                    .count = 1, .items = { conflict.conditions.items[i] } }));
      return;
    }
  if (is_under_condition)
    conflict.doubt = DOUBT_NONE;
  const char *text = describe_conflict (verdict->tester, &pair[0]->access,
                                        &pair[1]->access, &conflict, ACROSS);
  if (finding->is_proved)
    add_proof (verdict,
               is_flow (verdict, pair) ? PROOF_OF_FLOW : PROOF_BY_NAME, text);
  else
    add_doubt (
        verdict,
        is_under_condition
            ? "possible %s; it depends on the conditions around those lines"
            : "%s",
        text);
}
