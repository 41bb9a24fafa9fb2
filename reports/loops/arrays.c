/* The memory that a loop touches, array by array.

   Where the accesses to one array meet in different iterations, a copy for
   each thread may still part them:

     count[bin[i]] += 1;        a reduction: they only ever accumulate
     w[j] = ...; ... = w[j];    private: each iteration fills what it reads

   A clause gives the copy to the array's name.  So it serves only if the loop
   reaches the array by that name, and by no pointer that was made before.  */

#include "analysis/loops/recurrences.h"
#include "analysis/nests/work-arrays.h"
#include "reports/loops/verdict.h"
#include "graph/points-to.h"

#include <string.h>

/* Only a few are shown.  */
DEFINE_LIMIT (MAX_FINDINGS_KEPT, 200,
              "dependences of one array that are weighed");

/* The copies lie on the stacks of the threads.  */
static const int64_t max_copied_bits = INT64_C (8) << 20;

/* The accesses that lie in one object, or else start from one pointer.  */
struct array
{
  dfg_id object, base; /* One of them is NO_ID.  */
  id_vector accesses;
  VECTOR (struct finding) findings; /* Among those.  */
  id_vector meeting;                /* The accesses that have any.  */
};

static const struct nest_access *
access_at (const struct verdict *verdict, dfg_id id)
{
  return &verdict->nest->accesses.items[id];
}

static dfg_id
statement_of (const struct verdict *verdict, dfg_id id)
{
  return access_statement (verdict->function,
                           &access_at (verdict, id)->access);
}

/* Follow the address of access ID back through the loop.  Return the variable
   that brings it in; or NO_ID if the loop names an object, and set *NAMER to
   the statement that does.  */
static dfg_id
find_origin (const struct verdict *verdict, dfg_id id, dfg_id *namer)
{
  const struct dfg_function *function = verdict->function;
  const struct model *model = &function->model;
  const struct reference *reference
      = &model->references.items[access_at (verdict, id)->access.reference];
  while (reference->pointer != NO_ID)
    {
      dfg_id source
          = verdict->tester->symbolic->values
                ->ssa_names[function->dfg.web.use_source[reference->pointer]];
      const struct statement *statement
          = source_port (&function->dfg.web, source) == NO_ID
                ? defining_statement (model, source)
                : NULL;
      *namer = reference->statement;
      if (!statement
          || !loop_contains (function, verdict->loop, statement->block)
          || !address_taken (model, statement))
        return used_variable (model, reference->pointer);
      reference = address_taken (model, statement);
    }
  *namer = reference->statement;
  return NO_ID;
}

/* The declaration by whose name the loop reaches all of ARRAY; or one without
   a name.  Set *IS_POINTER if that is of a pointer to it.  */
static struct declaration
find_declaration (const struct verdict *verdict, const struct array *array,
                  bool *is_pointer)
{
  const struct dfg_function *function = verdict->function;
  enum object_kind kind
      = array->object == NO_ID
            ? OBJECT_UNKNOWN
            : function->model.objects.items[array->object].kind;
  dfg_id namer,
      origin = find_origin (verdict, array->accesses.items[0], &namer);
  FOR_EACH_IN (id, array->accesses)
    if (find_origin (verdict, id, &namer) != origin
        || (kind == OBJECT_GLOBAL && origin == NO_ID
            && position_of (function, namer).instance)
        || access_flags (function, &access_at (verdict, id)->access)
               & REFERENCE_IN_CALLEE)
      return (struct declaration){ 0 };
  *is_pointer = origin != NO_ID
                && !(kind == OBJECT_DUMMY
                     && function->model.variables.items[origin].object
                            == array->object);
  if (*is_pointer)
    return variable_declaration (function, origin);
  if (array->object == NO_ID)
    return (struct declaration){ 0 };
  struct declaration declared = object_declaration (function, array->object);
  /* Before its definition, an array may have no size.  */
  if (declared.position.file && verdict->position.file
      && strcmp (declared.position.file, verdict->position.file) == 0
      && declared.position.line > verdict->position.line
      && kind == OBJECT_GLOBAL && !function->traits.is_fortran)
    declared.flags &= ~DECLARED_FOR_CLAUSES;
  return declared;
}

/* Whether all that the accesses of ARRAY meet in is to accumulate; if so,
   return how.  */
static enum accumulation
find_reduction (const struct verdict *verdict, const struct array *array)
{
  enum accumulation operation = ACCUMULATE_NONE;
  uint32_t paired = 0;
  FOR_EACH_IN (store, array->meeting)
    FOR_EACH_IN (load, array->meeting)
      {
        if (!access_at (verdict, store)->writes
            || access_at (verdict, load)->writes
            || !affine_equal (&verdict->accesses.items[load].address,
                              &verdict->accesses.items[store].address))
          continue;
        enum accumulation own = memory_reduction (
            verdict->tester->symbolic, verdict->loop,
            statement_of (verdict, load), statement_of (verdict, store));
        if (own == ACCUMULATE_NONE)
          continue;
        if (operation != ACCUMULATE_NONE && own != operation)
          return ACCUMULATE_NONE;
        /* Whatever is stored in between would be lost.  */
        FOR_EACH_IN (other, array->meeting)
          if (access_at (verdict, other)->writes
              && statement_of (verdict, other) > statement_of (verdict, load)
              && statement_of (verdict, other) < statement_of (verdict, store))
            return ACCUMULATE_NONE;
        operation = own;
        paired += 2;
        break;
      }
  return paired == array->meeting.count ? operation : ACCUMULATE_NONE;
}

/* Whether the pointer that access ID starts from is followed whenever the loop
   is reached, and so is not null.  */
static bool
is_surely_followed (const struct verdict *verdict, dfg_id id)
{
  const struct dfg_function *function = verdict->function;
  const struct model *model = &function->model;
  const struct nest_access *access = access_at (verdict, id);
  if (surely_runs (verdict)
      && runs_each_iteration (function, verdict->loop,
                              access_block (function, &access->access)))
    return true;
  dfg_id header = loop_at (function, verdict->loop)->header;
  for (const struct reference *other = model->references.items;
       other < model->references.items + model->references.count; other++)
    {
      const struct statement *statement
          = statement_at (model, other->statement);
      if (other->pointer != NO_ID && statement->kind != STATEMENT_OPAQUE
          && other->flags & (REFERENCE_READS | REFERENCE_WRITES)
          && verdict->tester->symbolic->values->of_use[other->pointer]
                 == access->base.symbol
          && block_dominates (function, statement->block, header))
        return true;
    }
  return false;
}

/* The section of the pointer DECLARED that has all of ARRAY, or null.  OpenMP
   takes none that may be empty.  */
static const char *
spell_section (struct verdict *verdict, const struct array *array,
               const struct declaration *declared)
{
  const struct nest_access *first
      = access_at (verdict, array->accesses.items[0]);
  struct affine offset = offset_of (first);
  struct assumptions assumptions = { 0 };
  struct form_range range
      = range_in_nest (verdict->nest, first->item, &offset, &assumptions);
  struct affine base = affine_constant (0);
  affine_add_term (&base, first->base);
  const char *pointer
      = first->base.factor ? spell_before_loop (verdict, &base, 1) : NULL;
  FOR_EACH_IN (id, array->accesses)
    if (!affine_equal (&access_at (verdict, id)->access.address,
                       &first->access.address)
        || item_at (verdict->nest, access_at (verdict, id)->item)->parent
               != item_at (verdict->nest, first->item)->parent)
      return NULL;
  struct affine length = affine_difference (&range.high, &range.low);
  affine_add_term (&length,
                   (struct term){ first->access.path.size, NO_ID, NO_ID });
  const char *ends[]
      = { spell_before_loop (verdict, &range.low, declared->pointee_size),
          spell_before_loop (verdict, &length, declared->pointee_size) };
  struct affine beyond_one = length;
  affine_add_term (&beyond_one, (struct term){ -1, NO_ID, NO_ID });
  if (declared->flags & DECLARED_REFERENCE)
    return ends[0] && ends[1] && strcmp (ends[0], "0") == 0
                   && strcmp (ends[1], "1") == 0
                   && first->access.path.size == declared->pointee_size
                   && declared->flags & DECLARED_NUMERIC
               ? pointer
               : NULL;
  verdict->is_inexpressible
      |= !holds_where_running (verdict->nest, NULL, NULL, &beyond_one)
         || !is_surely_followed (verdict, array->accesses.items[0]);
  return pointer && ends[0] && ends[1] && !assumptions.forms.count
                 && first->access.path.size == declared->pointee_size
                 && !verdict->function->traits.is_fortran
             ? arena_format (verdict->function->scratch, "%s[%s:%s]", pointer,
                             ends[0], ends[1])
             : NULL;
}

static bool
is_too_large (const struct verdict *verdict, const struct array *array)
{
  return array->object != NO_ID
         && verdict->function->model.objects.items[array->object].size
                > max_copied_bits;
}

static void
add_reduction (struct verdict *verdict, const struct array *array,
               enum accumulation operation)
{
  const struct dfg_function *function = verdict->function;
  const struct access *first
      = &verdict->accesses.items[array->meeting.items[0]];
  dfg_id loaded = assigned_variable (
      &function->model, statement_of (verdict, array->meeting.items[0]));
  const char *spelled = spell_operator (
      verdict, operation,
      loaded == NO_ID ? 0 : function->model.variables.items[loaded].precision);
  bool is_pointer = false, is_one_element = true;
  struct declaration declared = find_declaration (verdict, array, &is_pointer);
  FOR_EACH_IN (id, array->meeting)
    is_one_element
        &= affine_equal (&verdict->accesses.items[id].address, &first->address)
           && form_is_invariant (verdict->tester->symbolic, &first->address,
                                 verdict->loop);
  const char *name
      = !declared.name || array->meeting.count < array->accesses.count ? NULL
        : is_pointer ? spell_section (verdict, array, &declared)
        : declared.flags & DECLARED_NUMERIC
                && declared.flags & DECLARED_FOR_CLAUSES
                && first->path.size == declared.element_size
                && !(is_one_element && is_too_large (verdict, array))
            ? declared.name
            : NULL;
  const char *element = text_of (function, PRINT_ACCESS, first->reference);
  bool is_in_callee = false;
  FOR_EACH_IN (id, array->meeting)
    is_in_callee
        |= position_of (function, statement_of (verdict, id)).instance != 0;
  verdict->is_inexpressible |= !name || is_too_large (verdict, array);
  if (!name && (!is_one_element || is_in_callee))
    {
      add_text (verdict, &verdict->sums,
                arena_format (
                    function->scratch, "%s (line %d)", element,
                    line_of (function, access_statement (function, first))));
      return;
    }
  uint32_t count = verdict->clauses.count;
  add_clause (verdict, CLAUSE_REDUCTION,
              !name || (is_one_element && is_pointer) ? element : name,
              spelled);
  if (verdict->clauses.count > count)
    verdict->clauses.items[count].section = name;
}

/* Whether what the loop leaves in ARRAY may be read.  */
static bool
is_live_out (const struct verdict *verdict, const struct array *array)
{
  const struct dfg_function *function = verdict->function;
  const struct regions *regions = &function->regions;
  const struct object *object = &function->model.objects.items[array->object];
  if (object->kind != OBJECT_LOCAL || object->escapes)
    return true;
  uint32_t header
      = block_rank (regions, loop_at (function, verdict->loop)->header);
  for (dfg_id id = 0; id < function->model.references.count; id++)
    {
      const struct reference *reference
          = &function->model.references.items[id];
      dfg_id block
          = statement_at (&function->model, reference->statement)->block;
      if (reference->flags & REFERENCE_READS
          && location_of (&function->dfg.memory, id)->object == array->object
          && !loop_contains (function, verdict->loop, block)
          && block_rank (regions, block) >= regions->cycle_start[header])
        return true;
    }
  return false;
}

static bool
is_ever_written (const struct verdict *verdict, dfg_id read, id_vector writes)
{
  FOR_EACH_IN (write, writes)
    if (find_conflict (verdict->tester, &verdict->accesses.items[write],
                       &verdict->accesses.items[read])
            .relation.orderings)
      return true;
  return false;
}

/* Return false unless ARRAY is a work array.  */
static bool
add_private (struct verdict *verdict, const struct array *array)
{
  const struct dfg_function *function = verdict->function;
  id_vector writes = { 0 };
  bool is_alike = true, reads_old = false, is_read = false;
  FOR_EACH_IN (id, array->accesses)
    if (access_at (verdict, id)->writes)
      {
        PUSH (function->scratch, writes, id);
        is_alike &= writes_alike (verdict->nest, id);
      }
  FOR_EACH_IN (id, array->accesses)
    if (access_flags (function, &access_at (verdict, id)->access)
        & REFERENCE_READS)
      {
        bool is_own = is_filled_first (verdict->nest, id, writes);
        if (!is_own && is_ever_written (verdict, id, writes))
          return false;
        reads_old |= !is_own;
        is_read |= is_own;
      }

  dfg_assert (writes.count);
  bool is_pointer = false;
  struct declaration declared = find_declaration (verdict, array, &is_pointer);
  const struct nest_access *first = access_at (verdict, writes.items[0]);
  bool can_copy
      = declared.name && !is_pointer && declared.flags & DECLARED_FOR_CLAUSES;
  bool is_live = !can_copy || is_live_out (verdict, array);
  if (!can_copy || (is_live && !is_alike))
    {
      if (is_read)
        add_doubt (
            verdict,
            "each iteration fills %s before it reads it; a copy for each "
            "thread would settle it, unless its values are used later",
            text_of (function, PRINT_BASE, first->access.reference));
      return is_read;
    }
  bool is_whole = surely_runs (verdict)
                  && first->access.path.size * 8
                         == function->model.objects.items[array->object].size;
  if (reads_old || (is_live && !is_whole))
    add_clause (verdict, CLAUSE_FIRSTPRIVATE, declared.name, NULL);
  if (is_live || !reads_old)
    add_clause (verdict, is_live ? CLAUSE_LASTPRIVATE : CLAUSE_PRIVATE,
                declared.name, NULL);
  verdict->is_inexpressible |= is_too_large (verdict, array);
  return true;
}

static void
examine_array (struct verdict *verdict, struct array *array)
{
  struct arena *arena = verdict->function->scratch;
  FOR_EACH_IN (second, array->accesses)
    FOR_EACH_IN (first, array->accesses)
      {
        struct finding finding
            = first <= second ? compare_iterations (verdict, first, second)
                              : (struct finding){ .answer = INDEPENDENT };
        if (finding.answer == INDEPENDENT)
          continue;
        if (!FILLS (verdict->function, array->findings.count,
                    MAX_FINDINGS_KEPT))
          PUSH (arena, array->findings, finding);
        for (int side = 0; side < 2; side++)
          if (index_of (array->meeting, side ? second : first)
              == array->meeting.count)
            PUSH (arena, array->meeting, side ? second : first);
      }
  if (!array->findings.count)
    return;
  /* Where the accesses may well not meet, what that takes is better advice
     than a hint at copies or atomics.  */
  bool has_conditions = true;
  for (uint32_t i = 0; i < array->findings.count; i++)
    has_conditions &= array->findings.items[i].answer == INDEPENDENT_PROVIDED;
  uint32_t doubts = verdict->doubts.count, sums = verdict->sums.count;
  enum accumulation operation = find_reduction (verdict, array);
  if (operation != ACCUMULATE_NONE)
    add_reduction (verdict, array, operation);
  if ((operation != ACCUMULATE_NONE || add_private (verdict, array))
      && (!has_conditions
          || (verdict->doubts.count == doubts && verdict->sums.count == sums)))
    return;
  verdict->doubts.count = doubts;
  verdict->sums.count = sums;
  for (uint32_t i = 0; i < array->findings.count; i++)
    add_finding (verdict, &array->findings.items[i]);
}

void
examine_memory (struct verdict *verdict)
{
  const struct dfg_function *function = verdict->function;
  uint32_t count = verdict->accesses.count;
  VECTOR (struct array) arrays = { 0 };
  dfg_id *array_of = new_id_map (function->scratch, count);
  for (dfg_id id = 0; id < count; id++)
    {
      dfg_id object = location_of (&function->dfg.memory,
                                   access_at (verdict, id)->access.reference)
                          ->object;
      struct array own
          = { object > ARGUMENT_OBJECT ? object : NO_ID,
              .base = object > ARGUMENT_OBJECT
                          ? NO_ID
                          : access_at (verdict, id)->base.symbol };
      dfg_id number
          = own.object == own.base && own.base == NO_ID ? arrays.count : 0;
      while (number < arrays.count
             && (arrays.items[number].object != own.object
                 || arrays.items[number].base != own.base))
        number++;
      if (number == arrays.count)
        PUSH (function->scratch, arrays, own);
      PUSH (function->scratch, arrays.items[number].accesses, id);
      array_of[id] = number;
    }
  for (uint32_t i = 0; i < arrays.count && verdict->proof < PROOF_OF_FLOW; i++)
    examine_array (verdict, &arrays.items[i]);
  for (dfg_id second = 0;
       second < count && !verdict->proof && !verdict->has_effects; second++)
    for (dfg_id first = 0; first < second; first++)
      if (array_of[first] != array_of[second])
        {
          struct finding finding = compare_iterations (verdict, first, second);
          add_finding (verdict, &finding);
        }
}
