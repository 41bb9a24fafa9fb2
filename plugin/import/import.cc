/* From GIMPLE to the model of graph/ir/model.h.

     _3 = p->a[i];     defines _3, and uses p and i, in that order

   Each use remembers the slot of the statement that it sits in, and what may
   be put there, so that an edit can replace it later.  All else that the value
   depends on (here: a load of member a, with its types) is spelled out as a
   list of words and interned.  That number is the statement's operation: two
   statements with one operation and equal uses compute the same value.

   effects.cc adds what may be done with the statement, and references.cc the
   memory that it touches.  A tree that is not understood reads every variable
   in it, and none of those uses can be replaced.  Debug statements are left
   out, so that they can never change a decision.  */

#include "plugin/import/import.h"
#include "plugin/late/late.h"

/* The block that is described as the rest of BLOCK; see late/hints.cc.  */
static basic_block
continuation_of (const host_function *self, basic_block block)
{
  return self->in_ssa_form ? block_after_hint (block) : nullptr;
}

bool
is_described (const host_function *self, gimple *stmt)
{
  switch (gimple_code (stmt))
    {
    case GIMPLE_DEBUG:
    case GIMPLE_LABEL:
    case GIMPLE_NOP:
    case GIMPLE_PREDICT:
      return false;
    case GIMPLE_COND:
      return !continuation_of (self, gimple_bb (stmt));
    default:
      return true;
    }
}

void
describe_cfg (host_function *self, cfg *graph)
{
  static_assert (CFG_ENTRY == ENTRY_BLOCK && CFG_EXIT == EXIT_BLOCK,
                 "the first blocks keep their numbers");
  auto_vec<dfg_id, 64> block_ids;
  self->blocks.truncate (0);
  self->knows_back_edges = false;
  for (int index = 0; index < last_basic_block_for_fn (self->fun); index++)
    {
      block_ids.safe_push (self->blocks.length ());
      basic_block block = BASIC_BLOCK_FOR_FN (self->fun, index);
      if (block && !(self->in_ssa_form && is_behind_hints (block)))
        self->blocks.safe_push (block);
    }

  self->phi_edges.truncate (0);
  self->edges.truncate (0);
  self->first_edge.truncate (0);
  for (basic_block head : self->blocks)
    {
      basic_block block = head;
      while (continuation_of (self, block))
        block = continuation_of (self, block);
      gimple *last = EDGE_COUNT (block->succs) > 1 ? last_nondebug_stmt (block)
                                                   : nullptr;
      bool is_asm_goto = last && gimple_code (last) == GIMPLE_ASM;
      self->first_edge.safe_push (self->edges.length ());
      edge out;
      edge_iterator iterator;
      FOR_EACH_EDGE (out, iterator, block->succs)
        {
          dfg_id target = block_ids[out->dest->index];
          if (self->in_ssa_form && has_phi_copies (out))
            {
              target = self->blocks.length () + self->phi_edges.length ();
              self->phi_edges.safe_push (out);
            }
          cfg_add_edge (graph, block_ids[head->index], target,
                        is_asm_goto || out->flags & EDGE_COMPLEX ? CFG_ABNORMAL
                                                                 : CFG_NORMAL);
          graph->edges.items[graph->edges.count - 1].if_false
              = out->flags & EDGE_FALSE_VALUE;
          self->edges.safe_push ({ out, NULL_TREE, 0 });
        }
    }
  for (edge out : self->phi_edges)
    {
      cfg_add_edge (graph, self->blocks.length (), block_ids[out->dest->index],
                    CFG_NORMAL);
      self->blocks.safe_push (nullptr);
      self->first_edge.safe_push (self->edges.length ());
      self->edges.safe_push ({ nullptr, NULL_TREE, 0 });
    }
  graph->block_count = self->blocks.length ();
}

namespace
{

/* Lists the operands of statements, and spells their operations.  */
class importer
{
public:
  importer (host_function *self, model *code) : m_self (self), m_code (code) {}
  void add_statement (gimple *stmt, dfg_id block);
  void add_block (basic_block part, dfg_id block);

private:
  void add_use (tree *slot, use_context context, tree reference = NULL_TREE);
  void add_operand (tree *slot, use_context context);
  void add_reference (tree *slot, use_context context);
  void add_result (tree *slot, use_context context);
  void add_anything (tree *slot);
  void add_assignment (gassign *assignment);
  void add_call (gcall *call);
  void add_user_variables (tree except);
  void add_asm (gasm *assembly);
  void add_labels (gswitch *branch, dfg_id block);

  void spell (unsigned word) { m_spelling.safe_push (word); }

  host_function *m_self;
  model *m_code;
  unsigned m_use_flags = 0;
  auto_vec<unsigned, 32> m_spelling;
  auto_vec<dfg_id> m_edge_to; /* By GCC's block index, for one switch.  */
};

void
importer::add_use (tree *slot, use_context context, tree reference)
{
  /* Without optimization, a register variable has no slot, and vanishes unless
     it is read.  */
  if (!has_exact_arithmetic (TREE_TYPE (*slot))
      || (!optimize && is_visible (*slot) && DECL_REGISTER (*slot)))
    context = use_context::fixed;
  m_self->uses.safe_push ({ slot, reference, context });
  model_add_use (
      m_code,
      is_tracked (*slot) ? variable_operand (variable_id (m_self, *slot))
                         : constant_operand (constant_id (m_self, *slot)),
      m_use_flags
          | (context == use_context::fixed || TREE_CODE (*slot) == RESULT_DECL
                 ? USE_FIXED
                 : 0));
}

/* The fallback for trees that are not understood: every variable is read.  */
void
importer::add_anything (tree *slot)
{
  auto visit = [] (tree *inner, int *descend, void *data) -> tree {
    if (is_tracked (*inner))
      static_cast<importer *> (data)->add_use (inner, use_context::fixed);
    *descend = !IS_TYPE_OR_DECL_P (*inner);
    return NULL_TREE;
  };
  walk_tree (slot, visit, this, nullptr);
}

void
importer::add_reference (tree *slot, use_context context)
{
  use_context restricted = MAX (context, use_context::variable);
  for (; handled_component_p (*slot); slot = &TREE_OPERAND (*slot, 0))
    {
      tree part = *slot;
      spell (TREE_CODE (part));
      spell (TYPE_UID (TYPE_MAIN_VARIANT (TREE_TYPE (part))));
      for (int i = 1; i < TREE_OPERAND_LENGTH (part); i++)
        {
          tree *inner = &TREE_OPERAND (part, i);
          spell (*inner && TREE_CODE (*inner) == FIELD_DECL
                     ? DECL_UID (*inner)
                     : *inner != NULL_TREE);
          if (*inner && TREE_CODE (*inner) != FIELD_DECL)
            add_use (inner, i == 1 ? context : restricted);
        }
      /* The array's type holds its lower bound.  */
      if (TREE_CODE (part) == ARRAY_REF || TREE_CODE (part) == ARRAY_RANGE_REF)
        spell (
            TYPE_UID (TYPE_MAIN_VARIANT (TREE_TYPE (TREE_OPERAND (part, 0)))));
    }

  tree base = *slot;
  spell (is_tracked (base) ? SSA_NAME : TREE_CODE (base));
  if (TREE_CODE (base) == MEM_REF)
    {
      spell (TYPE_ALIGN (TREE_TYPE (base)));
      add_use (&TREE_OPERAND (base, 0), MAX (context, use_context::address),
               base);
      add_use (&TREE_OPERAND (base, 1), use_context::fixed);
    }
  else if (is_tracked (base) || CONSTANT_CLASS_P (base))
    add_use (slot, restricted);
  else if (DECL_P (base))
    spell (DECL_UID (base));
  else
    add_anything (slot);
}

void
importer::add_operand (tree *slot, use_context context)
{
  tree node = *slot;
  if (!node)
    return;
  if (is_tracked (node) || is_gimple_min_invariant (node))
    return add_use (slot, context);

  spell (TREE_CODE (node));
  if (TREE_CODE (node) == ADDR_EXPR)
    add_reference (&TREE_OPERAND (node, 0), context);
  else if (handled_component_p (node) || TREE_CODE (node) == MEM_REF
           || DECL_P (node))
    add_reference (slot, is_volatile (node)
                             ? MAX (context, use_context::variable)
                             : context);
  else if (COMPARISON_CLASS_P (node))
    {
      add_use (&TREE_OPERAND (node, 0), MAX (context, use_context::variable));
      add_use (&TREE_OPERAND (node, 1), MAX (context, use_context::variable));
    }
  else
    add_anything (slot);
}

void
importer::add_result (tree *slot, use_context context)
{
  if (*slot && is_tracked (*slot))
    model_add_definition (m_code, variable_id (m_self, *slot));
  else
    add_operand (slot, context);
}

/* Whether operand INDEX of ASSIGNMENT selects the elements of a shuffle. GCC's
   folders bring a constant selector into a normal form, and its back ends rely
   on that: GCC 16 for x86 gets some others wrong.  So a selector must not
   become constant behind their backs.  */
static bool
is_selector (const gassign *assignment, unsigned index)
{
  return index == 3 && gimple_assign_rhs_code (assignment) == VEC_PERM_EXPR;
}

void
importer::add_assignment (gassign *assignment)
{
  spell (CONVERT_EXPR_CODE_P (gimple_assign_rhs_code (assignment)) ? NOP_EXPR
         : gimple_assign_single_p (assignment)
             ? ERROR_MARK
             : gimple_assign_rhs_code (assignment));
  tree *result = gimple_assign_lhs_ptr (assignment);
  tree source = gimple_assign_rhs1 (assignment);
  spell (type_id (TREE_TYPE (*result)));
  /* A store is spelled like the load that reads it back.  */
  if (gimple_assign_single_p (assignment)
      && (is_memory (*result) || is_memory (source)))
    spell (type_alias_id (m_self, is_memory (*result) ? *result : source));
  add_result (result, gimple_clobber_p (assignment) ? use_context::variable
                                                    : use_context::value);
  for (unsigned i = 1; i < gimple_num_ops (assignment); i++)
    {
      m_use_flags = is_selector (assignment, i) ? USE_INSPECTED : 0;
      add_operand (gimple_op_ptr (assignment, i), use_context::value);
    }
  m_use_flags = 0;
}

void
importer::add_call (gcall *call)
{
  tree callee = gimple_call_fndecl (call);
  use_context context
      = is_internal_operator (call) ? use_context::variable
        : gimple_call_internal_p (call) || is_opaque_builtin (call)
            ? use_context::fixed
            : use_context::value;
  for (unsigned i = 0; i < gimple_call_num_args (call); i++)
    {
      m_use_flags = is_inspected_argument (call, i) ? USE_INSPECTED : 0;
      add_operand (gimple_call_arg_ptr (call, i), context);
    }
  m_use_flags = 0;
  if (callee)
    {
      spell (CALL_EXPR);
      spell (DECL_UID (callee));
      spell (TYPE_UID (gimple_call_fntype (call)));
    }
  else if (gimple_call_internal_p (call))
    {
      spell (MAX_TREE_CODES + unsigned (gimple_call_internal_fn (call)));
      if (gimple_call_lhs (call))
        spell (type_id (TREE_TYPE (gimple_call_lhs (call))));
    }
  else
    add_operand (gimple_call_fn_ptr (call), use_context::callee);
  add_operand (gimple_call_chain_ptr (call), use_context::variable);
  add_result (gimple_call_lhs_ptr (call), use_context::value);
  if (m_code->lenient
      && (gimple_call_flags (call) & ECF_RETURNS_TWICE
          || gimple_call_internal_p (call, IFN_ABNORMAL_DISPATCHER)))
    add_user_variables (gimple_call_lhs (call));
}

/* Without optimization they live on the stack.  So after a longjmp they have
   their latest values, wherever a signal has struck, though GCC has edges only
   from some of the calls.  */
void
importer::add_user_variables (tree except)
{
  auto define = [&] (tree variable) {
    if (variable != except && is_visible (variable) && is_tracked (variable))
      model_add_definition (m_code, variable_id (m_self, variable));
  };
  for (tree parameter = DECL_ARGUMENTS (m_self->fun->decl); parameter;
       parameter = DECL_CHAIN (parameter))
    define (parameter);
  unsigned i;
  tree local;
  FOR_EACH_LOCAL_DECL (m_self->fun, i, local)
    define (local);
}

void
importer::add_asm (gasm *assembly)
{
  for (unsigned i = 0; i < gimple_asm_ninputs (assembly); i++)
    add_anything (&TREE_VALUE (gimple_asm_input_op (assembly, i)));
  for (unsigned i = 0; i < gimple_asm_noutputs (assembly); i++)
    add_result (&TREE_VALUE (gimple_asm_output_op (assembly, i)),
                use_context::fixed);
}

/* The edges of a switch may change without it.  */
void
importer::add_labels (gswitch *branch, dfg_id block)
{
  if (m_edge_to.is_empty ())
    m_edge_to.safe_grow (last_basic_block_for_fn (m_self->fun));
  for (unsigned i = 0; i < EDGE_COUNT (gimple_bb (branch)->succs); i++)
    {
      dfg_id id = m_self->first_edge[block] + i;
      m_edge_to[m_self->edges[id].cfg_edge->dest->index] = id;
      m_self->edges[id].label_count = 0;
    }
  for (unsigned i = 0; i < gimple_switch_num_labels (branch); i++)
    {
      edge_site &site = m_self->edges[m_edge_to[gimple_switch_label_bb (
                                                    m_self->fun, branch, i)
                                                    ->index]];
      if (site.label_count++ == 0)
        site.label = gimple_switch_label (branch, i);
    }
}

void
importer::add_statement (gimple *stmt, dfg_id block)
{
  statement *description = model_add_statement (m_code, block);
  m_self->statements.safe_push (stmt);
  m_spelling.truncate (0);
  switch (gimple_code (stmt))
    {
    case GIMPLE_ASSIGN:
      add_assignment (as_a<gassign *> (stmt));
      break;
    case GIMPLE_CALL:
      add_call (as_a<gcall *> (stmt));
      break;
    case GIMPLE_ASM:
      add_asm (as_a<gasm *> (stmt));
      break;
    case GIMPLE_SWITCH:
      add_operand (gimple_switch_index_ptr (as_a<gswitch *> (stmt)),
                   use_context::variable);
      break;
    case GIMPLE_COND:
      spell (gimple_cond_code (stmt));
      add_operand (gimple_op_ptr (stmt, 0), use_context::value);
      add_operand (gimple_op_ptr (stmt, 1), use_context::value);
      break;
    case GIMPLE_RETURN:
      add_operand (gimple_op_ptr (stmt, 0), use_context::value);
      break;
    default:
      for (unsigned i = 0; i < gimple_num_ops (stmt); i++)
        add_anything (gimple_op_ptr (stmt, i));
    }
  classify_statement (m_self, stmt, description);
  if (m_self->is_late && is_from_excluded_function (stmt))
    {
      description->flags
          |= STATEMENT_ESSENTIAL | STATEMENT_BARRIER | STATEMENT_UNIQUE;
      if (description->kind != STATEMENT_BRANCH)
        description->kind = STATEMENT_OPAQUE;
      description->flags &= ~STATEMENT_TAME;
    }
  if (description->kind == STATEMENT_EXPRESSION
      || description->kind == STATEMENT_STORE
      || gimple_code (stmt) == GIMPLE_COND)
    description->operation = intern (
        &m_self->operations, m_spelling.address (), m_spelling.length ());
  describe_references (m_self, stmt);
  model_finish_statement (m_code);
  while (m_self->uses.length () < m_code->uses.count)
    m_self->uses.safe_push ({ nullptr, NULL_TREE, use_context::fixed });
  note_description (m_self);
}

/* PART is one of GCC's blocks that are described as BLOCK.  */
void
importer::add_block (basic_block part, dfg_id block)
{
  for (gimple *stmt = bb_seq (part); stmt;)
    {
      gimple *next = stmt;
      if (is_described (m_self, stmt)
          && (!m_code->former
              || (next = keep_statements (m_self, stmt, block)) == stmt))
        add_statement (stmt, block);
      stmt = next == stmt ? stmt->next : next;
    }
  if (gswitch *branch
      = safe_dyn_cast<gswitch *> (gimple_seq_last_stmt (bb_seq (part))))
    add_labels (branch, block);
}

bool
starts_cycle (basic_block block)
{
  edge in;
  edge_iterator iterator;
  FOR_EACH_EDGE (in, iterator, block->preds)
    if (in->flags & EDGE_DFS_BACK)
      return true;
  return false;
}

} // namespace

void
describe_code (host_function *self, model *code)
{
  start_description (self, code);
  /* A second return from setjmp may come from anywhere.  */
  bool all_escape = self->fun->calls_setjmp || self->fun->has_nonlocal_label;
  if (code->lenient && !self->knows_back_edges)
    {
      self->has_back_edges = mark_dfs_back_edges ();
      self->knows_back_edges = true;
    }
  bool polls = code->lenient && self->has_back_edges;

  importer reader (self, code);
  dfg_id block = CFG_EXIT + 1;
  for (; block < self->blocks.length () && self->blocks[block]; block++)
    {
      /* This no-op is in no block.  It stands for the rest of the world.  */
      if (polls && starts_cycle (self->blocks[block]))
        reader.add_statement (gimple_build_nop (), block);
      for (basic_block part = self->blocks[block]; part;
           part = continuation_of (self, part))
        reader.add_block (part, block);
    }
  keep_leaks (self);

  for (edge in : self->phi_edges)
    {
      for (gimple *copy = make_phi_copies (in); copy; copy = copy->next)
        reader.add_statement (copy, block);
      block++;
    }

  dfg_assert (self->uses.length () == code->uses.count
              && self->references.length () == code->references.count);
  for (const variable &description : self->variable_descriptions)
    model_add_variable (code, description);
  for (const object &known : self->objects)
    model_add_object (code, { known.kind, known.visible,
                              known.escapes || all_escape, known.size });
}
