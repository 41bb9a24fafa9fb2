/* The summaries of the functions of a translation unit.

   GCC hands functions to the early run before their callers, so each is
   summarized from its first graph, and its callers find that here.  Only in a
   recursion is a callee still to come.  The functions of such a cycle all
   start with an empty summary, and are read again and again until none
   changes.

   A summary speaks of the body that this unit sees.  So a function has none if
   another body might run in its place: if it is weak, can be interposed, or is
   one of several copies from which the linker picks.  */

#include "plugin/import/import.h"
#include "plugin/import/summaries.h"

#include "ipa-utils.h"
#include "varasm.h"

extern "C"
{
#include "analysis/calls/summaries.h"
}

/* Each round builds the graph of each function.  */
DEFINE_LIMIT (MAX_RECURSIVE_FUNCTIONS, 16,
              "functions in a summarized recursion");
DEFINE_LIMIT (MAX_SUMMARY_ROUNDS, 8, "rounds to summarize a recursion");

/* Bounds that still change after so many rounds are given up.  */
static const unsigned rounds_before_widening = 2;

namespace
{

struct entry
{
  summary effects;
  /* Of each parameter, and of what it is passed as.  Old C lets a call pass
     anything.  */
  auto_vec<std::pair<dfg_id, dfg_id>> types;
};

} // namespace

/* By DECL_UID.  A null entry marks a recursion that has been given up.  */
static hash_map<int_hash<unsigned, UINT_MAX>, entry *> entries;

/* The globals that they mention, and their numbers by DECL_UID.  */
static auto_vec<tree> globals;
static hash_map<int_hash<unsigned, UINT_MAX>, dfg_id> global_numbers;

void
mark_summaries (void *, void *)
{
  for (tree global : globals)
    gt_ggc_mx_tree_node (global);
}

tree
summarized_global (dfg_id number)
{
  return globals[number];
}

static bool
can_have_summary (cgraph_node *node)
{
  tree decl = node->decl;
  function *body = DECL_STRUCT_FUNCTION (decl);
  return node->has_gimple_body_p () && body && body->cfg
         && node->get_availability () >= AVAIL_AVAILABLE
         && decl_binds_to_current_def_p (decl) && !DECL_COMDAT (decl)
         && !DECL_EXTERNAL (decl) && !DECL_WEAK (decl) && !flag_live_patching
         && !DECL_FUNCTION_VERSIONED (decl) && !DECL_STATIC_CHAIN (decl)
         && !fndecl_built_in_p (decl) && !stdarg_p (TREE_TYPE (decl))
         && !body->calls_setjmp && !body->has_nonlocal_label
         && list_length (DECL_ARGUMENTS (decl)) <= MAX_SUMMARY_PARAMETERS
         && !lookup_attribute ("target_clones", DECL_ATTRIBUTES (decl))
         && !reason_to_ignore (body);
}

static bool
fits_call (const entry &callee, const gcall *call)
{
  if (callee.types.length () != gimple_call_num_args (call))
    return false;
  for (unsigned i = 0; i < callee.types.length (); i++)
    {
      dfg_id passed = type_id (TREE_TYPE (gimple_call_arg (call, i)));
      if (passed != callee.types[i].first && passed != callee.types[i].second)
        return false;
    }
  return true;
}

/* A function that is declared pure or const is taken at its word.  */
const summary *
find_summary (const gcall *call)
{
  tree decl = gimple_call_fndecl (call);
  entry **known = decl ? entries.get (DECL_UID (decl)) : nullptr;
  if (!known || !*known || !fits_call (**known, call)
      || gimple_call_chain (call) || gimple_call_must_tail_p (call)
      || gimple_call_va_arg_pack_p (call)
      || gimple_call_flags (call)
             & (ECF_CONST | ECF_RETURNS_TWICE | ECF_NORETURN))
    return nullptr;
  const summary &found = (*known)->effects;
  bool does_more = found.flags
                   & (SUMMARY_WRITES_SHARED | SUMMARY_SETS_ERRNO
                      | SUMMARY_MAY_NOT_RETURN);
  for (unsigned i = 0; i < found.count; i++)
    {
      does_more |= found.effects[i].writes;
      /* By the late run, GCC may have removed a variable.  */
      if (found.effects[i].parameter == NO_ID
          && !varpool_node::get (globals[found.effects[i].object]))
        return nullptr;
    }
  return does_more && gimple_call_flags (call) & ECF_PURE ? nullptr : &found;
}

const summary *
summary_of (host_function *self, const gcall *call)
{
  return self->code->uses_summaries ? find_summary (call) : nullptr;
}

static dfg_id
passed_type (tree parameter)
{
  return type_id (DECL_ARG_TYPE (parameter) ? DECL_ARG_TYPE (parameter)
                                            : TREE_TYPE (parameter));
}

/* A parameter that is converted on its way in need not equal its argument, and
   so appears in no bound.  */
static void
list_parameters (host_function *self, function_traits *traits)
{
  tree first = DECL_ARGUMENTS (self->fun->decl);
  dfg_id *variables = NEW_ARRAY (&self->memory, dfg_id, list_length (first));
  traits->parameters = { variables, uint32_t (list_length (first)) };
  for (tree parameter = first; parameter; parameter = DECL_CHAIN (parameter))
    *variables++
        = is_tracked (parameter) && !DECL_HAS_VALUE_EXPR_P (parameter)
                  && passed_type (parameter) == type_id (TREE_TYPE (parameter))
              ? variable_id (self, parameter)
              : NO_ID;
}

/* Put MADE, from the function SELF, into terms that all functions share.
   Return false if it mentions an object that has no name.  */
static bool
export_summary (host_function *self, summary *made)
{
  for (unsigned i = 0; i < made->count; i++)
    {
      effect &each = made->effects[i];
      each.alias = alias_set_of (self, each.alias);
      if (each.parameter != NO_ID)
        continue;
      tree global = self->object_keys[each.object - ARGUMENT_OBJECT - 1];
      if (!VAR_P (global))
        return false;
      bool known;
      dfg_id &number
          = global_numbers.get_or_insert (DECL_UID (global), &known);
      if (!known)
        {
          number = globals.length ();
          globals.safe_push (global);
        }
      each.object = number;
    }
  return true;
}

static entry *
add_entry (tree decl)
{
  entry *added = new entry ();
  for (tree parameter = DECL_ARGUMENTS (decl); parameter;
       parameter = DECL_CHAIN (parameter))
    added->types.safe_push (
        { type_id (TREE_TYPE (parameter)), passed_type (parameter) });
  entries.put (DECL_UID (decl), added);
  return added;
}

static bool
is_pending (cgraph_node *node)
{
  return !entries.get (DECL_UID (node->decl)) && can_have_summary (node)
         && !gimple_in_ssa_p (DECL_STRUCT_FUNCTION (node->decl));
}

/* Make the summary of NODE, from those that its callees have now.  */
static bool
summarize_ahead (const settings *chosen, cgraph_node *node, summary *made)
{
  push_cfun (DECL_STRUCT_FUNCTION (node->decl));
  find_unreachable_blocks ();
  bool succeeded = true;
  basic_block block;
  FOR_EACH_BB_FN (block, cfun)
    succeeded &= (block->flags & BB_REACHABLE) != 0;
  if (succeeded)
    {
      host_function self (cfun);
      function_traits traits = {};
      traits.level = current_level ();
      traits.address_bits = TYPE_PRECISION (sizetype);
      traits.summary = made;
      list_parameters (&self, &traits);
      succeeded = summarize_alone (&gcc_host, &self, chosen, &traits)
                  && export_summary (&self, made);
    }
  pop_cfun ();
  return succeeded;
}

/* Return whether the summaries of CYCLE have settled.  */
static bool
solve_recursion (host_function *self, const settings *chosen,
                 const vec<cgraph_node *> &cycle)
{
  const unsigned recursive = SUMMARY_MAY_NOT_RETURN | SUMMARY_LOOPS;
  for (cgraph_node *node : cycle)
    add_entry (node->decl)->effects.flags = recursive;
  for (unsigned round = 0; !FILLS (self, round, MAX_SUMMARY_ROUNDS); round++)
    {
      bool changed = false;
      for (cgraph_node *node : cycle)
        {
          summary made;
          if (!summarize_ahead (chosen, node, &made))
            return false;
          made.flags |= recursive;
          if (round >= rounds_before_widening)
            widen_summary (&made);
          summary &known = (*entries.get (DECL_UID (node->decl)))->effects;
          changed |= !summaries_are_equal (&known, &made);
          known = made;
        }
      if (!changed)
        return true;
    }
  return false;
}

/* If NODE calls functions that are still to come, itself perhaps among them,
   summarize those now.  */
static void
summarize_recursion (host_function *self, const settings *chosen,
                     cgraph_node *node)
{
  auto_vec<cgraph_node *, MAX_RECURSIVE_FUNCTIONS> cycle;
  bool fits = true;
  for (unsigned next = 0; node && fits;
       node = next < cycle.length () ? cycle[next++] : nullptr)
    for (cgraph_edge *call = node->callees; call && fits;
         call = call->next_callee)
      if (is_pending (call->callee) && !cycle.contains (call->callee))
        {
          fits = !FILLS (self, cycle.length (), MAX_RECURSIVE_FUNCTIONS);
          cycle.safe_push (call->callee);
        }
  if (cycle.is_empty () || (fits && solve_recursion (self, chosen, cycle)))
    return;
  /* Each is then summarized in its turn, with what is known by then.  */
  for (cgraph_node *member : cycle)
    {
      if (entry **known = entries.get (DECL_UID (member->decl)))
        delete *known;
      entries.put (DECL_UID (member->decl), nullptr);
    }
}

void
summarize_unit (const settings *chosen)
{
  auto_vec<cgraph_node *> order;
  order.safe_grow (symtab->cgraph_count);
  for (int i = ipa_reverse_postorder (order.address ()); i-- > 0;)
    {
      cgraph_node *node = order[i];
      if (!node->callers || !is_pending (node))
        continue;
      host_function self (DECL_STRUCT_FUNCTION (node->decl));
      summarize_recursion (&self, chosen, node);
      summary made;
      if (is_pending (node) && summarize_ahead (chosen, node, &made))
        add_entry (node->decl)->effects = made;
    }
}

void
forget_summaries ()
{
  for (auto known : entries)
    delete known.second;
  entries.empty ();
}

void
request_summary (host_function *self, const settings *chosen,
                 function_traits *traits)
{
  if (!passes_use_summaries (chosen, traits->level) && !chosen->summaries)
    return;
  cgraph_node *node = cgraph_node::get (self->fun->decl);
  summarize_recursion (self, chosen, node);
  if (!(node->callers || chosen->summaries) || !can_have_summary (node))
    return;
  traits->summary = NEW_ARRAY (&self->memory, summary, 1);
  /* This stays if the function turns out too large to be read.  */
  *traits->summary
      = { SUMMARY_READS_SHARED | SUMMARY_WRITES_SHARED | SUMMARY_SIGNALS
              | SUMMARY_MAY_THROW | SUMMARY_MAY_NOT_RETURN,
          0,
          UINT64_MAX,
          0,
          {} };
  list_parameters (self, traits);
}

void
keep_summary (host_function *self, const function_traits *traits)
{
  entry **known = entries.get (DECL_UID (self->fun->decl));
  if (traits->summary && !(known && *known)
      && export_summary (self, traits->summary))
    add_entry (self->fun->decl)->effects = *traits->summary;
}
