/* Describing accesses as affine addresses, for
 * analysis/dependence/dependence-test.c.  */

#include "analysis/dependence/accesses.h"

struct access_tester
access_tester_start (struct job *job)
{
  return (struct access_tester){ job, job_symbolic (job),
                                 .trips
                                 = NEW_ARRAY (&job->scratch, struct trip *,
                                              job_nest (job)->loops.count) };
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
  const struct cfg *cfg = &tester->job->cfg;
  const struct trip *trip = trip_of (tester, loop);
  if (!trip->counted || !loop_contains (nest, loop, block))
    return (struct affine){ .valid = false };
  dfg_id test = cfg->edges.items[trip->exit].from;
  bool behind_test
      = block != test && dominates (&nest->dominators, test, block);
  if (constant_trip (trip) >= 0)
    return affine_constant (constant_trip (trip) - behind_test);
  struct affine last = trip->distance;
  affine_add_term (&last, (struct term){ -1, NO_ID, NO_ID });
  last.valid &= behind_test && trip->step == 1;
  return last;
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
