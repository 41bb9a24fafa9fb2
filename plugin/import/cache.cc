/* Keeping the descriptions of statements.  A pass changes few of them, and
   copying a run of them from the former model is much cheaper than reading
   their GIMPLE again.

   A statement's uid is one more than its id in that model, and zero once it
   has changed.  GCC's copies of a statement inherit the uid, so the former
   table of statements says whose it is.  Under verify, what has been kept is
   compared with a fresh description after every pass.  */

#include "plugin/import/import.h"

template <typename item>
static void
move_items (roomy_vec<item> &from, auto_vec<item> &to)
{
  to.truncate (0);
  to.safe_splice (from);
  from.truncate (0);
}

template <typename item>
static void
append_items (const auto_vec<item> &from, dfg_id first, dfg_id end,
              roomy_vec<item> &to)
{
  unsigned length = to.length ();
  to.safe_grow (length + (end - first));
  std::copy (from.begin () + first, from.begin () + end, to.begin () + length);
}

void
start_description (host_function *self, model *code)
{
  self->code = code;
  if (!code->former || self->in_ssa_form)
    self->statements.truncate (0);
  move_items (self->statements, self->former.statements);
  move_items (self->uses, self->former.uses);
  move_items (self->references, self->former.references);
  move_items (self->leaks, self->former.leaks);
  for (object &known : self->objects)
    known.escapes = false;
  /* Soon the uids will no longer tell which statements have changed.  */
  for (leak_site &leak : self->former.leaks)
    if (!code->former || self->in_ssa_form || !gimple_uid (leak.stmt))
      leak.stmt = nullptr;
}

void
note_description (host_function *self)
{
  /* A mere reader must not write to the statement.  */
  if (!self->in_ssa_form)
    gimple_set_uid (self->statements.last (), self->statements.length ());
}

gimple *
keep_statements (host_function *self, gimple *stmt, dfg_id block)
{
  const former_tables &former = self->former;
  id_range run = { gimple_uid (stmt) - 1, gimple_uid (stmt) - 1 };
  for (; stmt; stmt = stmt->next)
    if (run.end < former.statements.length ()
        && former.statements[run.end] == stmt && gimple_uid (stmt))
      {
        self->statements.safe_push (stmt);
        gimple_set_uid (stmt, self->statements.length ());
        run.end++;
      }
    else if (run.first == run.end || is_described (self, stmt))
      break;
  if (run.first == run.end)
    return stmt;

  const statement *first = statement_at (self->code->former, run.first);
  const statement *last = statement_at (self->code->former, run.end - 1);
  append_items (former.uses, first->uses.first, last->uses.end, self->uses);
  append_items (former.references, first->references.first,
                last->references.end, self->references);
  model_keep_statements (self->code, block, run);
  return stmt;
}

void
keep_leaks (host_function *self)
{
  for (const leak_site &leak : self->former.leaks)
    {
      dfg_id id = leak.stmt ? gimple_uid (leak.stmt) - 1 : NO_ID;
      if (id < self->statements.length () && self->statements[id] == leak.stmt)
        {
          self->objects[leak.object].escapes = true;
          self->leaks.safe_push (leak);
        }
    }
}

void
note_change (gimple *stmt)
{
  gimple_set_uid (stmt, 0);
}

void
forget_descriptions (host_function *self)
{
  for (gimple *stmt : self->statements)
    note_change (stmt);
}

bool
use_sites_are_true (host_function *self)
{
  model *code = self->code;
  auto_vec<use_site> uses;
  uses.safe_splice (self->uses);
  arena scratch = {};
  model fresh;
  model_start (&fresh, self->blocks.length (), &scratch);
  fresh.lenient = code->lenient;
  fresh.uses_summaries = code->uses_summaries;
  describe_code (self, &fresh);
  arena_release (&scratch);
  self->code = code;

  bool same = uses.length () == self->uses.length ();
  for (dfg_id use = 0; same && use < uses.length (); use++)
    same = uses[use].slot == self->uses[use].slot
           && uses[use].context == self->uses[use].context;
  return same;
}
