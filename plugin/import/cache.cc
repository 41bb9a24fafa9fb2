/* Keeping the descriptions of statements.  A pass changes few of them, and
   copying one is much cheaper than reading its GIMPLE again.

   A statement's uid is the number of its entry.  GCC's copies of a statement
   inherit the uid, so each entry also says whose it is.  Under verify, the
   cached descriptions are compared with fresh ones after every pass.  */

#include "plugin/import/import.h"

void
cache_statement (host_function *self, unsigned first_leak)
{
  description_cache &kept = self->kept;
  dfg_id id = self->statements.length () - 1;
  const statement *description = statement_at (self->code, id);
  gimple_set_uid (self->statements[id], kept.entries.length ());
  kept.entries.safe_push (
      { self->statements[id], { first_leak, kept.leaks.length () } });
  model_copy_statement (&kept.code, 0, self->code, id);
  FOR_EACH_ID (use, description->uses)
    kept.uses.safe_push (self->uses[use]);
  FOR_EACH_ID (reference, description->references)
    kept.references.safe_push (self->references[reference]);
}

static description_cache::entry *
entry_of (host_function *self, gimple *stmt)
{
  auto &entries = self->kept.entries;
  return gimple_uid (stmt) < entries.length ()
                 && entries[gimple_uid (stmt)].stmt == stmt
             ? &entries[gimple_uid (stmt)]
             : nullptr;
}

bool
recall_statement (host_function *self, gimple *stmt, dfg_id block)
{
  const description_cache::entry *entry = entry_of (self, stmt);
  if (!entry)
    return false;
  const description_cache &kept = self->kept;
  const statement *description = statement_at (&kept.code, gimple_uid (stmt));
  model_copy_statement (self->code, block, &kept.code, gimple_uid (stmt));
  FOR_EACH_ID (use, description->uses)
    self->uses.safe_push (kept.uses[use])->statement
        = self->statements.length ();
  FOR_EACH_ID (reference, description->references)
    self->references.safe_push (kept.references[reference]);
  FOR_EACH_ID (leak, entry->leaks)
    self->objects[kept.leaks[leak]].escapes = true;
  self->statements.safe_push (stmt);
  return true;
}

void
note_change (host_function *self, gimple *stmt)
{
  if (description_cache::entry *entry = entry_of (self, stmt))
    entry->stmt = nullptr;
}

void
forget_descriptions (host_function *self)
{
  for (description_cache::entry &entry : self->kept.entries)
    entry.stmt = nullptr;
}

template <typename list>
static bool
are_equal (const list &first, const list &second)
{
  return first.count == second.count
         && (!first.count
             || memcmp (first.items, second.items,
                        first.count * sizeof *first.items)
                    == 0);
}

bool
cache_is_true (host_function *self)
{
  model *code = self->code;
  arena scratch = {};
  model recalled;
  model fresh;
  model_start (&recalled, self->blocks.length (), &scratch);
  recalled.lenient = self->lenient;
  recalled.uses_summaries = self->uses_summaries;
  describe_code (self, &recalled);
  auto_vec<use_site> uses;
  uses.safe_splice (self->uses);

  forget_descriptions (self);
  model_start (&fresh, self->blocks.length (), &scratch);
  fresh.lenient = self->lenient;
  fresh.uses_summaries = self->uses_summaries;
  describe_code (self, &fresh);
  bool same = are_equal (recalled.statements, fresh.statements)
              && are_equal (recalled.uses, fresh.uses)
              && are_equal (recalled.definitions, fresh.definitions)
              && are_equal (recalled.references, fresh.references)
              && recalled.objects.count == fresh.objects.count;
  for (dfg_id id = 0; same && id < fresh.objects.count; id++)
    same = recalled.objects.items[id].escapes
           == fresh.objects.items[id].escapes;
  for (dfg_id use = 0; same && use < uses.length (); use++)
    same = uses[use].slot == self->uses[use].slot
           && uses[use].context == self->uses[use].context;
  arena_release (&scratch);
  self->code = code;
  return same;
}
