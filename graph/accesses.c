/* Addresses are compared whole, in bytes.  Where the accesses have one shape,
   each dimension must also meet by itself.  */

#include "graph/accesses.h"

struct access_tester
access_tester_start (struct job *job)
{
  struct symbolic *symbolic = job_symbolic (job);
  struct access_tester tester
      = { job, symbolic,
          NEW_ARRAY (&job->scratch, struct trip *,
                     job_nest (job)->loops.count),
          NEW_ARRAY (&job->scratch, bool, symbolic->values->table.count) };
  for (dfg_id id = 0; id < job->model.definitions.count; id++)
    if (variable_has (&job->model, job->model.definitions.items[id].variable,
                      VARIABLE_STRIDE))
      tester.strides[symbolic->values->of_source[id]] = true;
  return tester;
}

const struct trip *
trip_of (struct access_tester *tester, dfg_id loop)
{
  if (!tester->trips[loop])
    {
      tester->trips[loop] = NEW_ARRAY (&tester->job->scratch, struct trip, 1);
      *tester->trips[loop] = find_trip (tester->symbolic, loop);
    }
  return tester->trips[loop];
}

struct access
describe_access (struct access_tester *tester, dfg_id reference, dfg_id loop)
{
  const struct job *job = tester->job;
  struct access access = { .reference = reference, .loop = loop };
  if (job->host->describe_path (job->function, reference, &access.path))
    access.address
        = address_form (tester->symbolic,
                        &job->model.references.items[reference], &access.path);
  return access;
}

struct affine
last_iteration (struct access_tester *tester, dfg_id loop, dfg_id block)
{
  const struct nest *nest = tester->symbolic->nest;
  const struct flow *flow = &tester->job->flow;
  const struct trip *trip = trip_of (tester, loop);
  if (!trip->counted || !loop_contains (nest, loop, block))
    return (struct affine){ .valid = false };
  dfg_id test = flow->edges.items[trip->exit].from;
  bool behind_test
      = block != test && dominates (&nest->dominators, test, block);
  if (constant_trip (trip) >= 0)
    return affine_constant (constant_trip (trip) - behind_test);
  struct affine last = trip->distance;
  affine_add_term (&last, (struct term){ -1, NO_ID, NO_ID });
  last.valid &= behind_test && trip->step == 1;
  return last;
}

/* Add SIGN times FORM, as ACCESS sees it, to EQUATION.  Return its stride,
   which is invalid if it has none.  */
static struct affine
add_side (struct access_tester *tester, struct equation *equation,
          const struct access *access, struct affine form, int64_t sign)
{
  const struct symbolic *symbolic = tester->symbolic;
  struct affine stride = affine_take_stride (&form, access->loop);
  stride.valid &= form_is_invariant (symbolic, &stride, access->loop);
  for (uint32_t i = 0; i < form.count; i++)
    {
      struct term term = form.terms[i];
      term.factor *= sign;
      stride.valid &= born_before (
          symbolic->nest, symbol_birth (symbolic, term.symbol), access->loop);
      if (!loop_encloses (symbolic->nest, access->loop, term.loop))
        {
          affine_add_term (&equation->offset, term);
          continue;
        }
      struct affine last = last_iteration (tester, term.loop,
                                           access_block (tester->job, access));
      last.valid &= term.symbol == NO_ID
                    && form_is_invariant (symbolic, &last, access->loop);
      equation->free[equation->free_count++]
          = (struct free_counter){ term.factor, last };
      if (term.symbol != NO_ID)
        equation->free[equation->free_count++]
            = (struct free_counter){ -term.factor, last };
    }
  affine_add_term (&equation->offset,
                   (struct term){ sign * form.constant, NO_ID, NO_ID });
  return stride;
}

struct pair
{
  struct access_tester *tester;
  const struct access *first, *second;
  bool irregular; /* Some dimension is not affine.  */
};

/* With BYTES, the forms are addresses; otherwise they must be equal.  */
static struct relation
compare_forms (struct pair *pair, const struct affine *first,
               const struct affine *second, bool bytes, bool nonzero)
{
  struct equation equation;
  equation.offset = affine_constant (0);
  equation.low = bytes ? 1 - pair->first->path.size : 0;
  equation.high = bytes ? pair->second->path.size - 1 : 0;
  equation.stride_is_nonzero = nonzero;
  equation.free_count = 0;
  equation.first_stride
      = add_side (pair->tester, &equation, pair->first, *first, 1);
  equation.second_stride
      = add_side (pair->tester, &equation, pair->second, *second, -1);
  equation.last
      = last_iteration (pair->tester, pair->first->loop,
                        access_block (pair->tester->job, pair->first));
  struct affine other_last
      = last_iteration (pair->tester, pair->second->loop,
                        access_block (pair->tester->job, pair->second));
  equation.last.valid &= affine_equal (&equation.last, &other_last);
  pair->irregular
      |= !equation.first_stride.valid || !equation.second_stride.valid;
  return solve_equation (&equation);
}

/* Take the terms of SYMBOL out of FORM, and return them without it.  */
static struct affine
take_dimension (struct affine *form, dfg_id symbol)
{
  struct affine dimension = affine_constant (0);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < form->count; i++)
    if (form->terms[i].symbol == symbol)
      affine_add_term (&dimension, (struct term){ form->terms[i].factor, NO_ID,
                                                  form->terms[i].loop });
    else
      form->terms[kept++] = form->terms[i];
  form->count = kept;
  return dimension;
}

static bool
is_stride (const struct access_tester *tester, dfg_id symbol)
{
  return symbol < tester->symbolic->values->table.count
         && tester->strides[symbol];
}

/* Whether no unknown quantity, such as another index, could carry into a
   dimension.  */
static bool
differ_only_in_counters (const struct access_tester *tester,
                         const struct affine *first,
                         const struct affine *second)
{
  struct affine difference = affine_difference (first, second);
  for (uint32_t i = 0; i < difference.count; i++)
    if (difference.terms[i].symbol != NO_ID
        && !is_stride (tester, difference.terms[i].symbol))
      return false;
  return difference.valid;
}

/* Fortran folds all indices into one subscript, but names the strides between
   them.  */
static struct relation
compare_by_strides (struct pair *pair, struct affine first,
                    struct affine second)
{
  const struct symbolic *symbolic = pair->tester->symbolic;
  struct relation relation = { .orderings = ANY_ORDER };
  if (pair->irregular || pair->first->path.size != pair->second->path.size
      || !differ_only_in_counters (pair->tester, &first, &second))
    return relation;
  for (uint32_t i = 0; i < first.count; i++)
    if (first.terms[i].loop != NO_ID && first.terms[i].symbol != NO_ID
        && !is_stride (pair->tester, first.terms[i].symbol))
      return relation;
  bool divided = false;
  for (uint32_t i = first.count; i-- > 0;)
    if (i < first.count && is_stride (pair->tester, first.terms[i].symbol)
        && born_before (symbolic->nest,
                        symbol_birth (symbolic, first.terms[i].symbol),
                        pair->first->loop))
      {
        dfg_id stride = first.terms[i].symbol;
        struct affine indices[] = { take_dimension (&first, stride),
                                    take_dimension (&second, stride) };
        relation = intersect_relations (
            relation,
            compare_forms (pair, &indices[0], &indices[1], false, false));
        divided = true;
      }
  return divided ? intersect_relations (
             relation, compare_forms (pair, &first, &second, true, false))
                 : relation;
}

/* Whether FORM is a whole number of rows of SIZE bytes.  A size that varies is
   a symbol, which a product or a loop's stride in BASE gives away.  */
static bool
is_whole_rows (const struct symbolic *symbolic, const struct affine *form,
               int64_t size, const struct affine *base)
{
  bool whole
      = form->valid && (size ? form->constant % size : form->constant) == 0;
  for (uint32_t i = 0; i < form->count; i++)
    {
      dfg_id symbol = form->terms[i].symbol;
      bool is_row = size ? form->terms[i].factor % size == 0
                         : symbol != NO_ID
                               && symbol_parts (symbolic, symbol).count == 2;
      for (uint32_t j = 0; !size && symbol != NO_ID && j < base->count; j++)
        is_row |= base->terms[j].symbol == symbol
                  && base->terms[j].loop != NO_ID
                  && form->terms[i].factor % base->terms[j].factor == 0;
      whole &= is_row;
    }
  return whole;
}

/* Views of one matrix may also be shifted by part of a row.  */
static bool
rows_line_up (const struct pair *pair, const struct affine bases[2])
{
  struct affine moving = affine_constant (0);
  struct affine difference = affine_difference (&bases[0], &bases[1]);
  for (uint32_t i = 0; i < bases[0].count; i++)
    if (bases[0].terms[i].loop != NO_ID)
      affine_add_term (&moving, bases[0].terms[i]);
  int64_t size = pair->first->path.base_size;
  return is_whole_rows (pair->tester->symbolic, &moving, size, &bases[0])
         && is_whole_rows (pair->tester->symbolic, &difference, size,
                           &bases[0]);
}

static struct relation
compare_dimensions (struct pair *pair, const struct affine bases[2])
{
  struct symbolic *symbolic = pair->tester->symbolic;
  /* A pointer that walks over whole rows is one more dimension.  */
  struct relation relation
      = compare_forms (pair, &bases[0], &bases[1], false, true);
  for (uint32_t i = 0; i < pair->first->path.subscript_count; i++)
    {
      struct affine indices[]
          = { subscript_form (symbolic, &pair->first->path.subscripts[i]),
              subscript_form (symbolic, &pair->second->path.subscripts[i]) };
      relation = intersect_relations (
          relation,
          compare_forms (pair, &indices[0], &indices[1], false, false));
    }
  return relation;
}

/* Whether the forms have the same pointers and objects among their
   symbols.  */
static bool
start_alike (const struct access_tester *tester, const struct affine *first,
             const struct affine *second)
{
  const struct symbolic *symbolic = tester->symbolic;
  uint32_t count = symbolic->values->table.count;
  struct affine difference = affine_difference (first, second);
  for (uint32_t i = 0; i < difference.count; i++)
    {
      dfg_id symbol = difference.terms[i].symbol;
      if (symbol == NO_ID)
        continue;
      const struct variable *type = symbol_type (symbolic, symbol);
      if (symbol < count ? !type || type->flags & VARIABLE_POINTER
                         : symbol_parts (symbolic, symbol).count == 1)
        return false;
    }
  return true;
}

/* The place from which the base of ACCESS is loaded, if nothing else leads to
   its storage; else null.  */
static const struct location *
owner_of (const struct access_tester *tester, const struct access *access)
{
  const struct job *job = tester->job;
  for (dfg_id use = job->model.references.items[access->reference].pointer;
       use != NO_ID && job->dfg.web.use_source[use] != NO_ID;)
    {
      dfg_id origin
          = tester->symbolic->values->origins[job->dfg.web.use_source[use]];
      if (source_port (&job->dfg.web, origin) != NO_ID)
        break;
      const struct statement *statement
          = defining_statement (&job->model, origin);
      if (statement->arithmetic == ARITHMETIC_LOAD
          && job->model.references.items[statement->references.first].flags
                 & REFERENCE_OWNS)
        return location_of (&job->dfg.memory, statement->references.first);
      use = statement->kind == STATEMENT_COPY
                    || statement->arithmetic == ARITHMETIC_ADD
                ? statement->uses.first
                : NO_ID;
    }
  return NULL;
}

static bool
have_own_storage (const struct access_tester *tester,
                  const struct access *first, const struct access *second)
{
  const struct location *owners[]
      = { owner_of (tester, first), owner_of (tester, second) };
  if (owners[0] && owners[1])
    return !locations_may_overlap (&tester->job->dfg.memory, owners[0],
                                   owners[1]);
  /* The other may be a variable by name, such as the descriptor itself.  */
  const struct access *other = owners[0] ? second : first;
  return (owners[0] || owners[1])
         && location_of (&tester->job->dfg.memory, other->reference)->object
                > ARGUMENT_OBJECT
         && tester->job->model.references.items[other->reference].pointer
                == NO_ID;
}

static struct conflict
compare_accesses (struct access_tester *tester, const struct access *first,
                  const struct access *second, bool trusts_types)
{
  const struct job *job = tester->job;
  const struct memory *memory = &job->dfg.memory;
  const struct location *places[]
      = { location_of (memory, first->reference),
          location_of (memory, second->reference) };
  struct conflict conflict = { { .orderings = ANY_ORDER }, DOUBT_SUBSCRIPTS };
  bool fixed_base
      = places[0]->base == places[1]->base
        && born_before (tester->symbolic->nest, places[0]->birth, first->loop);
  if (!locations_may_share_object (memory, places[0], places[1])
      || (fixed_base && places[0]->base != NO_ID
          && !locations_may_overlap (memory, places[0], places[1])))
    return (struct conflict){ { 0 }, DOUBT_NONE };

  struct affine bases[]
      = { base_form (tester->symbolic,
                     &job->model.references.items[first->reference]),
          base_form (tester->symbolic,
                     &job->model.references.items[second->reference]) };
  bool alike = bases[0].valid && bases[1].valid
               && start_alike (tester, &bases[0], &bases[1]);
  if (!alike)
    {
      conflict.doubt = DOUBT_BASES;
      if (places[0]->base != places[1]->base
          && ((trusts_types
               && !locations_may_overlap (memory, places[0], places[1]))
              || have_own_storage (tester, first, second)))
        conflict.relation.orderings = 0;
      return conflict;
    }
  if (!first->address.valid || !second->address.valid)
    return conflict;

  struct pair pair = { tester, first, second, false };
  conflict.relation
      = compare_forms (&pair, &first->address, &second->address, true, false);
  bool irregular = pair.irregular;
  conflict.relation = intersect_relations (
      conflict.relation,
      compare_by_strides (&pair, first->address, second->address));
  if (first->path.shape != NO_ID && first->path.shape == second->path.shape
      && conflict.relation.orderings && rows_line_up (&pair, bases))
    conflict.relation = intersect_relations (
        conflict.relation, compare_dimensions (&pair, bases));
  struct affine difference
      = affine_difference (&first->address, &second->address);
  bool symbolic = irregular;
  for (uint32_t i = 0; i < difference.count; i++)
    symbolic |= difference.terms[i].symbol != NO_ID;
  if (conflict.relation.has_distance || !symbolic)
    conflict.doubt = DOUBT_NONE;
  return conflict;
}

struct conflict
find_conflict (struct access_tester *tester, const struct access *first,
               const struct access *second)
{
  return compare_accesses (tester, first, second, true);
}

struct conflict
find_reordering_conflict (struct access_tester *tester,
                          const struct access *first,
                          const struct access *second)
{
  unsigned earlier = access_flags (tester->job, first);
  unsigned later = access_flags (tester->job, second);
  if (!((earlier | later) & REFERENCE_WRITES))
    return (struct conflict){ { 0 }, DOUBT_NONE };
  return compare_accesses (tester, first, second,
                           !(later & REFERENCE_WRITES)
                               || (earlier | later) & REFERENCE_ERRNO);
}

void
list_accesses (struct access_tester *tester, access_vector *accesses,
               dfg_id statement, dfg_id loop)
{
  struct job *job = tester->job;
  FOR_EACH_ID (reference, statement_at (&job->model, statement)->references)
    if (job->model.references.items[reference].flags
        & (REFERENCE_READS | REFERENCE_WRITES))
      PUSH (&job->scratch, *accesses,
            describe_access (tester, reference, loop));
}
