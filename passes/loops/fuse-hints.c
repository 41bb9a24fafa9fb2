/* Helping the host make the most of a loop that was fused after inlining.

   Its own passes come next, and should forward a value from a store in one
   body to a load in the next, drop a store that is overwritten, and vectorize
   without testing for overlap again.  But they know nothing of the test that
   was made, and cannot see that *p++ in one body is a[i] in another.  */

#include "passes/edit/duplication.h"
#include "passes/loops/fuse.h"

/* Pass on what the test for overlap has shown.  Accesses share a group unless
   they are sure to keep apart.  Those with a fixed address take no part: the
   host might move them out of a loop further out, where none of this holds. */
static void
share_test (const struct fusion *fusion)
{
  struct dfg_function *function = fusion->job->function;
  access_vector accesses = { 0 };
  id_vector references = { 0 }, headers = { 0 };
  for (const struct member *member = fusion->members;
       member < fusion->members + fusion->count; member++)
    {
      FOR_EACH_IN (block, loop_blocks (function, member->loop))
        if (loop_headed_by (function, block) != NO_ID)
          PUSH (function->scratch, headers, block);
      for (uint32_t i = 0; i < member->accesses.count; i++)
        if (is_moving (fusion->tester, &member->accesses.items[i]))
          {
            PUSH (function->scratch, accesses, member->accesses.items[i]);
            PUSH (function->scratch, references,
                  member->accesses.items[i].reference);
          }
    }
  dfg_id *parents = new_id_map (function->scratch, accesses.count);
  for (dfg_id second = 0; second < accesses.count; second++)
    for (dfg_id first = 0; first < second; first++)
      {
        const struct access *pair[]
            = { &accesses.items[first], &accesses.items[second] };
        dfg_id roots[]
            = { find_set (parents, first), find_set (parents, second) };
        if (roots[0] != roots[1]
            && (access_flags (function, pair[0])
                | access_flags (function, pair[1]))
                   & REFERENCE_WRITES
            && locations_may_share_object (
                &function->dfg.memory,
                location_of (&function->dfg.memory, pair[0]->reference),
                location_of (&function->dfg.memory, pair[1]->reference))
            && !is_shown_apart (&fusion->test.overlaps, fusion->tester,
                                pair[0], pair[1]))
          parents[roots[1]] = roots[0];
      }
  dfg_id *groups = NEW_ARRAY (function->scratch, dfg_id, accesses.count);
  for (dfg_id i = 0; i < accesses.count; i++)
    groups[i] = find_set (parents, i);
  edit_set_apart (function, list_of (headers), list_of (references), groups);
}

/* The pointer of ACCESS, with the iterations of its loop counted as those of
   LOOP.  Invalid if it has none, or that does not move.  */
static struct affine
pointer_form (const struct fusion *fusion, const struct access *access,
              dfg_id loop)
{
  const struct reference *reference
      = &fusion->job->function->model.references.items[access->reference];
  if (reference->pointer == NO_ID || !is_moving (fusion->tester, access))
    return (struct affine){ .valid = false };
  struct affine form = base_form (fusion->tester->symbolic, reference);
  struct affine stride = affine_take_stride (&form, access->loop);
  form.valid
      &= affine_is_constant (&stride) && stride.constant
         && form_is_invariant (fusion->tester->symbolic, &form, access->loop);
  affine_add_term (&form, (struct term){ stride.constant, NO_ID, loop });
  return form;
}

/* Return a variable that has the pointer of the store ACCESS, from MEMBER, for
   the rest of each fused iteration; or NO_ID.  */
static dfg_id
keep_pointer (const struct fusion *fusion, const struct member *member,
              const struct access *access)
{
  struct dfg_function *function = fusion->job->function;
  dfg_id use = function->model.references.items[access->reference].pointer;
  dfg_id variable = used_variable (&function->model, use);
  dfg_id header = loop_at (function, member->loop)->header;
  program_point point = statement_point (&function->regions, &function->model,
                                         access_statement (function, access));
  bool changes_before = false, changes_after = false;
  FOR_EACH_IN (id, member->statements)
    if (assigned_variable (&function->model, id) == variable)
      *(statement_point (&function->regions, &function->model, id) < point
            ? &changes_before
            : &changes_after)
          = true;
  if (!changes_after)
    return variable;
  if (changes_before
      || statement_at (&function->model, member->test)->block != header
      || access_block (function, access) == header)
    return NO_ID;
  dfg_id copy = edit_new_shadow (function, variable);
  edit_insert_copy (function, cut_edge (function, member->stay).before, copy,
                    variable_operand (variable));
  return copy;
}

/* Let the later loops reach what STORE, from MEMBER, has written by the very
   same pointer.  A header is left out, since it may run once more.  SHARED
   says by reference which have been served.  */
static void
share_pointer (const struct fusion *fusion, const struct member *member,
               const struct access *store, bool *shared)
{
  struct dfg_function *function = fusion->job->function;
  struct affine form = pointer_form (fusion, store, member->loop);
  dfg_id pointer = NO_ID;
  for (const struct member *later = member + 1;
       later < fusion->members + fusion->count; later++)
    for (uint32_t i = 0; i < later->accesses.count; i++)
      {
        const struct access *access = &later->accesses.items[i];
        struct affine other = pointer_form (fusion, access, member->loop);
        if (shared[access->reference] || !affine_equal (&form, &other)
            || access_block (function, access)
                   == loop_at (function, later->loop)->header)
          continue;
        dfg_id use
            = function->model.references.items[access->reference].pointer;
        if (use_has (&function->model, use, USE_FIXED))
          continue;
        if (pointer == NO_ID)
          pointer = keep_pointer (fusion, member, store);
        if (pointer == NO_ID)
          return;
        shared[access->reference] = true;
        edit_substitute (function, use, variable_operand (pointer));
      }
}

void
give_hints (const struct fusion *fusion)
{
  const struct dfg_function *function = fusion->job->function;
  if (fusion->test.overlaps.pairs.count
      && !may_be_unrolled_around (function, fusion->members->loop))
    share_test (fusion);
  bool *shared
      = NEW_ARRAY (function->scratch, bool, function->model.references.count);
  for (const struct member *member = fusion->members;
       member < fusion->members + fusion->count && !fusion->renamings.count
       && !longest_shift (fusion);
       member++)
    for (uint32_t i = 0; i < member->accesses.count; i++)
      {
        const struct access *access = &member->accesses.items[i];
        dfg_id block = access_block (function, access);
        if (access_flags (function, access) & REFERENCE_WRITES
            && !shared[access->reference]
            && innermost_loop (function, block) == member->loop
            && runs_each_iteration (function, member->loop, block))
          share_pointer (fusion, member, access, shared);
      }
}
