/* Whether fusing loops pays.

     for (...) a[i] = b[i] + 1;
     for (...) c[i] = a[i] * 2;        gains: it finds a[i] at hand
     for (...) d[i] = 0;               loses: alone it can become a memset

   It pays where the loops walk over the same data, or where one waits on a
   chain of operations, during which the other can work.  It does not where
   together they need too many registers, or where it takes something from the
   host's own loop optimizers, which run later.  So much of this file predicts
   what those would do to each loop alone: vectorize, unroll or interchange it,
   or replace it by a call.  A wrong guess costs only speed.

   A "stream" is an array that a loop walks through.  Accesses whose starts
   differ only by a constant are on one stream, and are taken to share a
   register.  */

#include "analysis/loops/recurrences.h"
#include "passes/loops/fuse.h"

#include <stdlib.h>

enum
{
  /* Shorter loops are unrolled completely.  */
  MIN_TRIP = 8,
  /* And inner loops up to this length may be.  */
  MAX_UNROLLED = 16,
  /* For counters, limits and passing values.  */
  RESERVED_REGISTERS = 3,
  /* More variables that live from one iteration to the next would spill.  */
  MAX_CARRIED = 10
};

/* The stride of ACCESS in LOOP, or zero if that is not constant.  */
static int64_t
stride_in (const struct access *access, dfg_id loop)
{
  struct affine form = access->address;
  struct affine stride = affine_take_stride (&form, loop);
  return affine_is_constant (&stride) ? stride.constant : 0;
}

static bool
is_contiguous (const struct access *access, dfg_id loop)
{
  return access->address.valid
         && llabs (stride_in (access, loop)) == access->path.size;
}

/* Where ACCESS starts, but for a constant.  Invalid if it does not move, or
   moves irregularly.  */
static struct affine
stream_of (const struct access_tester *tester, const struct access *access)
{
  struct affine start = affine_constant (0);
  bool moves = false;
  for (uint32_t i = 0; i < access->address.count; i++)
    if (loop_encloses (tester->function, access->loop,
                       access->address.terms[i].loop))
      moves = true;
    else
      affine_add_term (&start, access->address.terms[i]);
  start.valid = access->address.valid && moves
                && form_is_invariant (tester->symbolic, &start, access->loop);
  return start;
}

bool
is_moving (const struct access_tester *tester, const struct access *access)
{
  return stream_of (tester, access).valid;
}

static bool
share_stream (const struct access_tester *tester, const struct access *first,
              const struct access *second)
{
  struct affine streams[]
      = { stream_of (tester, first), stream_of (tester, second) };
  return affine_equal (&streams[0], &streams[1]);
}

/* Whether all that MEMBER does is to fill or copy arrays.  */
static bool
is_idiom (const struct access_tester *tester, const struct member *member)
{
  const struct dfg_function *function = tester->function;
  const struct values *values = tester->symbolic->values;
  bool stores = false;
  for (uint32_t i = 0; i < member->accesses.count; i++)
    {
      const struct access *access = &member->accesses.items[i];
      const struct statement *statement = statement_at (
          &function->model, access_statement (function, access));
      if (!(access_flags (function, access) & REFERENCE_WRITES))
        continue;
      dfg_id value = statement->kind == STATEMENT_STORE
                         ? values->of_use[statement->uses.end - 1]
                         : NO_ID;
      if (!only_writes (statement)
          || !is_contiguous (access,
                             innermost_loop (function, statement->block))
          || (value != NO_ID
              && value_arithmetic (values, value) != ARITHMETIC_LOAD
              && !born_before (function, value_at (values, value)->birth,
                               member->loop)))
        return false;
      stores = true;
    }
  return stores && !member->carried;
}

/* Note the variables that MEMBER carries from one iteration to the next.  */
static void
weigh_recurrences (struct access_tester *tester, struct member *member)
{
  const struct dfg_function *function = tester->function;
  const struct values *values = tester->symbolic->values;
  FOR_EACH_ID (port, header_ports (function, member->loop))
    {
      dfg_id value = values->of_source[port_source (&function->dfg.web, port)];
      const struct affine *form = value_phi (values, value) == port
                                      ? value_form (tester->symbolic, value)
                                      : NULL;
      /* A counter has a form of more than itself.  */
      if (!form || form->count != 1 || form->terms[0].symbol != value)
        continue;
      struct recurrence recurrence
          = classify_recurrence (tester->symbolic, member->loop, port);
      bool is_real = variable_has (&function->model,
                                   function->dfg.web.ports[port].variable,
                                   VARIABLE_REAL);
      member->carried++;
      if (recurrence.kind == RECURRENCE_OTHER)
        member->vectorization = VECTOR_NO;
      member->has_chain
          |= recurrence.kind == RECURRENCE_OTHER
             || (recurrence.kind == RECURRENCE_REDUCTION && is_real);
    }
}

/* Note irregular accesses, the narrowest one, and values that MEMBER carries
   from one iteration to a later one through memory.  */
static void
weigh_accesses (struct access_tester *tester, struct member *member)
{
  const struct dfg_function *function = tester->function;
  for (uint32_t i = 0; i < member->accesses.count; i++)
    {
      const struct access *access = &member->accesses.items[i];
      bool fixed = form_is_invariant (tester->symbolic, &access->address,
                                      member->loop);
      if (!fixed && !stream_of (tester, access).valid)
        member->vectorization = VECTOR_NO;
      if (!fixed && access->path.size && access->path.size < member->narrowest)
        member->narrowest = access->path.size;
      for (uint32_t j = 0;
           j < member->accesses.count
           && access_flags (function, access) & REFERENCE_WRITES;
           j++)
        {
          struct conflict conflict
              = find_conflict (tester, access, &member->accesses.items[j]);
          if (access_flags (function, &member->accesses.items[j])
                  & REFERENCE_READS
              && conflict.doubt == DOUBT_NONE
              && conflict.relation.orderings & IS_LESS)
            {
              member->has_chain = true;
              member->vectorization
                  = fixed ? member->vectorization : VECTOR_NO;
            }
        }
    }
}

/* Whether statement ID lets the host vectorize MEMBER.  A vector can select
   between values, but not between what may trap.  The host may still join the
   stores of two arms, or unroll a short inner loop.  */
static enum vectorization
weigh_statement (struct access_tester *tester, const struct member *member,
                 dfg_id id)
{
  const struct dfg_function *function = tester->function;
  const struct statement *statement = statement_at (&function->model, id);
  dfg_id loop = innermost_loop (function, statement->block);
  if (statement->flags & (STATEMENT_CALLS | STATEMENT_SIGNALS))
    return VECTOR_NO;
  if (loop != member->loop)
    {
      const struct trip *trip = trip_of (tester, loop);
      return trip->counted && constant_trip (trip) >= 0
                     && constant_trip (trip) <= MAX_UNROLLED
                 ? VECTOR_PERHAPS
                 : VECTOR_NO;
    }
  if (runs_each_iteration (function, member->loop, statement->block))
    return VECTOR_YES;
  return only_writes (statement)                 ? VECTOR_PERHAPS
         : statement->flags & STATEMENT_MAY_TRAP ? VECTOR_NO
                                                 : VECTOR_YES;
}

/* Whether the loop of MEMBER walks along memory, and one inside it across.  */
static bool
wants_interchange (const struct dfg_function *function,
                   const struct member *member)
{
  for (uint32_t i = 0; i < member->accesses.count; i++)
    {
      const struct access *access = &member->accesses.items[i];
      for (uint32_t j = 0;
           j < access->address.count && is_contiguous (access, member->loop);
           j++)
        if (access->address.terms[j].loop != member->loop
            && loop_encloses (function, member->loop,
                              access->address.terms[j].loop))
          return true;
    }
  return false;
}

/* Whether the host's vectorizer will look at MEMBER.  With a known number of
   iterations, even its most cautious cost model goes ahead.  */
static bool
may_be_vectorized (struct access_tester *tester, const struct member *member)
{
  const struct function_traits *traits = &tester->function->traits;
  return traits->vectorizes
         || (traits->level == LEVEL_SPEED
             && constant_trip (trip_of (tester, member->loop)) >= 0);
}

const char *
profile_member (struct access_tester *tester, struct member *member)
{
  const struct dfg_function *function = tester->function;
  int64_t trip = constant_trip (trip_of (tester, member->loop));
  if (trip >= 0 && trip < MIN_TRIP)
    return "has too few iterations to gain";
  member->vectorization = VECTOR_YES;
  member->narrowest = sizeof (double);
  weigh_recurrences (tester, member);
  weigh_accesses (tester, member);
  FOR_EACH_IN (id, member->statements)
    {
      enum vectorization own = weigh_statement (tester, member, id);
      if (own > member->vectorization)
        member->vectorization = own;
    }
  if (!may_be_vectorized (tester, member))
    member->vectorization = VECTOR_NO;
  else if (member->has_chain && member->vectorization == VECTOR_YES)
    member->vectorization = VECTOR_EITHER;

  member->is_idiom
      = function->traits.finds_idioms && is_idiom (tester, member);
  if (member->is_idiom && !function->traits.after_inlining)
    return "is better made a memset or memcpy";
  return function->traits.vectorizes && wants_interchange (function, member)
             ? "is better interchanged with the one inside it"
             : NULL;
}

/* Whether LATER may touch what EARLIER stored in an earlier iteration, and
   only then.  Fused, a vector load would wait long for parts of two recent
   stores.  */
static bool
reads_across_stores (struct access_tester *tester,
                     const struct member *earlier, const struct member *later)
{
  for (uint32_t i = 0; i < earlier->accesses.count; i++)
    for (uint32_t j = 0;
         j < later->accesses.count
         && access_flags (tester->function, &earlier->accesses.items[i])
                & REFERENCE_WRITES;
         j++)
      {
        struct conflict conflict = find_conflict (
            tester, &earlier->accesses.items[i], &later->accesses.items[j]);
        if (conflict.doubt == DOUBT_NONE
            && conflict.relation.orderings == IS_LESS)
          return true;
      }
  return false;
}

/* Whether fusing would make the host vectorize EARLIER or LATER worse, or not
   at all.  */
static bool
costs_vectors (struct access_tester *tester, const struct member *earlier,
               const struct member *later)
{
  if (earlier->vectorization > VECTOR_YES || later->vectorization > VECTOR_YES)
    return earlier->vectorization != VECTOR_NO
           || later->vectorization != VECTOR_NO;
  if (earlier->vectorization == VECTOR_EITHER
      && later->vectorization == VECTOR_EITHER)
    return false;
  return earlier->narrowest > 2 * later->narrowest
         || later->narrowest > 2 * earlier->narrowest
         || reads_across_stores (tester, earlier, later);
}

/* Add the streams of MEMBER that SEEN lacks.  */
static void
add_streams (struct access_tester *tester, const struct member *member,
             access_vector *seen)
{
  for (uint32_t i = 0; i < member->accesses.count; i++)
    {
      bool is_new = stream_of (tester, &member->accesses.items[i]).valid;
      for (uint32_t j = 0; j < seen->count && is_new; j++)
        is_new = !share_stream (tester, &seen->items[j],
                                &member->accesses.items[i]);
      if (is_new)
        PUSH (tester->function->scratch, *seen, member->accesses.items[i]);
    }
}

uint32_t
count_harmless (struct job *job, struct access_tester *tester,
                const struct member *members, uint32_t count)
{

  access_vector streams = { 0 };
  uint32_t carried = 0;
  for (uint32_t later = 0; later < count; later++)
    {
      const char *loss = NULL;
      add_streams (tester, &members[later], &streams);
      carried += members[later].carried;
      if (later
          && (streams.count + RESERVED_REGISTERS
                  > job->function->traits.registers
              || carried > MAX_CARRIED))
        loss = "together they need too many registers";
      for (uint32_t earlier = 0; earlier < later && !loss; earlier++)
        if (costs_vectors (tester, &members[earlier], &members[later]))
          loss = "one of them vectorizes better alone";
      if (loss)
        {
          refuse_fusion (job, &members[later], loss);
          return later;
        }
    }
  return count;
}

static bool
gain_together (const struct access_tester *tester, const struct member *first,
               const struct member *second)
{
  /* The library fills and copies faster than any loop, unless that saves a
     pass over the data.  */
  if (first->is_idiom && second->is_idiom)
    return false;
  for (uint32_t i = 0; i < first->accesses.count; i++)
    for (uint32_t j = 0; j < second->accesses.count; j++)
      if (share_stream (tester, &first->accesses.items[i],
                        &second->accesses.items[j]))
        return true;
  return (first->has_chain || second->has_chain) && !first->is_idiom
         && !second->is_idiom;
}

uint32_t
count_gaining (struct job *job, struct access_tester *tester,
               const struct member *members, uint32_t count)
{
  uint32_t end = 1;
  for (uint32_t first = 0; first < end; first++)
    for (uint32_t second = end; second < count; second++)
      if (gain_together (tester, &members[first], &members[second]))
        end = second + 1;
  if (end < count)
    refuse_fusion (
        job, &members[end],
        "they share no data, and neither waits on a chain of operations");
  return end;
}
