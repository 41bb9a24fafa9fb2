/* Describing references to memory for the dependence test.

     for (i = 0; i < n; i++)        The access covers 8 bytes at a + 8 * k + 8,
       a[i + 1] = 0;                for the iterations k from 0 to n - 1.

   The host takes a reference apart into a base and subscripts, symbolic
   analysis makes one affine address of them, and the trip count bounds the
   iterations.  An address or a bound that cannot be found is an invalid form,
   of which the test assumes nothing.  */

#include "analysis/dependence/accesses.h"

#include "graph/describe.h"

struct access_tester
access_tester_start (const struct dfg_function *function)
{
  return (struct access_tester){ function, start_symbolic (function),
                                 .trips
                                 = NEW_ARRAY (function->scratch, struct trip *,
                                              loop_count (function)) };
}

const struct trip *
trip_of (struct access_tester *tester, dfg_id loop)
{
  dfg_assert (loop != NO_ID);
  if (!tester->trips[loop])
    {
      tester->trips[loop]
          = NEW_ARRAY (tester->function->scratch, struct trip, 1);
      *tester->trips[loop] = find_trip (tester->symbolic, loop);
    }
  return tester->trips[loop];
}

/* The values of the uses of TERM, multiplied as the integers that they are. */
static struct affine
exact_product (struct symbolic *symbolic, const struct subscript *term)
{
  const dfg_id *values = symbolic->values->of_use;
  struct affine first = exact_form (symbolic, values[term->use]);
  if (term->stride_use == NO_ID)
    return first;
  struct affine second = exact_form (symbolic, values[term->stride_use]);
  return affine_product (symbolic, &first, &second);
}

struct access
describe_access (struct access_tester *tester, dfg_id reference, dfg_id loop)
{
  const struct dfg_function *function = tester->function;
  struct access access = { .reference = reference,
                           .loop = loop,
                           .excess = affine_constant (0) };
  if (host_describe_path (function, reference, &access.path))
    access.address = address_form (
        tester->symbolic, &function->model.references.items[reference],
        &access.path);
  for (uint32_t i = 0; i < access.path.length_count; i++)
    {
      struct affine term
          = exact_product (tester->symbolic, &access.path.lengths[i]);
      affine_add (&access.excess, &term, access.path.lengths[i].stride);
    }
  if (is_section (&access))
    {
      /* The constant part of a length may be anything, but a size may not.  */
      affine_add_term (&access.excess,
                       (struct term){ access.path.size - 1, NO_ID, NO_ID });
      access.path.size = 1;
    }
  access.address.valid &= access.excess.valid;
  return access;
}

struct affine
last_iteration (struct access_tester *tester, dfg_id loop, dfg_id block)
{
  const struct cfg *cfg = &tester->function->cfg;
  const struct trip *trip = trip_of (tester, loop);
  if (!trip->counted
      || !loop_contains (tester->symbolic->function, loop, block))
    return (struct affine){ .valid = false };
  dfg_id test = cfg->edges.items[trip->exit].from;
  /* A block behind the exit test does not run in the iteration that leaves the
     loop.  */
  bool behind_test
      = block != test
        && block_dominates (tester->symbolic->function, test, block);
  if (constant_trip (trip) >= 0)
    return affine_constant (constant_trip (trip) - behind_test);
  struct affine last = trip->distance;
  last.valid &= behind_test
                && affine_divisor (&last, last.constant) % trip->step == 0;
  for (uint32_t i = 0; i < last.count; i++)
    last.terms[i].factor /= trip->step;
  last.constant = last.constant / trip->step - 1;
  return last;
}

void
list_accesses (struct access_tester *tester, access_vector *accesses,
               dfg_id statement, dfg_id loop)
{
  const struct dfg_function *function = tester->function;
  FOR_EACH_ID (reference,
               statement_at (&function->model, statement)->references)
    if (function->model.references.items[reference].flags
        & (REFERENCE_READS | REFERENCE_WRITES))
      PUSH (function->scratch, *accesses,
            describe_access (tester, reference, loop));
}
